"""The candidates that came closest to paying, for data too short to hold many patterns."""

from collections.abc import Iterator

from sqs_engine.kernels.moves import rehearse
from sqs_engine.kernels.proposals import Candidates
from sqs_engine.miner import Miner
from sqs_engine.storage import spelled, with_room
from sqs_engine.summary import Pattern

FEW_PATTERNS = 10
_REHEARSED = 40
_KEPT = 10


def record_near_misses(miner: Miner, candidates: Candidates) -> Iterator[None]:
    """Measure the best of `candidates`, and keep those that recur and share no window's words."""
    misses: list[Pattern] = []
    for candidate in candidates.records[:_REHEARSED]:
        events = spelled(candidates.spellings, candidate)
        model = miner.model = with_room(miner.model, len(events))
        change = rehearse(model, events, candidate)
        staged = model.totals["entries"]
        offers = model.offers[: model.totals["offers"]]
        spans = offers[offers["is_chosen"] & (offers["pattern"] == staged)]
        if change > 0 and len(spans) > 1:
            misses.append(miner.legend.pattern(events, spans, model.entries[staged], -change))
        yield from miner.pause_if_due()

    in_use = miner.entries.take(miner.patterns())
    known = {miner.legend.events(spelled(miner.model.spellings, entry)) for entry in in_use}
    kept: list[Pattern] = []
    for miss in sorted(misses, key=lambda miss: -miss.delta_bits):
        if miss.events not in known and not any(_overlap(miss, other) for other in kept):
            kept.append(miss)
    miner.near_misses = tuple(kept[:_KEPT])


def _overlap(first: Pattern, second: Pattern) -> bool:
    """Are the two found in the same place, as two pieces of one phrase are?"""
    sequence, start, stop = first.windows[0]
    sequences, starts, stops = second.windows.T
    return bool(((sequences == sequence) & (starts < stop) & (stops > start)).any())
