"""The sentences that hold the hits of two queries, in either order."""

from typing import NamedTuple

import numpy as np

from sqs.find.hits import Hits
from sqs.find.matching import sentences_at
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import running_words


class SharedSentence(NamedTuple):
    """As places."""

    start: int
    stop: int
    hits: list[tuple[int, int]]
    """Of both queries, in text order and apart."""


def shared_sentences(index: TextIndex, hits: Hits, others: Hits) -> Indices:
    """Their numbers. One word cannot stand for both, as the "whale" of "white whale" would."""
    is_apart = hits.stops.searchsorted(others.starts, "right") == hits.starts.searchsorted(
        others.stops
    )
    shared = np.intersect1d(
        sentences_at(index, hits.starts), sentences_at(index, others.starts[is_apart])
    )
    return shared[shared >= 0]


def placed_sentences(
    index: TextIndex, hits: Hits, others: Hits, numbers: Indices
) -> list[SharedSentence]:
    both = Hits.of(["", ""], [hits.starts, others.starts], [hits.stops, others.stops])
    words, sentences = running_words(index), index.corpus.sentences
    first, stop = words.sentence.searchsorted([numbers, numbers + 1])
    starts, stops = words.starts[first], words.stops[stop - 1]
    # The corpus has a sentence with its punctuation, unless it is all stop words.
    rows = index.sentence_places.searchsorted(starts, "right") - 1
    for at in np.flatnonzero(rows >= 0).tolist():
        opening, (_, start_char, end_char) = index.sentence_places[rows[at]], sentences[rows[at]]
        if opening + end_char - start_char >= stops[at]:
            starts[at], stops[at] = opening, opening + end_char - start_char
    spans = list(zip(both.starts.tolist(), both.stops.tolist(), strict=True))
    columns = starts, stops, *both.starts.searchsorted([starts, stops])
    return [
        SharedSentence(start, max([stop, *(end for _, end in spans[low:high])]), spans[low:high])
        for start, stop, low, high in zip(*(each.tolist() for each in columns), strict=True)
    ]
