"""A quick, optimistic first look at what follows an entry, which spares Estimate most pairs.

Distances are counted in six bands. A glimpse packs three of those counts into one integer, so
that the glimpses of a large table stay in the processor's cache.
"""

import numpy as np

from sqs_engine.kernels.compiling import subkernel
from sqs_engine.kernels.encoding import LOG2_E, integer_bits, log2, n_log_n
from sqs_engine.kernels.model import BOUNDARY, Integers, Model, Record
from sqs_engine.kernels.occurrences import prefetch_followers, stop_of
from sqs_engine.kernels.prefetch import prefetch
from sqs_engine.kernels.proposals import Scout

WIDEST_HORIZON = 32
_NEAR = 4  # The first three bands hold the distances below this.
_BAND_BITS = 21
_BAND_MASK = (1 << _BAND_BITS) - 1
_UNIT = np.array([1 << _BAND_BITS * (each.bit_length() % 3) for each in range(WIDEST_HORIZON)])
_ONES = 1 | 1 << _BAND_BITS | 1 << 2 * _BAND_BITS
_DISTANCE_OF_BAND = (0, 1, 2, 5, 10, 21)  # A little under its middle.
# The most chance, in 64ths, that any gap code gives to that distance.
_CHANCE_OF_BAND = tuple(64 * each**each / (each + 1) ** (each + 1) for each in _DISTANCE_OF_BAND)
_REPLACED_BITS = 8.0  # About what a pattern's length and gap count cost.


@subkernel
def _count_followers(
    model: Model, scout: Scout, left: int, starts: Integers, horizon: int, stride: int
) -> int:
    """Count the codes after the uses of `left` into zeroed glimpses. List each once or twice."""
    codes, entry, listed = model.codes, model.entries[left], scout.listed
    count = 0
    for index in range(0, len(starts), stride):
        prefetch_followers(model, entry, starts, index, horizon)
        stop = stop_of(model.cells, entry, starts[index])
        previous = right = BOUNDARY
        for glimpses, low, high in (
            (scout.near_glimpses, 0, min(horizon, _NEAR)),
            (scout.far_glimpses, _NEAR, horizon),
        ):
            for distance in range(low, high):
                right = codes[np.uintp(stop + distance)]
                if right == BOUNDARY:
                    break
                if right == previous:  # A window is seen once, at its start.
                    continue
                glimpse = glimpses[np.uintp(right)]
                glimpses[np.uintp(right)] = glimpse + _UNIT[np.uintp(distance)]
                listed[np.uintp(count)] = previous = right
                count += glimpse == 0
                if right == left:
                    break
            if right in (np.int32(BOUNDARY), np.int32(left)):
                break
    return count


@subkernel
def _keep_recurring(scout: Scout, count: int, is_wide: bool) -> int:
    """Clear the glimpses of the listed followers seen only once, and list the others."""
    near_glimpses, far_glimpses, listed = scout.near_glimpses, scout.far_glimpses, scout.listed
    kept = 0
    for right in listed[:count]:
        index = np.uintp(right)
        near, far = near_glimpses[index], far_glimpses[index] if is_wide else 0
        both = near + far
        recurs = both & (both - 1 | ~_ONES) != 0
        near_glimpses[index] = near * recurs
        if is_wide:
            far_glimpses[index] = far * recurs
        listed[np.uintp(kept)] = right
        kept += recurs
    return kept


@subkernel
def shortlist(
    model: Model, scout: Scout, left: int, starts: Integers, horizon: int, slack: float
) -> tuple[int, int]:
    """List the followers that might be worth joining to `left`; return how many, and the horizon
    within which they might."""
    entries, totals, listed = model.entries, model.totals, scout.listed
    near_glimpses, far_glimpses, is_wide = scout.near_glimpses, scout.far_glimpses, horizon > _NEAR
    stride = 1 + (len(starts) * (horizon + 1) // 2 >> _BAND_BITS)  # So that no band overflows.
    recurring = _keep_recurring(
        scout, _count_followers(model, scout, left, starts, horizon, stride), is_wide
    )
    if recurring == 0:
        return 0, 0
    first, count, reach = entries[left], 0, 0
    lift = log2(totals.stream_length) - log2(first.usage) - LOG2_E
    header_bits = log2(totals.pattern_usage // (totals.pattern_count + 1))
    for place in range(recurring):
        prefetch(entries, listed[np.uintp(min(place + 12, recurring - 1))])
        right = np.uintp(listed[place])
        near, far = near_glimpses[right], far_glimpses[right] if is_wide else 0
        near_glimpses[right] = 0
        if is_wide:
            far_glimpses[right] = 0
        bands = _unpacked(near, stride) + _unpacked(far, stride)
        if near | far:
            paying = _paying_reach(first, entries[right], bands, lift, header_bits, slack)
            listed[count], reach = right, max(reach, paying)
            count += paying > 0
    return count, min(max(reach, _NEAR), horizon)


@subkernel
def _unpacked(glimpse: int, stride: int) -> tuple[int, int, int]:
    low, middle = glimpse & _BAND_MASK, glimpse >> _BAND_BITS & _BAND_MASK
    return low * stride, middle * stride, (glimpse >> 2 * _BAND_BITS) * stride


@subkernel
def _listing_bits(part: Record, count: int, header_bits: float) -> float:
    """What the table pays to spell a part out again, or gets back if the join replaces it."""
    if part.length == 1:
        return part.spelling_bits
    if part.usage > count:
        return part.spelling_bits - integer_bits(part.length)
    return -_REPLACED_BITS - header_bits


@subkernel
def _paying_reach(
    first: Record,
    second: Record,
    bands: tuple[int, ...],
    lift: float,
    header_bits: float,
    slack: float,
) -> int:
    """The widest horizon at which joining the two might lose less than `slack` bits, if no other
    window were in the way; or 0."""
    lift -= log2(second.usage)
    exhaustion = LOG2_E * (first.usage + second.usage) / (first.usage * float(second.usage))
    most = min(first.usage, second.usage)
    slack -= header_bits + integer_bits(2)

    # By Jensen's inequality, no choice of windows beats their chances all pooled.
    count, chance = 0, 1.0
    for band in range(len(_DISTANCE_OF_BAND)):
        count += bands[band]
        chance += bands[band] * _CHANCE_OF_BAND[band]
    count = min(count, most)
    saving = count * max(lift + count * exhaustion + log2(int(chance)) - log2(64), 0.0)
    listing = _listing_bits(first, count, header_bits) + _listing_bits(second, count, header_bits)
    if saving - listing <= -slack:
        return 0

    count = gaps = reach = 0
    for band in range(len(_DISTANCE_OF_BAND)):
        more = min(bands[band], most - count)
        count += more
        gaps += more * _DISTANCE_OF_BAND[band]
        if more == 0 or count < 2:
            continue
        gap_stream = n_log_n(gaps + count) - n_log_n(gaps) - n_log_n(count)
        saving = count * (lift + count * exhaustion) + n_log_n(count) - gap_stream
        for part in (first, second):
            saving -= _listing_bits(part, count, header_bits)
        if saving - integer_bits(gaps + 1) > -slack:
            reach = 1 << band
    return reach
