"""The Phrases destination: the list, the selection and the replay."""

from dataclasses import asdict, replace
from typing import TypeVar

import numpy as np

from sqs.exports import messages
from sqs.find import Word, document_count, single_words
from sqs.phrases import (
    has_gaps,
    hyphenated_words,
    listed_phrases,
    matching_patterns,
    mostly_negated,
    pattern_counts,
    replay,
    sorted_patterns,
)
from sqs.text import fold, shortened
from sqs_app.dashboard.screens import panels
from sqs_app.dashboard.screens.company import company_of, pair_in
from sqs_app.dashboard.screens.labels import FOUND_STYLE, Data, list_row
from sqs_app.dashboard.screens.selection import Selected, answer, resolve
from sqs_app.dashboard.screens.view_state import NOWHERE, View
from sqs_app.dashboard.shown import Shown
from sqs_engine import Pattern
from sqs_engine.summary import Events

T = TypeVar("T")

COMPANY_IN_THE_LIST = 8
NAMED_NEGATIONS = 2
STRIP_BARS = 100
REPLAYED_PATTERNS = 3


def phrases(result: Shown, view: View) -> tuple[View, Data]:
    steps, bits = result.remember("curve", lambda: replay.curve(result.summary))
    replayed: Data = {"steps": steps, "bits": bits, "last": len(result.summary.steps)}
    if view.step > NOWHERE and result.finished:
        result, view, step = _replayed(result, view)
        replayed |= step
    elif view.followed_step > NOWHERE:
        view = replace(view, pattern=(), place=NOWHERE, followed_step=NOWHERE)
    view, selected = resolve(view, result)
    # The replay hides the list's settings, so they do not apply to it.
    listed = view.unfiltered() if "step" in replayed else view
    return view, {
        "list": _words(result, listed)
        if listed.listing == "words" and not result.is_preview
        else _patterns(result, listed),
        "selection": _selection(result, view, selected) if selected else _nothing(result, view),
        "panel": panels.panel(result, view, selected),
        "replay": replayed,
    }


def _replayed(result: Shown, view: View) -> tuple[Shown, View, Data]:
    """The result as it was at the view's step, with what that step added selected."""
    summary = result.summary
    step = min(view.step, len(summary.steps))
    then = result.after_step(step)
    data: Data = {"step": step, "saved": replay.saved_bits_after(summary, step)}
    if step == 0:
        return then, replace(view, pattern=(), found="", query="", followed_step=0), data
    change = replay.change(summary, step, then)
    if step != view.followed_step:
        followed = next((each for each in change.added if each in then.ranks), ())
        place = NOWHERE if followed else view.place
        view = replace(view, pattern=tuple(map(str, followed)), place=place, followed_step=step)
        view = replace(view, found="", query="", length=0)

    def named(patterns: tuple[Events, ...]) -> list[str]:
        return [shortened(replay.name(then, each), 60) for each in patterns[:REPLAYED_PATTERNS]]

    described = {"added": named(change.added), "removed": named(change.removed)}
    data["change"] = described | {
        "kind": change.kind,
        "bits": change.gained_bits,
        "why": change.why,
    }
    return then, view, data


def _patterns(result: Shown, view: View) -> Data:
    hits, _ = answer(result, view.query)
    own = hyphenated_words(result) if view.listing == "hyphenated" else listed_phrases(result)
    columns = ["phrase", "bits", "count", *["documents"] * (len(result.index.texts) > 1)]
    columns += ["gap"] * (view.gaps == "with")
    sort = view.sort if view.sort in columns and result.finished else "bits"

    def listed() -> list[Pattern]:
        is_searched = view.query and view.listing == "phrases"
        searched = (
            [*own, *hyphenated_words(result), *mostly_negated(result)] if is_searched else own
        )
        found = matching_patterns(result, view.filter.passing(result, searched), view.query, hits)
        return sorted_patterns(
            result, sorted(found, key=lambda each: -result.ranked(each).delta_bits), sort
        )

    found = result.remember((view.listing, view.query, view.filter, sort), listed)
    rows = _first_rows(found, view)
    result.phrase_of_each(rows)
    pattern_counts(result, rows if result.finished else [])  # All at once is faster.
    misses = view.filter.passing(result, result.summary.near_misses)
    found_none = result.finished and not own and not view.query and view.listing == "phrases"
    return _list(result, view, columns, sort, len(found), len(own)) | {
        "rows": [list_row(result, pattern) for pattern in rows],
        "most_bits": result.remember(
            ("most", view.listing),
            lambda: max((result.ranked(each).delta_bits for each in own), default=0),
        ),
        "is_sample": result.archive is not None,
        "misses": [
            list_row(result, miss) for miss in matching_patterns(result, misses, view.query, None)
        ],
        "misses_title": messages.NEAR_MISSES,
        "why_none": messages.why_no_pattern(result) if found_none else None,
    }


def _words(result: Shown, view: View) -> Data:
    words = single_words(result.index)
    columns = ["word", "count", *["documents"] * (len(result.index.texts) > 1)]
    sort = view.sort if view.sort in columns else "count"

    def listed() -> list[Word]:
        start = fold(view.query).strip('"* ')
        found = [w for w in words if w.count >= view.min_uses and fold(w.text).startswith(start)]
        if sort == "word":
            return sorted(found, key=lambda word: fold(word.text))
        return sorted(found, key=lambda word: -getattr(word, sort))

    found = result.remember(("words", view.query, view.min_uses, sort), listed)
    rows = [
        {**asdict(word), "phrase": shortened(word.text), "style": FOUND_STYLE}
        for word in _first_rows(found, view)
    ]
    return _list(result, view, columns, sort, len(found), len(words)) | {"rows": rows, "misses": []}


def _first_rows(found: list[T], view: View) -> list[T]:
    return found[:: -1 if view.reversed else 1][: max(view.rows, 0)]


def _list(
    result: Shown, view: View, columns: list[str], sort: str, matching: int, total: int
) -> Data:
    hits, _ = answer(result, view.query)
    typed = hits and {
        "query": view.query,
        "count": len(hits),
        "style": FOUND_STYLE,
        "company": result.remember(
            ("company", view.query), lambda: company_of(result, hits, COMPANY_IN_THE_LIST)
        ),
        "pair": pair_in(result, hits),
    }
    return {"columns": columns, "sort": sort, "matching": matching, "total": total, "typed": typed}


def _nothing(result: Shown, view: View) -> Data | None:
    if view.found.strip():
        return {"phrase": shortened(view.found), "said": answer(result, view.found)[1]}
    if view.pattern and result.index.knows(view.pattern):
        said = "The summary does not use it." if result.finished else "Not among the best just now."
        return {"phrase": shortened(replay.name(result, view.pattern)), "said": said}
    return None


def _selection(result: Shown, view: View, selected: Selected) -> Data:
    index, places = result.index, selected.marked.starts
    if selected.pattern:
        data = list_row(result, selected.pattern)
    else:
        documents = len(index.texts) > 1 and document_count(index, selected.marked)
        data = {
            "phrase": shortened(view.found),
            "style": FOUND_STYLE,
            "uses": len(places),
            "documents": documents,
        }
    use = int(np.searchsorted(places, view.place))
    firsts = places.searchsorted(-(-index.end_place * np.arange(STRIP_BARS + 1) // STRIP_BARS))
    ignorable = result.finished and result.remember(("ignorable", selected.key), selected.ignorable)
    negated = selected.negated()
    is_complete = result.finished or not selected.pattern
    return data | {
        "use": use + 1 if use < len(places) and places[use] == view.place else None,
        "counts": {
            "all": len(selected.counted()) if is_complete and view.tab != "text" else None,
            "used": len(places) if selected.pattern else None,
            "negated": negated
            and {
                "count": len(negated.hits),
                "words": negated.negations[:NAMED_NEGATIONS],
                "more": len(negated.negations) > NAMED_NEGATIONS,
                "of": selected.name,
            },
            "scope": selected.scope(view),
            "has_gaps": bool(selected.pattern and has_gaps(selected.pattern)),
        },
        "ignorable": ignorable and asdict(ignorable),
        "strip": {
            "uses": np.diff(firsts).tolist(),
            "places": places.take(firsts[:-1], mode="clip").tolist(),
        },
        "position": round(max(view.place, 0) / index.end_place, 4),
    }
