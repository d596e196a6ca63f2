"""The inner loops of grouping. A sparse matrix is given by its compressed rows."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Floats
from sqs.text.index import Indices
from sqs_engine.kernels.compiling import kernel, subkernel

GROUP_PRIOR = 0.1
"""What an empty group counts as, in texts."""


class SparseRows(NamedTuple):
    """Row `r` has the entries `offsets[r]:offsets[r + 1]`."""

    offsets: Indices
    columns: NDArray[np.int32]
    values: NDArray[np.float32]


class Codes(NamedTuple):
    """Shape (words + 2, groups): each word's weight with its prior, their total, and the texts."""

    weights: Floats
    logs: NDArray[np.float32]


@kernel
def add_rows(rows: SparseRows, groups: Indices, sums: Floats) -> None:
    """Add each row to its group's column of `sums`, of shape (columns, groups). -1 is no group."""
    for row in range(len(groups)):
        if groups[row] >= 0:
            for entry in range(rows.offsets[row], rows.offsets[row + 1]):
                sums[rows.columns[entry], groups[row]] += rows.values[entry]


@kernel
def multiply(rows: SparseRows, dense: Floats, product: Floats) -> None:
    """`product += rows @ dense`."""
    for row in range(len(product)):
        for entry in range(rows.offsets[row], rows.offsets[row + 1]):
            column, value = rows.columns[entry], rows.values[entry]
            for each in range(dense.shape[1]):
                product[row, each] += value * dense[column, each]


@subkernel
def _add(bags: SparseRows, codes: Codes, text: int, group: int, sign: float) -> None:
    for entry in range(bags.offsets[text], bags.offsets[text + 1]):
        word = bags.columns[entry]
        codes.weights[word, group] += sign * bags.values[entry]
        codes.weights[-2, group] += sign * bags.values[entry]
        codes.logs[word, group] = math.log(codes.weights[word, group])
    codes.weights[-1, group] += sign
    codes.logs[-2, group] = math.log(codes.weights[-2, group])
    codes.logs[-1, group] = math.log(codes.weights[-1, group])


@kernel
def sweep(
    bags: SparseRows,
    codes: Codes,
    groups: Indices,
    texts: Indices,
    size_weight: float,
    heat: float,
    draws: Floats,
    scores: NDArray[np.float32],
    fits: Floats,
) -> None:
    """Move each of the `texts` in turn to the group that codes it best. Group -1 is none yet.

    A text is coded without its own words. With `heat` it may draw a worse group than its best.
    `fits` gets the mean log-probability of its words there, plus `size_weight` times the log of
    the group's size: the price of saying which group it is in.
    """
    for text in texts:
        own, own_score, size = groups[text], 0.0, 0.0
        for group in range(len(scores)):
            scores[group] = 0
        for entry in range(bags.offsets[text], bags.offsets[text + 1]):
            word, weight = bags.columns[entry], bags.values[entry]
            size += weight
            for group in range(len(scores)):
                scores[group] += weight * codes.logs[word, group]
            if own >= 0:
                own_score += weight * math.log(np.float32(codes.weights[word, own] - weight))
        if size == 0:
            continue
        for group in range(len(scores)):
            scores[group] /= size
            scores[group] += size_weight * codes.logs[-1, group] - codes.logs[-2, group]
        if own >= 0:
            scores[own] = own_score / size - math.log(codes.weights[-2, own] - size)
            scores[own] += size_weight * math.log(codes.weights[-1, own] - 1)
        best = max(own, 0)
        for group in range(len(scores)):
            if scores[group] > scores[best]:
                best = group
        fits[text] = top = scores[best]
        if heat > 0:
            total = 0.0
            for group in range(len(scores)):
                lag = (scores[group] - top) / heat
                total += math.exp(np.float32(lag)) if lag > -8 else 0.0
                scores[group] = total
            best = 0
            while best + 1 < len(scores) and scores[best] <= draws[text] * total:
                best += 1
        if best != own:
            if own >= 0:
                _add(bags, codes, text, own, -1.0)
            _add(bags, codes, text, best, 1.0)
            groups[text] = best


@kernel
def move_nodes(
    graph: SparseRows,
    degrees: Floats,
    order: Indices,
    groups: Indices,
    volumes: Floats,
    ties: Floats,
) -> int:
    """One pass of Louvain's first phase (Blondel et al., 2008), which counts the moves.

    `volumes` are the groups' summed degrees, and `ties` is zeros to work in.
    """
    total, moves = 0.0, 0
    for degree in degrees:
        total += degree
    for node in order:
        first, stop, own = graph.offsets[node], graph.offsets[node + 1], groups[node]
        volumes[own] -= degrees[node]
        for entry in range(first, stop):
            if graph.columns[entry] != node:
                ties[groups[graph.columns[entry]]] += graph.values[entry]
        best, best_gain = own, ties[own] - degrees[node] * volumes[own] / total
        for entry in range(first, stop):
            group = groups[graph.columns[entry]]
            gain = ties[group] - degrees[node] * volumes[group] / total
            if gain > best_gain + 1e-9:
                best, best_gain = group, gain
        for entry in range(first, stop):
            ties[groups[graph.columns[entry]]] = 0
        volumes[best] += degrees[node]
        groups[node] = best
        moves += best != own
    return moves
