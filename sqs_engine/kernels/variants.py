"""Candidates that differ from a pattern by one event, or by its gaps."""

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.encoding import entry_bits
from sqs_engine.kernels.model import Integers, Model, Record
from sqs_engine.kernels.occurrences import list_occurrences
from sqs_engine.kernels.proposals import (
    Scout,
    find_tally,
    header_cost,
    merging_saving,
    propose,
    spell,
    table_for,
)
from sqs_engine.kernels.table import events_of, mix
from sqs_engine.kernels.windows import is_worth_a_walk

_LONGEST_THINNED = 6  # Of a longer pattern, only the first or last event is dropped.


@kernel
def propose_insertions(
    model: Model, scout: Scout, patterns: Integers, _: int, slack: float
) -> None:
    """Algorithm 6's augmentation: propose each pattern with an event that recurs in one gap."""
    entries = model.entries
    for pattern in patterns:
        entry = entries[pattern]
        events = events_of(model.spellings, entry)
        tallies = table_for(scout.tallies, entry.gaps)
        scout.scans[0] += 1
        recurring = 0
        for start in list_occurrences(model, pattern, scout.occurrences):
            stop = model.cells[start].stop
            matched = 0
            for position in range(start, stop):
                event = model.events[position]
                if event == events[matched]:
                    matched += 1
                    continue
                tally = tallies[find_tally(tallies, scout.scans[0], mix(mix(0, matched), event))]
                if tally.seen == 0:
                    tally.left_gaps = tally.right_gaps = 0
                elif tally.latest == start:
                    continue
                tally.latest = start
                tally.seen += 1
                tally.left_gaps += stop - start - entry.length
                if tally.seen == 2:
                    scout.listed[recurring], scout.listed[recurring + 1] = matched, event
                    recurring += 2

        for index in range(0, recurring, 2):
            place, event = scout.listed[index], scout.listed[index + 1]
            tally = tallies[find_tally(tallies, scout.scans[0], mix(mix(0, place), event))]
            tally.count, tally.gaps = tally.seen, tally.left_gaps - tally.seen
            tally.displaced_gain = 0.0
            estimate = merging_saving(entries, model.totals, pattern, event, tally)
            estimate -= header_cost(entries, model.totals, pattern, event, tally.count)
            if estimate > -slack:
                spell(scout.found, scout.fill, events[:place])
                spell(scout.found, scout.fill, events_of(model.spellings, entries[event]))
                spell(scout.found, scout.fill, events[place:])
                longer = propose(
                    scout.found, scout.fill, entry.length + 1, estimate, tally.count, tally.gaps
                )
                longer.left, longer.right = pattern, event


@subkernel
def _gapless_saving(model: Model, entry: Record) -> float:
    """About what a pattern would save by giving up its windows with gaps."""
    gapped = 0
    for index in range(entry.first, entry.last):
        window = model.windows[index]
        gapped += model.is_active[index] and window.stop - window.start > entry.length
    with_gaps = entry_bits(entry.length, 0.0, entry.usage, entry.gaps)
    return with_gaps - entry_bits(entry.length, 0.0, entry.usage, 0) - gapped * entry.window_bits


@kernel
def propose_revisions(model: Model, scout: Scout, patterns: Integers, _: int, slack: float) -> None:
    """Propose to replace each pattern by itself without gaps, and by itself less one event.

    No close estimate is cheaper here than the trial, so all get the same.
    """
    for pattern in patterns:
        entry = model.entries[pattern]
        events = events_of(model.spellings, entry)
        if not is_worth_a_walk(model, events, entry.usage):
            continue
        if entry.gaps > 0 and _gapless_saving(model, entry) > -slack:
            spell(scout.found, scout.fill, events)
            propose(scout.found, scout.fill, entry.length, 0.0, entry.usage, 0).replaces = pattern
        if entry.length < 3:
            continue
        for place in range(entry.length):
            is_inner = 0 < place < entry.length - 1
            if is_inner and entry.length > _LONGEST_THINNED:
                continue
            spell(scout.found, scout.fill, events[:place])
            spell(scout.found, scout.fill, events[place + 1 :])
            gaps = entry.gaps + is_inner * entry.usage
            shorter = propose(scout.found, scout.fill, entry.length - 1, 0.0, entry.usage, gaps)
            shorter.replaces = pattern
