"""Finds where a sequence of texts changes its words, by binary segmentation."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.compare.scan import SHORTEST, Scan
from sqs.text.arrays import log_likelihood
from sqs.text.counts import CountTable
from sqs.text.index import Indices

MOST_BREAKS = 11
_LEAST_SHARE = 0.05
"""Language drifts all the time. A further break must have this share of the main one's strength."""
_TELLING = 10.83
"""The log-likelihood from which a term helps to place a break."""


class _Break(NamedTuple):
    strength: float
    at: int
    """The first unit after it."""


def find_breaks(table: CountTable, unit_words: Indices, may_open: NDArray[np.bool_]) -> list[int]:
    """The units that open a period, the main break first. `table` is terms by units."""
    rng = np.random.default_rng(0)

    def tested(first: int, stop: int, least: float) -> _Break | None:
        if not len(cuts := _cuts(may_open[first:stop])):
            return None
        own, words = table.column_slice(first, stop), unit_words[first:stop]
        scan = Scan.of(own, words, cuts)
        if scan.strength <= least or not scan.length_matched(rng).beats_chance(rng):
            return None
        return _Break(scan.strength, first + _placed(own, len(words), cuts, scan.best_cut))

    least, found = 0.0, list[int]()
    waiting = {(0, len(unit_words)): tested(0, len(unit_words), least)}
    while len(found) < MOST_BREAKS and (ready := [(b, k) for k, b in waiting.items() if b]):
        chosen, (first, stop) = max(ready)
        least = least or _LEAST_SHARE * chosen.strength
        found.append(chosen.at)
        del waiting[first, stop]
        waiting |= {half: tested(*half, least) for half in pairwise((first, chosen.at, stop))}

    # A break was placed while others still lay in its span, and they pulled on it.
    for number, at in enumerate(found if len(found) > 1 else ()):
        first = max((other for other in found if other < at), default=0)
        stop = min((other for other in found if other > at), default=len(unit_words))
        own, cuts = table.column_slice(first, stop), _cuts(may_open[first:stop])
        found[number] = first + _placed(own, stop - first, cuts, at - first)
    return found


def _cuts(may_open: NDArray[np.bool_]) -> Indices:
    return np.flatnonzero(may_open[SHORTEST : 1 - SHORTEST]) + SHORTEST


def _placed(table: CountTable, unit_count: int, cuts: Indices, near: int) -> int:
    """The likeliest cut, given which terms the units use before and after one near it."""
    term, unit, _ = table
    total, sizes = table.entries_per_row(), table.entries_per_column(unit_count)
    at = int(cuts[np.abs(cuts - near).argmin()])
    for _ in range(2):
        before = np.bincount(term[unit < at], minlength=len(total))
        share = (before.sum() + 1) / (total.sum() + 2)
        is_telling = log_likelihood(before, total, share) > _TELLING
        if not is_telling.any():
            break
        early, late = (before + share) / share, (total - before + 1 - share) / (1 - share)
        odds = np.bincount(unit, (np.log(early / late) * is_telling)[term], unit_count)
        odds -= sizes * (early - late)[is_telling].sum() / total.sum()
        at = int(cuts[odds.cumsum()[cuts - 1].argmax()])
    return at
