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

_RANKING_SECONDS_AFTER_STOP = 0.25
_QUICK_TO_REALIGN = 200_000  # Events under one pattern.


def run(
    sequences: EventSequences, algorithm: Algorithm, threads: int, should_stop: Callable[[], bool]
) -> Iterator[Summary]:
    started = time.perf_counter()
    miner = Miner(sequences, threads)
    losses: Records | None = None

    def pauses() -> Iterator[None]:
        nonlocal losses
        yield from miner.index()
        losses = yield from algorithm(miner)

    def snapshot(frozen: FrozenModel, complete: bool) -> Summary:
        return Summary(
            baseline_bits=miner.baseline_bits,
            total_bits=miner.total_bits,
            patterns=frozen.patterns(),
            complete=complete,
            stage=miner.stage,
            search_seconds=time.perf_counter() - started,
            steps=frozen.steps(),
            near_misses=miner.near_misses,
            min_support=miner.min_support,
            candidate_count=miner.candidate_count,
        )

    with closing(miner.scouts):
        frozen, frozen_at = FrozenModel(miner.model, miner.legend), 0
        for _ in pauses():
            if miner.step_count != frozen_at:
                frozen, frozen_at = FrozenModel(miner.model, miner.legend), miner.step_count
            summary = snapshot(frozen, complete=False)
            yield summary
            started = time.perf_counter() - summary.search_seconds  # The caller's time is not ours.
            if should_stop():
                break

    complete = losses is not None
    miner.stage = "finished"
    losses = _rank_briefly(miner) if losses is None else losses
    yield snapshot(FrozenModel(miner.model, miner.legend, losses), complete)


def _rank_briefly(miner: Miner) -> Records:
    """Measure ΔL with realignment, most used pattern first, for as long as a stop allows."""
    deadline = time.perf_counter() + _RANKING_SECONDS_AFTER_STOP
    entries = miner.entries
    patterns = miner.select(
        (entries["length"] > 1) & (entries["usage"] * entries["length"] < _QUICK_TO_REALIGN)
    )
    patterns = patterns[np.argsort(-entries["usage"][patterns], kind="stable")]
    losses = np.full(len(miner.entries), np.nan)
    for _ in miner.try_removals(patterns, losses, prune=False):
        if time.perf_counter() > deadline:
            break
    return losses
