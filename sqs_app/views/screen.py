"""The data that the workspace draws: a function of the job and the view, and bounded in size."""

from dataclasses import asdict

import numpy as np

from preprocessing import ReadingOptions
from sqs_app import messages, replay
from sqs_app.analysis import Analysis
from sqs_app.jobs import Job, Text
from sqs_app.pattern_list import listed_ranks, passes
from sqs_app.searching import skipped_candidates
from sqs_app.views import panels
from sqs_app.views.labels import Data, list_row, shorten
from sqs_app.views.view_state import NOWHERE, View, resolve
from sqs_engine import Pattern
from sqs_engine.summary import Events

REPLAYED_CHANGES = 20
REPLAYED_PATTERNS = 6


def screen(job: Job, view: View) -> Data:
    running = not job.done.is_set()
    analysis, text = job.analysis, job.text
    status = {"running": running, "activity": job.activity, "fraction": job.fraction}
    if analysis is None or text is None:
        return {"status": status}
    view, selected = resolve(view, analysis, text.pages)
    corpus = analysis.corpus
    return {
        "view": asdict(view),
        "status": status | _result(analysis),
        "corpus": {
            "facts": messages.describe_corpus(corpus),
            "documents": len(corpus.documents),
            "direction": analysis.direction,
            "language": corpus.language,
            "noun": messages.event_noun(corpus),
            "notices": _notices(analysis, job.source.is_reopened),
        },
        "list": _list(analysis, view),
        "selection": _selection(analysis, text, view, selected),
        "panel": panels.panel(analysis, text, view, selected),
        "replay": _replay(analysis, view),
    }


def _result(analysis: Analysis) -> Data:
    summary = analysis.summary
    return {
        "result": messages.describe_result(summary),
        "complete": summary.complete,
        "seconds": round(summary.search_seconds, 2) if analysis.finished else None,
    }


def _notices(analysis: Analysis, is_reopened: bool) -> list[Data]:
    """Unreadable files come first, since they are what a user must not miss."""

    def listed() -> list[Data]:
        notices = sorted(analysis.corpus.notices, key=lambda notice: notice.kind != "unreadable")
        said = [(str(notice.kind), notice.message) for notice in notices]
        if note := skipped_candidates(analysis.index, analysis.options):
            said.append(("candidates", note))
        if note := messages.describe_candidates(analysis.summary):
            said.append(("candidates", note))
        remedies = _remedies(analysis.corpus.options, is_reopened)
        return [
            {"kind": kind, "message": text, "remedy": remedies.get(kind)} for kind, text in said
        ]

    return analysis.remember("notices", listed)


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


def _list(analysis: Analysis, view: View) -> Data:
    ranks = listed_ranks(analysis, view.filter)
    summary = analysis.summary
    misses = [miss for miss in summary.near_misses if passes(analysis, miss, view.filter)]
    found_none = analysis.finished and not analysis.patterns
    return {
        "rows": [list_row(analysis, analysis.patterns[rank]) for rank in ranks[: view.rows]],
        "matching": len(ranks),
        "total": len(analysis.patterns),
        "most_bits": analysis.patterns[0].delta_bits if analysis.patterns else 0,
        "misses": [list_row(analysis, miss) for miss in misses],
        "misses_title": messages.NEAR_MISSES,
        "why_none": messages.why_no_pattern(analysis.corpus, summary) if found_none else None,
    }


def _selection(analysis: Analysis, text: Text, view: View, selected: Pattern | None) -> Data | None:
    if selected is None:
        if view.pattern and analysis.index.knows(view.pattern):
            return {"phrase": shorten(replay.name(analysis, view.pattern)), "dropped": True}
        return None
    places = analysis.places(selected)
    use = int(np.searchsorted(places, view.place))
    bars = analysis.remember(("strip", view.pattern), lambda: text.dispersion.by_position(places))
    return list_row(analysis, selected) | {
        "use": use + 1 if use < len(places) and places[use] == view.place else None,
        "strip": {"uses": bars.uses, "places": bars.first_places},
        "position": round(max(view.place, 0) / analysis.index.end_place, 4),
    }


def _replay(analysis: Analysis, view: View) -> Data:
    summary = analysis.summary
    steps, bits = analysis.remember("curve", lambda: replay.curve(summary))
    data: Data = {"steps": steps, "bits": bits, "last": len(summary.steps)}
    if view.step <= NOWHERE or not analysis.finished:
        return data
    step = min(view.step, len(summary.steps))

    def named(events: Events) -> Data:
        phrase = shorten(replay.name(analysis, events))
        return {"phrase": phrase, "events": events, "kept": events in analysis.ranks}

    return data | {
        "step": step,
        "saved": replay.saved_bits_after(summary, step),
        "patterns": replay.pattern_count_after(analysis, step),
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
