"""The stretches of text that a trial realigns, and the windows on offer inside them."""

from sqs_engine.kernels.compiling import subkernel
from sqs_engine.kernels.journal import touch
from sqs_engine.kernels.model import BOUNDARY, NONE, Integers, Model, Record, Records
from sqs_engine.kernels.prefetch import PREFETCH_DISTANCE, prefetch
from sqs_engine.kernels.table import update_price

_DISPLACEMENT_SLACK = 8.0  # A new window that loses by more bits is not worth a region.


@subkernel
def _widen(codes: Integers, cells: Records, start: int, stop: int) -> tuple[int, int]:
    """Take in the active windows at both ends, and a code on each side to claim what they free."""
    start, stop = cells[start].start, cells[stop - 1].stop
    if codes[start - 1] != BOUNDARY:
        start = cells[start - 1].start
    if codes[stop] != BOUNDARY:
        stop = cells[stop].stop
    return start, stop


@subkernel
def active_gain(entry: Record, cell: Record) -> float:
    """The gain of the active window over a cell; 0 for a singleton."""
    return entry.window_bits - (cell.stop - cell.start - entry.length) * entry.gap_bits


@subkernel
def _displaced_gain(model: Model, window: Record, barred: int) -> float:
    """The gain of the active windows that overlap `window`, or -1 if there are none."""
    gain, overlaps = 0.0, False
    position = window.start
    while position < window.stop:
        cell = model.cells[position]
        if cell.stop - cell.start > 1:
            overlaps = True
            if model.codes[position] != barred:
                entry = model.entries[model.codes[position]]
                if entry.priced_step != model.totals.steps:
                    update_price(model.entries, model.spellings, model.totals, entry)
                gain += active_gain(entry, cell)
        position = cell.stop
    return max(gain, 0.0) if overlaps else -1.0


@subkernel
def _offer(offers: Records, totals: Record, windows: Records, index: int, is_active: bool) -> None:
    offer, window = offers[totals.offers], windows[index]
    offer.window, offer.pattern, offer.is_chosen = index, window.pattern, is_active
    offer.start, offer.stop = window.start, window.stop
    totals.offers += 1


@subkernel
def offer_region(model: Model, start: int, stop: int, new: int, new_last: int) -> int:
    """Offer every window inside a region whose edges cut no active window.

    `windows[new:new_last]` are a candidate's, not yet listed in the cells. Returns the first of
    them that starts after the region.
    """
    windows, totals = model.windows, model.totals
    totals.work += 4 * (stop - start)
    while new < new_last and windows[new].start < start:
        new += 1
    for position in range(start, stop):
        cell = model.cells[position]
        index = cell.first_window
        while index != NONE:
            window = windows[index]
            if window.stop <= stop:
                is_active = window.pattern == model.codes[position] and position == cell.start
                _offer(model.offers, totals, windows, index, is_active)
                touch(model.entries, model.touched, totals, window.pattern)
            index = window.next_window
        if new < new_last and windows[new].start == position:
            if windows[new].stop <= stop:
                _offer(model.offers, totals, windows, new, False)
            new += 1
    return new


@subkernel
def _prefetch_window(codes: Integers, cells: Records, window: Record) -> None:
    prefetch(codes, window.start)
    prefetch(cells, window.start - 1)
    prefetch(cells, window.stop)


@subkernel
def offer_surroundings(model: Model, added: int, barred: int) -> None:
    """Offer the regions round the windows of `added` and the active windows of `barred`."""
    codes, cells, entries, windows = model.codes, model.cells, model.entries, model.windows
    new, new_last = (entries[added].first, entries[added].last) if added != NONE else (0, 0)
    old, old_last = (entries[barred].first, entries[barred].last) if barred != NONE else (0, 0)
    for first, last in ((new, new_last), (old, old_last)):
        for window in windows[first : min(first + PREFETCH_DISTANCE, last)]:
            _prefetch_window(codes, cells, window)
    unoffered = new
    offered_stop = region_start = region_stop = 0
    while new < new_last or old < old_last:
        if new == new_last or (old < old_last and windows[old].start <= windows[new].start):
            _prefetch_window(codes, cells, windows[min(old + PREFETCH_DISTANCE, old_last - 1)])
            old += 1
            if not model.is_active[old - 1]:
                continue
            start, stop = _widen(codes, cells, windows[old - 1].start, windows[old - 1].stop)
        else:
            _prefetch_window(codes, cells, windows[min(new + PREFETCH_DISTANCE, new_last - 1)])
            window, entry = windows[new], entries[added]
            new += 1
            start, stop = window.start, window.stop
            gain = entry.trial_window_bits - (stop - start - entry.length) * entry.trial_gap_bits
            displaced = _displaced_gain(model, window, barred)
            if gain + _DISPLACEMENT_SLACK < displaced:
                continue
            if displaced >= 0:
                start, stop = _widen(codes, cells, start, stop)

        if start >= region_stop:
            unoffered = offer_region(model, region_start, region_stop, unoffered, new_last)
            offered_stop, region_start = region_stop, start
        region_start = max(offered_stop, min(region_start, start))
        region_stop = max(region_stop, stop)
    offer_region(model, region_start, region_stop, unoffered, new_last)
