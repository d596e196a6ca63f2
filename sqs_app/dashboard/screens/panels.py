"""The data of the tab that is open beside the list."""

from collections.abc import Sequence

import numpy as np

from sqs.find import (
    CONTEXT_CHARS,
    Hits,
    concordance_lines,
    concordance_order,
    hit_wordings,
)
from sqs.phrases import aligned_uses, has_gaps, otherwise_worded, reader
from sqs.text import Wording, shortened
from sqs_app.dashboard.screens import contents
from sqs_app.dashboard.screens.company import company_of, sentences_with
from sqs_app.dashboard.screens.labels import Data, label, place_name
from sqs_app.dashboard.screens.selection import STILL_READING, Selected
from sqs_app.dashboard.screens.trend import trend_of
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

LINES_PER_PAGE = 50
WIDE_CONTEXT_CHARS = 240
CELL_CHARS = 120
LISTED_WORDINGS = 40
LISTED_GAPS = 12
LISTED_COMPANY = 20


def panel(result: Shown, view: View, selected: Selected | None) -> Data:
    if view.tab not in _PANELS:
        return {"tab": "text"} | _page(result, view, selected)
    if selected is None:
        return {"tab": view.tab, "empty": "Choose a phrase from the list, or type any word."}
    if result.is_preview and view.tab == "trend":
        return {"tab": view.tab, "empty": STILL_READING}
    return {"tab": view.tab} | _PANELS[view.tab](result, view, selected)


def _page(result: Shown, view: View, selected: Selected | None) -> Data:
    pages = result.index.cached(reader.Pages)
    page = pages.at(max(view.place, 0))
    numbers: dict[object, int] = {}
    patterns: list[Data] = []

    def run(item: str | reader.Mark) -> str | Data:
        if isinstance(item, str):
            return item
        if item.pattern is None:
            ((text, role),) = item.parts
            return {"aside" if role == "aside" else "found": text, "place": item.place}
        number = numbers.setdefault(item.pattern.events, len(patterns))
        if number == len(patterns):
            patterns.append(label(result, item.pattern))
        bits = round(item.bits, 1)
        return {"pattern": number, "place": item.place, "bits": bits, "parts": item.parts}

    marked = (selected.pattern or selected.marked) if selected else None
    return {
        "passages": [
            contents.about_document(result.index, section.document)
            | {"start": section.place, "runs": [run(item) for item in section.runs]}
            for section in reader.sections(result, pages.span(page), marked, view.only_selected)
        ],
        "patterns": patterns,
        "page": page + 1,
        "pages": len(pages),
        "picker": contents.picker(result.index, view, with_turns=True),
    }


def _concordance(result: Shown, view: View, selected: Selected) -> Data:
    index, hits = result.index, selected.in_scope(view)
    if view.beside and (shared := sentences_with(result, view, hits, selected.name)):
        return shared
    pages = -(-len(hits) // LINES_PER_PAGE)
    page = min(max(view.line_page, 0), pages - 1)
    key = "concordance", selected.key, selected.scope(view), view.order
    rows = result.remember(key, lambda: concordance_order(index, hits, view.order))
    rows = rows[:: -1 if view.lines_reversed else 1][page * LINES_PER_PAGE :][:LINES_PER_PAGE]
    chars = WIDE_CONTEXT_CHARS if view.wide else CONTEXT_CHARS
    lines = [
        {
            "document": place_name(result, line.document, line.start_char),
            "place": place,
            "length": line.end_char - line.start_char,
            "left": line.left,
            "match": shortened(line.match),
            "right": line.right,
        }
        for line, place in zip(
            concordance_lines(index, hits, rows, chars), hits.starts[rows].tolist(), strict=True
        )
    ]
    pattern = selected.pattern
    if pattern and has_gaps(pattern) and np.array_equal(hits.starts, selected.marked.starts):
        for each, cells in zip(lines, aligned_uses(index, pattern, rows), strict=True):
            each["cells"] = [shortened(cell, CELL_CHARS) for cell in cells]
    return {"lines": lines, "page": page + 1, "pages": pages}


def _wordings(result: Shown, view: View, selected: Selected) -> Data:
    def counts(wordings: Sequence[Wording], hits: Hits) -> Data:
        rows = [
            {
                "text": shortened(each.text),
                "count": each.count,
                "place": int(hits.starts[each.first_use]),
                "length": int(hits.stops[each.first_use] - hits.starts[each.first_use]),
            }
            for each in wordings[:LISTED_WORDINGS]
        ]
        return {"rows": rows, "more": len(wordings) - len(rows)}

    def described() -> Data:
        hits = selected.in_scope(view)
        gaps = result.gaps(selected.pattern)[:LISTED_GAPS] if selected.pattern else []
        others = otherwise_worded(selected.marked, selected.counted(view.only_used))
        return {
            "others": counts(hit_wordings(result.index, others), others),
            "wordings": counts(hit_wordings(result.index, hits), hits),
            "gaps": [
                {"after": gap.after, "before": gap.before} | counts(gap.fillers, selected.marked)
                for gap in gaps
            ],
            "company": company_of(result, hits, LISTED_COMPANY) if result.finished else [],
        }

    return result.remember(("wordings", selected.key, selected.scope(view)), described)


def _trend(result: Shown, view: View, selected: Selected) -> Data:
    return trend_of(result, view, selected.in_scope(view))


_PANELS = {"concordance": _concordance, "wordings": _wordings, "trend": _trend}
