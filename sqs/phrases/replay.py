"""The recorded search, step by step."""

from dataclasses import dataclass

import numpy as np

from sqs.phrases import wording
from sqs.result import Result
from sqs.text_index import Indices, TextIndex
from sqs_engine import Step, Summary
from sqs_engine.summary import Events

CURVE_POINTS = 200
_LONGEST_GAP = 32
_TRIED_OCCURRENCES = 2000


@dataclass(frozen=True)
class Change:
    step: int
    kind: str
    added: tuple[Events, ...]
    removed: tuple[Events, ...]
    gained_bits: float


def saved_bits_after(summary: Summary, step: int) -> float:
    """ΔL once `step` steps have been taken."""
    return summary.baseline_bits - summary.steps[step - 1].total_bits if step else 0.0


def curve(summary: Summary) -> tuple[list[int], list[float]]:
    """Step numbers and ΔL, thinned evenly."""
    count = len(summary.steps)
    steps = np.linspace(0, count, min(count + 1, CURVE_POINTS)).round().astype(int).tolist()
    return steps, [round(saved_bits_after(summary, step), 1) for step in steps]


def changes(summary: Summary, last_step: int, count: int) -> list[Change]:
    """The `count` changes up to a step, latest first."""
    found = []
    for number in range(last_step, max(0, last_step - count), -1):
        step = summary.steps[number - 1]
        gained = saved_bits_after(summary, number) - saved_bits_after(summary, number - 1)
        found.append(Change(number, _kind(step), step.added, step.removed, gained))
    return found


def _kind(step: Step) -> str:
    if not step.added:
        return "pruned" if step.removed else "realigned"
    if not step.removed:
        return "added"
    grew = max(map(len, step.added)) > max(map(len, step.removed))
    return "merged" if grew else "replaced"


def pattern_counts(summary: Summary) -> Indices:
    """How many patterns there are once 0, 1, 2… steps have been taken."""
    return np.cumsum([0, *(len(step.added) - len(step.removed) for step in summary.steps)])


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
