"""What a visitor keeps for the report. It outlives a filter and a change of options."""

from dataclasses import replace

from preprocessing import InputError
from sqs.exports import keeping
from sqs.text import Kept, shortened
from sqs_app.dashboard.screens.comparison import contrast_in
from sqs_app.dashboard.screens.labels import Data
from sqs_app.dashboard.screens.view_state import Edit, View
from sqs_app.dashboard.shown import Shown

KINDS = ("quote", "chart", "comparison", "note", "raise", "drop")


class Findings:
    def __init__(self, kept: tuple[Kept, ...] = ()) -> None:
        self._kept = dict(enumerate(kept))
        self._made = len(kept)
        self._said = ""

    @property
    def kept(self) -> tuple[Kept, ...]:
        return tuple(self._kept.values())

    def described(self) -> Data:
        rows = [
            {
                "row": row,
                "text": shortened(each.quotation or each.title),
                "source": shortened(each.source, 160),
                "note": each.note,
            }
            for row, each in self._kept.items()
        ]
        return {"rows": rows, "said": self._said}

    def carry_out(self, result: Shown, view: View, edit: Edit) -> None:
        self._said = ""
        if edit.kind == "drop":
            self._kept.pop(edit.row, None)
        elif edit.kind == "note":
            if edit.row in self._kept:
                self._kept[edit.row] = replace(self._kept[edit.row], note=edit.text.strip())
        elif edit.kind == "raise":
            rows = list(self._kept)
            if edit.row in rows[1:]:
                rows.insert(rows.index(edit.row) - 1, rows.pop(rows.index(edit.row)))
            self._kept = {row: self._kept[row] for row in rows}
        else:
            try:
                self._add(_finding(result, view, edit))
            except ValueError as error:
                self._said = str(error)

    def _add(self, finding: Kept) -> None:
        if finding in (replace(each, note="") for each in self.kept):
            raise InputError("That is kept already.")
        self._kept[self._made] = finding
        self._made += 1


def _finding(result: Shown, view: View, edit: Edit) -> Kept:
    if edit.kind == "quote":
        return keeping.kept_quotation(result.index, edit.row, edit.length)
    if edit.kind == "chart":
        return Kept(
            title=edit.text, image=edit.image, source=" · ".join(result.index.scope.described())
        )
    if (contrast := contrast_in(result, view)) is None:
        raise InputError("There is no comparison to keep.")
    return keeping.kept_comparison(result, contrast)
