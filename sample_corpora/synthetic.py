"""Seeded event sequences whose true patterns are known.

`indep` and `plants` follow section 6 of Tatti and Vreeken (KDD 2012), except that planted
occurrences never overwrite one another.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

GAP_PROBABILITY = 0.1

ZIPF_ALPHABET_SIZE = 50_000
_SENTENCE_LENGTHS = (5, 19)
_PHRASE_LENGTHS = (2, 5)
_SENTENCES_PER_PLANTING = 4
_USES_PER_PHRASE = 20
_DRAWS_PER_BLOCK = 1 << 18


class Synthetic(NamedTuple):
    """Event sequences and the patterns planted in them."""

    sequences: list[list[int]]
    planted: list[tuple[int, ...]]


class FlatSynthetic(NamedTuple):
    """As `Synthetic`, where sequence `s` is `events[offsets[s]:offsets[s + 1]]`."""

    events: NDArray[np.int32]
    offsets: NDArray[np.int64]
    planted: list[tuple[int, ...]]


def indep(seed: int = 0, *, event_count: int = 10_000, alphabet_size: int = 1_000) -> Synthetic:
    """One sequence of independent, equally likely events."""
    events = np.random.default_rng(seed).integers(alphabet_size, size=event_count)
    return Synthetic([events.tolist()], [])


def plants(
    pattern_count: int,
    seed: int = 0,
    *,
    gap_range: tuple[int, int] | None = None,
    occurrences: int = 10,
    pattern_length: int = 5,
    event_count: int = 10_000,
    alphabet_size: int = 1_000,
) -> Synthetic:
    """One sequence of random events in which each pattern is planted `occurrences` times.

    One pair of neighbouring pattern events in ten has a gap event between them. With
    `gap_range`, every pair has a number of them from that inclusive range.
    """
    rng = np.random.default_rng(seed)
    patterns = _distinct_patterns(rng, pattern_count, pattern_length, alphabet_size)
    plantings = rng.permutation(np.repeat(patterns, occurrences, axis=0))
    gaps = _gap_lengths(rng, (len(plantings), pattern_length - 1), gap_range)

    # Lay the windows end to end, then spread the spare events between them.
    strides = np.column_stack([np.ones(len(plantings), np.int64), gaps + 1])
    needed = int(strides.sum())
    if needed > event_count:
        raise ValueError(
            f"The planted patterns need {needed:,} events, but event_count is {event_count:,}. "
            "Raise it, or plant fewer patterns."
        )
    packed = strides.cumsum().reshape(strides.shape) - 1
    shifts = np.sort(rng.integers(event_count - needed + 1, size=len(plantings)))

    events = rng.integers(alphabet_size, size=event_count)
    events[packed + shifts[:, np.newaxis]] = plantings
    return Synthetic([events.tolist()], [tuple(row) for row in patterns.tolist()])


def zipf(event_count: int, seed: int = 0) -> FlatSynthetic:
    """Sentence-length sequences of Zipf-distributed events below `ZIPF_ALPHABET_SIZE`.

    One sentence in four holds a phrase of two to five events. Each phrase is planted twenty
    times, so a larger corpus has more phrases, as real text does.
    """
    if event_count < _SENTENCE_LENGTHS[0]:
        raise ValueError(f"event_count is {event_count}; use at least {_SENTENCE_LENGTHS[0]}.")
    rng = np.random.default_rng(seed)
    events = _zipf_events(rng, event_count)
    offsets = _sentence_offsets(rng, event_count)

    sentence_count = len(offsets) - 1
    phrase_count = sentence_count // (_SENTENCES_PER_PLANTING * _USES_PER_PHRASE)
    hosts = rng.choice(sentence_count, (phrase_count, _USES_PER_PHRASE), replace=False)
    lengths = rng.integers(*_PHRASE_LENGTHS, size=phrase_count, endpoint=True)
    starts = rng.integers(offsets[hosts], offsets[hosts + 1] - lengths[:, None], endpoint=True)

    planted = []
    for length, phrase_starts in zip(lengths, starts, strict=True):
        phrase = rng.choice(ZIPF_ALPHABET_SIZE, length, replace=False)
        events[phrase_starts[:, np.newaxis] + np.arange(length)] = phrase
        planted.append(tuple(phrase.tolist()))
    return FlatSynthetic(events, offsets, planted)


def _distinct_patterns(
    rng: np.random.Generator, count: int, length: int, alphabet_size: int
) -> NDArray[np.int64]:
    """`count` different rows, none of which repeats an event."""
    if length < 2:
        raise ValueError(f"pattern_length is {length}; a pattern has at least 2 events.")
    if math.perm(alphabet_size, length) < count:
        raise ValueError(
            f"An alphabet of {alphabet_size} cannot make {count} different patterns of "
            f"{length} events. Raise alphabet_size."
        )
    patterns: dict[tuple[int, ...], None] = {}
    while len(patterns) < count:
        patterns[tuple(rng.choice(alphabet_size, length, replace=False))] = None
    return np.array(list(patterns), np.int64).reshape(count, length)


def _gap_lengths(
    rng: np.random.Generator, shape: tuple[int, int], gap_range: tuple[int, int] | None
) -> NDArray[np.int64]:
    if gap_range is None:
        return rng.binomial(1, GAP_PROBABILITY, shape)
    fewest, most = gap_range
    if not 0 <= fewest <= most:
        raise ValueError(f"gap_range is {gap_range}; give (fewest, most), neither negative.")
    return rng.integers(fewest, most, shape, endpoint=True)


def _zipf_events(rng: np.random.Generator, event_count: int) -> NDArray[np.int32]:
    cumulative = np.cumsum(1 / np.arange(1, ZIPF_ALPHABET_SIZE + 1))
    cumulative /= cumulative[-1]
    events = np.empty(event_count, np.int32)
    # In blocks, because the draws and their ranks take four times the memory of the events.
    for start in range(0, event_count, _DRAWS_PER_BLOCK):
        block = events[start : start + _DRAWS_PER_BLOCK]
        block[:] = cumulative.searchsorted(rng.random(len(block)))
    return events


def _sentence_offsets(rng: np.random.Generator, event_count: int) -> NDArray[np.int64]:
    """Sentence boundaries; the last sentence takes in a remainder too short to stand alone."""
    shortest, longest = _SENTENCE_LENGTHS
    ends = rng.integers(shortest, longest, event_count // shortest, endpoint=True)
    np.cumsum(ends, out=ends)
    kept = ends.searchsorted(event_count - shortest, side="right")
    return np.concatenate([[0], ends[:kept], [event_count]], dtype=np.int64)
