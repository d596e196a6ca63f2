"""The stretches of text that a trial realigns, and the windows on offer inside them."""

from sqs_engine.kernels.compiling import inlined, subkernel
from sqs_engine.kernels.journal import touch
from sqs_engine.kernels.model import BOUNDARY, NONE, Integers, Model, Record, Records
from sqs_engine.kernels.prefetch import PREFETCH_DISTANCE, prefetch
from sqs_engine.kernels.table import events_of, update_price

_DISPLACEMENT_SLACK = 8.0  # A new window that loses by more bits is not worth a region.
_CACHED_TEXT = 1 << 17  # Positions. Fetching ahead only slows a shorter text.
_CELLS_PER_LINE = 5
_FETCHED = 32  # The processor sees for itself that a longer window is being read.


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
def _active_gain(entry: Record, cell: Record) -> float:
    """The gain of the active window over a cell; 0 for a singleton."""
    return entry.window_bits - (cell.stop - cell.start - entry.length) * entry.gap_bits


@inlined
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
                gain += _active_gain(entry, cell)
        position = cell.stop
    return max(gain, 0.0) if overlaps else -1.0


@subkernel
def _offer(offers: Records, totals: Record, windows: Records, index: int, is_active: bool) -> None:
    offer, window = offers[totals.offers], windows[index]
    offer.window, offer.pattern = index, window.pattern
    offer.is_active = offer.is_chosen = is_active
    offer.start, offer.stop = window.start, window.stop
    totals.offers += 1


@inlined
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
        prefetch(windows, model.cells[min(position + PREFETCH_DISTANCE, stop - 1)].first_window)
        cell = model.cells[position]
        index = cell.first_window
        while index != NONE:
            window = windows[index]
            if window.stop <= stop:
                is_active = window.pattern == model.codes[position] and position == cell.start
                _offer(model.offers, totals, windows, index, is_active)
                prefetch(model.entries, window.pattern)
            index = window.next_window
        if new < new_last and windows[new].start == position:
            if windows[new].stop <= stop:
                _offer(model.offers, totals, windows, new, False)
            new += 1
    return new


@subkernel
def touch_offered(model: Model) -> None:
    """Enter the patterns on offer in the journal, and fetch what pricing them will read."""
    entries, totals = model.entries, model.totals
    for offer in model.offers[: totals.offers]:
        touch(entries, model.touched, totals, offer.pattern)
    for index in model.touched[: totals.touched]:
        prefetch(model.spellings, entries[index].spelling)
        prefetch(entries[index].padding, 0)
    for index in model.touched[: totals.touched]:
        for event in events_of(model.spellings, entries[index]):
            prefetch(entries, event)


@inlined
def _prefetch_windows(model: Model, index: int, first: int, last: int) -> None:
    """From within a loop over windows, fetch the text of one far ahead, and what the text of a
    nearer one points to. The first call fetches all up to those."""
    codes, cells, windows = model.codes, model.cells, model.windows
    if len(codes) < _CACHED_TEXT:
        return
    singletons = model.totals.alphabet_size
    far, near = index + PREFETCH_DISTANCE, index + PREFETCH_DISTANCE // 3
    for window in windows[first if index == first else far : min(far + 1, last)]:
        prefetch(codes, window.start - 1)
        prefetch(codes, window.stop)
        for position in range(
            window.start - 1, min(window.stop, window.start + _FETCHED), _CELLS_PER_LINE
        ):
            prefetch(cells, position)
        prefetch(cells, window.stop)
    for window in windows[first if index == first else near : min(near + 1, last)]:
        for position in range(window.start - 1, min(window.stop + 1, window.start + _FETCHED)):
            prefetch(windows, cells[position].first_window)
            prefetch(model.entries, max(codes[position], singletons))  # Only patterns are read.


@subkernel
def offer_surroundings(model: Model, added: int, barred: int) -> None:
    """Offer the regions round the windows of `added` and the active windows of `barred`."""
    codes, cells, entries, windows = model.codes, model.cells, model.entries, model.windows
    new, new_last = (entries[added].first, entries[added].last) if added != NONE else (0, 0)
    old, old_last = (entries[barred].first, entries[barred].last) if barred != NONE else (0, 0)
    new_first, old_first = new, old
    unoffered = new
    offered_stop = region_start = region_stop = 0
    while (new < new_last or old < old_last) and not model.halt[0]:
        if new == new_last or (old < old_last and windows[old].start <= windows[new].start):
            _prefetch_windows(model, old, old_first, old_last)
            old += 1
            if not model.is_active[old - 1]:
                continue
            start, stop = _widen(codes, cells, windows[old - 1].start, windows[old - 1].stop)
        else:
            _prefetch_windows(model, new, new_first, new_last)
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
