"""Grows repeated runs of a few events, the seeds, into whole passages."""

from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from sqs.text_index import Indices
from sqs_engine.kernels.compiling import kernel, subkernel

# Numba would compile a function anew for each plain integer that is passed to it.
_BACKWARD, _NOTHING, _FORWARD = cast(list[int], np.arange(-1, 2))
_LONGEST_EDIT = 16
VOTERS = 9
_MODELS = 3
_LEAST_MATCHED = 0.6
"""The share of a passage's events that a place of it must have."""
_MOST_SCANS = 3
"""How many passages may look through one seed's uses. This keeps the work linear."""


class Seeds(NamedTuple):
    """The runs of `length` events that recur, commonest first."""

    length: int
    at: NDArray[np.int32]
    """The seed that starts at each event; -1 for none."""
    uses: Indices
    """Seed `s` starts at `uses[offsets[s]:offsets[s + 1]]`, in text order."""
    offsets: Indices
    scans: NDArray[np.int32]


class Text(NamedTuple):
    events: NDArray[np.int32]
    floor: NDArray[np.int32]
    """For each event, the first of its document."""
    ceiling: NDArray[np.int32]
    """For each event, the first of the next document."""
    owner: NDArray[np.int32]
    """The latest passage that holds each event; -1 for none."""
    tried: NDArray[np.int32]
    """The latest passage that each event was compared with."""


@subkernel
def _agree(events: NDArray[np.int32], here: int, there: int, step: int, length: int) -> bool:
    done = 0
    while done < length and events[here + step * done] == events[there + step * done]:
        done += 1
    return done == length


@subkernel
def _follow(
    text: Text, here: int, there: int, step: int, room_here: int, room_there: int, seed_length: int
) -> tuple[int, int, int]:
    """Walk from two events for as long as they are alike, but for edits.

    Gives how far each walk went, and how many events matched. An edit is crossed if matches
    follow that are worth it; the longer the likeness so far, the longer an edit may be.
    """
    a = b = matched = score = best_score = 0
    best = (0, 0, 0)
    while a < room_here and b < room_there and score > best_score - 2 * _LONGEST_EDIT:
        if text.events[here + step * a] == text.events[there + step * b]:
            a, b, matched, score = a + 1, b + 1, matched + 1, score + 2
            if score > best_score:
                best, best_score = (a, b, matched), score
            continue
        has_resumed = False
        for edit in range(1, min(matched + seed_length, _LONGEST_EDIT) + 1):
            for option in range(2 * edit + 1):
                shorter = edit - (option + 1) // 2
                to_a, to_b = (a + edit, b + shorter) if option % 2 else (a + shorter, b + edit)
                proof = seed_length - 1 - (edit == 1)
                if to_a + proof <= room_here and to_b + proof <= room_there:
                    has_resumed = _agree(
                        text.events, here + step * to_a, there + step * to_b, step, proof
                    )
                if has_resumed:
                    a, b, score = to_a, to_b, score - edit
                    break
            if has_resumed:
                break
        if not has_resumed:
            break
    return best


@subkernel
def _shared_reach(
    text: Text, seeds: Seeds, seed: int, model: int, step: int, ahead: int, votes: Indices
) -> int:
    """How far from use `model` two thirds of the seed's other uses go along with it.

    No walk passes the next use, or comes within `ahead` of the one before, so that text that
    repeats back to back is cut into its periods.
    """
    first, stop = seeds.offsets[seed], seeds.offsets[seed + 1]
    voters = min(stop - first - 1, VOTERS)
    start, room = 0, 0
    for turn in range(voters + 1):
        use = model if turn == 0 else first + (turn - 1) * (stop - first - 1) // voters
        use += turn > 0 and use >= model
        at = seeds.uses[use]
        if step > 0:
            space = min(text.ceiling[at], seeds.uses[use + 1] if use + 1 < stop else 1 << 62) - at
        else:
            space = at - max(text.floor[at], seeds.uses[use - 1] + ahead if use > first else 0)
            at -= 1
        if turn == 0:
            start, room = at, space
            continue
        reach, rank = _follow(text, start, at, step, room, space, seeds.length)[0], turn - 1
        while rank and votes[rank - 1] > reach:
            votes[rank] = votes[rank - 1]
            rank -= 1
        votes[rank] = reach
    return votes[voters // 3]


@subkernel
def _unowned_around(text: Text, at: int, start: int, stop: int) -> tuple[int, int]:
    low = high = at
    while low > start and text.owner[low - 1] < 0:
        low -= 1
    while high < stop and text.owner[high] < 0:
        high += 1
    return low, high


@subkernel
def _model(
    text: Text, seeds: Seeds, seed: int, shortest: int, votes: Indices
) -> tuple[int, int, int]:
    """The longest text that a seed grows into, around one of its uses that no passage holds."""
    best = (0, 0, 0)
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
        ahead = _shared_reach(text, seeds, seed, use, _FORWARD, _NOTHING, votes)
        start = at - _shared_reach(text, seeds, seed, use, _BACKWARD, ahead, votes)
        stop, owned = at + ahead, 0
        for event in range(start, stop):
            owned += text.owner[event] >= 0
        if 3 * owned > 2 * (stop - start):  # A variant of a known passage: keep what is new.
            start, stop = _unowned_around(text, at, start, stop)
        if stop - start > best[2] - best[1] and ahead >= seeds.length:
            best = (at, start, stop)
        use += stride
    return best


@subkernel
def _place(
    text: Text, seed_length: int, passage: int, at: int, start: int, stop: int, other: int
) -> tuple[int, int]:
    """The copy of the model `start:stop` in which `other` stands for `at`; empty for none."""
    floor, ceiling = text.floor[other], text.ceiling[other]
    ahead = _follow(text, at, other, _FORWARD, stop - at, ceiling - other, seed_length)
    behind = _follow(text, at - 1, other - 1, _BACKWARD, at - start, other - floor, seed_length)
    low, high = other - behind[1], other + ahead[1]
    is_copy = ahead[2] + behind[2] >= _LEAST_MATCHED * (stop - start)
    for event in range(low, high):
        text.tried[event] = passage
        is_copy &= text.owner[event] != passage
    return low, high if is_copy else low


@kernel
def grow_passages(text: Text, seeds: Seeds, shortest: int, votes: Indices, found: Indices) -> int:
    """Fill `found` with a row (passage, first event, stop) for each place, and count them.

    A passage is numbered by its seed, and its model comes first. It may have no other place.
    """
    count = 0
    for seed in range(len(seeds.scans)):
        if seeds.scans[seed] >= _MOST_SCANS:
            continue
        origin, start, stop = _model(text, seeds, seed, shortest, votes)
        if stop - start < shortest:
            continue
        for turn in range(stop - start):  # The model's other seeds find copies edited at this one.
            at = start + (origin - start + turn) % (stop - start)
            inner = seeds.at[at]
            if inner < 0 or at + seeds.length > stop or seeds.scans[inner] >= _MOST_SCANS:
                continue
            seeds.scans[inner] += 1
            for use in range(seeds.offsets[inner] - 1, seeds.offsets[inner + 1]):
                other = at if use < seeds.offsets[inner] else seeds.uses[use]
                if text.tried[other] == seed or count == len(found):
                    continue
                low, high = _place(text, seeds.length, seed, at, start, stop, other)
                for event in range(low, high):
                    text.owner[event] = seed
                found[count, 0], found[count, 1], found[count, 2] = seed, low, high
                count += high > low
    return count
