"""Candidates for SQS-Candidates: mining frequent serial episodes, and rating each one alone."""

import math
from typing import NamedTuple

import numpy as np

from sqs_engine.kernels.compiling import kernel, subkernel
from sqs_engine.kernels.encoding import entry_bits
from sqs_engine.kernels.model import BOUNDARY, NONE, Integers, Model, Record, Records, record_type
from sqs_engine.kernels.proposals import Candidates, propose, spell
from sqs_engine.kernels.table import events_of, shared_bits, singleton_change, spelling_bits_of
from sqs_engine.kernels.windows import find_windows

LONGEST_WINDOW = 15
GAP_LEVELS = 128
_MOST_GAPS_PER_FILL = 32  # For a given candidate, no sparser window is looked for.

SPAN = record_type(start=np.int32, stop=np.int32)
EPISODE = record_type(support=np.int32, first=np.int32, last=np.int32)  # A range of spans.
EXTENSION = record_type(  # An event that follows the episode being extended.
    owner=np.int32,
    latest=np.int32,
    windows=np.int32,
    support=np.int32,
    disjoint_from=np.int32,
    next_span=np.int32,
)


class Frontier(NamedTuple):
    """The frequent episodes so far, shortest first. Each is extended in its turn."""

    found: Candidates
    fill: Record
    episodes: Records  # One for each of `found`.
    spans: Records  # Their minimal windows.
    extensions: Records  # One for each event.
    followers: Integers
    histogram: Integers


@subkernel
def _rate(
    model: Model, candidate: Record, events: Integers, windows: Records, histogram: Integers
) -> None:
    """Estimate L(D, ST) - L(D, {X}), by taking disjoint windows from the shortest up."""
    length, totals = len(events), model.totals
    disjoint_from = most_gaps = 0
    for window in windows:
        if window.start >= disjoint_from:
            disjoint_from = window.stop
            level = min(window.stop - window.start - length, GAP_LEVELS - 1)
            histogram[level] += 1
            most_gaps = max(most_gaps, level)

    spelling_bits = spelling_bits_of(model.entries, events)
    candidate.estimate = -math.inf
    usage = gaps = 0
    for level in range(most_gaps + 1):
        if histogram[level] == 0:
            continue
        usage += histogram[level]
        gaps += histogram[level] * level
        histogram[level] = 0
        saving = shared_bits(totals.stream_length, 0, 0)
        saving -= shared_bits(totals.stream_length - usage * (length - 1), 1, usage)
        saving -= singleton_change(model.entries, events, -usage)
        saving -= entry_bits(length, spelling_bits, usage, gaps)
        if usage > 1 and saving > candidate.estimate:
            candidate.estimate, candidate.usage, candidate.gaps = saving, usage, gaps


@kernel
def rate_candidates(
    model: Model, candidates: Candidates, histogram: Integers, cursor: int, deadline: int
) -> int:
    """Rate given candidates against the standard code table."""
    while cursor < len(candidates.records) and model.totals.work < deadline:
        candidate = candidates.records[cursor]
        events = events_of(candidates.spellings, candidate)
        count = find_windows(model, events, events[:0], _MOST_GAPS_PER_FILL * (len(events) - 1))
        _rate(model, candidate, events, model.windows[:count], histogram)
        cursor += 1
    return cursor


@subkernel
def _scan_extensions(text: Integers, frontier: Frontier, parent: int, writing: bool) -> int:
    """Visit the minimal windows of each episode that is `parent` and one more event.

    The first visit counts them, and returns how many events follow; the second writes them.
    """
    spans, episode = frontier.spans, frontier.episodes[parent]
    followers = 0
    for index in range(episode.first, episode.last):
        start = spans[index].start
        limit = start + LONGEST_WINDOW
        if index + 1 < episode.last:  # Past the next window's end, that one is nearer.
            limit = min(limit, spans[index + 1].stop)
        for position in range(spans[index].stop, limit):
            if text[position] == BOUNDARY:
                break
            extension = frontier.extensions[text[position]]
            if extension.owner != parent:
                extension.owner, extension.latest = parent, NONE
                extension.windows = extension.support = extension.disjoint_from = 0
                frontier.followers[followers] = text[position]
                followers += 1
            if extension.latest == index:
                continue
            extension.latest = index
            if not writing:
                extension.windows += 1
                if start >= extension.disjoint_from:
                    extension.support += 1
                    extension.disjoint_from = position + 1
            elif extension.next_span != NONE:
                spans[extension.next_span].start = start
                spans[extension.next_span].stop = position + 1
                extension.next_span += 1
    return followers


@kernel
def extend_episodes(
    model: Model, frontier: Frontier, min_support: int, cursor: int, deadline: int
) -> int:
    """Rate the episodes from `cursor` on, and append their frequent extensions.

    Returns the next cursor, or NONE if the frontier is full.
    """
    found, fill, episodes = frontier.found, frontier.fill, frontier.episodes
    while cursor < fill.candidates and model.totals.work < deadline:
        candidate, episode = found.records[cursor], episodes[cursor]
        events = events_of(found.spellings, candidate)
        model.totals.work += (episode.last - episode.first) * LONGEST_WINDOW
        if len(events) > 1:
            spans = frontier.spans[episode.first : episode.last]
            _rate(model, candidate, events, spans, frontier.histogram)

        for event in frontier.followers[: _scan_extensions(model.events, frontier, cursor, False)]:
            extension = frontier.extensions[event]
            extension.latest = extension.next_span = NONE
            if extension.support < min_support:
                continue
            first = episodes[fill.candidates - 1].last
            if fill.candidates == len(episodes) or first + extension.windows > len(frontier.spans):
                return NONE
            child = episodes[fill.candidates]
            child.support = extension.support
            child.first, child.last = first, first + extension.windows
            extension.next_span = first
            spell(found, fill, events)
            spell(found, fill, events_of(model.spellings, model.entries[event]))
            propose(found, fill, len(events) + 1, 0.0, 0, 0)
        _scan_extensions(model.events, frontier, cursor, True)
        cursor += 1
    return cursor
