"""The words of a corpus, with what their habits say of them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import ranges
from sqs.stretches import Stretches
from sqs.summaries.evidence.surroundings import Surroundings, read_surroundings
from sqs.text_index import Indices, TextIndex

Floats = NDArray[np.float64]

PIECE_WORDS = 300
"""Clumping is measured in pieces of this size, or in documents where they are shorter."""
SHORTEST_PIECE = 20
"""A word that stands twice in a title is not clumped."""
LEAST_BITS = 0.3
"""What a word tells of the subject if it is spread evenly, inside a stretch and out."""
BITS_POWER = 0.75


@dataclass(frozen=True, eq=False)
class Words:
    """A row for each event that is no stop word."""

    around: Surroundings
    events: NDArray[np.int32]
    document_rows: Indices
    """Where each document's rows start, and where the last one's stop."""
    uses: Indices
    """For each event id, as are the fields below."""
    clumping: Floats
    """Log2 of how much oftener than by chance two uses share a piece of text."""
    is_name: NDArray[np.bool_]

    def edges(self, within: Stretches | None) -> Indices:
        """The rows at which some stretches start, and those at which they stop."""
        if within is None:
            return np.array([[0], [len(self.events)]])
        return self.around.places.searchsorted([within.starts, within.stops])

    def subject(self, within: Stretches | None) -> tuple[NDArray[np.int32], Indices, Floats]:
        """The event ids in some stretches, rising; their uses; and how much a use tells of them."""
        starts, stops = self.edges(within)
        inside = self.events[ranges(starts, stops - starts)]
        events, uses = np.unique(inside, return_counts=True)
        surplus = np.log2(uses / len(inside) * len(self.events) / self.uses[events]).clip(0)
        return events, uses, (LEAST_BITS + surplus + self.clumping[events]) ** BITS_POWER


def find_words(index: TextIndex) -> Words:
    corpus, around = index.corpus, read_surroundings(index)
    events, size = corpus.events[around.positions], len(corpus.alphabet)
    document_rows = around.positions.searchsorted(index.document_events)
    capitals = np.bincount(events[around.has_capital & ~around.opens_sentence], minlength=size)
    return Words(
        around,
        events,
        document_rows,
        uses=np.bincount(events, minlength=size),
        clumping=_clumping(events, size, document_rows),
        is_name=capitals > 3 * np.bincount(events[~around.has_capital], minlength=size) + 1,
    )


def _clumping(events: NDArray[np.int32], size: int, document_rows: Indices) -> Floats:
    offsets = np.arange(len(events)) - np.repeat(document_rows[:-1], np.diff(document_rows))
    pieces = np.cumsum(offsets % PIECE_WORDS == 0)
    is_long = np.bincount(pieces)[pieces] >= SHORTEST_PIECE
    pieces, events = pieces[is_long], events[is_long]
    pairs, counts = np.unique(pieces << 32 | events, return_counts=True)
    together = np.bincount(pairs.astype(np.int32), counts * (counts - 1), size)
    uses, sizes = np.bincount(events, minlength=size), np.bincount(pieces)
    chance = (sizes * (sizes - 1)).sum() / max(len(events) * (len(events) - 1), 1)
    return np.log2((together + 2) / (uses * (uses - 1) * chance + 2)).clip(0)
