"""Array idioms that the queries share."""

import numpy as np
from numpy.typing import NDArray

from sqs.text_index import Indices

Floats = NDArray[np.float64]


def sums(keys: NDArray[np.integer], values: NDArray[np.integer], size: int) -> Indices:
    """The total of the values under each key."""
    return np.bincount(keys, values, size).astype(np.int64)


def thinned(rows: Indices, most: int) -> Indices:
    """At most so many of the rows, evenly spread."""
    return rows[:: max(-(-len(rows) // most), 1)]


def log_likelihood(inside: Indices, total: Indices, share: Floats | float) -> Floats:
    """Dunning's G² for `inside` of `total` occurrences, where `share` of them were expected."""
    terms = ((inside, total * share), (total - inside, total * (1 - share)))
    ratios = (seen * np.log(np.maximum(seen, 1) / np.maximum(due, 1e-9)) for seen, due in terms)
    return np.maximum(2 * np.add(*ratios), 0)
