"""The words of a corpus, with what their habits say of them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import ranges
from sqs.passages import copied_events
from sqs.summary.evidence.surroundings import Surroundings, read_surroundings
from sqs.text.arrays import Floats, Rows, groups, numbered
from sqs.text.counts import CountTable
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans

PIECE_WORDS = 300
"""Clumping is measured in pieces of this size, or in documents where they are shorter."""
SHORTEST_PIECE = 20
"""A word that stands twice in a title is not clumped."""
LEAST_BITS = 0.3
"""What a word tells of the subject if it is spread evenly, inside a span and out."""
BITS_POWER = 0.75
COPY = 0.05
"""The weight of a word in a copy of an earlier passage, such as a footer or a chorus."""


class Subject(NamedTuple):
    """The words of a part of the corpus."""

    events: Indices
    """The distinct event ids, rising. `uses` and `bits` have a row for each."""
    terms: Indices
    """For each word: its row in `events`."""
    uses: Indices
    bits: Floats
    """How much a use tells of what the part is about."""


@dataclass(frozen=True, eq=False)
class ContentWords:
    """A row for each event that is no stop word."""

    around: Surroundings
    events: NDArray[np.int32]
    freshness: Floats
    """1, or `COPY`."""
    document_rows: Indices
    """Where each document's rows start, and where the last one's stop."""
    by_document: tuple[Rows, Rows, Rows]
    """The rows in `groups` of one event and one document."""
    uses: Indices
    """For each event id, as are the fields below."""
    clumping: Floats
    """Log2 of how much oftener than by chance two uses share a piece of text."""
    is_name: NDArray[np.bool_]

    def edges(self, within: Spans | None) -> Indices:
        """The rows at which some spans start, and those at which they stop."""
        if within is None:
            return np.array([[0], [len(self.events)]])
        return self.around.places.searchsorted([within.starts, within.stops])

    def subject(self, rows: Indices | slice) -> Subject:
        events, terms = numbered(self.events[rows], len(self.uses))
        uses = np.bincount(terms)
        return Subject(events, terms, uses, self.bits(events, uses, len(terms)))

    def bits(self, events: Indices, uses: Indices, size: Indices | int) -> Floats:
        """Say how much each event tells of a part of `size` words that has so many uses of it."""
        surplus = np.log2(uses / size * len(self.events) / self.uses[events]).clip(0)
        return (LEAST_BITS + surplus + self.clumping[events]) ** BITS_POWER


def content_words(index: TextIndex) -> ContentWords:
    corpus, around = index.corpus, read_surroundings(index)
    events, size = corpus.events[around.positions], len(corpus.alphabet)
    document_rows = around.positions.searchsorted(index.document_events)
    documents = np.repeat(np.arange(len(index.texts), dtype=np.int32), np.diff(document_rows))
    order, starts, uses = groups(events, documents)
    capitals = np.bincount(events[around.has_capital & ~around.opens_sentence], minlength=size)
    is_copied = index.cached(copied_events)[around.positions] if corpus.language else events < 0
    return ContentWords(
        around,
        events,
        np.where(is_copied, COPY, 1),
        document_rows,
        (order, starts, uses),
        uses=np.bincount(events, minlength=size),
        clumping=_clumping(events, size, document_rows, order),
        is_name=capitals > 3 * np.bincount(events[~around.has_capital], minlength=size) + 1,
    )


def _clumping(events: NDArray[np.int32], size: int, document_rows: Indices, order: Rows) -> Floats:
    lengths = np.diff(document_rows)
    counts = -(-lengths // PIECE_WORDS)
    firsts = document_rows[:-1].repeat(counts) + PIECE_WORDS * ranges(0 * counts, counts)
    sizes = np.diff(firsts, append=len(events))
    pieces = np.arange(len(sizes), dtype=np.int32).repeat(sizes)[order]
    sizes[sizes < SHORTEST_PIECE] = 0
    is_counted = (sizes > 0)[pieces]
    table = CountTable.of(events[order[is_counted]], pieces[is_counted])  # Events by pieces.
    uses, total = table.row_sums(size), int(is_counted.sum())
    together = np.bincount(table.rows, table.counts * (table.counts - 1), size)
    chance = (sizes * (sizes - 1)).sum() / max(total * (total - 1), 1)
    return np.log2((together + 2) / (uses * (uses - 1) * chance + 2)).clip(0)
