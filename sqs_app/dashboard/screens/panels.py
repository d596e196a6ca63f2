"""The data of the tab that is open beside the list."""

from collections.abc import Sequence

from sqs.compare import POSITION, grouping_named, is_widespread
from sqs.find import (
    CONTEXT_CHARS,
    Hits,
    company,
    concordance_lines,
    concordance_order,
    hit_wordings,
    trend,
)
from sqs.phrases import otherwise_worded, reader
from sqs.text import MAX_GROUPS, Wording, groupings, shortened, timelines
from sqs_app.dashboard.screens import contents
from sqs_app.dashboard.screens.labels import Data, label, place_name, term
from sqs_app.dashboard.screens.selection import STILL_READING, Selected
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

LINES_PER_PAGE = 50
WIDE_CONTEXT_CHARS = 240
LISTED_WORDINGS = 40
LISTED_GAPS = 12
LISTED_COMPANY = 20
CHARTED_TERMS = 8
_STEP_MARK = "\n"  # No column's name holds it.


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


def company_of(result: Shown, hits: Hits, count: int) -> list[Data]:
    return [term(each.text, each.query) for each in company(result.index, hits, count)]


def _trend(result: Shown, view: View, selected: Selected) -> Data:
    index = result.index
    axes = result.cached(_axes)
    axis = view.axis
    if axis not in axes and axis != "theme":
        axis = next(iter(axes))
    name, _, step = axis.partition(_STEP_MARK)
    by = None if axis == POSITION else grouping_named(result, name)
    steps = [each for each in by.steps if each == step] if by else []
    found = trend(index, selected.in_scope(view), by, *steps)
    is_sequence = by is not None and by.is_time and by.scale is None
    return {
        "axes": list((axes | {axis: axes.get(axis, name)}).items()),
        "axis": axis,
        "axis_name": axes.get(axis, name),
        "kind": "sequence" if is_sequence else "time" if by is None or by.is_time else "category",
        "labels": [shortened(each, 80) for each in found.labels],
        "series": [
            {
                "term": shortened(line.term, 60),
                "counts": line.counts,
                "rates": [rate and round(rate, 2) for rate in line.rates],
                "places": line.first_places,
            }
            for line in found.lines[:CHARTED_TERMS]
        ],
    }


def _axes(result: Shown) -> dict[str, str]:
    """What a chart can run along, the likeliest first. A date also offers its other steps."""
    index, axes = result.index, {}
    for each in timelines(index):
        if each.scale is not None:
            axes[each.name] = shortened(each.name, 60)
            usual = len(each.binned().labels)
            steps = (s for s in each.steps if 1 < len(each.binned(s).labels) != usual)
            axes |= {f"{each.name}{_STEP_MARK}{s}": f"{axes[each.name]}, by {s}" for s in steps}
    if 1 < len(index.texts) <= MAX_GROUPS:
        axes.setdefault("document", "document")
    axes.setdefault(POSITION, "position in the text")
    return axes | {
        name: shortened(name, 60)
        for name, each in groupings(index).items()
        if name not in axes and is_widespread(index, each)
    }


_PANELS = {"concordance": _concordance, "wordings": _wordings, "trend": _trend}
