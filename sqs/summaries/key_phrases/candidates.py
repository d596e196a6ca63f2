"""Every short piece of an unbroken run of words."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text_index import Indices, TextIndex

LONGEST = 4


class Candidates(NamedTuple):
    places: Indices
    first: Indices
    length: Indices
    phrase: Indices
    whole: NDArray[np.bool_]
    uses: Indices


def find_candidates(index: TextIndex) -> Candidates:
    corpus = index.corpus
    joined = np.zeros(len(corpus.events), bool)
    joined[:-1] = corpus.start_char[1:] - corpus.end_char[:-1] <= 1
    joined[corpus.offsets[1:] - 1] = False
    first, ids, total = np.arange(len(joined)), corpus.events.astype(np.int64), 0
    columns = []
    for length in range(1, LONGEST + 1):
        distinct, ids = np.unique(ids, return_inverse=True)
        goes_on = joined[first + length - 1]
        columns.append(
            (first, np.full(len(first), length), ids + total, ~goes_on & ~joined[first - 1])
        )
        total += len(distinct)
        first = first[goes_on]
        ids = ids[goes_on] << 32 | corpus.events[first + length]
    first, lengths, phrase, whole = map(np.concatenate, zip(*columns, strict=True))
    order = np.argsort(first, kind="stable")
    rows = first[order], lengths[order], phrase[order], whole[order]
    return Candidates(index.event_places[rows[0]], *rows, np.bincount(phrase))
