"""A code table that knows its counts but not its data: the score, the prices, and pruning."""

from collections import Counter
from collections.abc import Mapping
from itertools import chain
from typing import NamedTuple

import numpy as np

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.encoding import entry_bits, integer_bits
from sqs_engine.kernels.model import Integers, Record, Records, record_type
from sqs_engine.kernels.table import (
    events_of,
    price,
    shared_bits,
    singleton_change,
    spelling_bits_of,
)
from sqs_engine.storage import baseline_bits

Spelling = tuple[int, ...]
Counts = Mapping[Spelling, tuple[int, int]]
"""Each pattern's usage and gaps."""

ENTRY = record_type(
    usage=np.int64,
    gaps=np.int64,
    spelling=np.int64,
    length=np.int64,
    spelling_bits=np.float64,
    window_bits=np.float64,
    gap_bits=np.float64,
)
TOTALS = record_type(stream_length=np.int64, pattern_count=np.int64, pattern_usage=np.int64)
_STOOD_IN, _REMOVED = 1, -1  # What pruning has done to a pattern so far.
_LEAST_GAIN = 1e-6  # Anything smaller is rounding.


class CountedTable(NamedTuple):
    """The singletons in the alphabet's order, then the patterns."""

    entries: Records
    spellings: Integers
    totals: Record


class Substitutes(NamedTuple):
    """What other patterns would gain and lose if one were removed, in order of that one."""

    removed: Records
    substitute: Records
    usage: Records
    gaps: Records


def counted_table(supports: Records, counts: Counts) -> CountedTable:
    """`supports` counts each event in the data. What no window covers is left to singletons."""
    size = len(supports)
    entries = np.zeros(size + len(counts), ENTRY)
    singletons, patterns = entries[:size], entries[size:]
    singletons["length"], patterns["length"] = 1, list(map(len, counts))
    entries["spelling"] = np.cumsum(entries["length"]) - entries["length"]
    spelled = np.fromiter(chain.from_iterable(counts), np.int32)
    patterns["usage"], patterns["gaps"] = np.array(list(counts.values())).reshape(-1, 2).T
    covered = np.bincount(spelled, np.repeat(patterns["usage"], patterns["length"]), size)
    singletons["usage"] = np.maximum(supports - covered.astype(np.int64), 0)
    singletons["spelling_bits"] = np.log2(supports.sum() / supports)
    totals = np.zeros(1, TOTALS)[0]
    totals["stream_length"] = entries["usage"].sum()
    totals["pattern_count"] = np.count_nonzero(patterns["usage"])
    totals["pattern_usage"] = patterns["usage"].sum()
    table = CountedTable(entries, np.append(np.arange(size, dtype=np.int32), spelled), totals)
    write_prices(table)
    return table


def with_candidates(supports: Records, counts: Counts, candidates: Counts) -> CountedTable:
    """Candidates are priced at their expected counts, but have not yet taken anything."""
    table = counted_table(supports, counts)
    wider = counted_table(supports, {**counts, **candidates})._replace(totals=table.totals)
    wider.entries["usage"][: len(supports)] = table.entries["usage"][: len(supports)]
    write_prices(wider)
    return wider


def summed_counts(*parts: Counts) -> Counts:
    usages: Counter[Spelling] = Counter()
    gap_counts: Counter[Spelling] = Counter()
    for spelling, (usage, gaps) in chain.from_iterable(part.items() for part in parts):
        usages[spelling] += usage
        gap_counts[spelling] += gaps
    return {spelling: (usage, gap_counts[spelling]) for spelling, usage in usages.items()}


@kernel
def write_prices(table: CountedTable) -> None:
    for entry in table.entries:
        if entry.length > 1:
            events = events_of(table.spellings, entry)
            entry.spelling_bits = spelling_bits_of(table.entries, events)
            entry.window_bits, entry.gap_bits = price(
                table.entries, events, table.totals.stream_length, entry.usage, entry.gaps
            )


@subkernel
def shared_bits_of(totals: Record) -> float:
    return shared_bits(totals.stream_length, totals.pattern_count, totals.pattern_usage)


@kernel
def varying_bits(table: CountedTable) -> float:
    """L(CT, D) without the terms that are the same for every table."""
    bits = shared_bits_of(table.totals)
    for entry in table.entries:
        bits += entry_bits(entry.length, entry.spelling_bits, entry.usage, entry.gaps)
    return bits


@subkernel
def _shift(table: CountedTable, pattern: int, uses: int, gaps: int) -> float:
    """Give a pattern more windows, or fewer. Returns the change in the entries' own terms."""
    entry, totals = table.entries[pattern], table.totals
    events = events_of(table.spellings, entry)
    change = singleton_change(table.entries, events, -uses)
    for event in events:
        table.entries[event].usage -= uses
    change -= entry_bits(entry.length, entry.spelling_bits, entry.usage, entry.gaps)
    totals.pattern_count += int(entry.usage + uses > 0) - int(entry.usage > 0)
    totals.pattern_usage += uses
    totals.stream_length -= uses * (entry.length - 1)
    entry.usage += uses
    entry.gaps += gaps
    return change + entry_bits(entry.length, entry.spelling_bits, entry.usage, entry.gaps)


@subkernel
def _can_shift(table: CountedTable, pattern: int, uses: int, gaps: int) -> bool:
    """Substitutes were counted before other removals, so they may ask for more than is left."""
    entry = table.entries[pattern]
    events = events_of(table.spellings, entry)
    is_possible = entry.usage + uses >= 0 and entry.gaps + gaps >= 0
    for event in events:
        table.entries[event].usage -= uses
    for event in events:
        is_possible &= table.entries[event].usage >= 0
        table.entries[event].usage += uses
    return is_possible


@subkernel
def _release(
    table: CountedTable,
    pattern: int,
    uses: int,
    substitutes: Substitutes,
    first: int,
    last: int,
    below: float,
) -> float:
    """The change in bits if a pattern gives up its gaps and `uses` windows, and rows `first` to
    `last` of the substitutes follow. It is kept if it is under `below`."""
    gaps = table.entries[pattern].gaps
    change = -shared_bits_of(table.totals)
    change += _shift(table, pattern, -uses, -gaps)
    row = first
    while row < last and _can_shift(
        table, substitutes.substitute[row], substitutes.usage[row], substitutes.gaps[row]
    ):
        change += _shift(
            table, substitutes.substitute[row], substitutes.usage[row], substitutes.gaps[row]
        )
        row += 1
    change = change + shared_bits_of(table.totals) if row == last else np.inf
    if change >= below:
        for done in range(row - 1, first - 1, -1):
            _shift(
                table,
                substitutes.substitute[done],
                -substitutes.usage[done],
                -substitutes.gaps[done],
            )
        _shift(table, pattern, uses, gaps)
    return change


@kernel
def _write_losses(
    table: CountedTable, substitutes: Substitutes, rows: Records, losses: Records
) -> None:
    for pattern in range(len(table.entries)):
        entry, first = table.entries[pattern], rows[pattern]
        if entry.length > 1 and entry.usage > 0:
            losses[pattern] = min(
                _release(table, pattern, entry.usage, substitutes, first, first, -np.inf),
                _release(
                    table, pattern, entry.usage, substitutes, first, rows[pattern + 1], -np.inf
                ),
            )


@kernel
def _prune(
    table: CountedTable,
    substitutes: Substitutes,
    rows: Records,
    order: Records,
    gapless: Records,
    states: Records,
) -> None:
    """Of two patterns that stand in for each other only one may go. One that has stood in
    stays, since its own substitutes are now unknown."""
    for pattern in order:
        entry, first, last = table.entries[pattern], rows[pattern], rows[pattern + 1]
        if states[pattern] == _STOOD_IN:
            continue
        for row in range(first, last):
            if states[substitutes.substitute[row]] == _REMOVED:
                last = first
        if (
            _release(table, pattern, entry.usage, substitutes, first, last, -_LEAST_GAIN)
            >= -_LEAST_GAIN
        ):
            _release(table, pattern, entry.usage, substitutes, first, first, -_LEAST_GAIN)
        if entry.usage == 0:
            states[pattern] = _REMOVED
            for row in range(rows[pattern], rows[pattern + 1]):
                if substitutes.usage[row] > 0 and states[substitutes.substitute[row]] == 0:
                    states[substitutes.substitute[row]] = _STOOD_IN
        elif entry.usage > gapless[pattern] > 0:
            _release(
                table, pattern, entry.usage - gapless[pattern], substitutes, 0, 0, -_LEAST_GAIN
            )


def prune(table: CountedTable, substitutes: Substitutes, gapless: Records) -> Records:
    """Take the uses from each pattern that does not pay, or whose gaps do not, worst first.

    Returns each entry's ΔL on removal, as it was before.
    """
    size = len(table.entries)
    rows, losses = substitutes.removed.searchsorted(np.arange(size + 1)), np.zeros(size)
    _write_losses(table, substitutes, rows, losses)
    used = np.flatnonzero((table.entries["length"] > 1) & (table.entries["usage"] > 0))
    order = used[np.argsort(losses[used], kind="stable")]
    _prune(table, substitutes, rows, order, gapless, np.zeros(size, np.int8))
    return losses


def baseline_of(supports: Records, lengths: Mapping[int, int]) -> float:
    """L(D, ST), given how many sequences have each length, which are too many to list."""
    of_events = baseline_bits(supports, np.ones(1, np.int64)) - 2 * integer_bits(1)
    of_lengths = sum(count * integer_bits(length) for length, count in lengths.items())
    return float(of_events + integer_bits(sum(lengths.values())) + of_lengths)
