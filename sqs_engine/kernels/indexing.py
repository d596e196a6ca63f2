"""Laying the text out for the search, a slice at a time so that it can be stopped."""

import numpy as np
from numpy.typing import NDArray

from sqs_engine.kernels.compiling import kernel
from sqs_engine.kernels.model import BOUNDARY, NONE, Integers, Model
from sqs_engine.kernels.prefetch import PREFETCH_DISTANCE, prefetch


@kernel
def index_positions(
    model: Model,
    source: Integers,
    next_posting: Integers,
    boundaries: NDArray[np.int64],
    boundaries_passed: int,
    start: int,
    stop: int,
) -> int:
    """Fill the arrays of positions from start to stop; return the boundaries passed."""
    for position in range(start, stop):
        if position == boundaries[boundaries_passed]:
            boundaries_passed += 1
            event = BOUNDARY
        else:
            event = source[position - boundaries_passed]
            upcoming = source[
                min(position - boundaries_passed + PREFETCH_DISTANCE, len(source) - 1)
            ]
            prefetch(model.postings, next_posting[upcoming])
            model.postings[next_posting[event]] = position
            next_posting[event] += 1
        model.events[position] = model.codes[position] = event
        cell = model.cells[position]
        cell.start, cell.stop, cell.first_window = position, position + 1, NONE
    return boundaries_passed
