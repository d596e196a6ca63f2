"""Grows repeated runs of `length` events, the seeds, into whole passages."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.passages.walking import BACKWARD, FORWARD, Text, follow
from sqs.text.index import Indices
from sqs_engine.kernels.compiling import inlined, kernel, subkernel
from sqs_engine.kernels.prefetch import EVENTS_PER_CACHE_LINE, PREFETCH_DISTANCE, prefetch

VOTERS = 9
_MODELS = 3
_NEIGHBOURS = 4
_GLANCE = 20
_LEAST_MATCHED = 0.6
"""The share of a passage's events that a place of it must have."""
_MOST_SCANS = 3
"""How many passages may look through one seed's uses. This keeps the work linear."""


class Seeds(NamedTuple):
    """The runs of `length` events that recur, commonest first."""

    length: int
    shortest: int
    """The fewest events in a passage."""
    at: NDArray[np.int32]
    """The seed that starts at each event; -1 for none."""
    uses: Indices
    """Seed `s` starts at `uses[offsets[s]:offsets[s + 1]]`, in text order."""
    offsets: Indices
    scans: NDArray[np.int32]


@subkernel
def _period(text: Text, seeds: Seeds, seed: int, model: int) -> int:
    """The length of the text around use `model`, if its likeness runs into its copy; or else 0."""
    at = seeds.uses[model]
    for turn in range(2, 2 * _NEIGHBOURS + 2):
        use = model + (-(turn // 2) if turn % 2 else turn // 2)
        if not seeds.offsets[seed] <= use < seeds.offsets[seed + 1]:
            continue
        other = seeds.uses[use]
        distance = abs(other - at)
        if text.floor[other] == text.floor[at]:
            ahead = follow(text, at, other, FORWARD, 2 * distance, seeds.length)[0]
            behind = follow(text, at, other, BACKWARD, 2 * distance, seeds.length)[0]
            if ahead + behind >= distance:
                return distance
    return 0


@subkernel
def _shared_reach(
    text: Text, seeds: Seeds, seed: int, model: int, step: int, room: int, votes: Indices
) -> int:
    """How far from use `model` most of the seed's uses go along with it."""
    first, others = seeds.offsets[seed], seeds.offsets[seed + 1] - seeds.offsets[seed] - 1
    voters = min(others, VOTERS)
    for turn in range(voters):
        use = first + turn * others // voters
        other = seeds.uses[use + (use >= model)]
        reach, rank = follow(text, seeds.uses[model], other, step, room, seeds.length)[0], turn
        while rank and votes[rank - 1] > reach:
            votes[rank] = votes[rank - 1]
            rank -= 1
        votes[rank] = reach
    return votes[voters // 2]


@subkernel
def _unowned_around(text: Text, at: int, start: int, stop: int) -> tuple[int, int]:
    low = high = at
    while low > start and text.owner[low - 1] < 0:
        low -= 1
    while high < stop and text.owner[high] < 0:
        high += 1
    return low, high


@subkernel
def _model(text: Text, seeds: Seeds, seed: int, votes: Indices) -> tuple[int, int, int]:
    """The longest text that a seed grows into, around one of its uses that no passage holds."""
    best, shortest = (0, 0, 0), seeds.shortest
    use, last = seeds.offsets[seed], seeds.offsets[seed + 1]
    stride = max((last - use) // _MODELS, 1)
    while use < last:
        at = seeds.uses[use]
        low, high = _unowned_around(
            text, at, max(at - shortest, text.floor[at]), min(at + shortest, text.ceiling[at])
        )
        if high < at + seeds.length or high - low < shortest:
            use += 1
            continue
        glance = shortest + _GLANCE  # Most seeds are no more than a common phrase.
        behind = _shared_reach(text, seeds, seed, use, BACKWARD, glance, votes)
        if behind + _shared_reach(text, seeds, seed, use, FORWARD, glance, votes) < shortest:
            use += stride if last - seeds.offsets[seed] > 2 else 2  # Two uses agree both ways.
            continue
        period = _period(text, seeds, seed, use)
        room = period or len(text.events)
        behind = _shared_reach(text, seeds, seed, use, BACKWARD, room - 1, votes)
        ahead = _shared_reach(text, seeds, seed, use, FORWARD, room - behind, votes)
        start, stop, owned = at - behind, at + ahead, 0
        for event in range(start, stop):
            owned += text.owner[event] >= 0
        if 3 * owned > 2 * (stop - start):  # A variant of a known passage: keep what is new.
            start, stop = _unowned_around(text, at, start, stop)
        if stop - start > best[2] - best[1]:
            best = (at, start, stop)
        if period:  # Only the first use shows where a period starts.
            break
        use += stride
    return best


@subkernel
def _place(
    text: Text, seeds: Seeds, passage: int, at: int, start: int, stop: int, other: int
) -> tuple[int, int]:
    """The copy of the model `start:stop` in which `other` stands for `at`; empty for none."""
    ahead = follow(text, at, other, FORWARD, stop - at, stop - start)
    behind = follow(text, at, other, BACKWARD, at - start, stop - start)
    low = high = other
    while low > other - behind[1] and text.owner[low - 1] != passage:
        low -= 1
    while high < other + ahead[1] and text.owner[high] != passage:
        high += 1
    for event in range(low, high):
        text.tried[event] = passage
    matched = min(ahead[2] + behind[2], high - low)
    return low, high if matched >= max(_LEAST_MATCHED * (stop - start), seeds.shortest) else low


@inlined
def _fetch_ahead(text: Text, seeds: Seeds, use: int) -> None:
    at = seeds.uses[min(use + PREFETCH_DISTANCE, len(seeds.uses) - 1)]
    prefetch(text.tried, at)
    prefetch(text.events, at - EVENTS_PER_CACHE_LINE)
    prefetch(text.events, at)
    prefetch(text.events, at + EVENTS_PER_CACHE_LINE)
    prefetch(text.floor, at)
    prefetch(text.ceiling, at)
    prefetch(text.owner, at)


@kernel
def grow_passages(text: Text, seeds: Seeds, votes: Indices, found: Indices) -> int:
    """Fill `found` with a row (passage, first event, stop) for each place, and count them.

    A passage is numbered by its seed, and its model comes first. It may have no other place.
    """
    count = 0
    for seed in range(len(seeds.scans)):
        for use in range(seeds.offsets[seed], seeds.offsets[seed + 1]):
            _fetch_ahead(text, seeds, use)
        if seeds.scans[seed] >= _MOST_SCANS:
            continue
        origin, start, stop = _model(text, seeds, seed, votes)
        if stop - start < seeds.shortest:
            continue
        for turn in range(stop - start):  # The model's other seeds find copies edited at this one.
            at = start + (origin - start + turn) % (stop - start)
            inner = seeds.at[at]
            if inner < 0 or seeds.scans[inner] >= _MOST_SCANS:
                continue
            seeds.scans[inner] += 1
            for use in range(seeds.offsets[inner] - 1, seeds.offsets[inner + 1]):
                _fetch_ahead(text, seeds, use)
                other = at if use < seeds.offsets[inner] else seeds.uses[use]
                if text.tried[other] == seed or count == len(found):
                    continue
                low, high = _place(text, seeds, seed, at, start, stop, other)
                for event in range(low, high):
                    text.owner[event] = seed
                found[count, 0], found[count, 1], found[count, 2] = seed, low, high
                count += high > low
    return count
