"""Candidates from summed co-occurrences: joins, insertions, and runs that are pieced together."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.encoding import entry_bits, integer_bits
from sqs_engine.kernels.model import Integers, Records, record_type
from sqs_engine.kernels.table import shared_bits
from sqs_engine.summed.cooccurrences import BITS, HORIZON, MASK, THIRD, Codes, Cooccurrences
from sqs_engine.summed.table import CountedTable, Spelling, shared_bits_of

_LONGEST_RUN = 12  # In events, as in the search of one text.
_ESTIMATE = record_type(
    bits=np.float64,
    usage=np.int64,
    gaps=np.int64,
    next_run=np.int64,  # The co-occurrence of three codes that best continues this one, or -1.
    parts=np.int64,
)


class Candidate(NamedTuple):
    spelling: Spelling
    usage: int
    gaps: int
    bits: float


@subkernel
def _saving(table: CountedTable, parts: Integers, uses: int, gaps: int) -> tuple[float, int]:
    """Proposition 3 for any number of entries: the bits saved by merging `uses` of each, with
    `gaps` more events between them; and the gaps of the merged pattern."""
    totals, saving, length, spelling_bits = table.totals, 0.0, 0, 0.0
    patterns, pattern_usage, is_possible = (
        totals.pattern_count + 1,
        totals.pattern_usage + uses,
        True,
    )
    for part in parts:  # Counts move one by one, because an entry may recur.
        entry = table.entries[part]
        is_possible &= entry.usage >= uses
        if is_possible:
            own_gaps = entry.gaps * uses // entry.usage
            saving += entry_bits(entry.length, entry.spelling_bits, entry.usage, entry.gaps)
            saving -= entry_bits(
                entry.length, entry.spelling_bits, entry.usage - uses, entry.gaps - own_gaps
            )
            gaps += own_gaps
        entry.usage -= uses
        length += entry.length
        spelling_bits += entry.spelling_bits
        if entry.length > 1:
            spelling_bits -= integer_bits(entry.length)
            patterns -= entry.usage == 0
            pattern_usage -= uses
    for part in parts:
        table.entries[part].usage += uses
    if not is_possible:
        return -np.inf, 0
    gaps = max(gaps, 0)
    saving += shared_bits_of(totals) - entry_bits(
        length, spelling_bits + integer_bits(length), uses, gaps
    )
    stream_length = totals.stream_length - uses * (len(parts) - 1)
    return saving - shared_bits(stream_length, patterns, pattern_usage), gaps


@subkernel
def _next_run(nearby: Cooccurrences, index: int) -> int:
    """Among the threes that start as this one ends, the one whose count is nearest to its own."""
    key, best, least = nearby.keys[index], -1, np.inf
    wanted = (key >> BITS & MASK) << BITS | (key & MASK) - THIRD
    low, high = 0, len(nearby.keys)
    while low < high:
        middle = (low + high) // 2
        if nearby.keys[middle] < wanted << BITS | THIRD:
            low = middle + 1
        else:
            high = middle
    for other in range(low, min(low + 64, len(nearby.keys))):
        ratio = nearby.counts[other] / nearby.counts[index]
        if nearby.keys[other] >> BITS == wanted and max(ratio, 2 / ratio - 1) < least:
            best, least = other, max(ratio, 2 / ratio - 1)
    return best


@kernel
def _estimate(
    table: CountedTable,
    entries: Integers,
    nearby: Cooccurrences,
    estimates: Records,
    parts: Integers,
) -> None:
    for index in range(len(nearby.keys)):
        if nearby.keys[index] & MASK >= THIRD:
            estimates[index].next_run = _next_run(nearby, index)
    joined = between = 0
    for index in range(len(nearby.keys)):
        key, uses, best = nearby.keys[index], nearby.counts[index], estimates[index]
        tag, best.parts = key & MASK, 2
        parts[0], parts[1] = entries[key >> 2 * BITS], entries[key >> BITS & MASK]
        if tag < HORIZON:  # Proposition 4: take the windows from the shortest up.
            if index == 0 or nearby.keys[index - 1] >> BITS != key >> BITS:
                joined = between = 0
            joined, between = joined + uses, between + uses * tag
            best.usage = min(joined, table.entries[parts[0]].usage // (1 + (parts[0] == parts[1])))
            best.bits, best.gaps = _saving(table, parts[:2], max(best.usage, 1), between)
        elif tag < THIRD:
            best.usage = uses
            best.bits, best.gaps = _saving(table, parts[:2], uses, -uses)
            host = table.entries[parts[0]]
            if best.gaps == 0 and host.gaps >= uses:  # These are its gaps, and not average ones.
                host.gaps -= uses
                freed = -entry_bits(host.length, 0.0, host.usage, host.gaps)
                best.bits, best.gaps = _saving(table, parts[:2], uses, 0)
                host.gaps += uses
                best.bits += freed + entry_bits(host.length, 0.0, host.usage, host.gaps)
        else:
            best.bits, run, count = -np.inf, index, 2
            length = table.entries[parts[0]].length + table.entries[parts[1]].length
            while run >= 0 and (count == 2 or length < _LONGEST_RUN):
                parts[count] = entries[(nearby.keys[run] & MASK) - THIRD]
                length += table.entries[parts[count]].length
                count, uses = count + 1, min(uses, nearby.counts[run])
                bits, gaps = _saving(table, parts[:count], uses, 0)
                if bits > best.bits:
                    best.bits, best.usage, best.gaps, best.parts = bits, uses, gaps, count
                run = estimates[run].next_run


def candidates(
    table: CountedTable, codes: Codes, nearby: Cooccurrences, slack: float
) -> Iterator[Candidate]:
    """Those estimated to lose less than `slack` bits, best first."""
    is_kept = (nearby.counts > 1) | (nearby.keys & MASK < HORIZON)
    pairs = nearby.keys >> BITS
    is_kept &= (
        (nearby.counts > 1) | (np.diff(pairs, prepend=-1) == 0) | (np.diff(pairs, append=-1) == 0)
    )
    nearby = Cooccurrences(nearby.keys[is_kept], nearby.counts[is_kept], nearby.positions)
    estimates = np.zeros(len(nearby.keys), _ESTIMATE)
    _estimate(table, codes.entries, nearby, estimates, np.empty(_LONGEST_RUN + 1, np.int32))
    hopeful = np.flatnonzero((estimates["bits"] > -slack) & (estimates["usage"] > 1))
    starts, lengths = table.entries["spelling"], table.entries["length"]
    links, unspent = estimates["next_run"], nearby.counts.copy()

    def spelled(code: int) -> list[int]:
        entry = codes.entries[code]
        return table.spellings[starts[entry] : starts[entry] + lengths[entry]].tolist()

    for index in hopeful[np.argsort(-estimates["bits"][hopeful], kind="stable")].tolist():
        bits, usage, gaps, _, parts = estimates[index].item()
        key = int(nearby.keys[index])
        left, right, tag = spelled(key >> 2 * BITS), spelled(key >> BITS & MASK), key & MASK
        if tag < HORIZON:
            events = left + right
        elif tag < THIRD:
            events = left[: tag - HORIZON] + right + left[tag - HORIZON :]
        else:
            runs = [index]
            while len(runs) < parts - 2:
                runs.append(links[runs[-1]])
            if unspent[runs].min() < usage:  # It is a piece of a better run.
                continue
            unspent[runs] -= usage
            thirds = (spelled((key & MASK) - THIRD) for key in nearby.keys[runs].tolist())
            events = [*left, *right, *chain.from_iterable(thirds)]
        yield Candidate(tuple(events), usage, gaps, bits)
