"""The code table: finding patterns in it, pricing their windows and scoring changes."""

import math

from sqs_engine.kernels.compiling import kernel, slicer, subkernel
from sqs_engine.kernels.encoding import entry_bits, integer_bits, log2, n_log_n, table_header_bits
from sqs_engine.kernels.model import NONE, Integers, Model, Record, Records

# A count of zero has an infinite code. Windows are chosen as if it were 1/e, which prices the
# step from zero to one at exactly what it costs. The score itself is never smoothed.
_SMOOTHED_ZERO = 1 / math.e
_LOG_SMOOTHED_ZERO = math.log2(_SMOOTHED_ZERO)


@slicer
def events_of(spellings: Integers, entry: Record) -> Integers:
    return spellings[entry.spelling : entry.spelling + entry.length]


@subkernel
def mix(key: int, value: int) -> int:
    """Extend a hash by one value."""
    key = (key + value + 1) * 0x2545F4914F6CDD1D
    return key ^ (key >> 29) & 0x7FFFFFFFF


@subkernel
def key_of(events: Integers) -> int:
    key = len(events)
    for event in events:
        key = mix(key, event)
    return key


@subkernel
def find_pattern(model: Model, events: Integers, key: int) -> int:
    """The pattern in use that has these events, or NONE."""
    pattern = model.buckets[key & (len(model.buckets) - 1)]
    while pattern != NONE:
        entry = model.entries[pattern]
        if entry.key == key and entry.usage > 0 and entry.length == len(events):
            known = events_of(model.spellings, entry)
            same = 0
            while same < len(events) and known[same] == events[same]:
                same += 1
            if same == len(events):
                return pattern
        pattern = entry.next_in_bucket
    return NONE


@subkernel
def spelling_bits_of(entries: Records, events: Integers) -> float:
    bits = integer_bits(len(events))
    for event in events:
        bits += entries[event].spelling_bits
    return bits


@subkernel
def _smoothed_log2(count: int) -> float:
    return log2(count) if count > 0 else _LOG_SMOOTHED_ZERO


@subkernel
def price(
    entries: Records, events: Integers, stream_length: int, usage: int, gaps: int
) -> tuple[float, float]:
    """The gain (section 3.2) of a window without gaps, and what each gap takes off it."""
    fills = max(usage, 1) * (len(events) - 1)
    log_gap_stream = log2(gaps + fills)
    window_bits = _smoothed_log2(usage) + (len(events) - 1) * (
        log2(stream_length) + log2(fills) - log_gap_stream
    )
    for event in events:
        window_bits -= _smoothed_log2(entries[event].usage)
    counting_bits = integer_bits(gaps + 2) - integer_bits(gaps + 1)
    return window_bits, log_gap_stream - _smoothed_log2(gaps) + counting_bits


@subkernel
def update_price(entries: Records, spellings: Integers, totals: Record, entry: Record) -> None:
    entry.priced_step = totals.steps
    entry.window_bits, entry.gap_bits = price(
        entries, events_of(spellings, entry), totals.stream_length, entry.usage, entry.gaps
    )


@subkernel
def shared_bits(stream_length: int, pattern_count: int, pattern_usage: int) -> float:
    """The terms of the score that belong to no single entry."""
    return n_log_n(stream_length) + table_header_bits(pattern_count, pattern_usage)


@subkernel
def singleton_change(entries: Records, events: Integers, uses: int) -> float:
    """The change in the singletons' terms when each of `events` is coded `uses` times more."""
    change = 0.0
    for event in events:  # Counts move one by one, because an event may recur in the pattern.
        singleton = entries[event]
        change += n_log_n(singleton.usage) - n_log_n(singleton.usage + uses)
        singleton.usage += uses
    for event in events:
        entries[event].usage -= uses
    return change


@subkernel
def dissolving_loss(entries: Records, spellings: Integers, totals: Record, pattern: int) -> float:
    """Bits lost if the pattern's windows went back to singletons and nothing took them over."""
    entry = entries[pattern]
    return (
        singleton_change(entries, events_of(spellings, entry), entry.usage)
        - entry_bits(entry.length, entry.spelling_bits, entry.usage, entry.gaps)
        - totals.shared_bits
        + shared_bits(
            totals.stream_length + entry.usage * (entry.length - 1),
            totals.pattern_count - 1,
            totals.pattern_usage - entry.usage,
        )
    )


@kernel
def update_prices(entries: Records, spellings: Integers, totals: Record) -> None:
    for pattern in range(totals.alphabet_size, totals.entries):
        if entries[pattern].usage > 0:
            update_price(entries, spellings, totals, entries[pattern])


@kernel
def write_dissolving_losses(
    entries: Records, spellings: Integers, totals: Record, losses: Records
) -> None:
    for pattern in range(totals.alphabet_size, totals.entries):
        if entries[pattern].usage > 0:
            losses[pattern] = dissolving_loss(entries, spellings, totals, pattern)
