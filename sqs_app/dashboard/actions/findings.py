"""Keeps findings for the report, and changes those that are kept."""

import secrets
from dataclasses import replace

from preprocessing import InputError
from sqs.exports import keeping
from sqs.project import Finding, Project, edits
from sqs.text import Kept
from sqs_app.dashboard.actions.action import Action, Change, in_quotes
from sqs_app.dashboard.screens.comparison import contrast_in
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

KEEPING = ("quote", "chart", "comparison")
CHANGING = ("note", "raise", "drop")
_ID_BITS = 48
"""Two servers then never choose the same id, and JavaScript holds it exactly."""


def keep(action: Action, project: Project, result: Shown, view: View) -> Change:
    kept = _kept(action, result, view)
    if kept in (replace(each.kept, note="") for each in project.kept):
        raise InputError("That is kept already.")
    finding = Finding(secrets.randbits(_ID_BITS), kept)
    return Change(f"Kept {_name(kept)}.", [edits.KeepFinding(finding)])


def change(action: Action, project: Project) -> Change:
    found = next((each for each in project.kept if each.id == action.finding), None)
    if found is None:
        raise InputError("That finding has been removed.")
    name = _name(found.kept)
    if action.kind == "note":
        return Change(
            f"Wrote a note on {name}.", [edits.NoteFinding(found.id, action.text.strip())]
        )
    if action.kind == "raise":
        return Change(f"Moved {name} up.", [edits.RaiseFinding(found.id)])
    return Change(f"Removed {name}.", [edits.DropFinding(found.id)])


def _name(kept: Kept) -> str:
    return in_quotes(kept.quotation or kept.title)


def _kept(action: Action, result: Shown, view: View) -> Kept:
    if action.kind == "quote":
        return keeping.kept_quotation(result.index, action.row, action.length)
    if action.kind == "chart":
        source = " · ".join(result.index.scope.described())
        try:
            return Kept(title=action.text, image=action.image, source=source)
        except ValueError as error:
            raise InputError(str(error)) from None
    if not result.finished or (contrast := contrast_in(result, view)) is None:
        raise InputError("There is no comparison to keep.")
    return keeping.kept_comparison(result, contrast)
