"""Estimate (Algorithm 5), within a horizon: which entries are worth joining to P?"""

import math

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.encoding import log2
from sqs_engine.kernels.model import BOUNDARY, NONE, Integers, Model
from sqs_engine.kernels.prefetch import prefetch_ahead
from sqs_engine.kernels.proposals import (
    Scout,
    header_cost,
    list_occurrences,
    merging_saving,
    note_sighting,
    propose,
    record_sites,
    spell,
)
from sqs_engine.kernels.regions import active_gain
from sqs_engine.kernels.screening import clear, count_followers, may_pay
from sqs_engine.kernels.table import events_of


@kernel
def propose_joins(model: Model, scout: Scout, lefts: Integers, horizon: int, slack: float) -> None:
    """Propose each join PX that has fewer than `horizon` events between its parts and is
    estimated to lose less than `slack` bits, for each P in `lefts`."""
    entries = model.entries
    for left in lefts:
        starts = list_occurrences(model, left, scout.occurrences)
        rights = scout.listed[: _shortlist(model, scout, left, starts, horizon, slack)]
        if len(rights) == 0:
            continue
        _sight_followers(model, scout, left, starts, horizon)
        _tally_nearest_first(model, scout, left, horizon)
        for right in rights:
            scout.is_shortlisted[right] = False
            tally = scout.tallies[right]
            if tally.best_saving < -slack:
                continue
            count = tally.best_count
            estimate = tally.best_saving - header_cost(entries, model.totals, left, right, count)
            if estimate > -slack:
                spell(scout.found, scout.fill, events_of(model.spellings, entries[left]))
                spell(scout.found, scout.fill, events_of(model.spellings, entries[right]))
                length = entries[left].length + entries[right].length
                join = propose(scout.found, scout.fill, length, estimate, count, tally.best_gaps)
                join.left, join.right = left, right
                record_sites(scout, join, tally)


@subkernel
def _shortlist(
    model: Model, scout: Scout, left: int, starts: Integers, horizon: int, slack: float
) -> int:
    """List and flag the followers that pass screening, with empty tallies; return how many."""
    entries, log_stream = model.entries, log2(model.totals.stream_length)
    followers = count_followers(model, scout.glimpses, scout.listed, left, starts, horizon)
    count = 0
    for right in scout.listed[:followers]:
        glimpse = scout.glimpses[right]
        if glimpse.seen > 1 and may_pay(entries[left], entries[right], glimpse, log_stream, slack):
            scout.listed[count], scout.is_shortlisted[right] = right, True
            count += 1
            tally = scout.tallies[right]
            tally.seen = tally.count = tally.gaps = tally.left_gaps = tally.right_gaps = 0
            tally.latest, tally.displaced_gain, tally.best_saving = NONE, 0.0, -math.inf
        clear(glimpse)
    return count


@subkernel
def _sight_followers(model: Model, scout: Scout, left: int, starts: Integers, horizon: int) -> None:
    """List each minimal window that joins `left` to a shortlisted follower, by distance."""
    codes, cells, entries = model.codes, model.cells, model.entries
    is_singleton = entries[left].length == 1
    for distance in range(horizon):
        scout.last_at_distance[distance] = NONE
    sightings = 0
    paired_start = NONE  # A use that ends one window of PP cannot begin the next.
    for index in range(len(starts)):
        prefetch_ahead(codes, starts, index, horizon)
        start = starts[index]
        if codes[start] != left:
            continue
        stop = start + 1 if is_singleton else cells[start].stop
        displaced_gain, displaced_stop = 0.0, stop
        for position in range(stop, stop + horizon):
            right = codes[position]
            if right == BOUNDARY or (right == left and start == paired_start):
                break
            if scout.is_shortlisted[right] and scout.tallies[right].latest != start:
                note_sighting(scout.sightings, sightings, scout.tallies[right], start)
                while displaced_stop < position:
                    displaced_gain += active_gain(
                        entries[codes[displaced_stop]], cells[displaced_stop]
                    )
                    displaced_stop = cells[displaced_stop].stop
                sighting, length = scout.sightings[sightings], entries[right].length
                sighting.follower, sighting.displaced_gain = right, displaced_gain
                sighting.left_gaps = stop - start - entries[left].length
                sighting.right_gaps = cells[position].stop - position - length if length > 1 else 0
                sighting.previous = scout.last_at_distance[position - stop]
                scout.last_at_distance[position - stop] = sightings
                sightings += 1
            if right == left:
                paired_start = position
                break


@subkernel
def _tally_nearest_first(model: Model, scout: Scout, left: int, horizon: int) -> None:
    """Proposition 4: take windows from the shortest up, and keep each follower's best saving."""
    for distance in range(horizon):
        index = scout.last_at_distance[distance]
        while index != NONE:
            sighting = scout.sightings[index]
            index = sighting.previous
            tally = scout.tallies[sighting.follower]
            tally.count += 1
            tally.left_gaps += sighting.left_gaps
            tally.right_gaps += sighting.right_gaps
            tally.gaps += distance + sighting.left_gaps + sighting.right_gaps
            tally.displaced_gain += sighting.displaced_gain
            tally.latest = NONE

        index = scout.last_at_distance[distance]
        while index != NONE:
            right, index = scout.sightings[index].follower, scout.sightings[index].previous
            tally = scout.tallies[right]
            if tally.latest == NONE and tally.count > 1:  # Once for each follower and distance.
                tally.latest = distance
                saving = merging_saving(model.entries, model.totals, left, right, tally)
                if saving > tally.best_saving:
                    tally.best_saving = saving
                    tally.best_count, tally.best_gaps = tally.count, tally.gaps
