"""Tests whether the units of text that use a term most belong to one group too often for chance.

For each term, the units are ranked by its rate. Fisher's exact test asks how many of the top 3,
4, 6, 8, … and of all that use it are the group's. A unit counts once however long or repetitive
it is, and the test is exact for groups of any size. Tarone's form of Bonferroni's correction
covers every term, cut and group, but charges nothing for a test that could never succeed.
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import run_starts
from sqs.text.arrays import Floats, packed, unpacked
from sqs.text.counts import CountTable
from sqs.text.index import Indices

ERROR_RATE = 0.03
"""The chance that a whole comparison of random groups reports anything is at most this."""

_CUTS = np.sort(np.outer([3, 4], 2 ** np.arange(30)).ravel())
_SHARES = (0.25, 0.25, 0.5)
"""Of the error rate, for words, pairs and longer phrases. Long phrases are few and rare, and
would otherwise pay for the many words."""
_ENOUGH_ASSIGNMENTS = 1e5
"""A group that could be chosen from the units in fewer ways than this can hardly pass."""
_MANY_UNITS = 40
_TESTED_SHARE = 0.75
_UNIT_BITS, _RARITY_BITS, _CUT_BITS = 24, 16, 6
_RARITY_STEPS = 2000
"""Rates are told apart in so many steps for each factor of e."""


class Findings(NamedTuple):
    term: Indices
    group: Indices
    log_chance: Floats
    log_limit: Floats
    """What `log_chance` had to be below."""

    def take(self, rows: NDArray[np.bool_]) -> "Findings":
        return Findings._make(column[rows] for column in self)


class Assignment:
    """Units of text, dealt to groups."""

    def __init__(self, group_of_unit: Indices, group_count: int) -> None:
        self.group_of_unit = group_of_unit
        self.sizes = np.bincount(group_of_unit, minlength=group_count)
        self._total = len(group_of_unit)
        self._log_factorials = np.append(0, np.log(np.arange(1, self._total + 1)).cumsum())

    @cached_property
    def is_testable(self) -> NDArray[np.bool_]:
        needed = _ENOUGH_ASSIGNMENTS * max(int((self.sizes > 0).sum()), 2) / 2
        return self._log_ways(self._total, self.sizes) >= np.log(needed)

    @property
    def is_enough(self) -> bool:
        """Whether smaller units are not called for.

        They are if few units leave much untested, or if most groups are one unit each. Among
        many units, small groups are not excuse enough: their pieces would always differ.
        """
        sizes = self.sizes[self.sizes > 0]
        if self.sizes[self.is_testable].sum() > _TESTED_SHARE * self._total:
            return True
        return self._total >= _MANY_UNITS and 2 * int((sizes == 1).sum()) < len(sizes)

    def test(
        self, table: CountTable, unit_words: Indices, term_sizes: Indices
    ) -> Callable[[float], Findings]:
        """What gives the findings, for the number of false ones that may be expected.

        `table` is terms by units, `unit_words` has shape (units,) and `term_sizes` (terms,).
        """
        term, group, cut, held = self._counts_at_cuts(table, unit_words)
        size = self.sizes[group]
        rows = np.flatnonzero(self.is_testable[group] & (held * self._total > cut * size))
        term, group = term[rows], group[rows]
        log_chance = self._log_tail(size[rows], cut[rows], held[rows])
        family = np.minimum(term_sizes, len(_SHARES)) - 1
        spread = table.entries_per_row(len(family))
        tests = [self._tests(spread[family == own]) for own in range(len(_SHARES))]
        best = np.flatnonzero(log_chance < np.log(ERROR_RATE))
        best = best[np.argsort(log_chance[best])]
        best = best[np.unique(term[best] * len(self.sizes) + group[best], return_index=True)[1]]
        term, group, log_chance = term[best], group[best], log_chance[best]

        def passing(expected: float) -> Findings:
            limits = np.array(list(map(self._log_limits, tests, expected * np.array(_SHARES))))
            found = Findings(term, group, log_chance, limits[family[term], group])
            return found.take(log_chance <= found.log_limit)

        return passing

    def _counts_at_cuts(self, table: CountTable, unit_words: Indices) -> tuple[Indices, ...]:
        """Rows of term, group, cut, and how many units above the cut are the group's."""
        spread = table.entries_per_row()  # (terms,)
        group = self.group_of_unit[self._units_by_rate(table, unit_words)]  # (entries,)
        rank = np.arange(len(group)) - (spread.cumsum() - spread)[table.rows]
        first_cut = _CUTS.searchsorted(np.arange(self._total), "right")[rank]
        keys = packed(packed(table.rows, group, _UNIT_BITS), first_cut, _CUT_BITS)
        keys.sort()
        pairs, first_cut = unpacked(keys, _CUT_BITS)
        firsts = run_starts(pairs)
        held = np.arange(1, len(keys) + 1) - firsts.repeat(np.diff(firsts, append=len(keys)))
        lasts = np.flatnonzero((np.diff(keys, append=-1) != 0) & (held >= _CUTS[0]))
        term, group = unpacked(pairs[lasts], _UNIT_BITS)
        return term, group, np.minimum(_CUTS[first_cut[lasts]], spread[term]), held[lasts]

    def _units_by_rate(self, table: CountTable, unit_words: Indices) -> Indices:
        """The table's columns, with each term's highest rate first."""
        term, unit, counts = table
        rarity = (_RARITY_STEPS * np.log(unit_words[unit] / counts).clip(0)).astype(np.int64)
        # Ties are broken at random, since the order of the units may itself follow the groups.
        tie_breaks = np.random.default_rng(0).permutation(self._total)
        keys = packed(packed(term, rarity, _RARITY_BITS), tie_breaks[unit], _UNIT_BITS)
        keys.sort()
        return np.argsort(tie_breaks)[unpacked(keys, _UNIT_BITS)[1]]

    def _tests(self, spreads: Indices) -> Indices:
        """How many tests are made at each cut, for terms that are used in so many units each."""
        tests = np.bincount(spreads, minlength=self._total + 1)
        steps = _CUTS[self._total > _CUTS]
        tests[steps] += len(spreads) - tests.cumsum()[steps]
        return tests

    def _log_limits(self, tests: Indices, expected: float) -> Floats:
        """For each group, the limit at which so many false findings are expected in all."""
        cuts = np.flatnonzero(tests[_CUTS[0] :]) + _CUTS[0]
        share = np.log(expected / max(self.is_testable.sum(), 1))
        limits = np.full(len(self.sizes), -np.inf)
        for size in np.unique(self.sizes[self.is_testable]).tolist():
            least = self._log_exactly(size, cuts, np.minimum(cuts, size))
            order = np.argsort(least)
            # With the first so many kinds of test counted, the limit must shut out the next.
            counted = np.append(1, tests[cuts[order]].cumsum())
            allowed = np.minimum(share - np.log(counted), np.append(least[order], 0) - 1e-9)
            limits[self.sizes == size] = allowed.max()
        return limits

    def _log_tail(self, size: Indices, cut: Indices, held: Indices) -> Floats:
        """The hypergeometric tail above the mean, bounded closely by a geometric series."""
        ratio = (size - held) * (cut - held) / (held + 1) / (self._total - size - cut + held + 1)
        return self._log_exactly(size, cut, held) - np.log1p(-ratio)

    def _log_exactly(self, size: Indices | int, cut: Indices, held: Indices) -> Floats:
        ways = self._log_ways(size, held) + self._log_ways(self._total - size, cut - held)
        return ways - self._log_ways(self._total, cut)

    def _log_ways(self, among: Indices | int, chosen: Indices) -> Floats:
        factorials = self._log_factorials
        return factorials[among] - factorials[chosen] - factorials[among - chosen]
