"""Counts a term inside and outside a group, and keeps what is large and spread enough to matter."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, ranges
from sqs.queries.arrays import Floats, log_likelihood, sums
from sqs.queries.contrast.significance import ERROR_RATE, Findings
from sqs.queries.contrast.terms import terms
from sqs.queries.contrast.units import Units
from sqs.queries.finding.words import RATE_BASE
from sqs.text_index import Indices

LEAST_RATIO = 1.5
"""A marker's rate in its group, over its rate in the rest."""
_MOST_CREDIT = 200
"""Keeps the false findings that may be expected to a handful, however many are true."""


class Tally(NamedTuple):
    """A row for each pair of a term and a group."""

    total: Indices
    total_outside: Indices
    rate: Floats
    rate_outside: Floats
    units: Indices
    units_outside: Indices
    keen_units: Indices
    """Those of the group that use it at LEAST_RATIO times the rate outside."""
    rate_without_most: Floats
    """Without the unit that uses it most."""
    evidence: Floats
    """Log-likelihood, which takes each occurrence for a witness."""


def tally(units: Units, term: Indices, group: Indices) -> Tally:
    table, size = units.table, len(term)
    first, stop = table.term.searchsorted([term, term + 1])
    rows, pair = ranges(first, stop - first), np.repeat(np.arange(size), stop - first)
    total = sums(pair, table.counts[rows], size)
    is_inside = units.deal.group_of_unit[table.unit[rows]] == group[pair]
    rows, pair = rows[is_inside], pair[is_inside]
    counts, lengths = table.counts[rows], units.words[table.unit[rows]]
    count, spread = sums(pair, counts, size), np.bincount(pair, minlength=size)
    words = units.group_words[group]
    outside = _rate(total - count, units.words.sum() - words)
    is_keen = _rate(counts, lengths) >= LEAST_RATIO * outside[pair]
    without = _rate(count[pair] - counts, words[pair] - lengths)
    least = np.zeros(size)
    least[spread > 0] = np.minimum.reduceat(without, offsets_of(spread)[:-1][spread > 0])
    keen = np.bincount(pair[is_keen], minlength=size)
    others = stop - first - spread
    evidence = log_likelihood(count, total, words / max(units.words.sum(), 1))
    rate = _rate(count, words)
    return Tally(count, total - count, rate, outside, spread, others, keen, least, evidence)


def _rate(counts: Indices, words: Indices) -> Floats:
    return RATE_BASE * counts / np.maximum(words, 1)


def confirmed(tested: Units, documents: Units) -> tuple[Findings, Tally]:
    """The findings that hold up, and their tallies over the documents.

    The first must pass at the error rate of the whole comparison. Only then do further ones come
    in, as in Benjamini and Hochberg's rule, so that about that share of them may be false.
    """
    passing = tested.deal.test(tested.table, tested.words, terms(tested.index).size)
    credit = 1
    while True:
        found = passing(ERROR_RATE * credit)
        counted = tally(documents, found.term, found.group)
        holds = _matters(found, counted)
        holds &= _is_shared(found, counted, documents, tested is documents)
        earned = min(int(holds.sum()), _MOST_CREDIT)
        if earned <= credit:
            return found.take(holds), Tally._make(column[holds] for column in counted)
        credit = earned


def _matters(found: Findings, counted: Tally) -> NDArray[np.bool_]:
    """Long units hold more of any word. So a finding must also stand by the count of words."""
    chance = [math.erfc(math.sqrt(each / 2)) / 2 for each in counted.evidence.tolist()]
    return (counted.rate >= LEAST_RATIO * counted.rate_outside) & (
        chance <= np.exp(found.log_limit)
    )


def _is_shared(found: Findings, counted: Tally, units: Units, is_tested: bool) -> NDArray[np.bool_]:
    """No one unit makes the difference. If the test was on their passages, most must agree."""
    size = units.deal.sizes[found.group]
    survives = counted.rate_without_most > math.sqrt(LEAST_RATIO) * counted.rate_outside
    return (size == 1) | (survives & (is_tested | (2 * counted.keen_units > size)))
