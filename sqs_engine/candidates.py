"""Where SQS-Candidates gets its candidates: the caller's list, or frequent episodes."""

from collections.abc import Generator, Sequence
from itertools import count
from math import ceil

import numpy as np

from sqs_engine.errors import TooManyCandidatesError
from sqs_engine.kernels.episodes import (
    EPISODE,
    EXTENSION,
    GAP_LEVELS,
    LONGEST_WINDOW,
    SPAN,
    Frontier,
    extend_episodes,
    rate_candidates,
)
from sqs_engine.kernels.model import NONE, Records
from sqs_engine.kernels.proposals import FILL, Candidates
from sqs_engine.miner import Miner
from sqs_engine.scouting import no_candidates
from sqs_engine.summary import Events

# What mining may hold. These bound its time and memory, whatever the support.
_MOST_EPISODES = 1_000_000
_MOST_EPISODES_BY_DEFAULT = 200_000
_MOST_WINDOWS = 8_000_000
_MORE_WINDOWS_PER_EVENT = 3


def spelled_out(miner: Miner, patterns: Sequence[Events]) -> tuple[Candidates, list[int]]:
    """The patterns in the miner's numbers, and which of them these are.

    Single events, and patterns with an event that the alphabet lacks, cannot be used.
    """
    numbers = {event: number for number, event in enumerate(miner.alphabet)}
    known = set(numbers)
    rows = [row for row, each in enumerate(patterns) if len(each) > 1 and known.issuperset(each)]
    lengths = np.array([len(patterns[row]) for row in rows], np.int64)
    candidates = no_candidates(len(rows), int(lengths.sum()))
    candidates.spellings[:] = [numbers[event] for row in rows for event in patterns[row]]
    records = candidates.records
    records["length"], records["spelling"] = lengths, np.cumsum(lengths) - lengths
    records["left"] = records["right"] = records["replaces"] = NONE
    return candidates, rows


def given_candidates(miner: Miner, patterns: Sequence[Events]) -> Generator[None, None, Candidates]:
    candidates, usable = spelled_out(miner, list(dict.fromkeys(patterns)))
    yield from miner.work(
        rate_candidates, [candidates, np.zeros(GAP_LEVELS, np.int32)], len(usable)
    )
    return candidates


def frequent_episodes(miner: Miner, min_support: int | None) -> Generator[None, None, Candidates]:
    """Mine and rate the episodes with `min_support` disjoint minimal windows.

    When they do not fit, the support is raised until they do. That support is used if none was
    asked for, and suggested otherwise.
    """
    support = min_support or 2
    capacity = _MOST_EPISODES if min_support else _MOST_EPISODES_BY_DEFAULT
    for attempt in count(1):
        frontier = _frequent_events(miner, support, capacity)
        singletons = int(frontier.fill["candidates"])
        cursor = 0
        while cursor != NONE and cursor < frontier.fill["candidates"]:
            cursor = extend_episodes(miner.model, frontier, support, cursor, miner.next_pause)
            yield from miner.pause_if_due()
        mined = slice(singletons, frontier.fill["candidates"])
        if cursor != NONE:
            break
        # Each try costs a full frontier, so the steps lengthen.
        support = max(ceil(support * (1 + attempt / 2)), _median_support(frontier.episodes[mined]))

    if min_support and support != min_support:
        raise TooManyCandidatesError(min_support, support)
    miner.min_support = support
    return Candidates(frontier.found.records[mined], frontier.found.spellings)


def _median_support(episodes: Records) -> int:
    return int(np.median(episodes["support"])) if len(episodes) else 0


def _frequent_events(miner: Miner, support: int, capacity: int) -> Frontier:
    """A frontier that holds the frequent single events."""
    entries, postings = miner.entries, miner.model.postings
    events = miner.select(entries["usage"] >= support)
    capacity += len(events)
    frontier = Frontier(
        found=no_candidates(capacity, capacity * LONGEST_WINDOW),
        fill=np.array([(len(events), len(events))], FILL)[0],
        episodes=np.zeros(capacity, EPISODE),
        spans=np.empty(_MOST_WINDOWS + (1 + _MORE_WINDOWS_PER_EVENT) * len(postings), SPAN),
        extensions=np.zeros(len(entries), EXTENSION),
        followers=np.zeros(len(entries), np.int32),
        histogram=np.zeros(GAP_LEVELS, np.int32),
    )
    frontier.extensions["owner"] = NONE
    frontier.spans["start"][: len(postings)] = postings
    frontier.spans["stop"][: len(postings)] = postings + 1
    held = slice(len(events))
    frontier.found.spellings[held] = events
    frontier.found.records["spelling"][held] = np.arange(len(events))
    frontier.found.records["length"][held] = 1
    for edge in ("first", "last"):
        frontier.episodes[edge][held] = entries[edge][events]
    return frontier
