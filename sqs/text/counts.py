"""The sparse table of counts behind themes, comparisons and key sentences.

It is not scipy.sparse's, whose import alone takes longer than all the counting for a book or for
two million words. Users of the table also work on its entries directly, in Numba too.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import ranges, run_starts
from sqs.text.arrays import Flags, Floats, packed, unpacked
from sqs.text.index import Indices


class CountTable(NamedTuple):
    """A sparse matrix in coordinate format. Each array has shape (entries,), and `rows` rises."""

    rows: NDArray[Any]
    columns: NDArray[Any]
    counts: NDArray[Any]
    """They may be weighted."""

    @classmethod
    def of(cls, rows: NDArray[np.integer], columns: NDArray[np.integer]) -> "CountTable":
        """How often each pair occurs, by row and then by column. Column -1 is left out."""
        cells = packed(rows, columns)
        if columns.min(initial=0) < 0:
            cells = cells[columns >= 0]
        if (cells[1:] < cells[:-1]).any():
            cells.sort()
        starts = run_starts(cells)
        return cls(*unpacked(cells[starts]), np.diff(starts, append=len(cells)))

    def take(self, is_kept: Flags) -> "CountTable":
        """With only some of the entries."""
        return CountTable._make(each.compress(is_kept) for each in self)

    def column_slice(self, first: int, stop: int) -> "CountTable":
        """`table[:, first:stop]`."""
        rows, columns, counts = self.take((self.columns >= first) & (self.columns < stop))
        return CountTable(rows, columns - first, counts)

    def row_slices(self, rows: Indices) -> "CountTable":
        """`table[rows]`, which may repeat a row."""
        first, stop = self.rows.searchsorted([rows, rows + 1])
        entries, numbers = ranges(first, stop - first), np.arange(len(rows)).repeat(stop - first)
        return CountTable(numbers, self.columns[entries], self.counts[entries])

    def entries_per_row(self, row_count: int = 0) -> Indices:
        return np.bincount(self.rows, minlength=row_count)

    def entries_per_column(self, column_count: int = 0) -> Indices:
        return np.bincount(self.columns, minlength=column_count)

    def row_sums(self, row_count: int) -> Indices:
        """Of whole counts."""
        return np.bincount(self.rows, self.counts, row_count).astype(np.int64)

    def dot(self, weights: Floats, row_count: int) -> Floats:
        """`table @ weights`: from shape (columns,) to (rows,)."""
        products = weights[self.columns] * self.counts
        return np.asarray(np.bincount(self.rows, products, row_count), np.float64)
