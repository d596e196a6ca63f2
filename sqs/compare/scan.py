"""Tests whether a sequence of texts, cut in two, differs more than a shuffled one would."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import sums
from sqs.text.counts import CountTable
from sqs.text.index import Indices

Scores = NDArray[np.float32]

SHORTEST = 3
"""The fewest units on either side of a cut."""
_MOST_POOLS = 250
_TERMS = 6000
_FEWEST_USERS = 4
_SHUFFLES = 199
"""A cut must beat all of them by one of two measures, which chance does once in 100 times."""
_EARLY_SHUFFLES, _BEYOND_DOUBT = 12, 8
"""One that beats the first few by so many standard deviations needs no more."""
_NOISE = (6, 16)
"""A term's squared z-score counts only above this: low for a change in many terms, and high so
that a change in a few is not drowned."""
_EDGE = 2
"""Added to a cut's variance, since a few units at either end often agree by chance."""
_ALIKE_IN_LENGTH = 1 / 3


class Scan:
    """Consecutive units of text, in pools if they are many, and their best cut."""

    def __init__(self, counts: Scores, words: Indices, firsts: Indices, cuts: Indices) -> None:
        """`counts` is pools by terms, `firsts` each pool's first unit, and `cuts` are pools."""
        self._counts, self._words, self._firsts, self._cuts = counts, words, firsts, cuts
        self._scores = _scores(counts, words)
        changes = self._changes(self._scores)
        self._strengths = changes.max(axis=1)
        self._best_pool = cuts[changes.sum(axis=0).argmax()]
        self.strength, self.best_cut = float(self._strengths[0]), int(firsts[self._best_pool])

    @classmethod
    def of(cls, table: CountTable, words: Indices, cuts: Indices) -> "Scan":
        """`table` is terms by units, and `words` has shape (units,)."""
        size = min(len(words), _MOST_POOLS)
        pool = np.arange(len(words)) * size // len(words)
        spread = table.entries_per_row()
        chosen = np.argsort(-spread, kind="stable")[:_TERMS]
        column = np.full(len(spread), -1)
        column[chosen] = np.arange(len(chosen))
        term, unit, uses = table.take(column[table.rows] >= 0)
        cells = pool[unit] * len(chosen) + column[term]
        counts = np.bincount(cells, uses, size * len(chosen)).astype(np.float32)
        firsts, pool_cuts = pool.searchsorted(np.arange(size)), np.unique(pool[cuts].clip(1))
        return cls(counts.reshape(size, len(chosen)), sums(pool, words, size), firsts, pool_cuts)

    def length_matched(self, rng: np.random.Generator) -> "Scan":
        """Where the texts of one side are much longer, with words dropped at random to match."""
        shorter, longer = sorted(map(np.median, np.split(self._words, [self._best_pool])))
        if shorter > _ALIKE_IN_LENGTH * longer:
            return self
        shares = np.minimum(shorter / self._words, 1)
        counts = rng.binomial(self._counts.astype(np.int64), shares[:, None]).astype(np.float32)
        words = np.ceil(self._words * shares).astype(np.int64)
        return Scan(counts, words, self._firsts, self._cuts)

    def beats_chance(self, rng: np.random.Generator) -> bool:
        by_chance, is_unbeaten = [], self._strengths > 0
        for done in range(1, _SHUFFLES + 1):
            shuffled = self._scores[rng.permutation(len(self._scores))]
            by_chance.append(self._changes(shuffled).max(axis=1))
            is_unbeaten &= by_chance[-1] < 0.999 * self._strengths  # Rounding must not win a tie.
            if not is_unbeaten.any():
                return False
            if done % _EARLY_SHUFFLES == 0:
                roots = np.sqrt(by_chance)  # Their distribution has a long tail.
                doubt = roots.mean(axis=0) + _BEYOND_DOUBT * np.maximum(roots.std(axis=0), 1)
                if (np.sqrt(self._strengths) > doubt).any():
                    break
        return True

    def _changes(self, scores: Scores) -> Scores:
        """For each level of noise and each cut, how far the terms differ beyond it, in all."""
        running = scores.copy()
        for before, row in pairwise(running):  # Several times faster than `cumsum` down the rows.
            row += before
        squares = running[self._cuts - 1]
        squares *= squares
        variances = self._cuts * (len(scores) - self._cuts) / (len(scores) - 1)
        squares /= (variances + _EDGE).astype(np.float32)[:, None]
        cut, term = np.divmod(np.flatnonzero(squares > _NOISE[0]), max(squares.shape[1], 1))
        excesses = ((squares[cut, term] - noise).clip(0) for noise in _NOISE)
        return np.array([np.bincount(cut, each, len(squares)) for each in excesses], np.float32)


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
