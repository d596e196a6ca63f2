"""Tentative changes to the counts: making them, scoring them, then keeping or undoing them."""

from sqs_engine.kernels.compiling import subkernel
from sqs_engine.kernels.encoding import entry_bits
from sqs_engine.kernels.model import BOUNDARY, NONE, Integers, Model, Record, Records
from sqs_engine.kernels.table import events_of, shared_bits

# In near-periodic data a pattern can fit everywhere and win almost nowhere. Keeping all such
# windows would make every later trial slow.
_IDLE_WINDOWS_KEPT = 20_000
_IDLE_WINDOWS_PER_USE = 8


@subkernel
def begin(totals: Record) -> None:
    totals.stream_length_before = totals.stream_length
    totals.pattern_count_before = totals.pattern_count
    totals.pattern_usage_before = totals.pattern_usage
    totals.shared_bits_before = totals.shared_bits
    totals.offers = 0
    totals.touched = 0


@subkernel
def touch(entries: Records, touched: Integers, totals: Record, index: int) -> None:
    """Remember an entry's counts before they first change."""
    entry = entries[index]
    if not entry.is_touched:
        entry.is_touched = True
        entry.usage_before = entry.usage_settled = entry.usage
        entry.gaps_before = entry.gaps
        touched[totals.touched] = index
        totals.touched += 1


@subkernel
def adopt_wanted(model: Model) -> float:
    """Count the wanted offers in place of the chosen ones; return the change since `begin`."""
    entries, totals = model.entries, model.totals
    for index in range(totals.offers):
        offer = model.offers[index]
        offer.was_chosen = offer.is_chosen
        if offer.is_wanted != offer.is_chosen:
            offer.is_chosen = offer.is_wanted
            sign = 1 if offer.is_wanted else -1
            entry = entries[offer.pattern]
            entry.usage += sign
            entry.gaps += sign * (offer.stop - offer.start - entry.length)

    for index in range(totals.touched):
        entry = entries[model.touched[index]]
        gained = entry.usage - entry.usage_settled
        if entry.length > 1 and gained != 0:
            totals.pattern_count += int(entry.usage > 0) - int(entry.usage_settled > 0)
            totals.pattern_usage += gained
            totals.stream_length -= gained * (entry.length - 1)
            entry.usage_settled = entry.usage
            for event in events_of(model.spellings, entry):
                touch(entries, model.touched, totals, event)
                entries[event].usage -= gained

    totals.shared_bits = shared_bits(
        totals.stream_length, totals.pattern_count, totals.pattern_usage
    )
    change = totals.shared_bits - totals.shared_bits_before
    for index in model.touched[: totals.touched]:
        entry = entries[index]
        if entry.usage != entry.usage_before or entry.gaps != entry.gaps_before:
            length, spelling_bits = entry.length, entry.spelling_bits
            change += entry_bits(length, spelling_bits, entry.usage, entry.gaps)
            change -= entry_bits(length, spelling_bits, entry.usage_before, entry.gaps_before)
    return change


@subkernel
def roll_back(model: Model) -> None:
    totals = model.totals
    for index in model.touched[: totals.touched]:
        entry = model.entries[index]
        entry.usage, entry.gaps, entry.is_touched = entry.usage_before, entry.gaps_before, False
    totals.shared_bits = totals.shared_bits_before
    totals.stream_length = totals.stream_length_before
    totals.pattern_count = totals.pattern_count_before
    totals.pattern_usage = totals.pattern_usage_before


@subkernel
def commit(model: Model, change: float) -> None:
    """Make the chosen offers the alignment, and record the step."""
    entries, totals = model.entries, model.totals
    _move_windows(model)
    for index in model.touched[: totals.touched]:
        entry = entries[index]
        entry.is_touched = False
        model.stirs[index] += abs(entry.usage - entry.usage_before)
        if entry.length == 1:
            continue
        if index == totals.entries:
            if entry.usage > 0:
                _drop_idle_windows(model, entry)
                enter_pattern(model, index)
        elif entry.usage == 0:
            _retire_pattern(model, index)
        elif entry.usage < entry.usage_before and not entry.is_suspect:
            entry.is_suspect = True
            model.suspects[totals.suspects] = index
            totals.suspects += 1
    totals.bits += change
    model.step_bits[totals.steps] = totals.bits
    totals.steps += 1


@subkernel
def _move_windows(model: Model) -> None:
    codes, cells, offers = model.codes, model.cells, model.offers[: model.totals.offers]
    for offer in offers:
        model.entries[offer.pattern].disturbances += 1
        if offer.is_active and not offer.is_chosen:
            model.is_active[offer.window] = False
            for position in range(offer.start, offer.stop):
                codes[position] = model.events[position]
                model.covered[position >> 3] ^= 1 << (position & 7)
                cells[position].start, cells[position].stop = position, position + 1
    for offer in offers:
        if offer.is_chosen and not offer.is_active:
            model.is_active[offer.window] = True
            for position in range(offer.start, offer.stop):
                codes[position] = offer.pattern
                model.covered[position >> 3] ^= 1 << (position & 7)
                cells[position].start, cells[position].stop = offer.start, offer.stop
            before = offer.start - 1
            while codes[before] != BOUNDARY and offer.start - before <= model.totals.horizon:
                model.stirs[codes[before]] += 1
                before = cells[before].start - 1


@subkernel
def _drop_idle_windows(model: Model, entry: Record) -> None:
    if entry.last - entry.first <= _IDLE_WINDOWS_KEPT + _IDLE_WINDOWS_PER_USE * entry.usage:
        return
    kept = entry.first
    for index in range(entry.first, entry.last):
        if model.is_active[index]:
            model.windows[kept], model.is_active[kept] = model.windows[index], True
            kept += 1
    entry.last = kept


@subkernel
def enter_pattern(model: Model, pattern: int) -> None:
    entry, totals = model.entries[pattern], model.totals
    for index in range(entry.first, entry.last):
        window = model.windows[index]
        window.pattern = pattern
        window.next_window = model.cells[window.start].first_window
        model.cells[window.start].first_window = index
    bucket = entry.key & (len(model.buckets) - 1)
    entry.next_in_bucket, model.buckets[bucket] = model.buckets[bucket], pattern
    entry.added_step = totals.steps
    totals.entries += 1
    totals.spellings += entry.length
    totals.windows = entry.last


@subkernel
def _retire_pattern(model: Model, pattern: int) -> None:
    entry, windows = model.entries[pattern], model.windows
    entry.removed_step = model.totals.steps
    model.failures[entry.key & (len(model.failures) - 1)].key = 0  # It may be proposed again.
    for index in range(entry.first, entry.last):
        cell = model.cells[windows[index].start]
        previous, current = NONE, cell.first_window
        while current != index:
            previous, current = current, windows[current].next_window
        if previous == NONE:
            cell.first_window = windows[index].next_window
        else:
            windows[previous].next_window = windows[index].next_window
