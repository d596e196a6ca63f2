"""The passages of a text as ranges of events."""

import math

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, ranges
from sqs.text_index import Indices, TextIndex

_FEWEST_EVENTS = 5
_FEWEST_WORDS = 9
"""Stands in for `_FEWEST_EVENTS` where stop words are events too."""
_FORMULA_USES = 5
_HASH_BASE = np.uint64(0x9E3779B97F4A7C15)


def find_repeats(index: TextIndex) -> list[Indices]:
    """For each passage, rows of (first event, stop); the first row is what the others copy."""
    shortest = _shortest(index)
    found = _grown(index, shortest)
    repeats = np.split(found[:, 1:], np.flatnonzero(np.diff(found[:, 0])) + 1)
    repeats = [places for places in repeats if len(places) > 1]
    sentences = index.corpus.sentences
    sentence_places = index.document_places[sentences[:, 0]] + sentences[:, 1]
    sentence_events = np.append(
        index.event_places.searchsorted(sentence_places), len(index.corpus.events)
    )
    # A passage that only ever stands inside one longer passage is a piece of that.
    most_places = np.zeros(len(index.corpus.events), np.int32)
    kept = []
    for places in sorted(repeats, key=lambda places: places[0, 0] - places[0, 1]):
        events = ranges(places[:, 0], places[:, 1] - places[:, 0])
        is_piece = 10 * np.count_nonzero(most_places[events] < len(places)) < len(events)
        if not is_piece and not _is_formula(places, shortest, sentence_events):
            most_places[events] = np.maximum(most_places[events], len(places))
            kept.append(places)
    return kept


def copied_events(index: TextIndex) -> NDArray[np.bool_]:
    """Which events lie in a place of a passage other than its first."""
    is_copied = np.zeros(len(index.corpus.events), bool)
    for places in index.derived(find_repeats):
        first, stop = places[places[:, 0] > places[:, 0].min()].T
        is_copied[ranges(first, stop - first)] = True
    return is_copied


def _shortest(index: TextIndex) -> int:
    """The fewest events in a passage. Among tokens, more than chance would repeat."""
    corpus = index.corpus
    if corpus.language is not None or not len(corpus.events):
        return _FEWEST_WORDS if corpus.options.keep_stop_words else _FEWEST_EVENTS
    chance_of_match = np.square(np.bincount(corpus.events) / len(corpus.events)).sum()
    # There are n² pairs of places; another factor n allows for the edits between them.
    by_chance = 3 * math.log(len(corpus.events)) / -math.log(min(chance_of_match, 0.5))
    return max(math.ceil(by_chance), _FEWEST_WORDS)


def _grown(index: TextIndex, shortest: int) -> Indices:
    from sqs.summaries.passages.kernels import VOTERS, Seeds, Text, grow_passages

    events, length = np.array(index.corpus.events), (shortest + 1) // 2
    sizes, edges = np.diff(index.document_events), index.document_events.astype(np.int32)
    floor, ceiling = np.repeat(edges[:-1], sizes), np.repeat(edges[1:], sizes)
    uses, counts = _recurring_runs(events, ceiling, length)
    if not len(uses):
        return np.empty((0, 3), np.int64)
    seed_at, owner, tried = np.full((3, len(events)), -1, np.int32)
    seed_at[uses] = np.repeat(np.arange(len(counts)), counts)
    seeds = Seeds(length, seed_at, uses, offsets_of(counts), np.zeros(len(counts), np.int32))
    found = np.empty((len(events), 3), np.int64)
    text = Text(events, floor, ceiling, owner, tried)
    return found[: grow_passages(text, seeds, shortest, np.empty(VOTERS, np.int64), found)].copy()


def _recurring_runs(
    events: NDArray[np.int32], ceiling: NDArray[np.int32], length: int
) -> tuple[Indices, Indices]:
    """Where each recurring run starts, and how often: commonest first, then earliest."""
    hashes = np.zeros(len(events), np.uint64)
    for shift in range(length):
        hashes = (hashes + np.roll(events, -shift).astype(np.uint64)) * _HASH_BASE
        hashes ^= hashes >> np.uint64(29)
    starts = np.flatnonzero(np.arange(len(events)) + length <= ceiling)
    # With the position in its low bits, a plain sort does the work of a far slower stable one.
    shift_bits = np.uint64(len(events).bit_length())
    keys = np.sort(hashes[starts] << shift_bits | starts.astype(np.uint64))
    starts = (keys - (keys >> shift_bits << shift_bits)).astype(np.int64)
    _, firsts, counts = np.unique(keys >> shift_bits, return_index=True, return_counts=True)
    firsts, counts = firsts[counts > 1], counts[counts > 1]
    order = np.lexsort((starts[firsts], -counts))
    return starts[ranges(firsts[order], counts[order])], counts[order]


def _is_formula(places: Indices, shortest: int, sentence_events: Indices) -> bool:
    """A long name or set expression: short, used often, and as a part of other sentences."""
    if len(places) < _FORMULA_USES or places[0, 1] - places[0, 0] >= 2 * shortest:
        return False
    starts = sentence_events[sentence_events.searchsorted(places[:, 0], "right") - 1]
    stops = sentence_events[sentence_events.searchsorted(places[:, 1])]
    return bool(np.median((places[:, 1] - places[:, 0]) / (stops - starts)) < 0.75)
