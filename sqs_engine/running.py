"""Driving an algorithm: snapshots at its pauses, the clock, and stopping early."""

import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing

import numpy as np

from sqs_engine.kernels.model import Records
from sqs_engine.miner import Miner
from sqs_engine.sequences import EventSequences
from sqs_engine.snapshots import FrozenModel
from sqs_engine.summary import Summary

Algorithm = Callable[[Miner], Generator[None, None, Records]]

_RANKING_SECONDS_AFTER_STOP = 0.15
_QUICK_TO_REALIGN = 200_000  # Events under one pattern.


def run(
    sequences: EventSequences, algorithm: Algorithm, threads: int, should_stop: Callable[[], bool]
) -> Iterator[Summary]:
    started = time.perf_counter()
    miner = Miner(sequences, threads)
    losses: Records | None = None

    def pauses() -> Generator[None, None, None]:
        nonlocal losses
        yield from miner.index()
        losses = yield from algorithm(miner)

    def snapshot(frozen: FrozenModel, complete: bool) -> Summary:
        return Summary(
            baseline_bits=miner.baseline_bits,
            total_bits=frozen.total_bits,
            patterns=frozen.patterns(),
            complete=complete,
            stage=miner.stage,
            search_seconds=time.perf_counter() - started,
            steps=frozen.steps(),
            near_misses=miner.near_misses,
            min_support=miner.min_support,
            candidate_count=miner.candidate_count,
        )

    with closing(miner.crew):
        frozen, frozen_at = FrozenModel(miner.model, miner.legend), 0
        with closing(pauses()) as search:
            for _ in search:
                if not miner.crew.is_busy and miner.step_count != frozen_at:
                    frozen, frozen_at = FrozenModel(miner.model, miner.legend), miner.step_count
                summary = snapshot(frozen, complete=False)
                yield summary
                started = time.perf_counter() - summary.search_seconds  # Less the caller's time.
                if should_stop():
                    break

        complete = losses is not None
        miner.stage = "finished"
        losses = _rank_briefly(miner) if losses is None else losses
    yield snapshot(FrozenModel(miner.model, miner.legend, losses), complete)


def _rank_briefly(miner: Miner) -> Records:
    """Measure ΔL with realignment, most used pattern first, for as long as a stop allows."""
    deadline = time.perf_counter() + _RANKING_SECONDS_AFTER_STOP
    patterns, ranks = miner.patterns(), miner.unranked()
    usage, length = (miner.entries[field][patterns] for field in ("usage", "length"))
    order = np.argsort(-usage, kind="stable")
    quick = patterns[order[(usage * length < _QUICK_TO_REALIGN)[order]]]
    with closing(miner.try_removals(quick, ranks, prune=False)) as ranking:
        for _ in ranking:
            if time.perf_counter() > deadline:
                break
    return ranks["loss"]
