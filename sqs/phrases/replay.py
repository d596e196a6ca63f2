"""The recorded search, step by step."""

from dataclasses import dataclass, replace

import numpy as np

from sqs.text import wording
from sqs.text.index import Indices, TextIndex
from sqs.text.result import Result
from sqs_engine import CodeTable, Pattern, Summary
from sqs_engine.summary import Events

_LIVE_CURVE_POINTS = 60
CURVE_POINTS = 200
_BITS_A_JOINT = 5.0
_BITS_A_GAP = 4.0
_LONGEST_GAP = 32
_TRIED_OCCURRENCES = 2000


@dataclass(frozen=True)
class Change:
    kind: str
    added: tuple[Events, ...]
    removed: tuple[Events, ...]
    """Also the shorter patterns that an added one grew from, which may stay."""
    gained_bits: float
    why: str


def saved_bits_after(summary: Summary, step: int) -> float:
    """ΔL once `step` steps have been taken."""
    return summary.baseline_bits - summary.steps[step - 1].total_bits if step else 0.0


def curve(summary: Summary) -> tuple[list[int], list[float]]:
    """Step numbers and ΔL, thinned evenly."""
    count = len(summary.steps)
    points = CURVE_POINTS if summary.stage == "finished" else _LIVE_CURVE_POINTS
    steps = np.linspace(0, count, min(count + 1, points)).round().astype(int).tolist()
    return steps, [round(saved_bits_after(summary, step), 1) for step in steps]


def result_after(result: Result, step: int) -> Result:
    """The code table as it was, aligned anew: the search keeps no earlier windows."""
    table: dict[Events, None] = {}
    for each in result.summary.steps[:step]:
        for events in each.removed:
            table.pop(events, None)
        table.update(dict.fromkeys(each.added))
    patterns = (
        result.patterns[result.ranks[events]] if events in result.ranks else _priced(events)
        for events in table
    )
    summary = CodeTable(patterns).align(result.index.sequences)
    total_bits = summary.baseline_bits - saved_bits_after(result.summary, step)
    then = Result(
        result.index, replace(summary, total_bits=total_bits, stage="testing"), result.options
    )
    then.final = result
    return then


def _priced(events: Events) -> Pattern:
    """A pattern that the search has since dropped, at codes that are typical of text."""
    no_windows = np.empty((0, 3), np.int32)
    return Pattern(events, 0, 0, 0.0, no_windows, _BITS_A_JOINT * (len(events) - 1), _BITS_A_GAP)


def change(summary: Summary, number: int, after: Result) -> Change:
    """What step `number`, from 1, did and why. `after` is the result just after it."""
    step = summary.steps[number - 1]
    gained = saved_bits_after(summary, number) - saved_bits_after(summary, number - 1)
    if not step.added and step.removed:
        why = "Other phrases took its uses, so listing it now costs more than it saves."
        return Change("pruned", (), step.removed, gained, why)
    if not step.added:
        return Change(
            "realigned", (), (), gained, "Uses moved to the phrases that save more on them."
        )
    events = step.added[0]
    shorter = [part for n in range(2, len(events)) for part in (events[:n], events[-n:])]
    sources = [each for each in shorter if each in after.ranks or each in step.removed]
    if step.removed and not sources:
        why = "It describes nearly the same places in fewer bits."
        return Change("replaced", step.added, step.removed, gained, why)
    sources = [max(sources, key=len)] if sources else []
    cost = _listing_bits(after.index, events)
    codes = len(events) - sum(len(each) - 1 for each in sources)
    uses = f"{after.patterns[after.ranks[events]].usage:,} " if events in after.ranks else ""
    why = (
        f"Each of its {uses}uses now takes one code instead of {codes}. "
        f"That saves more than the {cost:.0f} bits that listing its words costs."
    )
    return Change("grown" if sources else "added", step.added, tuple(sources), gained, why)


def _listing_bits(index: TextIndex, events: Events) -> float:
    counts = np.array([len(index.occurrences(event)) for event in index.event_ids(events)])
    return float(np.log2(len(index.corpus.events) / counts).sum())


def name(result: Result, events: Events) -> str:
    """A pattern's phrase, also if the search has since dropped it and with it its windows."""
    if events in result.ranks:
        return result.phrase(result.patterns[result.ranks[events]])
    matches = _tight_matches(result.index, events)
    return wording.phrase(result.index, matches) if len(matches) else " ".join(map(str, events))


def _tight_matches(index: TextIndex, events: Events) -> Indices:
    """Grow matches outwards from the rarest event, and keep the shorter half."""
    ids = index.event_ids(events)
    anchor = min(range(len(ids)), key=lambda column: len(index.occurrences(ids[column])))
    origins = index.occurrences(ids[anchor])
    origins = origins[:: 1 + len(origins) // _TRIED_OCCURRENCES]
    offsets = index.corpus.offsets
    sequences = np.searchsorted(offsets, origins, side="right") - 1
    rows = np.repeat(origins[:, None], len(ids), axis=1)
    for column in (*range(anchor + 1, len(ids)), *range(anchor - 1, -1, -1)):
        direction = 1 if column > anchor else -1
        at = rows[:, column - direction]
        reach = at + direction * _LONGEST_GAP
        limits = np.clip(reach, offsets[sequences], offsets[sequences + 1] - 1)
        rows[:, column] = index.seek(ids[column], at, limits, direction)
        found = rows[:, column] >= 0
        rows, sequences = rows[found], sequences[found]
    lengths = rows[:, -1] - rows[:, 0]
    return rows[lengths <= np.median(lengths)] if len(rows) else rows
