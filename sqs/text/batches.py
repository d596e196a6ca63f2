"""The batches in which a corpus's texts were added."""

import numpy as np

from sqs.text.index import Indices, TextIndex

BATCH_COLUMNS = ("batch", "added batch")
"""The column that says which batch a text came in, and its name if the user has a "batch"."""


def batch_numbers(whole: TextIndex) -> Indices:
    """Number the batch of each document."""
    corpus = whole.corpus
    ours = (
        c.name for c in corpus.columns if c.name in BATCH_COLUMNS and isinstance(c.source, tuple)
    )
    column = next(ours, "")
    names = [each.metadata.get(column, "") if column else "" for each in corpus.documents]
    return np.unique(names, return_inverse=True)[1]
