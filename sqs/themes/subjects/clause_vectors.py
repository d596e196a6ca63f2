"""Vectors for a bounded sample of a corpus's clauses, which are kept for as long as its index."""

import zlib
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import quotes
from sqs.themes.meaning import Report, embedded
from sqs.themes.subjects.clauses import clauses

MOST_CLAUSES = 30_000
"""They take the sentence model about a minute of one core, and 50 MB."""
_PRIOR_ROWS = 10
"""The mean of a handful of vectors is mostly chance, so it is drawn towards zero."""

Vectors = NDArray[np.float32]


class Sample(NamedTuple):
    """Distinct clauses, chosen and ordered by their text alone."""

    texts: list[str]
    row_of_clause: Indices
    """For each clause of the corpus, its row in `texts`, or -1."""

    @property
    def is_whole(self) -> bool:
        return bool((self.row_of_clause >= 0).all())

    def rows_of(self, clause_numbers: Indices) -> Indices:
        """Return the distinct rows of those of the clauses that are in the sample, rising."""
        rows = self.row_of_clause[clause_numbers]
        return np.unique(rows[rows >= 0])


def clause_sample(index: TextIndex) -> Sample:
    return index.cached(_draw_sample)


def _draw_sample(index: TextIndex) -> Sample:
    spans = clauses(index)
    texts = quotes(index, spans.starts, spans.stops)
    drawn = sorted(set(texts), key=lambda text: (zlib.crc32(text.encode(errors="replace")), text))
    rows = {text: row for row, text in enumerate(drawn[:MOST_CLAUSES])}
    return Sample(list(rows), np.array([rows.get(text, -1) for text in texts], np.int64))


def clause_vectors(index: TextIndex, model: str, report: Report, may_download: bool) -> Vectors:
    """Return a centred vector of unit length for each row of the sample, embedding it once."""
    known = index.cached(_vectors_by_model)
    if model not in known:
        vectors = unit_length(embedded(clause_sample(index).texts, model, report, may_download))
        known[model] = unit_length(vectors - centre(vectors))
    return known[model]


def _vectors_by_model(index: TextIndex) -> dict[str, Vectors]:
    return {}


def centre(vectors: Vectors) -> Vectors:
    """Return what all the vectors share, which tells none of them from another."""
    return vectors.sum(axis=0) / (int(vectors.any(axis=1).sum()) + _PRIOR_ROWS)


def unit_length(vectors: NDArray[np.number]) -> Vectors:
    """Return the vectors scaled to a length of 1. Zeros stay zeros."""
    floats = vectors.astype(np.float32)
    return floats / np.linalg.norm(floats, axis=-1, keepdims=True).clip(1e-9)
