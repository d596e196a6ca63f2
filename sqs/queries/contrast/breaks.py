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
_EDGE = 2
"""Added to a cut's variance, since a few units at either end often agree by chance."""
_SHORTEST = 3
_ALIKE_IN_LENGTH = 1 / 3


class Break(NamedTuple):
    strength: float
    at: int
    """The first unit after it."""


def find_breaks(table: Table, unit_words: Indices, may_open: NDArray[np.bool_]) -> list[int]:
    """The units that open a period, by binary segmentation, the main break first."""
    counts = _commonest(table, len(unit_words))
    lot = np.random.default_rng(0)

    def tested(first: int, stop: int, least: float) -> Break | None:
        span = _Span(counts[first:stop], unit_words[first:stop], may_open[first:stop])
        if not len(span.cuts) or span.strength <= least or not span.levelled(lot).beats_chance(lot):
            return None
        return Break(span.strength, first + span.best_cut)

    least, found = 0.0, list[int]()
    waiting = {(0, len(counts)): tested(0, len(counts), least)}
    while len(found) < MOST_BREAKS and (open_ := [(b, k) for k, b in waiting.items() if b]):
        chosen, (first, stop) = max(open_)
        least = least or _LEAST_SHARE * chosen.strength
        found.append(chosen.at)
        del waiting[first, stop]
        waiting |= {half: tested(*half, least) for half in pairwise((first, chosen.at, stop))}

    # A break was placed while others still lay in its span, and they pulled on it.
    for number, at in enumerate(found if len(found) > 1 else ()):
        first = max((other for other in found if other < at), default=0)
        stop = min((other for other in found if other > at), default=len(counts))
        span = _Span(counts[first:stop], unit_words[first:stop], may_open[first:stop])
        found[number] = first + span.best_cut if span.strength else at
    return found


class _Span:
    """Consecutive units, and the best place to cut them in two."""

    def __init__(self, counts: Scores, words: Indices, may_open: NDArray[np.bool_]) -> None:
        self._counts, self._words, self._may_open = counts, words, may_open
        self.cuts = np.flatnonzero(may_open[_SHORTEST : 1 - _SHORTEST]) + _SHORTEST
        if len(self.cuts):
            self._scores = _scores(counts, words)
            changes = self._changes(self._scores)
            self.strength = float(changes.sum(axis=1).max())
            # The terms that change most say best where.
            self.best_cut = int(self.cuts[np.square(changes).sum(axis=1).argmax()])

    def levelled(self, lot: np.random.Generator) -> "_Span":
        """Where the texts of one side are much longer, with words dropped at random to match."""
        before, after = map(np.median, np.split(self._words, [self.best_cut]))
        share = min(before, after) / max(before, after)
        if share > _ALIKE_IN_LENGTH:
            return self
        shares = np.minimum(min(before, after) / self._words, 1)
        counts = lot.binomial(self._counts.astype(np.int64), shares[:, None]).astype(np.float32)
        return _Span(counts, np.ceil(self._words * shares).astype(np.int64), self._may_open)

    def beats_chance(self, lot: np.random.Generator) -> bool:
        by_chance = []
        for done in range(1, _SHUFFLES + 1):
            shuffled = self._scores[lot.permutation(len(self._scores))]
            by_chance.append(self._changes(shuffled).sum(axis=1).max())
            if by_chance[-1] >= 0.999 * self.strength:
                return False
            if done % _EARLY_SHUFFLES == 0:
                roots = np.sqrt(by_chance)  # Their distribution has a long tail.
                if np.sqrt(self.strength) > roots.mean() + _BEYOND_DOUBT * roots.std():
                    break
        return True

    def _changes(self, scores: Scores) -> Scores:
        """For each cut and term, how far before and after differ beyond noise."""
        sums = scores.copy()
        for before, row in pairwise(sums):  # Several times faster than `cumsum` down the rows.
            row += before
        squares = np.square(sums[self.cuts - 1])
        variances = self.cuts * (len(scores) - self.cuts) / (len(scores) - 1)
        squares /= (variances + _EDGE).astype(np.float32)[:, None]
        squares -= _NOISE
        return np.maximum(squares, 0, out=squares)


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
