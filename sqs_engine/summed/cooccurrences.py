"""Which codes stand near each other, counted so that shards can be added up.

A key packs two codes and a tag. A tag under `HORIZON` counts the events between the two. One
under `THIRD` is the place in the first, a pattern, where the second is a gap event. From `THIRD`
on, it is the code that follows both.
"""

import math
from typing import NamedTuple

import numpy as np

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.model import Integers, Records
from sqs_engine.kernels.table import events_of
from sqs_engine.summed.aligning import END
from sqs_engine.summed.table import CountedTable

HORIZON = 4
THIRD = 32
BITS = 21
MASK = (1 << BITS) - 1

_GAP_PENALTY = 3.0  # About what a gap costs a use, in bits.


class Codes(NamedTuple):
    """Numbers that fit a key, for the entries that were last used more than once."""

    of_entry: Integers
    entries: Integers
    log_shares: Records


class Cooccurrences(NamedTuple):
    keys: Records
    counts: Records
    positions: int
    """How many codes were looked at."""


def codes_of(table: CountedTable) -> Codes:
    usage = table.entries["usage"]
    commonest = np.argsort(-usage, kind="stable")[: MASK - THIRD]
    entries = commonest[usage[commonest] > 1].astype(np.int32)
    of_entry = np.full(len(usage), -1, np.int32)
    of_entry[entries] = np.arange(len(entries))
    return Codes(of_entry, entries, np.log2(usage[entries] / table.totals["stream_length"]))


@subkernel
def _key(left: int, right: int, tag: int) -> int:
    return (left << BITS | right) << BITS | tag


@kernel
def _write_keys(
    table: CountedTable,
    codes: Integers,
    events: Integers,
    windows: Records,
    cover: Integers,
    keys: Records,
) -> int:
    size = count = position = window = 0
    while position < len(events):
        if window == len(windows) or windows[window].start != position:
            cover[size], size, position = events[position], size + 1, position + 1
            continue
        pattern, matched = windows[window].pattern, 0
        spelling = events_of(table.spellings, table.entries[pattern])
        for event in events[position : windows[window].stop]:
            if event == spelling[matched]:
                matched += 1
            elif HORIZON + matched < THIRD and min(codes[pattern], codes[event]) >= 0:
                keys[count] = _key(codes[pattern], codes[event], HORIZON + matched)
                count += 1
        cover[size], size, position, window = pattern, size + 1, windows[window].stop, window + 1

    for place in range(size):
        left = cover[place]
        if left == END or codes[left] < 0:
            continue
        second = cover[place + 1]
        third = END if second == END else cover[place + 2]
        if third != END and min(codes[second], codes[third]) >= 0:
            keys[count] = _key(codes[left], codes[second], THIRD + codes[third])
            count += 1
        for distance in range(HORIZON):
            right = cover[place + 1 + distance]
            if right == END:
                break
            is_nearest = codes[right] >= 0
            for between in cover[place + 1 : place + 1 + distance]:
                is_nearest &= between != right
            if is_nearest:
                keys[count] = _key(codes[left], codes[right], distance)
                count += 1
            if right == left or table.entries[right].length > 1:
                break
    return count


@kernel
def _write_surprise(nearby: Cooccurrences, log_shares: Records, surprise: Records) -> None:
    """Bits by which each count exceeds chance. Three codes must make up for their third."""
    log_positions = math.log2(nearby.positions)
    for index in range(len(nearby.keys)):
        key, count = nearby.keys[index], nearby.counts[index]
        left, right, tag = key >> 2 * BITS, key >> BITS & MASK, key & MASK
        log_share = log_shares[left] + log_shares[right]
        if tag >= THIRD:
            log_share = max(log_share, log_shares[right] + log_shares[tag - THIRD])
        elif 0 < tag < HORIZON:
            log_share += _GAP_PENALTY
        log_count = math.log2(count) if count > 1 else 0.0
        surprise[index] = count * (log_count - log_positions - log_share)


def _most_surprising(nearby: Cooccurrences, codes: Codes, most: int) -> Cooccurrences:
    if len(nearby.keys) <= most:
        return nearby
    surprise = np.empty(len(nearby.keys), np.float32)
    _write_surprise(nearby, codes.log_shares, surprise)
    kept = np.flatnonzero(surprise > np.partition(surprise, -most - 1)[-most - 1])
    return Cooccurrences(nearby.keys[kept], nearby.counts[kept], nearby.positions)


@kernel
def _add_up(keys: Records, counts: Records) -> int:
    """Join equal neighbours in place, and count what is left."""
    size = 0
    for index in range(len(keys)):
        if size and keys[size - 1] == keys[index]:
            counts[size - 1] += counts[index]
        else:
            keys[size], counts[size] = keys[index], counts[index]
            size += 1
    return size


def cooccurrences_in(
    table: CountedTable, codes: Codes, events: Integers, windows: Records, most: int
) -> Cooccurrences:
    keys = np.empty((HORIZON + 1) * len(events), np.int64)
    keys = keys[: _write_keys(table, codes.of_entry, events, windows, np.empty_like(events), keys)]
    keys.sort()
    counts = np.ones(len(keys), np.int64)
    size = _add_up(keys, counts)
    nearby = _most_surprising(Cooccurrences(keys[:size], counts[:size], len(events)), codes, most)
    return Cooccurrences(nearby.keys.copy(), nearby.counts.copy(), nearby.positions)


def summed_cooccurrences(parts: list[Cooccurrences], codes: Codes, most: int) -> Cooccurrences:
    keys = np.concatenate([part.keys for part in parts])
    order = np.argsort(keys, kind="stable")
    keys, counts = keys[order], np.concatenate([part.counts for part in parts])[order]
    size, positions = _add_up(keys, counts), sum(part.positions for part in parts)
    return _most_surprising(Cooccurrences(keys[:size], counts[:size], positions), codes, most)
