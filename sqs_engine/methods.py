"""SQS-Search (Algorithm 6), SQS-Candidates (Algorithm 3), and applying what they found.

Each is a generator that pauses with the model valid, and returns every pattern's ΔL on removal.
"""

from collections.abc import Generator, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sqs_engine.candidates import frequent_episodes, given_candidates, spelled_out
from sqs_engine.chains import chain_near_misses
from sqs_engine.kernels.applying import align_as_priced, enter_priced
from sqs_engine.kernels.estimate import propose_joins
from sqs_engine.kernels.model import Records
from sqs_engine.kernels.proposals import Candidates
from sqs_engine.kernels.repeats import propose_repeats
from sqs_engine.kernels.screening import WIDEST_HORIZON
from sqs_engine.kernels.variants import propose_insertions, propose_revisions
from sqs_engine.miner import Miner
from sqs_engine.near_misses import FEW_PATTERNS, record_near_misses
from sqs_engine.scouting import best_first
from sqs_engine.storage import with_room
from sqs_engine.summary import Events


class _Sweep(NamedTuple):
    horizon: int  # A join has fewer events than this between its parts.
    slack: float  # Candidates estimated to lose fewer bits than this are tried anyway.


# Close joins come first: they are quicker to find and lead to better tables.
_NARROW = _Sweep(horizon=4, slack=8.0)
_WIDE = _Sweep(WIDEST_HORIZON, slack=16.0)
_NEAR_MISSES = _Sweep(horizon=2, slack=30.0)
# A longer run is mostly a duplicated passage. It would compress, but outrank the key phrases.
_LONGEST_REPEAT = 12
_STIRRED_SHARE = 0.03  # An entry is estimated again once this share of its surroundings changed.
_NEGLIGIBLE_SHARE = 1e-4  # A sweep ends on a round that adds less than this to ΔL.
_CANDIDATE_SLACK = 10.0


def sqs_search(miner: Miner) -> Generator[None, None, Records]:
    yield from _add_until_nothing_pays(miner, _NARROW)
    miner.stage = "refining"
    miner.forget_failures()
    yield from miner.try_candidates((yield from miner.propose(propose_revisions, miner.patterns())))
    yield from _add_until_nothing_pays(miner, _WIDE)
    losses = yield from _prune_and_rank(miner)

    if len(miner.patterns()) < FEW_PATTERNS:
        miner.begin_sweep(_NEAR_MISSES.horizon)
        yield from record_near_misses(miner, (yield from _estimate(miner, _NEAR_MISSES)))
    return losses


def _add_until_nothing_pays(miner: Miner, sweep: _Sweep) -> Iterator[None]:
    miner.begin_sweep(sweep.horizon)
    while True:
        bits_before = miner.total_bits
        miner.stage = "estimating"
        candidates = yield from _estimate(miner, sweep)
        miner.stage = "testing"
        yield from miner.try_candidates(candidates)
        yield
        saved_bits = miner.baseline_bits - miner.total_bits
        if bits_before - miner.total_bits <= _NEGLIGIBLE_SHARE * saved_bits:
            return


def _estimate(miner: Miner, sweep: _Sweep) -> Generator[None, None, Candidates]:
    """Propose candidates from the entries whose surroundings have changed, best first."""
    miner.update_prices()
    usage, gaps, stirs = (miner.entries[field] for field in ("usage", "gaps", "stirs"))
    is_stirred = (usage > 1) & (stirs > 1) & (stirs >= _STIRRED_SHARE * usage)
    stirred, gapped = miner.select(is_stirred), miner.select(is_stirred & (gaps > 1))
    stirs[stirred] = 0

    joins = yield from miner.propose(propose_joins, stirred, sweep.horizon, sweep.slack)
    insertions = yield from miner.propose(propose_insertions, gapped, slack=sweep.slack)
    if sweep is _WIDE:
        leaps = chain_near_misses(joins)
    else:
        leaps = yield from miner.propose(propose_repeats, stirred, _LONGEST_REPEAT, sweep.slack)
    return best_first([joins, insertions, leaps])


def sqs_candidates(
    miner: Miner, patterns: Sequence[Events] | None, min_support: int | None
) -> Generator[None, None, Records]:
    miner.stage = "mining"
    if patterns is None:
        candidates = yield from frequent_episodes(miner, min_support)
    else:
        candidates = yield from given_candidates(miner, patterns)
    miner.candidate_count = len(candidates.records)
    candidates = best_first([candidates])

    promising = _losing_less_than(_CANDIDATE_SLACK, candidates)
    miner.stage = "testing"
    yield from miner.try_candidates(promising)
    yield
    miner.stage = "refining"  # One that lost to a pattern since pruned may pay now.
    miner.forget_failures()
    yield from miner.try_candidates(promising)
    losses = yield from _prune_and_rank(miner)

    if len(miner.patterns()) < FEW_PATTERNS:
        yield from record_near_misses(miner, _losing_less_than(_NEAR_MISSES.slack, candidates))
    return losses


def sqs_apply(
    miner: Miner, patterns: Sequence[Events], prices: Records
) -> Generator[None, None, Records]:
    """Align with the patterns at their own prices. Nothing is searched, pruned or realigned."""
    usable, rows = spelled_out(miner, patterns)
    longest = int(usable.records["length"].max(initial=0))
    yield from miner.work(enter_priced, [usable, prices[rows]], len(rows), longest)
    miner.model = with_room(miner.model)
    align_as_priced(miner.model)
    return np.full(len(miner.entries), np.nan)


def _losing_less_than(bits: float, ordered: Candidates) -> Candidates:
    count = np.count_nonzero(ordered.records["estimate"] > -bits)
    return ordered._replace(records=ordered.records[:count])


def _prune_and_rank(miner: Miner) -> Generator[None, None, Records]:
    """Realign, then run Algorithm 4's complete scan, and again wherever it removed something."""
    miner.stage = "ranking"
    yield from miner.realign()
    losses = np.full(len(miner.entries), np.nan)
    since_step = 0
    while since_step != miner.step_count:
        scan = miner.try_removals(miner.patterns(), losses, prune=True, since_step=since_step)
        since_step = miner.step_count
        yield from scan
    return losses
