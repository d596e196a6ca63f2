"""Compares two places of a text event by event, across small edits."""

from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from sqs_engine.kernels.compiling import inlined, subkernel

# Numba would compile a function anew for each plain integer that is passed to it.
BACKWARD, FORWARD = cast(list[int], np.array([-1, 1]))
_LONGEST_EDIT = 16


class Text(NamedTuple):
    proof: int
    """How many events must match after an edit."""
    events: NDArray[np.int32]
    floor: NDArray[np.int32]
    """For each event, the first of its document or turn."""
    ceiling: NDArray[np.int32]
    """For each event, the first of the next."""
    owner: NDArray[np.int32]
    """The latest passage that holds each event; -1 for none."""
    tried: NDArray[np.int32]
    """The latest passage that each event was compared with."""


@inlined
def _pair_bits(text: Text, at: int, step: int) -> int:
    """Up to three of 64 bits that stand for an event and the next, as in a Bloom filter."""
    mixed = (text.events[at] * 0x3779B97F4A7C15 + text.events[at + step]) * 0x42B2AE3D27D4EB4F
    return 1 << (mixed >> 58 & 63) | 1 << (mixed >> 52 & 63) | 1 << (mixed >> 46 & 63)


@inlined
def _edit(
    text: Text,
    here: int,
    there: int,
    step: int,
    room: tuple[int, int],
    longest: int,
) -> tuple[int, int]:
    """The fewest events to skip at two places so that they agree again; (0, 0) if none do."""
    met_here = met_there = 0
    for edit in range(longest + 1):
        # Most walks end here. A pair of events that the other place has not shown cannot match.
        new_here = _pair_bits(text, here + step * edit, step) if edit + 2 <= room[0] else 0
        new_there = _pair_bits(text, there + step * edit, step) if edit + 2 <= room[1] else 0
        met_here, met_there = met_here | new_here, met_there | new_there
        may_match = (new_here != 0 and new_here & met_there == new_here) or (
            new_there != 0 and new_there & met_here == new_there
        )
        if edit == 0 or (edit > 1 and not may_match):
            continue
        proof = text.proof - (edit == 1)
        for option in range(2 * edit + 1):
            shorter = edit - (option + 1) // 2
            a, b = (edit, shorter) if option % 2 else (shorter, edit)
            one, other, done = here + step * a, there + step * b, 0
            if one == other or a + proof > room[0] or b + proof > room[1]:
                continue
            while done < proof and text.events[one] == text.events[other]:
                one, other, done = one + step, other + step, done + 1
            if done == proof:
                return a, b
    return 0, 0


@subkernel
def follow(
    text: Text, here: int, there: int, step: int, room_here: int, trust: int
) -> tuple[int, int, int]:
    """Walk from just before two events for as long as the text is alike, but for edits.

    Gives how far each walk went, and how many events matched. An edit is crossed if matches
    follow that are worth it; it may be as long as `trust` and the matches so far together.
    """
    if step > 0:
        room_here = min(room_here, text.ceiling[here] - here)
        room_there = text.ceiling[there] - there
    else:
        room_here = min(room_here, here - text.floor[here])
        room_there = there - text.floor[there]
        here, there = here - 1, there - 1
    a = b = matched = score = best_score = 0
    best = (0, 0, 0)
    while a < room_here and b < room_there and score > best_score - 2 * _LONGEST_EDIT:
        if text.events[here + step * a] == text.events[there + step * b]:
            a, b, matched, score = a + 1, b + 1, matched + 1, score + 2
            if score > best_score:
                best, best_score = (a, b, matched), score
            continue
        longest = min(trust + matched, _LONGEST_EDIT)
        left = room_here - a, room_there - b
        skip_a, skip_b = _edit(text, here + step * a, there + step * b, step, left, longest)
        if skip_a == skip_b == 0:
            break
        edit = max(skip_a, skip_b)
        by_chance = text.proof - 1 - (edit == 1)  # With so many ways to skip, some events match.
        a, b, matched, score = a + skip_a, b + skip_b, matched - by_chance, score - edit - by_chance
    return best
