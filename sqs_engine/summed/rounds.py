"""The search over shards: merge their patterns, then align, prune and propose by map and reduce.

Every sum is of integers, in an order that the shards fix, so where they are worked on changes
nothing.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, Protocol

import numpy as np

from sqs_engine.api import summarise
from sqs_engine.kernels.model import Integers, Records
from sqs_engine.sequences import EventSequences
from sqs_engine.summed.aligning import (
    END,
    Trie,
    aligned,
    substitutes_in,
    summed_substitutes,
    trie_of,
)
from sqs_engine.summed.cooccurrences import (
    Codes,
    Cooccurrences,
    codes_of,
    cooccurrences_in,
    summed_cooccurrences,
)
from sqs_engine.summed.proposing import Candidate, candidates
from sqs_engine.summed.table import (
    CountedTable,
    Counts,
    Spelling,
    Substitutes,
    counted_table,
    prune,
    summed_counts,
    varying_bits,
    with_candidates,
)

MOST_COOCCURRENCES = 4_000_000
"""In one sum. Past it the least surprising are dropped, which bounds every process's memory."""
_FEWEST_COOCCURRENCES = 200_000  # That a shard may report, however many there are.
_SLACK = 4.0
_RETRY_BITS = 2.0  # A candidate is tried again once its estimate is this much better.
_SETTLED_SHARE = 2e-3  # Of the bits saved. Pruning that gains less is not worth another round.
_NEGLIGIBLE_SHARE = 1e-3  # Proposing ends once it gains less.
_MOST_PROPOSALS = 12
_MOST_PRUNINGS = 3
_MOST_FINAL_PRUNINGS = 6


class Shard(NamedTuple):
    events: Integers
    """In the numbers of the common alphabet, with END after each sequence."""
    document_starts: Records
    rank: int
    """Of the shards that use a pattern, the one of lowest rank is reported as its first."""

    @classmethod
    def of(cls, events: Integers, offsets: Records, documents: Integers, rank: int) -> "Shard":
        """`documents` has the document of each sequence."""
        firsts = np.flatnonzero(np.diff(documents, prepend=-1))
        return cls(np.insert(events, offsets[1:], END), offsets[firsts] + firsts, rank)


class Shards(Protocol):
    count: int

    def summed(
        self, stage: str, work: Callable[..., Any], add: Callable[..., Any], common: object
    ) -> Any:  # noqa: ANN401
        """`work(shard, common)` for each shard, joined in their order by `add(results, common)`."""


class Round(NamedTuple):
    """An alignment of all shards. Arrays have a row for each pattern, largest loss first."""

    saved_bits: float
    patterns: list[Spelling]
    usage: Records
    gaps: Records
    documents: Records
    first_shards: Records
    losses: Records
    prices: Records
    """The (window_bits, gap_bits) at which the windows were chosen."""


class _Job(NamedTuple):
    table: CountedTable
    trie: Trie
    codes: Codes | None
    most_cooccurrences: int


class _ShardSums(NamedTuple):
    sums: Records
    """Rows of usage, gaps, uses without gaps, and documents; a column for each pattern."""
    first_shards: Records
    substitutes: Substitutes
    nearby: Cooccurrences | None


def rounds(shards: Shards, supports: Records) -> Iterator[Round]:
    """Yield each alignment that saves more than all before it. `supports` counts each event."""
    search = _Search(shards, supports)
    yield from search.settle(_MOST_PRUNINGS, _SETTLED_SHARE)
    for _ in range(_MOST_PROPOSALS):
        bits_before = search.best_bits
        yield from search.run_round(is_proposing=True)
        expected_bits = search.expected_bits
        yield from search.settle(_MOST_PRUNINGS, _SETTLED_SHARE)
        gained_bits = min(expected_bits, search.best_bits - bits_before)
        if gained_bits <= _NEGLIGIBLE_SHARE * search.best_bits:
            break
    yield from search.settle(_MOST_FINAL_PRUNINGS, 0.0)


class _Search:
    def __init__(self, shards: Shards, supports: Records) -> None:
        self._shards, self._supports = shards, supports
        self._baseline = varying_bits(counted_table(supports, {}))
        self._counts: Counts = shards.summed("Searching the shards", _search, _add_counts, None)
        self._candidates: dict[Spelling, tuple[int, int]] = {}
        self._tried: dict[Spelling, float] = {}
        self._number, self._pruned_bits = 0, np.inf if self._counts else 0.0
        self.best_bits = self.expected_bits = 0.0

    def settle(self, most_rounds: int, share: float) -> Iterator[Round]:
        """Align and prune until pruning gains no more than this share of the bits saved."""
        for _ in range(most_rounds):
            if self._candidates or self._pruned_bits > share * self.best_bits + 1e-3:
                yield from self.run_round(is_proposing=False)

    def run_round(self, is_proposing: bool) -> Iterator[Round]:
        self._number += 1
        supports, size = self._supports, len(self._supports)
        priced = with_candidates(supports, self._counts, self._candidates)
        patterns = list({**self._counts, **self._candidates})
        codes = codes_of(priced) if is_proposing else None
        most = max(_FEWEST_COOCCURRENCES, 2 * MOST_COOCCURRENCES // self._shards.count)
        stage = f"Round {self._number}: {'proposing' if is_proposing else 'aligning'}"
        job = _Job(priced, trie_of(priced), codes, most)
        summed = self._shards.summed(stage, _align_and_count, _add_sums, job)

        usage, gaps, gapless, documents = summed.sums
        table = counted_table(supports, _counts(patterns, usage, gaps))
        saved_bits = self._baseline - varying_bits(table)
        offered = list(candidates(table, codes, summed.nearby, _SLACK)) if codes else []
        losses = prune(table, summed.substitutes, np.append(np.zeros(size, np.int64), gapless))[
            size:
        ]
        self._pruned_bits = self._baseline - varying_bits(table) - saved_bits
        left = _counts(patterns, table.entries["usage"][size:], table.entries["gaps"][size:])
        self._counts = {spelling: each for spelling, each in left.items() if each[0]}
        self._admit_candidates(offered)
        if saved_bits > self.best_bits:
            self.best_bits, used = saved_bits, np.flatnonzero(usage)
            order = used[np.argsort(-losses[used], kind="stable")]
            prices = np.column_stack(
                [priced.entries[p][size:] for p in ("window_bits", "gap_bits")]
            )
            columns = usage, gaps, documents, summed.first_shards, losses, prices
            yield Round(saved_bits, [patterns[n] for n in order], *(c[order] for c in columns))

    def _admit_candidates(self, offered: list[Candidate]) -> None:
        """A pattern that is in the table already is priced anew, with the uses that it missed."""
        self._candidates, self.expected_bits = {}, 0.0
        for spelling, usage, gaps, bits in offered:
            if bits > self._tried.get(spelling, -np.inf) + _RETRY_BITS:
                known_usage, known_gaps = self._counts.get(spelling, (0, 0))
                self._candidates[spelling] = known_usage + usage, known_gaps + gaps
                self._tried[spelling] = bits
                self.expected_bits += max(bits, 0.0)


def _counts(patterns: list[Spelling], usage: Records, gaps: Records) -> Counts:
    return dict(zip(patterns, zip(usage.tolist(), gaps.tolist(), strict=True), strict=True))


def _search(shard: Shard, _: None) -> Counts:
    is_event = shard.events != END
    alphabet = np.flatnonzero(np.bincount(shard.events[is_event]))
    ends = np.flatnonzero(~is_event)
    offsets = np.append(0, ends - np.arange(len(ends)))
    numbers = np.zeros(alphabet[-1] + 1, np.int32)
    numbers[alphabet] = np.arange(len(alphabet))
    sequences = EventSequences(numbers[shard.events[is_event]], offsets, alphabet.tolist())
    found: Any = summarise(sequences, threads=1).patterns
    return {pattern.events: (pattern.usage, pattern.gaps) for pattern in found}


def _add_counts(parts: list[Counts], _: None) -> Counts:
    return summed_counts(*parts)


def _align_and_count(shard: Shard, job: _Job) -> _ShardSums:
    offers = aligned(job.trie, shard.events)
    windows = offers.compress(offers["is_chosen"])
    count = int(np.count_nonzero(job.table.entries["length"] > 1))
    patterns = windows["pattern"].astype(np.int64) - (len(job.table.entries) - count)
    documents = shard.document_starts.searchsorted(windows["start"], "right")
    visits = np.sort(patterns << 32 | documents)
    sums = [
        np.bincount(patterns, minlength=count),
        np.bincount(patterns, windows["gaps"], count).astype(np.int64),
        np.bincount(patterns[windows["gaps"] == 0], minlength=count),
        np.bincount(visits[np.diff(visits, prepend=-1) > 0] >> 32, minlength=count),
    ]
    first_shards = np.where(sums[0], shard.rank, np.iinfo(np.int32).max)
    nearby = job.codes and cooccurrences_in(
        job.table, job.codes, shard.events, windows, job.most_cooccurrences
    )
    return _ShardSums(np.array(sums), first_shards, substitutes_in(offers), nearby)


def _add_sums(parts: list[_ShardSums], job: _Job) -> _ShardSums:
    sums, first_shards, substitutes, nearby = zip(*parts, strict=True)
    all_nearby = job.codes and summed_cooccurrences(list(nearby), job.codes, MOST_COOCCURRENCES)
    return _ShardSums(
        np.sum(sums, axis=0),
        np.min(first_shards, axis=0),
        summed_substitutes(*substitutes),
        all_nearby,
    )
