"""The data of the tab that is open beside the list."""

from collections.abc import Sequence
from dataclasses import asdict

from sqs import stretches
from sqs.exports.tables import KEY_PHRASES
from sqs.phrases import concordance, reader
from sqs.phrases.dispersion import MAX_BARS
from sqs.phrases.wording import Wording, fold, one_line
from sqs.summaries.key_phrases import key_phrases
from sqs.summaries.sentences import summary_sentences
from sqs_app.dashboard.jobs import Text
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.views.labels import Data, label, shorten
from sqs_app.dashboard.views.view_state import View
from sqs_engine import Pattern

LINES_PER_PAGE = 50
LISTED_WORDINGS = 40
LISTED_GAPS = 12
LISTED_DOCUMENTS = 100
LISTED_METADATA = 6
MAX_SENTENCES = 50


def panel(result: Shown, text: Text, view: View, selected: Pattern | None) -> Data:
    if view.tab == "summary":
        return {"tab": view.tab} | _summary(result, view)
    if view.tab not in _PATTERN_PANELS:
        return {"tab": "text"} | _page(result, text, view, selected)
    if selected is None:
        any_listed = result.patterns or result.summary.near_misses
        hint = "Choose a phrase from the list." if any_listed else "There is no phrase to show."
        return {"tab": view.tab, "empty": hint}
    return {"tab": view.tab} | _PATTERN_PANELS[view.tab](result, text, view, selected)


def _page(result: Shown, text: Text, view: View, selected: Pattern | None) -> Data:
    page = text.pages.at(max(view.place, 0))
    numbers: dict[object, int] = {}
    patterns: list[Data] = []

    def run(item: str | reader.Mark) -> str | Data:
        if isinstance(item, str):
            return item
        number = numbers.setdefault(item.pattern.events, len(patterns))
        if number == len(patterns):
            patterns.append(label(result, item.pattern))
        bits = round(item.bits, 1)
        return {"pattern": number, "place": item.place, "bits": bits, "parts": item.parts}

    passages = reader.passages(result, text.pages.span(page), selected, view.only_selected)
    return {
        "passages": [
            _document(result, passage.document)
            | {"start": passage.place, "runs": [run(item) for item in passage.runs]}
            for passage in passages
        ],
        "patterns": patterns,
        "page": page + 1,
        "pages": len(text.pages),
        "picker": _picker(result, view),
    }


def _document(result: Shown, number: int) -> Data:
    document = result.corpus.documents[number]
    filled = [f"{name}: {value}" for name, value in document.metadata.items() if value]
    return {
        "name": shorten(document.name),
        "place": int(result.index.document_places[number]),
        "about": shorten(" · ".join(filled[:LISTED_METADATA])),
    }


def _picker(result: Shown, view: View) -> Data:
    """The current document and, while the user is picking another, those on offer."""
    documents = result.corpus.documents
    current = result.index.document_at(max(view.place, 0))
    data = {"current": _document(result, current)}
    if not view.picking:
        return data
    matching: Sequence[int] = range(len(documents))
    start = max(min(current - LISTED_DOCUMENTS // 2, len(documents) - LISTED_DOCUMENTS), 0)
    if words := fold(view.document_query).split():
        names = result.remember("names", lambda: [fold(document.name) for document in documents])
        matching = [n for n in matching if all(word in names[n] for word in words)]
        start = 0
    offered = [_document(result, n) for n in matching[start : start + LISTED_DOCUMENTS]]
    return {**data, "offered": offered, "matching": len(matching), "query": view.document_query}


def _concordance(result: Shown, _: Text, view: View, pattern: Pattern) -> Data:
    pages = -(-pattern.usage // LINES_PER_PAGE)
    page = min(max(view.line_page, 0), pages - 1)
    rows = slice(page * LINES_PER_PAGE, (page + 1) * LINES_PER_PAGE)
    key = "concordance", pattern.events, view.order
    uses = result.remember(key, lambda: concordance.ordered_uses(result, pattern, view.order))
    lines = [
        asdict(line) | {"match": shorten(line.match), "document": shorten(line.document)}
        for line in concordance.lines(result, pattern, uses[rows])
    ]
    return {"lines": lines, "page": page + 1, "pages": pages}


def _wordings(result: Shown, _: Text, __: View, pattern: Pattern) -> Data:
    places = result.places(pattern)

    def counts(wordings: Sequence[Wording]) -> Data:
        rows = [
            {"text": shorten(w.text), "count": w.count, "place": int(places[w.first_use])}
            for w in wordings[:LISTED_WORDINGS]
        ]
        return {"rows": rows, "more": len(wordings) - len(rows)}

    wordings, gaps = result.remember(
        ("wordings", pattern.events), lambda: (result.wordings(pattern), result.gaps(pattern))
    )
    return {
        "wordings": counts(wordings),
        "gaps": [
            {"after": gap.after, "before": gap.before} | counts(gap.fillers)
            for gap in gaps[:LISTED_GAPS]
        ],
    }


def _dispersion(result: Shown, text: Text, view: View, pattern: Pattern) -> Data:
    dispersion, documents = text.dispersion, len(result.corpus.documents)
    axes = {"position": "position in the text"}
    axes |= {"document": "document"} if documents > 1 else {}
    axes |= {f"column:{name}": shorten(name) for name in dispersion.columns}
    if view.axis in axes:
        axis = view.axis
    elif dispersion.time_column is not None:
        axis = f"column:{dispersion.time_column}"
    else:
        axis = "document" if 1 < documents <= MAX_BARS else "position"
    places = result.places(pattern)
    if axis == "position":
        bars = dispersion.by_position(places)
    else:
        column = None if axis == "document" else axis.removeprefix("column:")
        bars = dispersion.by_column(places, column)
    return {"axes": list(axes.items()), "axis": axis, **vars(bars)}


def _summary(result: Shown, view: View) -> Data:
    if not result.finished:
        return {"empty": "The summary is written when the search ends."}
    index = result.index
    document = index.document_at(max(view.place, 0)) if view.one_document else None
    within = None if document is None else stretches.document(index, document)
    count = min(max(view.sentences, 1), MAX_SENTENCES)
    return {
        "phrases": [
            {"events": each.events, "phrase": shorten(each.text), "style": 0}
            for each in key_phrases(result, KEY_PHRASES, within)
        ],
        "sentences": [
            {
                "text": one_line(sentence.text),
                "document": shorten(result.corpus.documents[sentence.document].name),
                "place": int(index.document_places[sentence.document]) + sentence.start_char,
                "length": len(sentence.text),
            }
            for sentence in result.remember(
                ("sentences", count, document), lambda: summary_sentences(result, count, within)
            )
        ],
        "most": MAX_SENTENCES,
        "picker": _picker(result, view),
    }


_PATTERN_PANELS = {"concordance": _concordance, "wordings": _wordings, "dispersion": _dispersion}
