"""Finds where a sequence of texts changes its words more than a shuffled one would."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.queries.contrast.terms import Table
from sqs.text_index import Indices

Scores = NDArray[np.float32]

MOST_BREAKS = 11
_TERMS = 2000
_FEWEST_USERS = 4
_SHUFFLES = 199
"""A break must beat all of them, which chance does once in 200 times."""
_EARLY_SHUFFLES, _BEYOND_DOUBT = 12, 10
"""One that beats the first few by so many standard deviations needs no more."""
_NOISE = 6
"""A term's squared z-score counts only above this, so that a few that change are not drowned."""
_LEAST_SHARE = 0.05
"""Language drifts all the time. A further break must have this share of the main one's strength."""
_SHORTEST = 3


class Break(NamedTuple):
    strength: float
    at: int
    """The first unit after it."""


def find_breaks(table: Table, unit_words: Indices, may_open: NDArray[np.bool_]) -> list[int]:
    """The units that open a period, by binary segmentation, the main break first."""
    counts = _commonest(table, len(unit_words))
    lot = np.random.default_rng(0)

    def best(first: int, stop: int, is_tested: bool = True) -> Break | None:
        cuts = np.flatnonzero(may_open[first:stop])
        cuts = cuts[(cuts >= _SHORTEST) & (cuts <= stop - first - _SHORTEST)]
        if not len(cuts):
            return None
        scores = _scores(counts[first:stop], unit_words[first:stop])
        strengths = _strengths(scores, cuts)
        strength = float(strengths.max())
        if strength <= least or (is_tested and not _beats_chance(strength, scores, cuts, lot)):
            return None
        return Break(strength, first + int(cuts[strengths.argmax()]))

    least, found = 0.0, list[int]()
    waiting = {(0, len(counts)): best(0, len(counts))}
    while len(found) < MOST_BREAKS and (open_ := [(b, k) for k, b in waiting.items() if b]):
        chosen, span = max(open_)
        least = least or _LEAST_SHARE * chosen.strength
        found.append(chosen.at)
        del waiting[span]
        waiting |= {half: best(*half) for half in pairwise((span[0], chosen.at, span[1]))}

    # A break was placed while others still lay in its span, and they pull on it.
    least = 0.0
    for number, at in enumerate(found if len(found) > 1 else ()):
        first = max((other for other in found if other < at), default=0)
        stop = min((other for other in found if other > at), default=len(counts))
        placed = best(first, stop, is_tested=False)
        found[number] = placed.at if placed else at
    return found


def _commonest(table: Table, unit_count: int) -> Scores:
    """The counts of the terms that most units use, as units by terms."""
    spread = np.bincount(table.term)
    chosen = np.argsort(-spread, kind="stable")[:_TERMS]
    column = np.full(len(spread), -1)
    column[chosen] = np.arange(len(chosen))
    rows = column[table.term] >= 0
    counts = np.zeros((unit_count, len(chosen)), np.float32)
    counts[table.unit[rows], column[table.term[rows]]] = table.counts[rows]
    return counts


def _scores(counts: Scores, words: Indices) -> Scores:
    """How far each count is from what its unit's length leads one to expect, in standard units.

    The square root tames a repetitive unit. Its expectation is nearly Poisson's, since
    otherwise a change in the length of the texts would pass for a change in their words.
    """
    counts = counts[:, np.count_nonzero(counts, axis=0) >= _FEWEST_USERS]
    due = np.outer((words / words.sum()).astype(np.float32), counts.sum(axis=0))
    scores = np.sqrt(counts) - due / np.sqrt(due + 0.25 + 0.75 * np.exp(-0.75 * due))
    scores -= scores.mean(axis=0)
    scores = (scores / (scores.std(axis=0) + 1e-6)).clip(-3, 3)
    scores -= scores.mean(axis=0)
    return scores / (scores.std(axis=0) + 1e-6)


def _strengths(scores: Scores, cuts: Indices) -> Scores:
    """For each cut, the sum over the terms of how far before and after differ beyond noise."""
    total = len(scores)
    squares = np.square(scores.cumsum(axis=0)[cuts - 1])
    squares *= ((total - 1) / (cuts * (total - cuts))).astype(np.float32)[:, None]
    squares -= _NOISE
    return squares.clip(0, out=squares).sum(axis=1)


def _beats_chance(strength: float, scores: Scores, cuts: Indices, lot: np.random.Generator) -> bool:
    by_chance = []
    for done in range(1, _SHUFFLES + 1):
        by_chance.append(_strengths(scores[lot.permutation(len(scores))], cuts).max())
        if by_chance[-1] >= 0.999 * strength:
            return False
        if done % _EARLY_SHUFFLES == 0:
            roots = np.sqrt(by_chance)  # Their distribution has a long tail.
            if np.sqrt(strength) > roots.mean() + _BEYOND_DOUBT * roots.std():
                break
    return True
