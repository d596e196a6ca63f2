"""Visiting the uses of an entry, which are scattered over a text larger than the cache."""

import numpy as np

from sqs_engine.kernels.compiling import slicer, subkernel
from sqs_engine.kernels.model import Integers, Model, Record, Records
from sqs_engine.kernels.prefetch import EVENTS_PER_CACHE_LINE, PREFETCH_DISTANCE, prefetch


@subkernel
def _write_occurrences(model: Model, index: int, starts: Integers) -> int:
    entry, codes = model.entries[index], model.codes
    count = 0
    if entry.length == 1:
        for position in model.postings[entry.first : entry.last]:
            starts[np.uintp(count)] = position
            count += model.covered[np.uintp(position >> 3)] & 1 << (position & 7) == 0
    else:
        for window in range(entry.first, entry.last):
            starts[count] = model.windows[window].start
            count += model.is_active[window]
    for start in starts[: min(count, PREFETCH_DISTANCE)]:  # The caller's loop fetches the rest.
        prefetch(codes, start + entry.length)
        if entry.gaps > 0:
            prefetch(model.cells, start)
    return count


@slicer
def list_occurrences(model: Model, index: int, occurrences: Integers) -> Integers:
    """Where the entry's code is used, other than in a gap."""
    return occurrences[: _write_occurrences(model, index, occurrences)]


@subkernel
def stop_of(cells: Records, entry: Record, start: int) -> int:
    """The end of the entry's use at `start`. Most have no gaps, which spares a read."""
    return start + entry.length if entry.gaps == 0 else cells[start].stop


@subkernel
def prefetch_followers(
    model: Model, entry: Record, starts: Integers, index: int, reach: int
) -> None:
    """From within a loop over the entry's uses, fetch what follows one that is coming up."""
    upcoming = starts[min(index + PREFETCH_DISTANCE, len(starts) - 1)]
    prefetch(model.codes, upcoming + entry.length)
    prefetch(model.codes, upcoming + entry.length + min(reach, EVENTS_PER_CACHE_LINE))
    if entry.gaps > 0:
        prefetch(model.cells, upcoming)
