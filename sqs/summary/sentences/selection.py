"""Greedy choice of the sentence that adds most of a text's subject for the reading it costs."""

import sys

import numpy as np

from preprocessing.ragged import ranges
from sqs.summary.evidence.openings import find_openings, title_words
from sqs.summary.evidence.words import content_words
from sqs.summary.sentences.coverage import Coverage
from sqs.summary.sentences.style import Style
from sqs.summary.sentences.table import find_sentences
from sqs.summary.sentences.terms import find_terms
from sqs.text.arrays import Floats, leaders, numbered
from sqs.text.counts import CountTable
from sqs.text.index import Indices
from sqs.text.result import Result

IDEAL_LENGTH = 1.3
"""The length that is favoured, in median sentences."""
LONG_TEXT = 300
"""From this many sentences to ten times as many, it doubles, and shorter ones lose. In a
collection, whose sentences are examples, it grows by only 40%."""
MOST_OVERLAP = 0.5
"""Two sentences repeat each other if they share more than this of the shorter one's words."""
FEWEST_WORDS = 3
"""A sentence with fewer is a fragment."""
SHORTLIST = 20
"""How many of the best sentences compete on their wording."""


class Selection:
    """Chooses among some rows of `Sentences`, to sum up a text that may have more."""

    def __init__(self, result: Result, rows: Indices, text_sentences: int) -> None:
        index = result.index
        self._words = words = index.cached(content_words)
        self._style = index.cached(Style)
        self._table = table = index.cached(find_sentences)
        self._rows, self._lengths = rows, table.stop[rows] - table.first[rows]

        # One strength for all, or the few documents that seem to have a lead would win.
        documents = table.spans[rows, 0]
        is_alone = documents[0] == documents[-1]
        strength = _middle(index.cached(find_openings).strengths[documents])
        earliness = (table.earliness[rows] / table.earliness[rows].min()) ** strength

        self._found = found = result.cached(find_terms)
        word_rows = ranges(table.first[rows], self._lengths)
        owners = np.repeat(np.arange(len(rows), dtype=np.int32), self._lengths)
        votes = earliness[owners] * words.freshness[word_rows]
        worth = (found.weights_alone if is_alone else found.weights)[word_rows]
        uses = np.flatnonzero(worth)
        events, terms, _, bits = words.subject(word_rows[uses])
        by_word = CountTable(owners[uses], terms, worth[uses])
        self._by_word = Coverage(events, bits, by_word, votes[uses])
        self._sizes = by_word.entries_per_row()
        if title := index.cached(title_words):
            self._by_word.put_first(words.events[:title])
        uses = np.flatnonzero(found.patterns[word_rows] >= 0)
        ranks, terms = numbered(found.patterns[word_rows[uses]], len(found.pattern_bits))
        by_pattern = CountTable(owners[uses], terms, np.ones(len(uses)))
        self._by_pattern = Coverage(ranks, found.pattern_bits[ranks], by_pattern, votes[uses])

        is_whole = self._lengths >= min(FEWEST_WORDS, self._lengths.max())
        breadth = min(max(np.log10(text_sentences / LONG_TEXT), 0), 1 if is_alone else 0.4)
        lengths = self._lengths / (IDEAL_LENGTH * (1 + breadth) * _middle(self._lengths[is_whole]))
        # Of sentences equally dense in weight, one of the ideal length scores highest.
        self._factors = earliness * np.minimum(lengths, 1) ** breadth / (1 + lengths**2)
        self._faults = (~is_whole).astype(np.int64)
        self._seen = np.zeros(len(rows), np.int64)
        self._available, self._unread = np.ones((2, len(rows)), bool)
        self._repeats = np.zeros(len(rows), bool)

    def best(self) -> int | None:
        """The row that adds most to the sentences quoted so far; None if only copies are left.

        Finding faults means reading the text, which is slow and can only lower a row's standing.
        So rows are presumed faultless until they near the top, and read only until they drop out.
        """
        if not self._available.any():
            return None
        gains = self._by_word.gains(len(self._rows)) + self._by_pattern.gains(len(self._rows))
        scores, batch = gains * self._factors, SHORTLIST
        while self._unread[shortlist := self._leaders(scores, SHORTLIST)].any():
            batch *= 2
            self._read(self._leaders(scores, batch), 1)
        rows: list[int] = self._rows[shortlist].tolist()
        return rows[np.argmax(scores[shortlist] * list(map(self._style.appeal, rows)))]

    def _read(self, positions: Indices, most: int = sys.maxsize) -> None:
        """Looks for at most so many further faults of each."""
        positions = positions[self._unread[positions]]
        rows, seen = self._rows[positions].tolist(), self._seen[positions]
        found = np.fromiter(map(self._style.faults, rows, (n + most for n in seen.tolist())), int)
        self._faults[positions] += found - seen
        self._seen[positions], self._unread[positions] = found, found - seen == most

    def _leaders(self, scores: Floats, count: int) -> Indices:
        faults = self._faults + self._repeats
        return leaders(scores, self._available & (faults == faults[self._available].min()), count)

    def discount(self, row: int) -> None:
        """Take note that a sentence is quoted, be it one of these or another."""
        events, table = self._words.events, self._table
        span = slice(table.first[row], table.stop[row])
        own, size = events[span], len(set(events[span].tolist()))
        self._by_pattern.discount(self._found.patterns[span])
        shared = np.bincount(self._by_word.discount(own), minlength=len(self._rows))
        self._repeats |= shared > MOST_OVERLAP * np.minimum(self._sizes, size)
        suspects = np.flatnonzero((shared == size) & (self._lengths == len(own)))
        theirs = events[table.first[self._rows[suspects], np.newaxis] + np.arange(len(own))]
        self._available[suspects[(theirs == own).all(axis=1)]] = False

        # The next sentence may now lean on this one.
        following = np.flatnonzero(self._rows == row + 1)
        if len(following) and table.spans[row, 0] == table.spans[row + 1, 0]:
            self._read(following)
            self._faults[following] -= self._style.leans_back(row + 1)


def _middle(values: Floats | Indices) -> float:
    """The upper median. `np.median` takes longer than all else on a short document."""
    return float(np.partition(values, len(values) // 2)[len(values) // 2])
