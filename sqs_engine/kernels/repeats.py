"""Repeated phrases: runs that pay as a whole although no pair inside them pays alone."""

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.encoding import LOG2_E, integer_bits, log2, n_log_n
from sqs_engine.kernels.model import BOUNDARY, NONE, Integers, Model, Record
from sqs_engine.kernels.occurrences import list_occurrences, prefetch_followers, stop_of
from sqs_engine.kernels.proposals import (
    Scout,
    find_tally,
    note_sighting,
    propose,
    record_sites,
    spell,
    table_for,
)
from sqs_engine.kernels.table import events_of, mix

_LONGEST_SECOND = 32  # A window that goes on for longer is no part of a short run.
_HEADER_BITS = 6.0  # About what one more pattern adds to the table's header.
# A commoner code would need a hash table too large to stay cached. A join adds it to the run later.
_COMMONEST_HEAD = 4096
_MOST_SITES = 32  # Each pair of sightings may give a run, and each run lists them all.


@kernel
def propose_repeats(
    model: Model, scout: Scout, heads: Integers, longest: int, slack: float
) -> None:
    """Propose the runs of three or more codes that recur, begin with one of `heads`, cannot be
    extended, and hold at most `longest` events."""
    for head in heads:
        if model.entries[head].usage > _COMMONEST_HEAD:
            continue
        for index in range(_sight_triples(model, scout, head)):
            sighting = scout.sightings[index]
            if sighting.earlier == NONE:
                continue
            earlier, tally = (
                scout.sightings[sighting.earlier].start,
                scout.tallies[sighting.follower],
            )
            if not _continues_a_run(model, earlier, sighting.start):
                _propose_common_run(model, scout, earlier, sighting.start, tally, longest, slack)


@subkernel
def _sight_triples(model: Model, scout: Scout, head: int) -> int:
    """Link each use of `head` to the last that the same two codes follow; return how many."""
    codes, entry, singletons = model.codes, model.entries[head], model.totals.alphabet_size
    starts = list_occurrences(model, head, scout.occurrences)
    tallies = table_for(scout.tallies, len(starts))
    scout.scans[0] += 1
    count = 0
    for index in range(len(starts)):
        prefetch_followers(model, entry, starts, index, 2)
        start = starts[index]
        second = stop_of(model.cells, entry, start)
        if codes[second] == BOUNDARY:
            continue
        third = second + 1
        while codes[third] == codes[second] >= singletons and third - second < _LONGEST_SECOND:
            third += 1
        if codes[third] == BOUNDARY:
            continue
        slot = find_tally(tallies, scout.scans[0], mix(mix(0, codes[second]), codes[third]))
        scout.sightings[count].follower = slot
        note_sighting(scout.sightings, count, tallies[slot], start)
        count += 1
    return count


@subkernel
def _continues_a_run(model: Model, earlier: int, later: int) -> bool:
    before = model.codes[later - 1]
    return (
        before != BOUNDARY
        and before == model.codes[earlier - 1]
        and model.entries[before].usage <= _COMMONEST_HEAD
    )


@subkernel
def _propose_common_run(
    model: Model, scout: Scout, earlier: int, later: int, triple: Record, longest: int, slack: float
) -> None:
    """Propose what two places share. `triple` tallies its first three codes."""
    codes, cells = model.codes, model.cells
    code_bits = log2(model.totals.stream_length) + LOG2_E
    first, second = earlier, later
    parts = length = gaps = 0
    spelling_bits = parts_bits = 0.0
    while first < later and length <= longest and codes[first] == codes[second] != BOUNDARY:
        part = model.entries[codes[first]]
        parts += 1
        length += part.length
        first_stop, second_stop = stop_of(cells, part, first), stop_of(cells, part, second)
        gaps += first_stop - first + second_stop - second - 2 * part.length
        parts_bits += code_bits - (n_log_n(part.usage) - n_log_n(part.usage - 2)) / 2
        if part.length == 1 or part.usage > 2:
            spelling_bits += part.spelling_bits
        else:  # The run replaces this pattern.
            spelling_bits -= _HEADER_BITS
        first, second = first_stop, second_stop
    if parts < 3 or length > longest:
        return

    is_again = triple.run_start == earlier and triple.run_stop == first
    triple.run_start, triple.run_stop = later, second
    if is_again:
        return

    usage = triple.seen if parts == 3 else 2
    saving = usage * (parts_bits - code_bits + log2(usage))
    estimate = saving - spelling_bits - integer_bits(length) - integer_bits(gaps + 1) - _HEADER_BITS
    if estimate > -slack:
        position = earlier
        while position < first:
            part = model.entries[codes[position]]
            spell(scout.found, scout.fill, events_of(model.spellings, part))
            position = stop_of(cells, part, position)
        run = propose(scout.found, scout.fill, length, estimate, usage, gaps)
        run.left = codes[earlier]
        record_sites(scout, run, triple, _MOST_SITES)
