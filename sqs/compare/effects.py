"""Counts a term inside and outside a group, and keeps what is large and spread enough to matter."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of
from sqs.compare.significance import ERROR_RATE, Findings
from sqs.compare.terms import terms
from sqs.compare.units import Units
from sqs.text.arrays import Floats, log_likelihood, sums
from sqs.text.index import Indices
from sqs.text.words.running import RATE_BASE

LEAST_RATIO = 1.5
"""A marker's rate in its group, over its rate in the rest."""
_MOST_CREDIT = 200
"""Keeps the false findings that may be expected to a handful, however many are true."""


class Effects(NamedTuple):
    """A row for each pair of a term and a group."""

    total: Indices
    total_outside: Indices
    rate: Floats
    rate_outside: Floats
    units: Indices
    units_outside: Indices
    heavy_users: Indices
    """Those of the group that use it at LEAST_RATIO times the rate outside."""
    rate_without_most: Floats
    """Without the unit that uses it most."""
    evidence: Floats
    """Log-likelihood, which takes each occurrence for a witness."""


def effects(units: Units, term: Indices, group: Indices) -> Effects:
    table, size = units.table.row_slices(term), len(term)  # Pairs by units.
    total = table.row_sums(size)
    pair, unit, counts = table.take(
        units.assignment.group_of_unit[table.columns] == group[table.rows]
    )
    lengths = units.words[unit]
    count, spread = sums(pair, counts, size), np.bincount(pair, minlength=size)
    words = units.group_words[group]
    outside = _rate(total - count, units.words.sum() - words)
    is_heavy = _rate(counts, lengths) >= LEAST_RATIO * outside[pair]
    without = _rate(count[pair] - counts, words[pair] - lengths)
    least = np.zeros(size)
    least[spread > 0] = np.minimum.reduceat(without, offsets_of(spread)[:-1][spread > 0])
    heavy = np.bincount(pair[is_heavy], minlength=size)
    others = table.entries_per_row(size) - spread
    evidence = log_likelihood(count, total, words / max(units.words.sum(), 1))
    rate = _rate(count, words)
    return Effects(count, total - count, rate, outside, spread, others, heavy, least, evidence)


def _rate(counts: Indices, words: Indices) -> Floats:
    return RATE_BASE * counts / np.maximum(words, 1)


def confirmed(tested: Units, documents: Units) -> tuple[Findings, Effects]:
    """The findings that hold up, and their tallies over the documents.

    The first must pass at the error rate of the whole comparison. Only then do further ones come
    in, as in Benjamini and Hochberg's rule, so that about that share of them may be false.
    """
    passing = tested.assignment.test(tested.table, tested.words, terms(tested.index).size)
    credit = 1
    while True:
        found = passing(ERROR_RATE * credit)
        counted = effects(documents, found.term, found.group)
        holds = _matters(found, counted)
        holds &= _is_shared(found, counted, documents, tested is documents)
        earned = min(int(holds.sum()), _MOST_CREDIT)
        if earned <= credit:
            return found.take(holds), Effects._make(column[holds] for column in counted)
        credit = earned


def _matters(found: Findings, counted: Effects) -> NDArray[np.bool_]:
    """Long units hold more of any word. So a finding must also stand by the count of words."""
    chance = [math.erfc(math.sqrt(each / 2)) / 2 for each in counted.evidence.tolist()]
    return (counted.rate >= LEAST_RATIO * counted.rate_outside) & (
        chance <= np.exp(found.log_limit)
    )


def _is_shared(
    found: Findings, counted: Effects, units: Units, is_tested: bool
) -> NDArray[np.bool_]:
    """No one unit makes the difference. If the test was on their pieces, most must agree."""
    size = units.assignment.sizes[found.group]
    survives = counted.rate_without_most > math.sqrt(LEAST_RATIO) * counted.rate_outside
    return (size == 1) | (survives & (is_tested | (2 * counted.heavy_users > size)))
