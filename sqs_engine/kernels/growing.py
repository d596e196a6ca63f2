"""Growing a new pattern over all that its windows share on either side.

Joins would get there too, but by one code a round, and a repeated passage has dozens.
"""

from sqs_engine.kernels.compiling import subkernel
from sqs_engine.kernels.model import BOUNDARY, NONE, Model
from sqs_engine.kernels.proposals import Candidates
from sqs_engine.kernels.table import events_of

LONGEST_GROWN = 4096  # Events and sites together.


@subkernel
def _agreement(model: Model, pattern: int, first: int, second: int, step: int, most: int) -> int:
    """For how many positions two places read alike and are coded alike, going by `step`."""
    codes, events = model.codes, model.events
    for count in range(most):
        code = codes[first]
        if code != codes[second] or events[first] != events[second] or code in (BOUNDARY, pattern):
            return count
        first, second = first + step, second + step
    return most


@subkernel
def draft_growth(model: Model, pattern: int, draft: Candidates) -> bool:
    """Write the grown pattern as the one candidate of `draft`. Is it any longer?"""
    entry, cells = model.entries[pattern], model.cells
    before = after = (LONGEST_GROWN - entry.length - entry.usage) // 2
    if entry.usage < 2 or before <= 0:
        return False
    start = stop = NONE
    for index in range(entry.first, entry.last):
        window = model.windows[index]
        if not model.is_active[index]:
            continue
        if start == NONE:
            start, stop = window.start, window.stop
            continue
        before = _agreement(model, pattern, start - 1, window.start - 1, -1, before)
        after = _agreement(model, pattern, stop, window.stop, 1, after)
        if before == after == 0:
            return False
    before = start - cells[start - before - 1].stop  # Cut no window in two.
    after = cells[stop + after].start - stop

    size = 0
    for part in (
        model.events[start - before : start],
        events_of(model.spellings, entry),
        model.events[stop : stop + after],
    ):
        for event in part:
            draft.spellings[size] = event
            size += 1
    grown = draft.records[0]
    grown.length, grown.sites, grown.usage, grown.gaps = size, entry.usage, entry.usage, entry.gaps
    grown.left = grown.right = grown.replaces = NONE
    for index in range(entry.first, entry.last):
        if model.is_active[index]:
            draft.spellings[size] = model.windows[index].start - before
            size += 1
    return before + after > 0
