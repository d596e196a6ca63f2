"""Minimal windows of a pattern, found from the postings of its rarest event."""

import numpy as np

from sqs_engine.kernels.compiling import subkernel
from sqs_engine.kernels.model import BOUNDARY, NONE, Integers, Model, Records
from sqs_engine.kernels.prefetch import PREFETCH_DISTANCE, prefetch, prefetch_ahead

# A long pattern overlaps itself at every position of periodic data. Past this length only
# disjoint windows are found, which keeps the scan linear.
LONGEST_SELF_OVERLAPPING = 16
_SHORT_REACH = 24
_POSTINGS_PER_USE = 32
# In a small alphabet every event is common, and a pattern needs all its windows to hold its own.
# Candidates grow with the text, so this allowance adds about the same time to any search.
_FREE_WALK = 1 << 28


@subkernel
def _match(
    events: Integers, pattern: Integers, index: int, position: int, step: int, gap_limit: int
) -> int:
    """Given pattern[index] at `position`, match the rest of it greedily in the direction `step`.

    Returns where the pattern's end falls, or NONE past the sequence's edge or `gap_limit` gaps.
    """
    end = len(pattern) - 1 if step > 0 else 0
    while index != end:
        position += step
        event = events[position]
        if event == pattern[index + step]:
            index += step
        else:
            gap_limit -= 1
            if gap_limit < 0 or event == BOUNDARY:
                return NONE
    return position


@subkernel
def _rarest_index(entries: Records, pattern: Integers) -> int:
    rarest = 0
    for index in range(1, len(pattern)):
        if entries[pattern[index]].spelling_bits > entries[pattern[rarest]].spelling_bits:
            rarest = index
    return rarest


@subkernel
def _holds(events: Integers, start: int, count: int, event: int) -> bool:
    """Is `event` among `count` events from `start`? Having no branch to mispredict, this rejects
    a posting several times faster than `_match`."""
    is_there = False
    for position in range(max(start, 0), min(start + count, len(events))):
        is_there |= events[np.uintp(position)] == event
    return is_there


@subkernel
def is_worth_a_walk(model: Model, pattern: Integers, uses: int) -> bool:
    """Are the postings of the pattern's rarest event few enough, for so many expected uses?

    Walking them for every rare pattern of common events would make the search quadratic.
    """
    rarest = model.entries[pattern[_rarest_index(model.entries, pattern)]]
    return rarest.last - rarest.first <= _POSTINGS_PER_USE * uses + _FREE_WALK // len(model.events)


@subkernel
def find_windows(model: Model, pattern: Integers, sites: Integers, gap_limit: int) -> int:
    """Write the minimal windows with at most `gap_limit` gaps after those in use; count them.

    Given `sites` where it is known to start, and very long postings, only the sites are looked at.
    """
    events = model.events
    found = model.windows[model.totals.windows :]
    length = len(pattern)
    anchor, places = 0, sites
    if len(sites) == 0 or is_worth_a_walk(model, pattern, len(sites)):
        anchor = _rarest_index(model.entries, pattern)
        rarest = model.entries[pattern[anchor]]
        places = model.postings[rarest.first : rarest.last]
    model.totals.work += len(places) * (1 + gap_limit // 8)
    neighbour, offset = (anchor + 1, 1) if anchor + 1 < length else (anchor - 1, -gap_limit - 1)
    count = 0
    earliest_start = 0
    for position in places[:PREFETCH_DISTANCE]:
        prefetch(events, position)
    for index in range(len(places)):
        prefetch_ahead(events, places, index, offset)
        position = places[index]
        if position - anchor < earliest_start:
            continue
        if gap_limit < _SHORT_REACH and not _holds(
            events, position + offset, gap_limit + 1, pattern[neighbour]
        ):
            continue
        start = _match(events, pattern, anchor, position, -1, gap_limit)
        if start < earliest_start:
            continue
        end = _match(events, pattern, anchor, position, 1, gap_limit - (position - start - anchor))
        if end == NONE:
            continue
        if end - start >= length and (
            _match(events, pattern, 0, start, 1, gap_limit) != end
            or _match(events, pattern, length - 1, end, -1, gap_limit) != start
        ):
            continue
        found[count].start, found[count].stop = start, end + 1
        count += 1
        earliest_start = start + 1 if length <= LONGEST_SELF_OVERLAPPING else end + 1
    model.totals.work += count * length
    return count
