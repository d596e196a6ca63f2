"""Ranks the texts by how much the machine would learn if the user checked them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Floats
from sqs.text.index import TextIndex
from sqs.text.spans import Spans, event_counts
from sqs.themes.subjects import Subject


def doubts(
    index: TextIndex,
    texts: Spans,
    subjects: Sequence[Subject],
    answers: NDArray[np.int8],
    struck: Sequence[Sequence[str]],
) -> Floats:
    """Return a number for each text, which is higher if checking it would teach more."""
    return np.log1p(event_counts(index, texts)) * (answers < 0).sum(axis=0)
