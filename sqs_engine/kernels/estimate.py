"""Estimate (Algorithm 5), within a horizon: which entries are worth joining to P?"""

import math

import numpy as np

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.model import BOUNDARY, NONE, Integers, Model
from sqs_engine.kernels.occurrences import list_occurrences, prefetch_followers, stop_of
from sqs_engine.kernels.prefetch import prefetch
from sqs_engine.kernels.proposals import (
    Scout,
    header_cost,
    merging_saving,
    note_sighting,
    propose,
    record_sites,
    spell,
)
from sqs_engine.kernels.screening import shortlist
from sqs_engine.kernels.table import events_of

_MOST_SITES = 512  # A join seen more often is worth a walk through its postings.


@kernel
def propose_joins(model: Model, scout: Scout, lefts: Integers, horizon: int, slack: float) -> None:
    """Propose each join PX that has fewer than `horizon` events between its parts and is
    estimated to lose less than `slack` bits, for each P in `lefts`."""
    entries = model.entries
    for left in lefts:
        starts = list_occurrences(model, left, scout.occurrences)
        shortlisted, reach = shortlist(model, scout, left, starts, horizon, slack)
        if shortlisted == 0:
            continue
        rights = scout.listed[:shortlisted]
        for index in range(len(rights)):
            scout.tally_of[rights[index]] = index + 1
            tally = scout.tallies[index + 1]
            tally.seen = tally.count = tally.gaps = tally.left_gaps = tally.right_gaps = 0
            tally.latest, tally.displaced_gain, tally.best_saving = NONE, 0.0, -math.inf
        _weigh_sightings(model, scout, left, _sight_followers(model, scout, left, starts, reach))
        _tally_nearest_first(model, scout, left, reach)
        for right in rights:
            tally = scout.tallies[scout.tally_of[right]]
            scout.tally_of[right] = 0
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
                record_sites(scout, join, tally, _MOST_SITES)


@subkernel
def _sight_followers(model: Model, scout: Scout, left: int, starts: Integers, horizon: int) -> int:
    """List each minimal window that joins `left` to a shortlisted follower, by distance."""
    codes, entry = model.codes, model.entries[left]
    for distance in range(horizon):
        scout.last_at_distance[distance] = NONE
    sightings = 0
    paired_start = NONE  # A use that ends one window of PP cannot begin the next.
    for index in range(len(starts)):
        prefetch_followers(model, entry, starts, index, horizon)
        start = starts[index]
        stop = stop_of(model.cells, entry, start)
        for position in range(stop, stop + horizon):
            right = codes[np.uintp(position)]
            if right == BOUNDARY or (right == left and start == paired_start):
                break
            slot = scout.tally_of[np.uintp(right)]
            if slot > 0 and scout.tallies[slot].latest != start:
                note_sighting(scout.sightings, sightings, scout.tallies[slot], start)
                sighting = scout.sightings[sightings]
                sighting.follower, sighting.position = slot, position
                sighting.left_gaps = stop - start - entry.length
                sighting.previous = scout.last_at_distance[position - stop]
                scout.last_at_distance[position - stop] = sightings
                sightings += 1
            if right == left:
                paired_start = position
                break
    return sightings


@subkernel
def _weigh_sightings(model: Model, scout: Scout, left: int, count: int) -> None:
    """Note each follower's gaps, and the gain of the windows that the join would pass over."""
    codes, cells, entries = model.codes, model.cells, model.entries
    singletons = model.totals.alphabet_size
    displaced_gain, displaced_stop = 0.0, 0
    for index in range(count):
        upcoming = scout.sightings[min(index + 8, count - 1)]
        prefetch(codes, scout.sightings[min(index + 16, count - 1)].position)
        for position in range(upcoming.position - 1, upcoming.position + 1):
            if codes[position] >= singletons:
                prefetch(entries, codes[position])
                prefetch(cells, position)

        sighting = scout.sightings[index]
        stop = sighting.start + entries[left].length + sighting.left_gaps
        if displaced_stop < stop or scout.sightings[max(index - 1, 0)].start != sighting.start:
            displaced_gain, displaced_stop = 0.0, stop
        while displaced_stop < sighting.position:
            if codes[displaced_stop] < singletons:
                displaced_stop += 1
                continue
            passed = entries[codes[displaced_stop]]
            end = stop_of(cells, passed, displaced_stop)
            gaps = end - displaced_stop - passed.length
            displaced_gain += passed.window_bits - gaps * passed.gap_bits
            displaced_stop = end
        right = entries[scout.listed[sighting.follower - 1]]
        sighting.displaced_gain = displaced_gain
        sighting.right_gaps = (
            stop_of(cells, right, sighting.position) - sighting.position - right.length
        )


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
            slot, index = scout.sightings[index].follower, scout.sightings[index].previous
            tally, right = scout.tallies[slot], scout.listed[slot - 1]
            if tally.latest == NONE and tally.count > 1:  # Once for each follower and distance.
                tally.latest = distance
                saving = merging_saving(model.entries, model.totals, left, right, tally)
                if saving > tally.best_saving:
                    tally.best_saving = saving
                    tally.best_count, tally.best_gaps = tally.count, tally.gaps
