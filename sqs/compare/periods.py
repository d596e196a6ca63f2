"""Change over time: the periods of a corpus, what marks each, and what rises and falls."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from sqs.compare.breaks import find_breaks
from sqs.compare.comparison import MARKERS, Comparison, compare
from sqs.compare.markers import Marker
from sqs.compare.units import Units
from sqs.text.columns.grouping import Grouping
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.spans import even_pieces

_FEWEST_UNITS = 12
"""With fewer texts no break could beat chance, so they are cut into pieces."""
_PIECES, _FEWEST_EVENTS = 60, 25


@dataclass(frozen=True)
class Periods:
    breaks: list[str]
    """The label that opens each period but the first. The main break comes first."""
    grouping: Grouping
    """A group for each period, in order."""
    comparison: Comparison
    """What marks each period."""
    rising: list[Marker]
    """Commoner after the main break than before it. `rate_outside` is the rate before."""
    falling: list[Marker]
    """Commoner before it. `rate_outside` is the rate after."""
    note: str

    @property
    def main_break(self) -> str | None:
        return next(iter(self.breaks), None)


def periods(result: Result, grouping: Grouping, count: int = MARKERS) -> Periods:
    """The groups are taken in their order. Where nothing changes there is one period."""
    is_cut = len(grouping.spans) < _FEWEST_UNITS
    ordered = _in_order(result.index, grouping, is_cut)
    groups = ordered.assignment.group_of_unit
    may_open = np.diff(groups, prepend=-1) > 0
    found = groups[find_breaks(ordered.table, ordered.words, may_open)].tolist()

    @cache
    def compared(*cuts: int) -> Comparison:
        return compare(result, grouping.joined([0, *cuts][: len(grouping.labels)]), count)

    firsts = _describable(found, compared)
    whole = grouping.joined([0, *sorted(firsts)][: len(grouping.labels)])
    comparison = compared(*sorted(firsts))
    if not firsts:
        note = f"Along “{grouping.name}”, the language changes no more than chance would have it."
        if found:
            note = f"Along “{grouping.name}”, no word or phrase sets one period apart from another."
        if len(groups) < _FEWEST_UNITS or groups[0] == groups[-1]:
            note = f"There is too little text along “{grouping.name}” to find a change."
        return Periods([], whole, Comparison(whole.name, comparison.groups, note), [], [], note)
    before, after = compared(firsts[0]).groups
    note = comparison.note
    if is_cut and not comparison.by_passages:
        note = f"The breaks were found in passages, which is weaker evidence. {note}".strip()
    breaks = [grouping.labels[first] for first in firsts]
    return Periods(breaks, whole, comparison, after.markers, before.markers, note)


def _describable(found: list[int], compared: Callable[..., Comparison]) -> list[int]:
    """The breaks at which something rises or falls, or that end or open a period with a marker.

    Many slight shifts add up to a break, of which nothing could be said. The weakest such goes
    first, since the periods that it parted may have markers together.
    """
    firsts = list(found)
    while firsts:
        cuts = sorted(firsts)
        is_marked = [bool(group.markers) for group in compared(*cuts).groups]
        mute = [first for first in firsts if not any(is_marked[cuts.index(first) :][:2])]
        if firsts[0] in mute and any(group.markers for group in compared(firsts[0]).groups):
            mute.remove(firsts[0])
        if not mute:
            break
        firsts.remove(mute[-1])
    return firsts


def _in_order(index: TextIndex, grouping: Grouping, is_cut: bool) -> Units:
    """Units in the order of their groups. Within a group they are shuffled."""
    whole = grouping.spans
    if is_cut:
        whole = even_pieces(index, whole, max(len(index.corpus.events) // _PIECES, _FEWEST_EVENTS))
    tie_breaks = np.random.default_rng(0).permutation(len(whole))
    return Units.of(
        index, grouping, whole, grouping.groups_at(whole.starts) * len(whole) + tie_breaks
    )
