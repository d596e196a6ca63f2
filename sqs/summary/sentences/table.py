"""A corpus arranged by sentence."""

from dataclasses import dataclass

import numpy as np

from sqs.summary.evidence.openings import find_openings
from sqs.summary.evidence.words import content_words
from sqs.summary.excerpts import excerpts
from sqs.text.arrays import Flags, Floats
from sqs.text.index import Indices, TextIndex

LONGEST_QUOTE_CHARS = 2_000
EXCERPT_WORDS = 20
LEAD = 300.0
"""Where position counts: the weight of a document's first sentence against one far down."""
LEAD_WORDS = 30
"""That weight has halved after this many words."""


@dataclass(frozen=True, eq=False)
class Sentences:
    """A row for each sentence that has a content word. One too long to quote has several."""

    texts: list[str]
    spans: Indices
    """Rows of (document, start_char, end_char)."""
    first: Indices
    """A content word, as is `stop`."""
    stop: Indices
    earliness: Floats
    in_abstract: Flags
    """Its author wrote it to sum up the document."""

    def text(self, row: int) -> str:
        document, start, end = self.spans[row].tolist()
        return self.texts[document][start:end]


def find_sentences(index: TextIndex) -> Sentences:
    around, abstracts = index.cached(content_words).around, index.cached(find_openings).abstracts
    spans = index.corpus.sentences.astype(np.int64)
    # Title and authors, which end in no full stop, run into an abstract's first sentence.
    runs_in = abstracts[spans[:, 0]] < spans[:, 2]
    spans[:, 1] = np.maximum(spans[:, 1], abstracts[spans[:, 0]] * runs_in)
    first, stop = around.places.searchsorted(index.document_places[spans[:, 0]] + spans[:, 1:].T)

    too_long = spans[:, 2] - spans[:, 1] > LONGEST_QUOTE_CHARS
    pieces = np.where(too_long, ((stop - first) // EXCERPT_WORDS).clip(1), 1) * (stop > first)
    spans, first, stop = excerpts(
        index.corpus, spans, (first, stop), pieces, EXCERPT_WORDS, around.positions
    )

    offsets = (
        first - around.places.searchsorted(index.document_places[:-1] + abstracts)[spans[:, 0]]
    )
    earliness = 1 + (offsets >= 0) * LEAD / (1 + offsets.clip(0) / LEAD_WORDS)
    ends = index.cached(find_openings).abstract_ends[spans[:, 0]]
    in_abstract = (offsets >= 0) & (spans[:, 1] < ends)
    return Sentences(index.texts, spans, first, stop, earliness, in_abstract)
