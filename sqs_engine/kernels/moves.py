"""Trying changes in order, and keeping those that lower the score.

Each kernel takes up its list at `cursor`, and returns how far it got when the work clock reaches
`deadline` or an array is nearly full.
"""

from typing import Any

import numpy as np

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.growing import draft_growth
from sqs_engine.kernels.journal import commit, roll_back
from sqs_engine.kernels.model import NONE, Integers, Model, Record
from sqs_engine.kernels.prefetch import prefetch
from sqs_engine.kernels.proposals import Candidates, sites_of
from sqs_engine.kernels.table import dissolving_loss, events_of, find_pattern, key_of
from sqs_engine.kernels.trial import stage_candidate, try_change

_LEAST_GAIN = 1e-6  # Anything smaller is rounding.
_RETRY_BITS = 2.0  # A candidate is tried again once its estimate is this much better.
_SWAP_BITS = 30.0  # A swap is tried if dissolving the rival would leave it at most this short.
_FETCHED = 12  # Of a coming candidate's events and sites.
_MORE_WINDOWS = 1.25  # A pattern less one event is tried if it fits this many times as often.


@subkernel
def can_go_on(model: Model, deadline: int) -> bool:
    totals = model.totals
    return (
        totals.work < deadline
        and not model.halt[0]
        and totals.entries + 1 < len(model.entries)
        and totals.steps < len(model.step_bits)
        and totals.windows + totals.largest_support <= len(model.windows)
    )


@subkernel
def keep_if_better(model: Model, change: float) -> None:
    if change < -_LEAST_GAIN and not model.halt[0]:
        commit(model, change)
    else:
        roll_back(model)


@subkernel
def _is_stale(model: Model, candidate: Record, spellings: Integers) -> bool:
    """Have earlier candidates taken the uses that this one's estimate counted on?"""
    entries = model.entries
    for part in (candidate.left, candidate.right):
        if part != NONE and entries[part].usage < candidate.usage:
            return True
    if candidate.right != NONE and candidate.sites > 0:
        untaken = 0
        for site in sites_of(spellings, candidate):
            untaken += model.codes[site] == candidate.left
        return untaken < candidate.usage
    return candidate.replaces != NONE and entries[candidate.replaces].usage == 0


@subkernel
def _prefetch_candidates(model: Model, candidates: Candidates, cursor: int) -> None:
    """Most trials are so small that their first reads are much of their time."""
    records, spellings = candidates
    last = len(records) - 1
    far, near = records[min(cursor + 4, last)], records[min(cursor + 2, last)]
    prefetch(spellings, far.spelling)
    prefetch(spellings, far.spelling + far.length + min(far.sites, _FETCHED))
    events = events_of(spellings, near)
    key = key_of(events)
    prefetch(model.failures, key & (len(model.failures) - 1))
    prefetch(model.buckets, key & (len(model.buckets) - 1))
    prefetch(model.entries, near.left)
    prefetch(model.entries, near.right)
    for event in events[:_FETCHED]:
        prefetch(model.entries, event)
    for site in sites_of(spellings, near)[:_FETCHED]:
        prefetch(model.codes, site)


@subkernel
def _weakest_rival(model: Model, change: float) -> int:
    """The pattern that the pending trial has left least worth keeping, if dropping it may pay."""
    rival, least_loss = NONE, _SWAP_BITS - change
    for index in model.touched[: model.totals.touched]:
        entry = model.entries[index]
        if entry.length > 1 and 0 < entry.usage < entry.usage_before:
            loss = dissolving_loss(model.entries, model.spellings, model.totals, index)
            if loss < least_loss:
                rival, least_loss = index, loss
    return rival


@subkernel
def _try_candidate(model: Model, candidate: Record, spellings: Integers) -> None:
    events, sites = events_of(spellings, candidate), sites_of(spellings, candidate)
    key = key_of(events)
    failure = model.failures[key & (len(model.failures) - 1)]
    if failure.key == key and candidate.estimate < failure.estimate + _RETRY_BITS:
        return
    failure.key, failure.estimate = key, candidate.estimate
    barred = find_pattern(model, events, key)  # A known pattern gets a fresh start.
    if candidate.replaces != NONE:
        if barred != NONE and barred != candidate.replaces:
            return
        barred = candidate.replaces

    added = stage_candidate(model, events, sites if barred == NONE else sites[:0], candidate)
    if barred != NONE:
        staged, old = model.entries[added], model.entries[barred]
        if staged.length < old.length and staged.last - staged.first <= _MORE_WINDOWS * old.usage:
            return
    change = try_change(model, added, barred)
    if change >= -_LEAST_GAIN and barred == NONE and not model.halt[0]:
        rival = _weakest_rival(model, change)
        if rival != NONE:
            roll_back(model)
            change = try_change(model, added, rival)
    keep_if_better(model, change)
    if model.totals.entries > added:
        model.totals.ungrown = added


@subkernel
def _prune_a_suspect(model: Model) -> None:
    """Algorithm 4's heuristic scan, limited to a pattern that has just lost windows."""
    model.totals.suspects -= 1
    pattern: Any = np.int64(model.suspects[model.totals.suspects])
    entry = model.entries[pattern]
    entry.is_suspect = False
    if (
        entry.usage > 0
        and dissolving_loss(model.entries, model.spellings, model.totals, pattern) < 0
    ):
        keep_if_better(model, try_change(model, NONE, pattern))


@kernel
def try_candidates(
    model: Model, candidates: Candidates, draft: Candidates, cursor: int, deadline: int
) -> int:
    """Add each candidate that pays, and prune the patterns that it leaves redundant.

    Given room for one in `draft`, also try each new pattern grown.
    """
    totals = model.totals
    while can_go_on(model, deadline):
        totals.work += 10
        if totals.suspects > 0:
            _prune_a_suspect(model)
            continue
        if totals.spellings + len(draft.spellings) > len(model.spellings):
            break
        ungrown, totals.ungrown = totals.ungrown, NONE
        if ungrown != NONE and len(draft.records) > 0 and draft_growth(model, ungrown, draft):
            candidate, spellings = draft.records[0], draft.spellings
        elif cursor == len(candidates.records):
            break
        else:
            _prefetch_candidates(model, candidates, cursor)
            candidate, spellings = candidates.records[cursor], candidates.spellings
            if totals.spellings + candidate.length > len(model.spellings):
                break
            cursor += 1
        if not _is_stale(model, candidate, spellings):
            _try_candidate(model, candidate, spellings)
    return cursor


@kernel
def rehearse(model: Model, events: Integers, candidate: Record) -> float:
    """Try a candidate and undo it. The staged entry and its chosen offers can still be read."""
    change = try_change(model, stage_candidate(model, events, events[:0], candidate), NONE)
    roll_back(model)
    return change
