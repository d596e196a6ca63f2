"""Grouping and ranking that cost in proportion to their input, be it a title or a library."""

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import run_starts
from sqs.text_index import Indices

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Rows = NDArray[np.int32]

_BLOCK = 1 << 16


def blocks(length: int) -> list[slice]:
    """Work done a block at a time stays in the processor's cache, and needs no large arrays."""
    return [slice(start, start + _BLOCK) for start in range(0, length, _BLOCK)]


def numbered(values: NDArray[np.integer], limit: int) -> tuple[Indices, Indices]:
    """The distinct values, which are below `limit`, and each value's row among them."""
    if 20 * len(values) < limit:
        return np.unique(values.astype(np.int64), return_inverse=True)
    is_used = np.zeros(limit, bool)
    is_used[values] = True
    return np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[values]


def groups(values: NDArray[np.integer], owners: Rows) -> tuple[Rows, Rows, Rows]:
    """Rows ordered by value, and the starts and sizes of the runs of one value and one owner.

    Owners must not fall, so that each run starts with its earliest row.
    """
    # With the row in its low bits, a plain sort does the work of a far slower stable one.
    keys = values.astype(np.int64)
    keys <<= 32
    keys |= np.arange(len(values), dtype=np.int32)
    keys.sort()
    order = keys.astype(np.int32)
    keys -= order
    keys += owners[order]
    starts = run_starts(keys).astype(np.int32)
    return order, starts, np.diff(starts, append=np.int32(len(order)))


def leaders(scores: Floats, eligible: Flags, count: int) -> Indices:
    """Up to `count` of the eligible rows, best first, earlier first on a tie."""
    rows = np.flatnonzero(eligible)
    if len(rows) > count:
        rows = rows[scores[rows] >= np.partition(scores[rows], -count)[-count]]
    return rows[np.argsort(-scores[rows], kind="stable")[:count]]
