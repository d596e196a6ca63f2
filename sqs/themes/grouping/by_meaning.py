"""Groups texts by a sentence model's vectors, as communities of near neighbours."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of
from sqs.text.arrays import Flags
from sqs.text.counts import CountTable
from sqs.text.index import Indices
from sqs.themes.grouping.kernels import SparseRows, move_nodes
from sqs.themes.grouping.space import SAMPLE_TEXTS, Space
from sqs.themes.grouping.vectors import (
    DenseVectors,
    SparseVectors,
    consensus,
    renumbered,
    sizes_of,
)

_NEIGHBOURS_PER_ROOT, _MOST_NEIGHBOURS = 0.6, 15
_RUNS = 12
_LEAST_AGREEMENT = 0.5
_LEAST_LIKENESS, _JOINING_QUANTILE = 0.44, 0.4
"""For joining, similarities count from that quantile of all."""
_PULL_ON_SMALL = 0.15
"""A small community beside a like one is often its splinter, and two large ones two subjects."""
_FLOOR_QUANTILE, _FLOOR_TEXTS = 0.25, 500
_NEIGHBOURS_SAY = 0.2
"""What all of a text's neighbours add to a group's cosine."""
_ROWS_AT_ONCE = 500
_HALVING_ROUNDS = 8
_TIGHTER = 1.3


class ByMeaning(Space):
    LEAST_FIT = 0.15, 0.6

    def __init__(self, rows: NDArray[np.number]) -> None:
        self._vectors = DenseVectors(rows)

    def __len__(self) -> int:
        return len(self._vectors.rows)

    @property
    def vectors(self) -> DenseVectors:
        return self._vectors

    @cached_property
    def floor(self) -> float:
        return self._similarity_at(_FLOOR_QUANTILE)

    def _similarity_at(self, quantile: float) -> float:
        said = np.flatnonzero(self._vectors.squares)
        rows = self._vectors.rows[said[:: len(said) // _FLOOR_TEXTS + 1]]
        pairs = (rows @ rows.T)[np.triu_indices(len(rows), 1)]
        return float(np.quantile(pairs, quantile)) if len(pairs) > 1 else 0.0

    def take(self, texts: Indices) -> "ByMeaning":
        return ByMeaning(self._vectors.rows[texts])

    def natural_groups(self) -> Indices:
        every, floor = np.ones(len(self), np.bool_), self._similarity_at(_JOINING_QUANTILE)
        groups = self.settled(self._communities(), every)
        joined = self._vectors.joined(groups, _LEAST_LIKENESS, floor, pull=_PULL_ON_SMALL)
        return self.settled(joined, every)

    def beats_chance(self) -> bool:
        """Whether its groups are clearly tighter than those of its dimensions, each shuffled."""
        rng = np.random.default_rng(0)
        rows = self._vectors.rows[:_FLOOR_TEXTS]
        real, chance = (ByMeaning(each)._tightness() for each in (rows, rng.permuted(rows, axis=0)))
        return real > _TIGHTER * chance

    def _tightness(self) -> float:
        """The share of the vectors' variance that lies between communities."""
        groups, rows = self._communities(), self._vectors.rows
        centred = (groups == np.arange(groups.max() + 1)[:, None]) @ (rows - rows.mean(axis=0))
        between = ((centred**2).sum(axis=1) / sizes_of(groups)).sum()
        return float(between / max(len(rows) * rows.var(axis=0).sum(), 1e-9))

    def counted_groups(self, count: int) -> Indices:
        groups = self._vectors.joined(self._communities(), 0, self.floor, most=count)
        for _ in range(groups.max() + 1, count):
            groups = self._with_loosest_halved(groups)
        return self.settled(groups, np.ones(len(self), np.bool_))

    def settled(self, groups: Indices, is_free: Flags) -> Indices:
        count, is_free = int(groups.max()) + 1, is_free & (self._vectors.squares > 0)
        for _ in range(2 if count else 0):
            _, scores = self._vectors.likeness(groups, count)
            if len(self) <= SAMPLE_TEXTS:
                votes = self._graph.times((groups[:, None] == np.arange(count)).astype(np.float64))
                scores += _NEIGHBOURS_SAY * votes / votes.sum(axis=1, keepdims=True).clip(1)
            scores[:, sizes_of(groups, count) == 0] = -np.inf
            groups = np.where(is_free, scores.argmax(axis=1), groups)
        return groups

    @cached_property
    def _graph(self) -> SparseVectors:
        """A row for each text, with a tie to each of its nearest and each to which it is one."""
        said = np.flatnonzero(self._vectors.squares)
        rows = self._vectors.rows[said]
        # What all texts share would make a few bland ones the neighbours of every other.
        rows = DenseVectors(rows - rows.sum(axis=0) / max(len(rows), 1)).rows
        count = min(int(_NEIGHBOURS_PER_ROOT * len(rows) ** 0.5), _MOST_NEIGHBOURS)
        nearest = np.empty((len(rows), count), np.int64)
        for first in range(0, len(rows) * bool(count), _ROWS_AT_ONCE):
            distances = rows[first : first + _ROWS_AT_ONCE] @ -rows.T
            np.fill_diagonal(distances[:, first:], np.inf)
            nearest[first : first + _ROWS_AT_ONCE] = distances.argpartition(count)[:, :count]
        ends = np.array([said.repeat(count), said[nearest.ravel()]])
        ties = CountTable.of(ends.ravel(), ends[::-1].ravel())
        return SparseVectors(_compressed(ties, len(self)), len(self))

    def _communities(self) -> Indices:
        rng, graph = np.random.default_rng(0), self._graph.rows
        if not len(graph.values):
            return np.where(self._vectors.squares > 0, 0, -1)
        runs = (np.where(self._graph.squares > 0, _louvain(graph, rng), -1) for _ in range(_RUNS))
        return consensus(list(map(renumbered, runs)), _LEAST_AGREEMENT)

    def _with_loosest_halved(self, groups: Indices) -> Indices:
        """The group whose texts lie farthest from their centre is cut across its longest axis."""
        count = int(groups.max()) + 1
        if not count:
            return groups
        spread = sizes_of(groups) - np.linalg.norm(self._vectors.sums(groups, count), axis=0)
        members = np.flatnonzero(groups == spread.argmax())
        rows = self._vectors.rows[members] - self._vectors.rows[members].mean(axis=0)
        sides = rows @ rows[np.linalg.norm(rows, axis=1).argmax()]
        for _ in range(_HALVING_ROUNDS):
            sides = rows @ (sides @ rows)
            sides /= np.abs(sides).max() + 1e-12
        halved = groups.copy()
        halved[members[sides > 0]] = count
        return renumbered(halved)


def _compressed(ties: CountTable, size: int) -> SparseRows:
    offsets = offsets_of(ties.entries_per_row(size))
    return SparseRows(offsets, ties.columns.astype(np.int32), ties.counts.astype(np.float32))


def _louvain(graph: SparseRows, rng: np.random.Generator) -> Indices:
    """Each node's community."""
    communities = np.arange(len(graph.offsets) - 1)
    while True:
        size = len(graph.offsets) - 1
        owners = np.arange(size).repeat(np.diff(graph.offsets))
        degrees, groups = (
            np.bincount(owners, graph.values, size).astype(np.float64),
            np.arange(size),
        )
        order, volumes = rng.permutation(size), degrees.copy()
        while move_nodes(graph, degrees, order, groups, volumes, np.zeros(size)):
            pass
        groups = renumbered(groups)
        if (count := int(groups.max()) + 1) == size:
            return communities
        communities = groups[communities]
        cells, ties = np.unique(groups[owners] * count + groups[graph.columns], return_inverse=True)
        table = CountTable(cells // count, cells % count, np.bincount(ties, graph.values))
        graph = _compressed(table, count)
