"""The data that the workspace draws: a function of the job and the view, and bounded in size."""

from dataclasses import asdict

import numpy as np

from preprocessing import ReadingOptions
from sqs import messages
from sqs.phrases import replay
from sqs.phrases.pattern_list import listed_ranks, passes
from sqs.searching import skipped_candidates
from sqs_app.dashboard.jobs import Job, Text
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.views import panels
from sqs_app.dashboard.views.labels import Data, list_row, shorten
from sqs_app.dashboard.views.view_state import NOWHERE, View, resolve
from sqs_engine import Pattern
from sqs_engine.summary import Events

REPLAYED_CHANGES = 20
REPLAYED_PATTERNS = 6


def screen(job: Job, view: View) -> Data:
    running = not job.done.is_set()
    result, text = job.result, job.text
    status = {"running": running, "activity": job.activity, "fraction": job.fraction}
    if result is None or text is None:
        return {"status": status}
    view, selected = resolve(view, result, text.pages)
    corpus = result.corpus
    return {
        "view": asdict(view),
        "status": status | _result(result),
        "corpus": {
            "facts": messages.describe_corpus(corpus),
            "documents": len(corpus.documents),
            "direction": result.direction,
            "language": corpus.language,
            "noun": messages.event_noun(corpus),
            "notices": _notices(result, job.source.is_reopened),
        },
        "list": _list(result, view),
        "selection": _selection(result, text, view, selected),
        "panel": panels.panel(result, text, view, selected),
        "replay": _replay(result, view),
    }


def _result(result: Shown) -> Data:
    summary = result.summary
    return {
        "result": messages.describe_patterns(result),
        "complete": summary.complete,
        "seconds": round(summary.search_seconds, 2) if result.finished else None,
    }


def _notices(result: Shown, is_reopened: bool) -> list[Data]:
    """Unreadable files come first, since they are what a user must not miss."""

    def listed() -> list[Data]:
        notices = sorted(result.corpus.notices, key=lambda notice: notice.kind != "unreadable")
        said = [(str(notice.kind), notice.message) for notice in notices]
        if note := skipped_candidates(result.index, result.options):
            said.append(("candidates", note))
        if note := messages.describe_candidates(result.summary):
            said.append(("candidates", note))
        remedies = _remedies(result.corpus.options, is_reopened)
        return [
            {"kind": kind, "message": text, "remedy": remedies.get(kind)} for kind, text in said
        ]

    return result.remember("notices", listed)


def _remedies(options: ReadingOptions, is_reopened: bool) -> dict[str, str]:
    """The label of the link after each kind of notice."""
    remedies = dict.fromkeys(["language", "candidates"], "Change")
    if not options.drop_duplicates:
        remedies["duplicates"] = "Drop them"
    if not is_reopened:
        remedies |= dict.fromkeys(["table", "encoding"], "Change")
        remedies["boilerplate"] = "Leave it out" if options.keep_boilerplate else "Keep it"
        remedies.setdefault("duplicates", "Keep them")
    return remedies


def _list(result: Shown, view: View) -> Data:
    ranks = result.remember(view.filter, lambda: listed_ranks(result, view.filter))
    summary = result.summary
    misses = [miss for miss in summary.near_misses if passes(result, miss, view.filter)]
    found_none = result.finished and not result.patterns
    return {
        "rows": [list_row(result, result.patterns[rank]) for rank in ranks[: view.rows]],
        "matching": len(ranks),
        "total": len(result.patterns),
        "most_bits": result.patterns[0].delta_bits if result.patterns else 0,
        "misses": [list_row(result, miss) for miss in misses],
        "misses_title": messages.NEAR_MISSES,
        "why_none": messages.why_no_pattern(result) if found_none else None,
    }


def _selection(result: Shown, text: Text, view: View, selected: Pattern | None) -> Data | None:
    if selected is None:
        if view.pattern and result.index.knows(view.pattern):
            return {"phrase": shorten(replay.name(result, view.pattern)), "dropped": True}
        return None
    places = result.places(selected)
    use = int(np.searchsorted(places, view.place))
    bars = result.remember(("strip", view.pattern), lambda: text.dispersion.by_position(places))
    return list_row(result, selected) | {
        "use": use + 1 if use < len(places) and places[use] == view.place else None,
        "strip": {"uses": bars.uses, "places": bars.first_places},
        "position": round(max(view.place, 0) / result.index.end_place, 4),
    }


def _replay(result: Shown, view: View) -> Data:
    summary = result.summary
    steps, bits = result.remember("curve", lambda: replay.curve(summary))
    data: Data = {"steps": steps, "bits": bits, "last": len(summary.steps)}
    if view.step <= NOWHERE or not result.finished:
        return data
    step = min(view.step, len(summary.steps))

    def named(events: Events) -> Data:
        phrase = shorten(replay.name(result, events))
        return {"phrase": phrase, "events": events, "kept": events in result.ranks}

    return data | {
        "step": step,
        "saved": replay.saved_bits_after(summary, step),
        "patterns": int(result.remember("counts", lambda: replay.pattern_counts(summary))[step]),
        "changes": [
            {
                "step": change.step,
                "kind": change.kind,
                "bits": change.gained_bits,
                "added": [named(events) for events in change.added[:REPLAYED_PATTERNS]],
                "removed": [named(events) for events in change.removed[:REPLAYED_PATTERNS]],
            }
            for change in replay.changes(summary, step, REPLAYED_CHANGES)
        ],
    }
