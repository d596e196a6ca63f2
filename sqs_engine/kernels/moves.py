"""Trying changes in order, and keeping those that lower the score.

Each kernel takes up its list at `cursor`, and returns how far it got when the work clock reaches
`deadline` or an array is nearly full.
"""

from typing import Any

import numpy as np

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.journal import begin, commit, roll_back
from sqs_engine.kernels.model import NONE, Integers, Model, Record, Records
from sqs_engine.kernels.proposals import Candidates, sites_of
from sqs_engine.kernels.regions import offer_region
from sqs_engine.kernels.table import dissolving_loss, events_of, find_pattern, key_of
from sqs_engine.kernels.trial import iterate_alignment, stage_candidate, try_change

_LEAST_GAIN = 1e-6  # Anything smaller is rounding.
_RETRY_BITS = 2.0  # A candidate is tried again once its estimate is this much better.
_SWAP_BITS = 10.0  # A swap is tried if dissolving the rival would leave it at most this short.


@subkernel
def can_go_on(model: Model, deadline: int) -> bool:
    totals = model.totals
    return (
        totals.work < deadline
        and totals.entries + 1 < len(model.entries)
        and totals.steps < len(model.step_bits)
        and totals.windows + totals.largest_support <= len(model.windows)
    )


@subkernel
def _keep_if_better(model: Model, change: float) -> None:
    if change < -_LEAST_GAIN:
        commit(model, change)
    else:
        roll_back(model)


@subkernel
def _is_stale(entries: Records, candidate: Record) -> bool:
    """Have earlier candidates taken the uses that this one's estimate counted on?"""
    for part in (candidate.left, candidate.right):
        if part != NONE and entries[part].usage < candidate.usage:
            return True
    return candidate.replaces != NONE and entries[candidate.replaces].usage == 0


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
    change = try_change(model, added, barred)
    if change >= -_LEAST_GAIN and barred == NONE:
        rival = _weakest_rival(model, change)
        if rival != NONE:
            roll_back(model)
            change = try_change(model, added, rival)
    _keep_if_better(model, change)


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
        _keep_if_better(model, try_change(model, NONE, pattern))


@kernel
def try_candidates(model: Model, candidates: Candidates, cursor: int, deadline: int) -> int:
    """Add each candidate that pays, and prune the patterns that it leaves redundant."""
    while can_go_on(model, deadline):
        model.totals.work += 10
        if model.totals.suspects > 0:
            _prune_a_suspect(model)
            continue
        if cursor == len(candidates.records):
            break
        candidate = candidates.records[cursor]
        if model.totals.spellings + candidate.length > len(model.spellings):
            break
        if not _is_stale(model.entries, candidate):
            _try_candidate(model, candidate, candidates.spellings)
        cursor += 1
    return cursor


@subkernel
def _is_disturbed(model: Model, entry: Record, since_step: int) -> bool:
    step = entry.disturbed_step
    for event in events_of(model.spellings, entry):
        step = max(step, model.entries[event].disturbed_step)
    return step >= since_step


@kernel
def try_removals(
    model: Model,
    patterns: Integers,
    since_step: int,
    losses: Records,
    prune: bool,
    cursor: int,
    deadline: int,
) -> int:
    """Write what removing each pattern would lose, if it or one of its events was disturbed at
    `since_step` or later. With `prune`, remove it if that is a gain."""
    while cursor < len(patterns) and can_go_on(model, deadline):
        pattern: Any = np.int64(patterns[cursor])  # One width, so try_change compiles once.
        entry = model.entries[pattern]
        if entry.usage > 0 and _is_disturbed(model, entry, since_step):
            losses[pattern] = try_change(model, NONE, pattern)
            _keep_if_better(model, losses[pattern] if prune else 0.0)
        cursor += 1
    return cursor


@kernel
def realign(model: Model, stretch: int, cursor: int, deadline: int) -> int:
    """Algorithm 2 over the whole text, `stretch` positions at a time."""
    cells = model.cells
    while cursor < len(cells) and can_go_on(model, deadline):
        stop = cells[min(cursor + stretch, len(cells)) - 1].stop
        begin(model.totals)
        offer_region(model, cursor, stop, 0, 0)
        _keep_if_better(model, iterate_alignment(model, NONE, NONE))
        cursor = stop
    return cursor


@kernel
def rehearse(model: Model, events: Integers, candidate: Record) -> float:
    """Try a candidate and undo it. The staged entry and its chosen offers can still be read."""
    change = try_change(model, stage_candidate(model, events, events[:0], candidate), NONE)
    roll_back(model)
    return change
