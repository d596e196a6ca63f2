"""The passages of a text as ranges of events."""

import math
import re
from collections import defaultdict
from itertools import pairwise
from statistics import median

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, ranges, run_starts
from sqs.passages.lengths import FEWEST_WORDS, fewest_events, may_be_formula
from sqs.text.arrays import blocks
from sqs.text.index import Indices, TextIndex
from sqs.text.words.left_out import blanked

_SHORTEST_SEED = 3
_ODDS_AFTER_EDIT = 1000
_LEAST_SHARED = 0.6
"""The share of a passage's different events that a place of it must have."""
_WORD = re.compile(r"\w+")
_HASH_BASE = np.uint64(0x9E3779B97F4A7C15)


def find_repeats(index: TextIndex) -> list[Indices]:
    """For each passage, rows of (first event, stop); the first row is what the others copy."""
    if not len(index.corpus.events):
        return []
    shortest = _shortest(index)
    starts, _ = index.cached(sentence_places)
    sentence_events = np.append(index.event_places.searchsorted(starts), len(index.corpus.events))
    repeats = _grown(index, shortest) + _light_sentences(index, shortest, sentence_events)
    # A passage that hardly stands anywhere but inside another is a piece or a variant of that.
    most_places = np.zeros(len(index.corpus.events), np.int32)
    kept = []
    for places, events in sorted(_with_events(repeats), key=lambda pair: -len(pair[1])):
        is_piece = np.count_nonzero(most_places[events] >= 0.95 * len(places)) / len(events) > 2 / 3
        if not is_piece and not _is_formula(places, shortest, sentence_events):
            most_places[events] = np.maximum(most_places[events], len(places))
            kept.append(places)
    return kept


def _with_events(repeats: list[Indices]) -> list[tuple[Indices, Indices]]:
    """Each passage with the events in its places. There may be a hundred thousand passages."""
    first, stop = np.concatenate([np.empty((0, 2), np.int64), *repeats]).T
    events = ranges(first, stop - first)
    edges = offsets_of(stop - first)[offsets_of(np.fromiter(map(len, repeats), int))].tolist()
    return [(places, events[a:b]) for places, (a, b) in zip(repeats, pairwise(edges), strict=True)]


def sentence_places(index: TextIndex) -> Indices:
    """A row of the places where the sentences start, and a row of those where they end."""
    sentences = index.corpus.sentences
    return np.ascontiguousarray(index.document_places[sentences[:, 0]] + sentences[:, 1:].T)


def turn_edges(index: TextIndex) -> Indices:
    """The places between documents, and between speakers' turns. No passage crosses one."""
    documents = zip(index.document_places.tolist(), index.corpus.documents, strict=False)
    turns = [
        origin + part.start_char
        for origin, document in documents
        for part in document.parts
        if part.kind == "turn"
    ]
    return np.union1d(index.document_places, np.array(turns, np.int64))


def copied_events(index: TextIndex) -> NDArray[np.bool_]:
    """Which events lie in a place of a passage other than its first."""
    is_copied = np.zeros(len(index.corpus.events), bool)
    if repeats := index.cached(find_repeats):
        first, stop = np.concatenate(repeats).T
        counts = np.fromiter(map(len, repeats), int)
        is_copy = first > np.minimum.reduceat(first, offsets_of(counts)[:-1]).repeat(counts)
        is_copied[ranges(first[is_copy], (stop - first)[is_copy])] = True
    return is_copied


def _beyond_chance(index: TextIndex, odds: float) -> int:
    """The length of a run that two places share by chance once in `odds` times."""
    return math.ceil(math.log(odds) / -math.log(index.cached(_chance_of_match)))


def _chance_of_match(index: TextIndex) -> float:
    events = index.corpus.events
    return min(np.square(np.bincount(events) / len(events)).sum(), 0.5)


def _shortest(index: TextIndex) -> int:
    """The fewest events in a passage: enough to read as one, and more than chance would repeat."""
    # There are n² pairs of places; the rest of the exponent allows for edits.
    return max(_beyond_chance(index, len(index.corpus.events) ** 2.5), fewest_events(index.corpus))


def _grown(index: TextIndex, shortest: int) -> list[Indices]:
    from sqs.passages.growing import VOTERS, Seeds, grow_passages
    from sqs.passages.walking import Text

    events = np.array(index.corpus.events)
    length = max(_beyond_chance(index, len(events)), _SHORTEST_SEED)
    edges = index.event_places.searchsorted(index.cached(turn_edges)).astype(np.int32)
    sizes = np.diff(edges)
    floor, ceiling = np.repeat(edges[:-1], sizes), np.repeat(edges[1:], sizes)
    uses, counts = _recurring_runs(events, ceiling, length)
    if not len(uses):
        return []
    seed_at, owner, tried = np.full((3, len(events)), -1, np.int32)
    seed_at[uses] = np.repeat(np.arange(len(counts)), counts)
    scans = np.zeros(len(counts), np.int32)
    seeds = Seeds(length, shortest, seed_at, uses, offsets_of(counts), scans)
    found = np.empty((len(events), 3), np.int64)
    text = Text(
        max(_beyond_chance(index, _ODDS_AFTER_EDIT), 2), events, floor, ceiling, owner, tried
    )
    found = found[: grow_passages(text, seeds, np.empty(VOTERS, np.int64), found)]
    found = found[_are_copies(events, found)]
    places, firsts = found[:, 1:].copy(), np.flatnonzero(np.diff(found[:, 0], prepend=-1))
    return [places[a:b] for a, b in pairwise([*firsts.tolist(), len(found)]) if b - a > 1]


def _are_copies(events: NDArray[np.int32], found: Indices) -> NDArray[np.bool_]:
    """Mark the rows of (passage, first event, stop) that share enough with their passage's first.

    Each event counts once, or a name that is said twice would make a copy.
    """
    is_model = np.diff(found[:, 0], prepend=-1) != 0
    sizes = found[:, 2] - found[:, 1]
    pairs = np.sort(np.arange(len(found)).repeat(sizes) << 32 | events[ranges(found[:, 1], sizes)])
    pairs = pairs[run_starts(pairs)]
    rows, passage = pairs >> 32, is_model.cumsum() - 1
    keys = passage[rows] << 32 | pairs & 0xFFFFFFFF
    of_models = keys[is_model[rows]]
    is_shared = of_models.take(of_models.searchsorted(keys), mode="clip") == keys
    shared = np.bincount(rows, is_shared, len(found))
    return np.asarray(shared >= _LEAST_SHARED * shared[is_model][passage])


def _light_sentences(index: TextIndex, shortest: int, sentence_events: Indices) -> list[Indices]:
    """Repeated sentences with words enough but too few events, being mostly stop words."""
    corpus, sizes = index.corpus, np.diff(sentence_events)
    is_long = corpus.sentences[:, 2] - corpus.sentences[:, 1] >= 2 * FEWEST_WORDS - 1
    rows = np.flatnonzero((sizes > 0) & (sizes < shortest) & is_long)
    if corpus.language is None or not len(rows):
        return []
    # Only those whose events recur are read.
    events = corpus.events[ranges(sentence_events[rows], sizes[rows])].astype(np.uint64)
    sums = np.add.reduceat(
        np.square(events * _HASH_BASE >> np.uint64(20)), offsets_of(sizes[rows])[:-1]
    )
    _, kinds, counts = np.unique(sums, return_inverse=True, return_counts=True)
    rows = rows[counts[kinds] > 1]
    alike = defaultdict(list)
    columns = corpus.sentences[rows].T.tolist()
    for row, document, start, end in zip(rows.tolist(), *columns, strict=True):
        text = blanked(index, document, start, end)
        if len(text.split()) >= FEWEST_WORDS:
            alike[" ".join(_WORD.findall(text.casefold()))].append((row, row + 1))
    return [sentence_events[np.array(rows)] for rows in alike.values() if len(rows) > 1]


def _recurring_runs(
    events: NDArray[np.int32], ceiling: NDArray[np.int32], length: int
) -> tuple[Indices, Indices]:
    """Where each recurring run starts, and how often: commonest first, then earliest."""
    # With the position in its low bits, a plain sort does the work of a far slower stable one.
    shift_bits = np.uint64(len(events).bit_length())
    keys, count = np.empty(len(events), np.uint64), 0
    for block in blocks(len(events)):
        starts = np.arange(*block.indices(len(events)))
        starts = starts[starts + length <= ceiling[block]]
        hashes = np.zeros(len(starts), np.uint64)
        for shift in range(length):
            hashes += events[starts + shift].view(np.uint32)
            hashes *= _HASH_BASE
            hashes ^= hashes >> np.uint64(29)
        keys[count : count + len(starts)] = hashes << shift_bits | starts.view(np.uint64)
        count += len(starts)
    keys = keys[:count]
    keys.sort()
    is_again = np.zeros(count + 1, bool)
    is_again[1:-1] = (keys[1:] ^ keys[:-1]) < np.uint64(1) << shift_bits
    firsts, lasts = np.flatnonzero(is_again[1:] != is_again[:-1]).reshape(-1, 2).T
    keys &= (np.uint64(1) << shift_bits) - np.uint64(1)
    starts, counts = keys.view(np.int64), lasts + 1 - firsts
    order = np.argsort(starts[firsts] - (counts << 32))
    return starts[ranges(firsts[order], counts[order])], counts[order]


def _is_formula(places: Indices, shortest: int, sentence_events: Indices) -> bool:
    """A long name or set expression: short, used often, and as a part of other sentences."""
    if not may_be_formula(places[0, 1] - places[0, 0], len(places), shortest):
        return False
    starts = sentence_events[sentence_events.searchsorted(places[:, 0], "right") - 1]
    stops = sentence_events[sentence_events.searchsorted(places[:, 1])]
    return bool(median(((places[:, 1] - places[:, 0]) / (stops - starts)).tolist()) < 0.75)
