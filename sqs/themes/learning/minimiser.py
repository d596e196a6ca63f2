"""Minimises many functions side by side, by limited-memory BFGS (Nocedal, 1980).

Each column is a problem of its own, with its own steps. So nothing passes from one model of a
cross-fit to another, as it would if their sum were minimised.
"""

from collections import deque
from collections.abc import Callable

import numpy as np

from sqs.themes.subjects.clause_vectors import Vectors

_STEPS = 20
"""More change hardly any text's answer."""
_MEMORY = 4
"""So many of the last steps give the curvature."""
_SHRINK = 0.3
"""A step that went uphill is tried again at this share of its length."""
_FLAT = 1e-8
"""A step along which the slope grew by less says nothing of the curvature."""

Cost = Callable[[Vectors], tuple[Vectors, Vectors]]
"""Gives the cost of each column, and its gradient."""
_Step = tuple[Vectors, Vectors, Vectors]
"""A move, the change of the gradient, and the inverse of their product."""


def minimised(cost: Cost, scales: Vectors) -> Vectors:
    """Return the columns of least cost, from zero. `scales` guesses at the inverse curvatures."""
    point, lengths = np.zeros_like(scales), np.ones(scales.shape[1], np.float32)
    value, slope = cost(point)
    history: deque[_Step] = deque(maxlen=_MEMORY)
    for _ in range(_STEPS):
        move = -lengths * _direction(slope, scales, history)
        new_value, new_slope = cost(point + move)
        is_better = new_value <= value
        change = new_slope - slope
        product = _dot(move, change)
        history.append((move, change, (product > _FLAT) / product.clip(_FLAT)))
        point, slope = point + is_better * move, np.where(is_better, new_slope, slope)
        value, lengths = np.fmin(new_value, value), np.where(is_better, 1, _SHRINK * lengths)
    return point


def _direction(slope: Vectors, scales: Vectors, history: deque[_Step]) -> Vectors:
    direction, shares = slope.copy(), []
    for move, change, inverse in reversed(history):
        shares.append(inverse * _dot(move, direction))
        direction -= shares[-1] * change
    direction *= scales
    for (move, change, inverse), share in zip(history, reversed(shares), strict=True):
        direction += (share - inverse * _dot(change, direction)) * move
    return direction


def _dot(first: Vectors, second: Vectors) -> Vectors:
    return np.asarray(np.einsum("ij,ij->j", first, second))
