"""The batches in which a corpus's texts were added."""

import numpy as np

from sqs.text.index import Indices, TextIndex

BATCH_COLUMNS = ("batch", "added batch")
"""The column that says which batch a text came in, and its name if the user has a "batch"."""


def batch_numbers(whole: TextIndex) -> Indices:
    """Number the batch of each document, from 0 for the first."""
    corpus = whole.corpus
    for column in corpus.columns:
        if column.name in BATCH_COLUMNS and isinstance(column.source, tuple):
            numbers = {name: number for number, name in enumerate(column.source)}
            names = (each.metadata.get(column.name, "") for each in corpus.documents)
            return np.array([numbers.get(name, 0) for name in names], np.int64)
    return np.zeros(len(corpus.documents), np.int64)
