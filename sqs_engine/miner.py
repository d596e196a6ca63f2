"""One search's model, and the operations that the two methods are made of.

Long operations are generators that pause after a fixed amount of work, with the model valid.
"""

from collections.abc import Callable, Generator, Iterator
from functools import partial
from queue import SimpleQueue
from typing import Any

import numpy as np

from sqs_engine.crew import Crew
from sqs_engine.kernels import moves, pruning
from sqs_engine.kernels.growing import LONGEST_GROWN
from sqs_engine.kernels.indexing import index_positions
from sqs_engine.kernels.model import RANK, Integers, Model, Records
from sqs_engine.kernels.proposals import Candidates
from sqs_engine.kernels.table import update_prices
from sqs_engine.scouting import Proposer, Scouts, no_candidates
from sqs_engine.sequences import EventSequences
from sqs_engine.snapshots import Legend
from sqs_engine.storage import for_rehearsal, new_model, with_room
from sqs_engine.summary import Pattern, Stage

_WORK_PER_PAUSE = 4_000_000  # A few hundredths of a second.
_ENTRIES_COPIED_CHEAPLY = 100_000  # Each snapshot copies the table, so a larger one gets fewer.
_REALIGNED_STRETCH = 1 << 17
_MOST_REHEARSALS = 4  # At a time, as each has its own copy of the table.
_WORK_PER_REMOVED_EVENT = 8
_WHOLLY_STIRRED = 1 << 30
_NO_DEADLINE = 1 << 62


class Miner:
    def __init__(self, sequences: EventSequences, threads: int) -> None:
        lengths = np.diff(sequences.offsets)
        lengths = lengths[lengths > 0]
        self._source = sequences.events
        self._boundaries = np.concatenate([[0], np.cumsum(lengths + 1)])
        self.model = new_model(sequences, lengths)
        self.alphabet = sequences.alphabet
        self.legend = Legend(sequences.alphabet, self._boundaries)
        self.crew = Crew(threads, self.model)
        self._scouts = Scouts(self.crew)
        self.baseline_bits = self.total_bits
        self.stage: Stage = "starting"
        self.near_misses: tuple[Pattern, ...] = ()
        self.min_support: int | None = None
        self.candidate_count: int | None = None
        self.next_pause = _WORK_PER_PAUSE

    @property
    def total_bits(self) -> float:
        return float(self.model.totals["bits"])

    @property
    def step_count(self) -> int:
        return int(self.model.totals["steps"])

    @property
    def entries(self) -> Records:
        return self.model.entries[: self.model.totals["entries"]]

    def select(self, wanted: Records) -> Integers:
        """The entries in use for which `wanted` is true."""
        return np.flatnonzero(wanted & (self.entries["usage"] > 0)).astype(np.int32)

    def patterns(self) -> Integers:
        return self.select(self.entries["length"] > 1)

    def update_prices(self) -> None:
        update_prices(self.model.entries, self.model.spellings, self.model.totals)

    def index(self) -> Iterator[None]:
        passed, size = 0, len(self.model.events)
        next_posting = self.entries["first"].copy()
        stretch = _WORK_PER_PAUSE // 4  # Memory is slow when first written.
        for start in range(0, size, stretch):
            stop = min(start + stretch, size)
            passed = index_positions(
                self.model, self._source, next_posting, self._boundaries, passed, start, stop
            )
            yield

    def propose(
        self, proposer: Proposer, entries: Integers, reach: int = 0, slack: float = 0.0
    ) -> Generator[None, None, Candidates]:
        return self._scouts.propose(proposer, self.model, entries, reach, slack)

    def try_candidates(self, candidates: Candidates, grow: bool = False) -> Iterator[None]:
        draft = no_candidates(1, LONGEST_GROWN) if grow else no_candidates()
        longest = int(candidates.records["length"].max(initial=len(draft.spellings)))
        return self.work(
            moves.try_candidates, [candidates, draft], len(candidates.records), longest
        )

    def unranked(self) -> Records:
        ranks = np.zeros(len(self.entries), RANK)
        ranks["loss"] = np.nan
        return ranks

    def rank(self, patterns: Integers, ranks: Records) -> Iterator[None]:
        """Bring what removing each pattern would lose up to date, on several threads."""
        model = self.model = yield from self.crew.run(partial(with_room, self.model))
        copies: SimpleQueue[Model | None] = SimpleQueue()
        for _ in range(min(self.crew.threads, _MOST_REHEARSALS)):
            copies.put(None)

        def rehearse(batch: Integers) -> None:
            copy = copies.get()
            try:
                copy = copy or for_rehearsal(model)
                pruning.try_removals(copy, batch, ranks, False, 0, _NO_DEADLINE)
            finally:
                copies.put(copy)

        usage, length = (self.entries[field][patterns] for field in ("usage", "length"))
        work = usage * (length + np.int64(2)) * _WORK_PER_REMOVED_EVENT
        yield from self.crew.spread(rehearse, patterns, work)

    def try_removals(
        self, patterns: Integers, ranks: Records, prune: bool
    ) -> Generator[None, None, None]:
        return self.work(pruning.try_removals, [patterns, ranks, prune], len(patterns))

    def realign(self) -> Iterator[None]:
        return self.work(pruning.realign, [_REALIGNED_STRETCH], len(self.model.cells))

    def begin_sweep(self, horizon: int) -> None:
        """Have every entry estimated anew."""
        self.model.totals["horizon"] = horizon
        self.model.stirs[: len(self.entries)] = _WHOLLY_STIRRED

    def forget_failures(self) -> None:
        self.model.failures["key"] = 0

    def work(
        self, kernel: Callable[..., int], arguments: list[Any], end: int, longest: int = 0
    ) -> Generator[None, None, None]:
        """Call a resumable kernel until its cursor reaches `end`, giving it room as it goes."""
        cursor = 0
        while cursor < end:
            self.model = yield from self.crew.run(partial(with_room, self.model, longest))
            call = partial(kernel, self.model, *arguments, cursor, self.next_pause)
            cursor = yield from self.crew.run(call)
            yield from self.pause_if_due()

    def pause_if_due(self) -> Iterator[None]:
        work_done = int(self.model.totals["work"])
        if work_done >= self.next_pause:
            snapshot_work = _WORK_PER_PAUSE * len(self.entries) // _ENTRIES_COPIED_CHEAPLY
            self.next_pause = work_done + _WORK_PER_PAUSE + snapshot_work
            yield
