"""Algorithm 1 on one shard at given prices, as `CodeTable.align`, but reduced to counts.

An archive's table may have more patterns than a shard has uses of them, so windows are found by
walking a trie along the text, and not pattern by pattern. Neither way can replace the other. Over
16 shards `CodeTable` takes 6 times as long, and over 256 shards 40 times. On a text with its own
table the trie takes 1.2 to 1.9 times as long.
"""

from typing import NamedTuple

import numpy as np

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.model import Integers, Records, record_type
from sqs_engine.kernels.table import events_of, mix
from sqs_engine.summed.table import CountedTable, Substitutes

END = -1
"""Follows each sequence in a shard's events."""

_NODE = record_type(
    followers=np.int64,  # A bit for each child's event, modulo 64.
    parent=np.int32,
    event=np.int32,
    children=np.int32,
    pattern=np.int32,  # The one that ends here, or 0.
    most_gaps=np.int32,  # That any pattern from here on can afford.
)
_OFFER = record_type(
    gain=np.float64,
    best_gain=np.float64,  # Of this offer and all after it.
    start=np.int32,
    stop=np.int32,
    pattern=np.int32,
    gaps=np.int32,
    next_disjoint=np.int32,
    is_chosen=np.bool_,
)
_MOST_GAPS = 1000


class Trie(NamedTuple):
    """Node `e` stands for event `e` at the start of a pattern. `slots` hashes the others."""

    nodes: Records
    slots: Integers
    entries: Records


def trie_of(table: CountedTable) -> Trie:
    letters = int(np.sum(table.entries["length"] - 1))
    alphabet_size = int(np.count_nonzero(table.entries["length"] == 1))
    slots = np.zeros(2 << letters.bit_length(), np.int32)
    trie = Trie(np.zeros(alphabet_size + letters, _NODE), slots, table.entries)
    return trie._replace(nodes=trie.nodes[: _insert_patterns(trie, table.spellings, alphabet_size)])


@subkernel
def _slot(trie: Trie, parent: int, event: int) -> int:
    slot = mix(mix(0, parent), event) & (len(trie.slots) - 1)
    while trie.slots[slot]:
        node = trie.nodes[trie.slots[slot]]
        if node.parent == parent and node.event == event:
            break
        slot = (slot + 1) & (len(trie.slots) - 1)
    return slot


@kernel
def _insert_patterns(trie: Trie, spellings: Integers, alphabet_size: int) -> int:
    count = alphabet_size
    for pattern in range(alphabet_size, len(trie.entries)):
        entry = trie.entries[pattern]
        events = events_of(spellings, entry)
        at, affordable = events[0], int(min(entry.window_bits / entry.gap_bits, _MOST_GAPS))
        for event in events[1:]:
            node, slot = trie.nodes[at], _slot(trie, at, event)
            node.most_gaps = max(node.most_gaps, affordable)
            if not trie.slots[slot]:
                node.children += 1
                node.followers |= 1 << (event & 63)
                trie.slots[slot], trie.nodes[count].parent = count, at
                trie.nodes[count].event = event
                count += 1
            at = trie.slots[slot]
        trie.nodes[at].pattern = pattern
    return count


@kernel
def _find_offers(
    trie: Trie, events: Integers, offers: Records, marks: Integers, stack: Integers
) -> int:
    """Fill `offers` from the back with the minimal windows that gain. Returns where they begin,
    or -1 if they do not fit. `marks` has the latest start and stop that reached each node."""
    first = len(offers)
    for start in range(len(events) - 1, -1, -1):
        if events[start] == END:
            continue
        stack[0, 0], stack[0, 1], stack[0, 2], height = events[start], start + 1, 0, 1
        while height:
            height -= 1
            at, origin, gaps = stack[height, 0], stack[height, 1], stack[height, 2]
            node = trie.nodes[at]
            unseen = node.children
            for position in range(origin, origin + node.most_gaps - gaps + 1):
                event = events[position]
                if event == END or not unseen:
                    break
                if not node.followers >> (event & 63) & 1:
                    continue
                child = trie.slots[_slot(trie, at, event)]
                if not child or marks[child, 0] == start:
                    continue
                unseen -= 1
                is_minimal = marks[child, 1] != position
                marks[child, 0], marks[child, 1] = start, position
                if not is_minimal:  # Nor is any window that goes on from here.
                    continue
                all_gaps, pattern = gaps + position - origin, trie.nodes[child].pattern
                stack[height, 0], stack[height, 1], stack[height, 2] = child, position + 1, all_gaps
                height += 1
                gain = trie.entries[pattern].window_bits - all_gaps * trie.entries[pattern].gap_bits
                if pattern and gain > 0:
                    first -= 1
                    if first < 0:
                        return first
                    offer = offers[first]
                    offer.start, offer.stop, offer.pattern = start, position + 1, pattern
                    offer.gaps, offer.gain = all_gaps, gain
    return first


@kernel
def _choose(offers: Records) -> None:
    """Set `is_chosen` on the disjoint offers with the largest total gain."""
    best_gain = 0.0
    for index in range(len(offers) - 1, -1, -1):
        offer, later = offers[index], index + 1
        while later < len(offers) and offers[later].start < offer.stop:
            later += 1
        gain = offer.gain + (offers[later].best_gain if later < len(offers) else 0.0)
        offer.next_disjoint, offer.is_chosen = later, gain > best_gain + 1e-6
        best_gain = offer.best_gain = gain if offer.is_chosen else best_gain
    first_free = 0
    for index in range(len(offers)):
        offers[index].is_chosen &= index >= first_free
        if offers[index].is_chosen:
            first_free = offers[index].next_disjoint


def aligned(trie: Trie, events: Integers) -> Records:
    """Every window that gains, by start. Those of the alignment have `is_chosen`."""
    room, first = len(events) // 4 + 64, -1
    while first < 0:
        offers, room = np.empty(room, _OFFER), 3 * room
        marks = np.full((len(trie.nodes), 2), -1, np.int32)
        first = _find_offers(trie, events, offers, marks, np.empty((len(marks), 3), np.int32))
    _choose(offers[first:])
    return offers[first:]


@kernel
def _list_substitutes(offers: Records, chosen: Records, region: Records, rows: Records) -> int:
    """Realign each chosen window and its two neighbours without its pattern. Write a row of
    (pattern, other pattern, uses, gaps) for each difference, and count them even past the end."""
    count = 0
    for place in range(len(chosen)):
        own = offers[chosen[place]]
        start, stop, first = 0, 1 << 31, 0
        if place > 0:
            first = chosen[place - 1]
            before = offers[first]
            start = before.stop if before.pattern == own.pattern else before.start
        if place + 1 < len(chosen):
            after = offers[chosen[place + 1]]
            stop = after.start if after.pattern == own.pattern else after.stop
        while first > 0 and offers[first - 1].start >= start:
            first -= 1
        size, has_rival = 0, False
        for offer in offers[first:]:
            if offer.start >= stop:
                break
            if offer.start >= start and offer.stop <= stop and offer.pattern != own.pattern:
                has_rival |= offer.start < own.stop and offer.stop > own.start
                region[size] = offer
                size += 1
        if not has_rival:
            continue
        _choose(region[:size])
        for offer in region[:size]:
            uses = int(offer.is_chosen)
            for index in chosen[max(place - 1, 0) : place + 2]:
                uses -= (
                    offers[index].start == offer.start and offers[index].pattern == offer.pattern
                )
            if uses and count < len(rows):
                rows[count, 0], rows[count, 1] = own.pattern, offer.pattern
                rows[count, 2], rows[count, 3] = uses, uses * offer.gaps
            count += uses != 0
    return count


def substitutes_in(offers: Records) -> Substitutes:
    chosen, region = np.flatnonzero(offers["is_chosen"]), np.empty_like(offers)
    rows = np.empty((2 * len(chosen), 4), np.int64)
    while (count := _list_substitutes(offers, chosen, region, rows)) > len(rows):
        rows = np.empty((count, 4), np.int64)
    return summed_substitutes(Substitutes(*rows[:count].T))


def summed_substitutes(*parts: Substitutes) -> Substitutes:
    rows = Substitutes(*map(np.concatenate, zip(*parts, strict=True)))
    keys, places = np.unique(rows.removed << 32 | rows.substitute, return_inverse=True)
    usage, gaps = (np.bincount(places, column, len(keys)).astype(np.int64) for column in rows[2:])
    order = np.lexsort((usage, keys >> 32))  # Losses first: they free the events for the gains.
    return Substitutes(keys[order] >> 32, keys[order] & 0xFFFFFFFF, usage[order], gaps[order])
