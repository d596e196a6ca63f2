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
from sqs_engine.kernels.model import Integers, Records
from sqs_engine.kernels.proposals import Candidates
from sqs_engine.kernels.repeats import propose_repeats
from sqs_engine.kernels.screening import WIDEST_HORIZON
from sqs_engine.kernels.variants import propose_insertions, propose_revisions
from sqs_engine.miner import Miner
from sqs_engine.near_misses import FEW_PATTERNS, record_near_misses
from sqs_engine.scouting import best_first, joined
from sqs_engine.storage import with_room
from sqs_engine.summary import Events


class _Sweep(NamedTuple):
    horizon: int  # A join has fewer events than this between its parts.
    slack: float  # Candidates estimated to lose fewer bits than this are tried anyway.
    negligible: float  # It ends on a round that adds less than this share to ΔL.


# Close joins come first: they are quicker to find and lead to better tables.
_NARROW = _Sweep(horizon=4, slack=8.0, negligible=0.05)
_WIDE = _Sweep(WIDEST_HORIZON, slack=16.0, negligible=1e-4)
_NEAR_MISSES = _Sweep(horizon=2, slack=30.0, negligible=0.0)
# A longer run is mostly a duplicated passage. It would compress, but outrank the key phrases.
_LONGEST_REPEAT = 12
# An entry is estimated again once the changes round it reach one share of its uses, plus another
# of the positions that estimating would read, beyond a few.
_STIRRED_SHARE, _COSTLY_SHARE, _FEW_POSITIONS = 0.03, 0.01, 1024
# In a small alphabet patterns compete for every place, and pruning frees events that are worth
# joining anew. The search goes round again for as long as that adds the first share to ΔL. In a
# large one, only very repetitive text gains enough, and the second share applies.
_SMALL_ALPHABET, _WORTHWHILE_SHARES = 1000, (0.002, 0.02)
# An entry with more uses, and a larger share of the codes, looks half as far ahead. The gaps of
# a longer window would eat most of what it could gain.
_COMMON_USAGE, _COMMON_SHARE = 64, 1e-3
_REVISION_SLACK = 30.0
_FEW_LOSERS = 100
_CANDIDATE_SLACK = 10.0


def sqs_search(miner: Miner) -> Generator[None, None, Records]:
    miner.begin_sweep(_NARROW.horizon)
    yield from _add_until_nothing_pays(miner, _NARROW)
    yield from _revise(miner)
    miner.begin_sweep(_WIDE.horizon)
    yield from _add_until_nothing_pays(miner, _WIDE)
    bits_before = miner.total_bits
    losses = yield from _prune_and_rank(miner)
    share = _WORTHWHILE_SHARES[len(miner.alphabet) >= _SMALL_ALPHABET]
    while _has_gained(share, miner, bits_before):
        bits_before = miner.total_bits
        yield from _revise(miner)
        yield from _add_until_nothing_pays(miner, _WIDE)
        losses = yield from _prune_and_rank(miner)

    if len(miner.patterns()) < FEW_PATTERNS:
        miner.begin_sweep(_NEAR_MISSES.horizon)
        yield from record_near_misses(miner, (yield from _estimate(miner, _NEAR_MISSES)))
    return losses


def _has_gained(share: float, miner: Miner, bits_before: float) -> bool:
    return bits_before - miner.total_bits > share * (miner.baseline_bits - miner.total_bits)


def _revise(miner: Miner) -> Iterator[None]:
    miner.stage = "refining"
    miner.forget_failures()
    revisions = yield from miner.propose(propose_revisions, miner.patterns(), slack=_REVISION_SLACK)
    yield from miner.try_candidates(revisions, grow=True)


def _add_until_nothing_pays(miner: Miner, sweep: _Sweep) -> Iterator[None]:
    while True:
        bits_before = miner.total_bits
        miner.stage = "estimating"
        candidates = yield from _estimate(miner, sweep)
        miner.stage = "testing"
        yield from miner.try_candidates(candidates, grow=True)
        yield
        if not _has_gained(sweep.negligible, miner, bits_before):
            return


def _take_stirred(miner: Miner, sweep: _Sweep) -> Integers:
    entries, stirs = miner.entries, miner.model.stirs
    stirred = np.flatnonzero(stirs[: len(entries)] > 1).astype(np.int32)
    usage, first, last = (entries[field][stirred] for field in ("usage", "first", "last"))
    costly = np.maximum(last - first + usage * np.int64(sweep.horizon) - _FEW_POSITIONS, 0)
    is_due = stirs[stirred] >= _STIRRED_SHARE * usage + _COSTLY_SHARE * costly
    stirred = stirred[is_due & (usage > 1)]
    stirs[stirred] = 0
    return stirred


def _estimate(miner: Miner, sweep: _Sweep) -> Generator[None, None, Candidates]:
    """Propose candidates from the entries whose surroundings have changed, best first."""
    miner.update_prices()
    stirred = _take_stirred(miner, sweep)
    gapped = stirred[miner.entries["gaps"][stirred] > 1]

    insertions = yield from miner.propose(propose_insertions, gapped, slack=sweep.slack)
    if sweep is _WIDE:
        joins = yield from _propose_wide_joins(miner, stirred)
        leaps = chain_near_misses(best_first(joins))
    else:
        joins = yield from miner.propose(propose_joins, stirred, sweep.horizon, sweep.slack)
        leaps = yield from miner.propose(propose_repeats, stirred, _LONGEST_REPEAT, sweep.slack)
    return best_first(joined([joins, insertions, leaps]))


def _propose_wide_joins(miner: Miner, lefts: Integers) -> Generator[None, None, Candidates]:
    common = max(_COMMON_USAGE, _COMMON_SHARE * miner.model.totals["stream_length"])
    is_common = miner.entries["usage"][lefts] > common
    far = yield from miner.propose(propose_joins, lefts[~is_common], _WIDE.horizon, _WIDE.slack)
    near = yield from miner.propose(
        propose_joins, lefts[is_common], _WIDE.horizon // 2, _WIDE.slack
    )
    return joined([far, near])


def sqs_candidates(
    miner: Miner, patterns: Sequence[Events] | None, min_support: int | None
) -> Generator[None, None, Records]:
    miner.stage = "mining"
    if patterns is None:
        candidates = yield from frequent_episodes(miner, min_support)
    else:
        candidates = yield from given_candidates(miner, patterns)
    miner.candidate_count = len(candidates.records)
    candidates = best_first(candidates)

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
    ranks = miner.unranked()
    patterns = miner.patterns()
    yield from miner.rank(patterns, ranks)
    losers = patterns[ranks["loss"][patterns] < 0]
    if len(losers) > _FEW_LOSERS:  # They disturb so many that sharing out the work pays again.
        yield from miner.try_removals(losers, ranks, prune=True)
        yield from miner.rank(miner.patterns(), ranks)
    steps_before = None
    while steps_before != miner.step_count:
        steps_before = miner.step_count
        yield from miner.try_removals(miner.patterns(), ranks, prune=True)
    return ranks["loss"]
