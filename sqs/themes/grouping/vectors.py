"""Texts as vectors of at most unit length, sparse or dense, and how alike their groups are.

`groups` has each text's group, or -1 for none. A similarity is a dot product.
"""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, ranges
from sqs.text.arrays import Floats
from sqs.text.index import Indices
from sqs.themes.grouping.kernels import SparseRows, add_rows, multiply

_TINY = 1e-6


def sizes_of(groups: Indices, count: int = 0) -> Indices:
    return np.bincount(groups + 1, minlength=count + 1)[1:]


def renumbered(groups: Indices) -> Indices:
    """Without the numbers of empty groups."""
    return np.append(np.cumsum(sizes_of(groups) > 0) - 1, -1)[groups]


class Vectors(ABC):
    squares: Floats
    """Each text's similarity to itself."""

    @abstractmethod
    def sums(self, groups: Indices, count: int) -> Floats:
        """Shape (dimensions, count)."""

    @abstractmethod
    def times(self, sums: Floats) -> Floats:
        """From shape (dimensions, count) to (texts, count)."""

    def likeness(self, groups: Indices, count: int) -> tuple[Floats, Floats]:
        """Each text's mean similarity to each group's other texts, and its cosine with their sum.

        Both have shape (texts, count).
        """
        sums, members = self.sums(groups, count), np.flatnonzero(groups >= 0)
        dots, own = self.times(sums), (members, groups[members])
        dots[own] -= self.squares[members]
        sizes, lengths = sizes_of(groups, count), np.einsum("dg,dg->g", sums, sums)
        means, cosines = dots / sizes.clip(1), dots / np.sqrt(lengths.clip(_TINY))
        means[own] = dots[own] / (sizes[own[1]] - 1).clip(1)
        rest = lengths[own[1]] - 2 * dots[own] - self.squares[members]
        cosines[own] = dots[own] / np.sqrt(rest.clip(_TINY))
        return means, cosines

    def alikeness(self, groups: Indices, count: int, floor: float) -> Floats:
        """For each pair of groups: their mean similarity, over the geometric mean of those inside
        each. Similarities are counted from `floor`."""
        return _alikeness(*self._totals(groups, count), floor)

    def _totals(self, groups: Indices, count: int) -> tuple[Floats, Floats]:
        """For each pair of groups, the summed similarities of two texts, and the number of such."""
        sums, sizes = self.sums(groups, count), sizes_of(groups, count).astype(np.float64)
        squares = np.bincount(groups + 1, self.squares, count + 1)[1:]
        return sums.T @ sums - np.diag(squares), np.outer(sizes, sizes) - np.diag(sizes)

    def joined(
        self, groups: Indices, least: float, floor: float = 0.0, most: int = 0, pull: float = 0.0
    ) -> Indices:
        """Join the two most alike while they are alike enough, or until there are `most`.

        A pair loses `pull` times the log of its smaller group's size over the mean size.
        """
        groups = renumbered(groups)
        count = int(groups.max(initial=-1)) + 1
        dots, pairs = self._totals(groups, count)
        targets = np.append(np.arange(count), -1)
        for _ in range(count - max(most, 1)):
            sizes = sizes_of(targets[groups], count)
            smaller = np.minimum.outer(sizes, sizes).clip(1) / sizes.mean()
            alike = _alikeness(dots, pairs, floor) - pull * np.log(smaller)
            np.fill_diagonal(alike, -np.inf)
            if not most and alike.max() <= least:
                break
            kept, lost = divmod(int(alike.argmax()), count)
            targets[targets == lost] = kept
            for table in (dots, dots.T, pairs, pairs.T):
                table[kept] += table[lost]
                table[lost] = 0
        return renumbered(targets[groups])


def _alikeness(dots: Floats, pairs: Floats, floor: float) -> Floats:
    means = dots / pairs.clip(1) - floor
    inner = np.sqrt(np.where(np.diag(pairs) > 0, np.diag(means), 0.5).clip(1e-3))
    return np.where(pairs > 0, means / np.outer(inner, inner), -np.inf)


class SparseVectors(Vectors):
    def __init__(self, rows: SparseRows, width: int) -> None:
        self.rows, self.width = rows, width
        self.squares = row_sums(rows, rows.values**2)

    def sums(self, groups: Indices, count: int) -> Floats:
        sums = np.zeros((self.width, count))
        add_rows(self.rows, groups, sums)
        return sums

    def times(self, sums: Floats) -> Floats:
        product = np.zeros((len(self.squares), sums.shape[1]))
        multiply(self.rows, sums, product)
        return product


class DenseVectors(Vectors):
    def __init__(self, rows: NDArray[np.number]) -> None:
        """The rows are scaled to unit length."""
        self.rows = rows.astype(np.float32)
        lengths = np.linalg.norm(self.rows, axis=1)
        self.rows /= lengths.clip(_TINY)[:, None]
        self.squares = (lengths > 0).astype(np.float64)

    def sums(self, groups: Indices, count: int) -> Floats:
        members = (groups[:, None] == np.arange(count)).astype(np.float32)
        return (self.rows.T @ members).astype(np.float64)

    def times(self, sums: Floats) -> Floats:
        return (self.rows @ sums.astype(np.float32)).astype(np.float64)


def row_sums(rows: SparseRows, per_entry: NDArray[np.floating]) -> Floats:
    totals, is_filled = np.zeros(len(rows.offsets) - 1), np.diff(rows.offsets) > 0
    totals[is_filled] = np.add.reduceat(per_entry, rows.offsets[:-1][is_filled], dtype=np.float64)
    return totals


def entries_of(offsets: Indices, rows: Indices) -> tuple[Indices, Indices]:
    """The offsets that some rows would have alone, and their entries."""
    lengths = np.diff(offsets)[rows]
    return offsets_of(lengths), ranges(offsets[rows], lengths)


def consensus(runs: list[Indices], least: float) -> Indices:
    """The groups that several runs of a search agree on (Strehl and Ghosh's cluster ensembles).

    Two texts are as similar as the share of the runs that put them together. The most typical run
    is the start, and groups that are alike by more than `least` are joined.
    """
    table, width = np.column_stack(runs), max(int(run.max()) for run in runs) + 1
    is_grouped = table[:, 0] >= 0
    columns = (table[is_grouped] + width * np.arange(len(runs))).astype(np.int32).ravel()
    values = np.full(len(columns), len(runs) ** -0.5, np.float32)
    rows = SparseRows(offsets_of(is_grouped * len(runs)), columns, values)
    votes = SparseVectors(rows, width * len(runs))

    def agreement(run: Indices) -> float:
        return float((votes.sums(run, width) ** 2).sum() - (sizes_of(run) ** 2).sum() / 2)

    groups = max(runs, key=agreement)
    for _ in range(2):
        means, _ = votes.likeness(groups, width)
        # A text that is often with a few, and as often with many, more likely belongs with many.
        best = (means * sizes_of(groups, width) ** 0.2).argmax(axis=1)
        groups = votes.joined(np.where(means.any(axis=1), best, -1), least)
    return groups
