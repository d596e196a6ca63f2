"""Moves texts to the group whose code describes them in the fewest bits."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text.index import Indices
from sqs.themes.bags import Bags
from sqs_engine.kernels.compiling import kernel, subkernel


class Codes(NamedTuple):
    """Each group's weight of each word, with the prior added. A last row holds the totals."""

    weights: NDArray[np.float64]
    logs: NDArray[np.float32]


@subkernel
def _add(bags: Bags, codes: Codes, text: int, group: int, sign: float) -> None:
    for entry in range(bags.offsets[text], bags.offsets[text + 1]):
        word = bags.words[entry]
        codes.weights[word, group] += sign * bags.weights[entry]
        codes.weights[-1, group] += sign * bags.weights[entry]
        codes.logs[word, group] = math.log(codes.weights[word, group])
    codes.logs[-1, group] = math.log(codes.weights[-1, group])


@kernel
def sweep(
    bags: Bags,
    codes: Codes,
    groups: Indices,
    heat: float,
    draws: NDArray[np.float64],
    scores: NDArray[np.float32],
    fits: NDArray[np.float64],
) -> int:
    """Move each text in turn, and count the moves. Group -1 is none yet.

    A text is coded without its own words. With `heat` it may draw a worse group than its best.
    `fits` gets the mean log-probability of each text's words in its group.
    """
    moves = 0
    for text in range(len(groups)):
        own, own_score, size = groups[text], 0.0, 0.0
        for group in range(len(scores)):
            scores[group] = 0
        for entry in range(bags.offsets[text], bags.offsets[text + 1]):
            word, weight = bags.words[entry], bags.weights[entry]
            size += weight
            for group in range(len(scores)):
                scores[group] += weight * codes.logs[word, group]
            if own >= 0:
                own_score += weight * math.log(np.float32(codes.weights[word, own] - weight))
        if size == 0:
            continue
        for group in range(len(scores)):
            scores[group] = scores[group] / size - codes.logs[-1, group]
        if own >= 0:
            scores[own] = own_score / size - math.log(codes.weights[-1, own] - size)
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
            moves += 1
    return moves
