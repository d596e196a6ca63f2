"""Grouping and ranking that cost in proportion to their input, be it a title or a library."""

import numpy as np
from numpy.typing import NDArray

from sqs.text_index import Indices

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


def numbered(values: NDArray[np.integer], limit: int) -> tuple[Indices, Indices]:
    """The distinct values, which are below `limit`, and each value's row among them."""
    if 20 * len(values) < limit:
        return np.unique(values.astype(np.int64), return_inverse=True)
    is_used = np.zeros(limit, bool)
    is_used[values] = True
    return np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[values]


def groups(values: NDArray[np.integer], owners: Indices) -> tuple[Indices, Indices, Indices]:
    """Rows ordered by value, and the starts and sizes of the runs of one value and one owner.

    Owners must not fall, so that each run starts with its earliest row.
    """
    # With the row in its low bits, a plain sort does the work of a far slower stable one.
    keys = np.sort(values.astype(np.int64) << 32 | np.arange(len(values)))
    order = keys & 0xFFFFFFFF
    starts = np.flatnonzero(np.diff(keys - order + owners[order], prepend=-1))
    return order, starts, np.diff(starts, append=len(order))


def leaders(scores: Floats, eligible: Flags, count: int) -> Indices:
    """Up to `count` of the eligible rows, best first, earlier first on a tie."""
    rows = np.flatnonzero(eligible)
    if len(rows) > count:
        rows = rows[scores[rows] >= np.partition(scores[rows], -count)[-count]]
    return rows[np.argsort(-scores[rows], kind="stable")[:count]]
