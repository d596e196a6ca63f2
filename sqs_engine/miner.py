"""One search's model, and the operations that the two methods are made of.

Long operations are generators that pause after a fixed amount of work, with the model valid.
"""

from collections.abc import Callable, Generator, Iterator
from typing import Any

import numpy as np

from sqs_engine.kernels import moves
from sqs_engine.kernels.indexing import index_positions
from sqs_engine.kernels.model import Integers, Records
from sqs_engine.kernels.proposals import Candidates
from sqs_engine.kernels.table import update_prices
from sqs_engine.scouting import Proposer, Scouts
from sqs_engine.sequences import EventSequences
from sqs_engine.snapshots import Legend
from sqs_engine.storage import new_model, with_room
from sqs_engine.summary import Pattern, Stage

_WORK_PER_PAUSE = 4_000_000  # A few hundredths of a second.
_ENTRIES_COPIED_CHEAPLY = 100_000  # Each snapshot copies the table, so a larger one gets fewer.
_REALIGNED_STRETCH = 1 << 17


class Miner:
    def __init__(self, sequences: EventSequences, threads: int) -> None:
        lengths = np.diff(sequences.offsets)
        lengths = lengths[lengths > 0]
        self._source = sequences.events
        self._boundaries = np.concatenate([[0], np.cumsum(lengths + 1)])
        self.model = new_model(sequences, lengths)
        self.alphabet = sequences.alphabet
        self.legend = Legend(sequences.alphabet, self._boundaries)
        self.scouts = Scouts(threads)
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
        for start in range(0, size, _WORK_PER_PAUSE):
            stop = min(start + _WORK_PER_PAUSE, size)
            passed = index_positions(
                self.model, self._source, next_posting, self._boundaries, passed, start, stop
            )
            yield

    def propose(
        self, proposer: Proposer, entries: Integers, reach: int = 0, slack: float = 0.0
    ) -> Generator[None, None, Candidates]:
        return self.scouts.propose(proposer, self.model, entries, reach, slack)

    def try_candidates(self, candidates: Candidates) -> Iterator[None]:
        longest = int(candidates.records["length"].max(initial=0))
        return self.work(moves.try_candidates, [candidates], len(candidates.records), longest)

    def try_removals(
        self, patterns: Integers, losses: Records, prune: bool, since_step: int = 0
    ) -> Iterator[None]:
        return self.work(moves.try_removals, [patterns, since_step, losses, prune], len(patterns))

    def realign(self) -> Iterator[None]:
        return self.work(moves.realign, [_REALIGNED_STRETCH], len(self.model.cells))

    def begin_sweep(self, horizon: int) -> None:
        """Have every entry estimated anew."""
        self.model.totals["horizon"] = horizon
        self.entries["stirs"] = self.entries["usage"]

    def forget_failures(self) -> None:
        self.model.failures["key"] = 0

    def work(
        self, kernel: Callable[..., int], arguments: list[Any], end: int, longest: int = 0
    ) -> Iterator[None]:
        """Call a resumable kernel until its cursor reaches `end`, giving it room as it goes."""
        cursor = 0
        while cursor < end:
            self.model = with_room(self.model, longest)
            cursor = kernel(self.model, *arguments, cursor, self.next_pause)
            yield from self.pause_if_due()

    def pause_if_due(self) -> Iterator[None]:
        work_done = int(self.model.totals["work"])
        if work_done >= self.next_pause:
            snapshot_work = _WORK_PER_PAUSE * len(self.entries) // _ENTRIES_COPIED_CHEAPLY
            self.next_pause = work_done + _WORK_PER_PAUSE + snapshot_work
            yield
