"""Cuts overlong sentences into excerpts. A list may run to millions of words without a stop."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from preprocessing import Corpus
from preprocessing.ragged import ranges
from sqs.text.index import Indices

Integer = TypeVar("Integer", bound=np.integer)


def excerpts(
    corpus: Corpus,
    spans: NDArray[Integer],
    edges: tuple[Indices, Indices],
    counts: Indices,
    words_each: int,
    event_of_word: Indices | None = None,
) -> tuple[NDArray[Integer], Indices, Indices]:
    """The spans, first words and stops of `counts` excerpts of each sentence.

    `spans` has rows of (document, start_char, end_char), and `edges` the sentences' first words
    and stops. Words are events, unless `event_of_word` says which they are. A sentence's last
    excerpt takes the words that are left.
    """
    spans = spans.repeat(counts, axis=0)
    number = ranges(np.zeros_like(counts), counts)
    first, stop = edges[0].repeat(counts) + number * words_each, edges[1].repeat(counts)
    cuts = np.flatnonzero(number)
    stop[cuts - 1] = first[cuts]
    before, after = first[cuts] - 1, first[cuts]
    if event_of_word is not None:
        before, after = event_of_word[before], event_of_word[after]
    spans[cuts - 1, 2], spans[cuts, 1] = corpus.end_char[before], corpus.start_char[after]
    return spans, first, stop
