"""Align (Algorithm 1): the disjoint windows with the largest total gain."""

from sqs_engine.kernels.compiling import subkernel
from sqs_engine.kernels.model import Records

_INCUMBENT_BONUS = 1e-7  # Between equal alignments the present one stays, so iteration ends.


@subkernel
def link_disjoint(offers: Records) -> None:
    """Point each offer at the first one that starts after it ends. Offers ascend by start."""
    for index in range(len(offers)):
        stop = offers[index].stop
        low, high = index + 1, index + 1
        while high < len(offers) and offers[high].start < stop:
            low, high = high + 1, 2 * high - index + 1
        high = min(high, len(offers))
        while low < high:
            middle = (low + high) // 2
            if offers[middle].start < stop:
                low = middle + 1
            else:
                high = middle
        offers[index].next_disjoint = low


@subkernel
def align(offers: Records, entries: Records) -> bool:
    """Set `is_wanted` on the best offers at the trial's prices. Is that a new choice?"""
    best_gain = 0.0
    for index in range(len(offers) - 1, -1, -1):
        offer = offers[index]
        entry = entries[offer.pattern]
        gaps = offer.stop - offer.start - entry.length
        gain = entry.trial_window_bits - gaps * entry.trial_gap_bits
        gain += _INCUMBENT_BONUS * offer.is_chosen
        if offer.next_disjoint < len(offers):
            gain += offers[offer.next_disjoint].best_gain
        offer.is_best = gain > best_gain
        best_gain = max(gain, best_gain)
        offer.best_gain = best_gain

    is_new = False
    first_free = 0
    for index in range(len(offers)):
        offer = offers[index]
        offer.is_wanted = offer.is_best & (index >= first_free)
        if offer.is_wanted:
            first_free = offer.next_disjoint
        is_new |= offer.is_wanted != offer.is_chosen
    return is_new
