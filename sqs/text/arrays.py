"""Array idioms that the answers share."""

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import run_starts, stable_order
from sqs.text.index import Indices

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Rows = NDArray[np.int32]

_BLOCK = 1 << 16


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


def packed(high: NDArray[np.integer], low: NDArray[np.integer], low_bits: int = 32) -> Indices:
    """Pairs as single keys that sort by `high` and then by `low`, far faster than `lexsort`."""
    keys = np.left_shift(high, low_bits, dtype=np.int64)
    keys |= low
    return keys


def unpacked(keys: Indices, low_bits: int = 32) -> tuple[Indices, Indices]:
    return keys >> low_bits, keys & ((1 << low_bits) - 1)


def groups(values: NDArray[np.integer], owners: Rows) -> tuple[Rows, Rows, Rows]:
    """Rows ordered by value, and the starts and sizes of the runs of one value and one owner.

    Owners must not fall, so that each run starts with its earliest row.
    """
    order = stable_order(values).astype(np.int32)
    starts = run_starts(packed(values[order], owners[order])).astype(np.int32)
    return order, starts, np.diff(starts, append=np.int32(len(order)))


def leaders(scores: Floats, eligible: Flags, count: int) -> Indices:
    """Up to `count` of the eligible rows, best first, earlier first on a tie."""
    rows = np.flatnonzero(eligible)
    if len(rows) > count:
        rows = rows[scores[rows] >= np.partition(scores[rows], -count)[-count]]
    return rows[np.argsort(-scores[rows], kind="stable")[:count]]


def largest_first(groups: NDArray[np.int64]) -> NDArray[np.int64]:
    """The groups numbered by falling size; -1 stays."""
    sizes = np.bincount(groups + 1, minlength=1)[1:]
    return np.append(np.argsort(np.argsort(-sizes, kind="stable")), -1)[groups]
