"""Helpers for ids and for ragged data held as flat values plus offsets."""

from collections.abc import Sequence
from itertools import chain, islice, repeat

import numpy as np
from numpy.typing import NDArray

_BLOCK = 1 << 16


class Numbering(dict[str, int]):
    """Numbers strings from 0 as they are first looked up."""

    def __init__(self) -> None:
        super().__init__()
        self.names: list[str] = []

    def __missing__(self, name: str) -> int:
        number = self[name] = len(self.names)
        self.names.append(name)
        return number

    def numbers(self, names: Sequence[str]) -> NDArray[np.int32]:
        # Each name is offered the next number, which spares the new ones a call of `__missing__`.
        found = map(self.setdefault, names, map(len, repeat(self)))
        numbers = np.fromiter(found, np.int32, len(names))
        self.names += list(islice(reversed(self), len(self) - len(self.names)))[::-1]
        return numbers


class GrowingTable:
    """Rows of integers that can be appended to cheaply and read as an array."""

    def __init__(self, width: int) -> None:
        self._rows = np.empty((1024, width), np.int32)
        self._length = 0

    def __len__(self) -> int:
        return self._length

    def extend(self, columns: NDArray[np.integer]) -> None:
        stop = self._length + columns.shape[1]
        if stop > len(self._rows):
            larger = np.empty((2 * stop, len(columns)), np.int32)
            larger[: self._length] = self._rows[: self._length]
            self._rows = larger
        self._rows[self._length : stop] = columns.T
        self._length = stop

    def columns(self, rows: NDArray[np.integer]) -> NDArray[np.int32]:
        return self._rows.take(rows, axis=0).T


class RaggedTable:
    """Numbered groups of rows of integers."""

    def __init__(self, width: int) -> None:
        self._width = width
        self._rows, self._ranges = GrowingTable(width), GrowingTable(2)

    def __len__(self) -> int:
        return len(self._ranges)

    def append(self, groups: Sequence[Sequence[Sequence[int]]]) -> None:
        values = np.fromiter(chain.from_iterable(chain.from_iterable(groups)), np.int32)
        self.extend(values.reshape(-1, self._width).T, np.fromiter(map(len, groups), np.int32))

    def extend(self, columns: NDArray[np.int32], counts: NDArray[np.int32]) -> None:
        self._ranges.extend(np.array([offsets_of(counts)[:-1] + len(self._rows), counts]))
        self._rows.extend(columns)

    def groups(self, numbers: NDArray[np.int32]) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        """The columns of the groups joined up, and how many rows each has."""
        first, counts = self._ranges.columns(numbers)
        return self._rows.columns(ranges(first, counts)), counts


def slices(text: str, starts: NDArray[np.integer], ends: NDArray[np.integer]) -> list[str]:
    return [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]


def ranges(starts: NDArray[np.integer], lengths: NDArray[np.integer]) -> NDArray[np.intp]:
    """The ranges joined up: starts (5, 20) and lengths (2, 3) give 5, 6, 20, 21, 22."""
    return np.repeat(starts - offsets_of(lengths)[:-1], lengths) + np.arange(lengths.sum())


def offsets_of(lengths: NDArray[np.integer]) -> NDArray[np.int64]:
    offsets = np.zeros(len(lengths) + 1, np.int64)
    offsets[1:] = lengths
    return offsets.cumsum(out=offsets)


def run_starts(values: NDArray[np.integer]) -> NDArray[np.intp]:
    """Where each run of equal values starts: 7, 7, 2, 5, 5 gives 0, 2, 3."""
    return np.flatnonzero(np.append(True, values[1:] != values[:-1])[: len(values)])


def stable_order(keys: NDArray[np.integer]) -> NDArray[np.int64]:
    """A stable `argsort` of keys from 0 to 2³¹. Sorting packed values is several times faster."""
    packed = keys.astype(np.int64)
    packed <<= 32
    packed |= np.arange(len(keys), dtype=np.int32)
    packed.sort()
    packed &= 0xFFFFFFFF
    return packed


def by_first_appearance(
    events: NDArray[np.int32], names: Sequence[str]
) -> tuple[NDArray[np.int32], tuple[str, ...]]:
    first = np.full(len(names), len(events), np.int32)
    for start in range(0, len(events), _BLOCK):
        new = np.flatnonzero(first.take(events[start : start + _BLOCK]) == len(events)) + start
        np.minimum.at(first, events[new], new.astype(np.int32))
    used = events[np.sort(first[first < len(events)])]
    renumbered = np.zeros(len(names), np.int32)
    renumbered[used] = np.arange(len(used))
    return renumbered[events], tuple(map(names.__getitem__, used.tolist()))
