"""Greedy choice of the sentence that adds most bits for the reading it costs."""

from collections.abc import Iterator

import numpy as np

from sqs.summaries.sentences.index import Floats, Integers, SentenceIndex
from sqs.summaries.sentences.style import Style

PATTERN_WEIGHT = 5.0
"""How many bits spent on a word weigh as much as one bit saved by a pattern."""
IDEAL_LENGTH = 2.0
"""The length that is favoured, as a multiple of the text's median sentence."""
WEIGHT_LEFT = 0.5
"""The share of its weight that a word keeps each time it is quoted. A pattern keeps none."""
MOST_OVERLAP = 0.5
"""Two sentences repeat each other if they share more than this of the shorter one's words."""
FEWEST_EVENTS = 3
"""A sentence with fewer events is a fragment."""
SHORTLIST = 20
"""How many of the best sentences compete on their wording."""


def best_first(index: SentenceIndex) -> Iterator[int]:
    """Yield rows, each the best addition to those before it, and never a copy of one."""
    coverage = _Coverage(index)
    ranking = _Ranking(index)
    while coverage.available.any():
        row = ranking.best(coverage)
        yield row
        coverage.add(row)


def _term_weights(index: SentenceIndex) -> Floats:
    """The bits that the indexed sentences spend on each word and save by each pattern."""
    counts = np.bincount(index.terms, minlength=len(index.term_bits))
    # Brings out what sets one document apart; for the whole corpus it is 1.
    distinctiveness = np.sqrt(counts / index.corpus_counts.clip(1))
    # A word in just one sentence says nothing about the others.
    counts[: index.word_count] -= 1
    weights = counts * index.term_bits * distinctiveness
    weights[index.word_count :] *= PATTERN_WEIGHT
    return weights


class _Coverage:
    """What each row would add to the rows chosen so far."""

    def __init__(self, index: SentenceIndex) -> None:
        self._index = index
        self._weights = _term_weights(index)
        self._term_rows = np.repeat(np.arange(len(index)), np.diff(index.term_offsets))
        self._sizes = self._count_by_row(self._term_rows[index.terms < index.word_count])
        self.bits = np.add.reduceat(self._weights[index.terms], index.term_offsets[:-1])
        """The weight of each row's terms that is still uncovered."""
        self.repeats = np.zeros(len(index), bool)
        """Whether a row has much the same words as a chosen one."""
        self.available = np.ones(len(index), bool)
        """False for the chosen rows and their copies."""

    def add(self, row: int) -> None:
        index = self._index
        quoted = np.zeros(len(self._weights), bool)
        quoted[index.terms[index.term_offsets[row] : index.term_offsets[row + 1]]] = True
        held = np.flatnonzero(quoted.take(index.terms))
        terms, rows = index.terms[held], self._term_rows[held]
        is_word = terms < index.word_count

        lost = self._weights[terms] * np.where(is_word, 1 - WEIGHT_LEFT, 1)
        self._weights[terms] -= lost  # A term listed many times is still reduced once.
        self.bits -= np.bincount(rows, lost, len(index))

        shared = self._count_by_row(rows[is_word])
        self.repeats |= shared > MOST_OVERLAP * np.minimum(self._sizes, self._sizes[row])
        self.available[self._copies(row, np.flatnonzero(shared == self._sizes[row]))] = False

    def _count_by_row(self, rows: Integers) -> Integers:
        return np.bincount(rows, minlength=len(self._index))

    def _copies(self, row: int, suspects: Integers) -> Integers:
        """Those of `suspects` whose events are exactly those of `row`."""
        events, offsets = self._index.events, self._index.event_offsets
        own = events[offsets[row] : offsets[row + 1]]
        suspects = suspects[offsets[suspects + 1] - offsets[suspects] == len(own)]
        theirs = events[offsets[suspects, np.newaxis] + np.arange(len(own))]
        return suspects[(theirs == own).all(axis=1)]


class _Ranking:
    """Shortlists rows by fewest faults and most bits for the cost, then weighs their wording.

    Finding faults means reading the text, which is slow and can only lower a row's standing.
    So rows are presumed faultless until they near the top.
    """

    def __init__(self, index: SentenceIndex) -> None:
        lengths = np.diff(index.event_offsets)
        # Of sentences equally dense in bits, one of the ideal length scores highest.
        self._costs = 1 + (lengths / (IDEAL_LENGTH * np.median(lengths))) ** 2
        self._faults = (lengths < FEWEST_EVENTS).astype(np.int64)
        self._style = Style(index)
        self._unread = np.ones(len(index), bool)

    def best(self, coverage: _Coverage) -> int:
        scores = coverage.bits / self._costs
        batch = SHORTLIST
        rows = self._leaders(coverage, scores, SHORTLIST)
        while self._unread[rows].any():
            batch *= 2
            self._find_faults(self._leaders(coverage, scores, batch))
            rows = self._leaders(coverage, scores, SHORTLIST)
        typicality = [self._style.typicality(row) for row in rows]
        return int(rows[np.argmax(scores[rows] * typicality)])

    def _leaders(self, coverage: _Coverage, scores: Floats, count: int) -> Integers:
        """Up to `count` of the rows with fewest faults, best first, earlier first on a tie."""
        faults = self._faults + coverage.repeats
        rows = np.flatnonzero(coverage.available & (faults == faults[coverage.available].min()))
        if len(rows) > count:
            rows = rows[scores[rows] >= np.partition(scores[rows], -count)[-count]]
        return rows[np.argsort(-scores[rows], kind="stable")[:count]]

    def _find_faults(self, rows: Integers) -> None:
        rows = rows[self._unread[rows]]
        self._faults[rows] += [self._style.faults(row) for row in rows]
        self._unread[rows] = False
