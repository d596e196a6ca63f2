"""Candidates on their way from the kernels that propose them to the one that tries them."""

from typing import NamedTuple

import numpy as np

from sqs_engine.kernels.compiling import slicer, subkernel
from sqs_engine.kernels.encoding import entry_bits, integer_bits, n_log_n, table_header_bits
from sqs_engine.kernels.model import NONE, Integers, Record, Records, record_type

CANDIDATE = record_type(
    estimate=np.float64,  # Bits it is expected to save.
    spelling=np.int64,  # Where its events begin in `Candidates.spellings`.
    length=np.int32,
    sites=np.int32,  # How many places where it was seen to start follow its events there.
    usage=np.int32,  # The expected counts, which give it its first codes.
    gaps=np.int32,
    left=np.int32,  # The entries whose uses it expects to take, or NONE.
    right=np.int32,
    replaces=np.int32,  # A pattern to bar while it is tried, or NONE.
)
FILL = record_type(candidates=np.int64, spellings=np.int64)
TALLY = record_type(  # What the occurrences of one entry have seen of another thing.
    key=np.int64,
    owner=np.int32,  # The scan that wrote this tally; an older tally counts as empty.
    latest=np.int32,  # The occurrence that saw it last.
    last_sighting=np.int32,
    run_start=np.int32,  # The last run proposed from these sightings, at the later of its places.
    run_stop=np.int32,
    seen=np.int32,
    count=np.int32,
    gaps=np.int32,
    left_gaps=np.int32,
    right_gaps=np.int32,
    displaced_gain=np.float32,
    best_saving=np.float64,
    best_count=np.int32,
    best_gaps=np.int32,
)
SIGHTING = record_type(
    follower=np.int32,  # Its tally.
    left_gaps=np.int32,
    right_gaps=np.int32,
    displaced_gain=np.float32,
    previous=np.int32,  # The sighting before this one at the same distance.
    start=np.int32,
    position=np.int32,  # Of the follower.
    earlier=np.int32,  # The sighting before this one of the same thing.
)


class Candidates(NamedTuple):
    records: Records
    spellings: Integers


class Scout(NamedTuple):
    """One thread's scratch space, and the candidates it has proposed."""

    occurrences: Integers
    near_glimpses: Records
    far_glimpses: Records
    tally_of: Integers  # For each entry on the shortlist, or else 0.
    sightings: Records
    tallies: Records
    listed: Integers
    last_at_distance: Integers
    scans: Integers  # One number: how many scans have used `tallies`.
    found: Candidates
    fill: Record  # May pass the arrays' ends, which tells Python to enlarge them and rerun.


@slicer
def sites_of(spellings: Integers, candidate: Record) -> Integers:
    start = candidate.spelling + candidate.length
    return spellings[start : start + candidate.sites]


@subkernel
def find_tally(tallies: Records, scan: int, key: int) -> int:
    """The slot of a key, in a hash table whose size is a power of two. A new one has seen 0."""
    slot = key & (len(tallies) - 1)
    while tallies[slot].owner == scan and tallies[slot].key != key:
        slot = (slot + 1) & (len(tallies) - 1)
    tally = tallies[slot]
    if tally.owner != scan:
        tally.owner, tally.key, tally.seen, tally.last_sighting = scan, key, 0, NONE
        tally.run_start = NONE
    return slot


@slicer
def table_for(tallies: Records, keys: int) -> Records:
    """The first part of `tallies`, small enough to stay cached and at most half full."""
    size = 16
    while size < 2 * keys and 2 * size <= len(tallies):
        size *= 2
    return tallies[:size]


@subkernel
def spell(found: Candidates, fill: Record, events: Integers) -> None:
    """Append events to the candidate that `propose` will finish."""
    if fill.spellings + len(events) <= len(found.spellings):
        for index in range(len(events)):
            found.spellings[fill.spellings + index] = events[index]
    fill.spellings += len(events)


@subkernel
def propose(
    found: Candidates, fill: Record, length: int, estimate: float, usage: int, gaps: int
) -> Record:
    """Finish a candidate made of the last `length` events spelled."""
    candidate = found.records[min(fill.candidates, len(found.records) - 1)]
    candidate.spelling, candidate.length = fill.spellings - length, length
    candidate.estimate, candidate.usage, candidate.gaps = estimate, usage, gaps
    candidate.sites = 0
    candidate.left = candidate.right = candidate.replaces = NONE
    fill.candidates += 1
    return candidate


@subkernel
def record_sites(scout: Scout, candidate: Record, tally: Record, most: int) -> None:
    """Tell the candidate just proposed where the tally's sightings began, if they are few."""
    fill, spellings = scout.fill, scout.found.spellings
    if tally.seen > most:
        return
    candidate.sites = tally.seen
    fill.spellings += tally.seen
    if fill.spellings <= len(spellings):
        sighting = tally.last_sighting
        for index in range(tally.seen):
            spellings[fill.spellings - 1 - index] = scout.sightings[sighting].start
            sighting = scout.sightings[sighting].earlier


@subkernel
def note_sighting(sightings: Records, index: int, tally: Record, start: int) -> None:
    sightings[index].start, sightings[index].earlier = start, tally.last_sighting
    tally.latest, tally.last_sighting = start, index
    tally.seen += 1


@subkernel
def _release_saving(entry: Record, uses: int, gaps: int) -> float:
    length, spelling_bits = entry.length, entry.spelling_bits
    return entry_bits(length, spelling_bits, entry.usage, entry.gaps) - entry_bits(
        length, spelling_bits, entry.usage - uses, entry.gaps - gaps
    )


@subkernel
def merging_saving(entries: Records, totals: Record, left: int, right: int, tally: Record) -> float:
    """Proposition 3: bits saved by merging `tally.count` uses of two entries into a new pattern.

    The table's header is left to `header_cost`, as it is slow and hardly varies with the count.
    """
    first, second, count = entries[left], entries[right], tally.count
    if left == right:
        saving = _release_saving(first, 2 * count, tally.left_gaps + tally.right_gaps)
    else:
        saving = _release_saving(first, count, tally.left_gaps)
        saving += _release_saving(second, count, tally.right_gaps)
    length = first.length + second.length
    spelling_bits = integer_bits(length)
    for part in (first, second):
        spelling_bits += part.spelling_bits - (integer_bits(part.length) if part.length > 1 else 0)
    saving += n_log_n(totals.stream_length) - n_log_n(totals.stream_length - count)
    return saving - entry_bits(length, spelling_bits, count, tally.gaps) - tally.displaced_gain


@subkernel
def header_cost(entries: Records, totals: Record, left: int, right: int, count: int) -> float:
    """What the table's header grows by when `count` uses of two entries merge."""
    patterns, usage = totals.pattern_count + 1, totals.pattern_usage + count
    for part in (entries[left], entries[right]):
        if part.length > 1:
            usage -= count
            patterns -= part.usage == count
    before = table_header_bits(totals.pattern_count, totals.pattern_usage)
    return table_header_bits(patterns, usage) - before
