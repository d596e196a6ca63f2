"""A quick, optimistic first look at what follows an entry, which spares Estimate most pairs."""

import numpy as np

from sqs_engine.kernels.compiling import subkernel
from sqs_engine.kernels.encoding import LOG2_E, log2, n_log_n
from sqs_engine.kernels.model import BOUNDARY, NONE, Integers, Model, Record, record_type
from sqs_engine.kernels.prefetch import prefetch_ahead

WIDEST_HORIZON = 32
# Distances are counted in bands, each taken at a distance a little under its middle.
_BAND_OF_DISTANCE = np.array([distance.bit_length() for distance in range(WIDEST_HORIZON)])
_DISTANCE_OF_BAND = (0, 1, 2, 5, 10, 21)
_LEAST_OVERHEAD_BITS = 4.0  # A new pattern's length and gap count cost at least this.

GLIMPSE = record_type(latest=np.int32, seen=np.int32, in_band=(np.int32, len(_DISTANCE_OF_BAND)))


@subkernel
def count_followers(
    model: Model, glimpses: Record, listed: Integers, left: int, starts: Integers, horizon: int
) -> int:
    """Tally the codes after each use of `left` into zeroed `glimpses`; list and count them."""
    codes = model.codes
    is_singleton = model.entries[left].length == 1
    count = 0
    for index in range(len(starts)):
        prefetch_ahead(codes, starts, index, horizon)
        start = starts[index]
        if codes[start] != left:
            continue
        stop = start + 1 if is_singleton else model.cells[start].stop
        for distance in range(horizon):
            right = codes[np.uintp(stop + distance)]
            if right == BOUNDARY:
                break
            glimpse = glimpses[np.uintp(right)]
            listed[np.uintp(count)] = right
            count += glimpse.seen == 0
            is_nearest = glimpse.latest != start
            glimpse.latest = start
            glimpse.seen += is_nearest
            glimpse.in_band[np.uintp(_BAND_OF_DISTANCE[np.uintp(distance)])] += is_nearest
            if right == left:
                break
    return count


@subkernel
def may_pay(
    first: Record, second: Record, glimpse: Record, log_stream: float, slack: float
) -> bool:
    """Might joining the two lose less than `slack` bits, if no other window were in the way?"""
    lift = log_stream - log2(first.usage) - log2(second.usage) - LOG2_E
    exhaustion = LOG2_E * (1 / first.usage + 1 / second.usage)
    most = min(first.usage, second.usage)
    count = gaps = 0
    for band in range(len(_DISTANCE_OF_BAND)):
        more = min(glimpse.in_band[band], most - count)
        count += more
        gaps += more * _DISTANCE_OF_BAND[band]
        if more == 0 or count < 2:
            continue
        gap_stream = n_log_n(gaps + count) - n_log_n(gaps) - n_log_n(count)
        saving = count * (lift + count * exhaustion) + n_log_n(count) - gap_stream
        for part in (first, second):
            if part.length == 1 or part.usage > count:
                saving -= part.spelling_bits
            else:  # The join replaces the pattern.
                saving += 2 * _LEAST_OVERHEAD_BITS
        if saving - _LEAST_OVERHEAD_BITS > -slack:
            return True
    return False


@subkernel
def clear(glimpse: Record) -> None:
    glimpse.latest, glimpse.seen = NONE, 0
    for band in range(len(_DISTANCE_OF_BAND)):
        glimpse.in_band[band] = 0
