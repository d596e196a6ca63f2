"""Every word and phrase that recurs, with all its occurrences: what groups are compared on.

A phrase need not be a pattern. One that marks a small group may save too few bits to be one.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, run_starts, stable_order
from sqs.text.counts import CountTable
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import turning_events
from sqs.text.words.running import Words, running_words
from sqs.text.words.vocabulary import vocabulary

FEWEST_OCCURRENCES = 3
LONGEST = 8
"""In words that are not ignored."""
_MOST_STOP_WORDS = 3
"""In a row, inside a phrase."""
_MIXER = np.uint64(0x9E3779B97F4A7C15)


@dataclass(frozen=True, eq=False)
class Terms:
    """A term starts and ends with a word that is not ignored, and lies within a sentence."""

    size: Indices
    """How many of its words are not ignored."""
    length: Indices
    """In running words."""
    parts: Indices
    """The two terms that it is without its last and without its first word; -1 for a word."""
    offsets: Indices
    """Term `t` starts at `positions[offsets[t]:offsets[t + 1]]`, in text order."""
    positions: Indices
    tested: Indices
    """Those that are more than an amount, and are not always a part of one longer term."""
    is_bare_negation: NDArray[np.bool_]

    def __len__(self) -> int:
        return len(self.size)

    def positions_of(self, term: int) -> Indices:
        return self.positions[self.offsets[term] : self.offsets[term + 1]]


class _Level(NamedTuple):
    """The terms of one size."""

    counts: Indices
    rows: Indices
    """Where they occur among the words that are not ignored, term after term."""
    parts: Indices


def terms(index: TextIndex) -> Terms:
    return index.cached(_terms)


def term_counts(index: TextIndex, unit_of_word: Indices) -> CountTable:
    """Tested terms by units of text. `unit_of_word` is -1 for a running word in no unit."""
    term, positions = index.cached(_tested_occurrences)
    return CountTable.of(term, unit_of_word[positions])


def _tested_occurrences(index: TextIndex) -> tuple[Indices, Indices]:
    found = terms(index)
    counts = np.diff(found.offsets)
    is_tested = np.zeros(len(found), np.bool_)
    is_tested[found.tested] = True
    return np.repeat(found.tested, counts[found.tested]), found.positions[is_tested.repeat(counts)]


def _terms(index: TextIndex) -> Terms:
    words, positions = running_words(index), vocabulary(index).positions
    levels = list(_levels(index))
    counts, rows, parts = map(np.concatenate, zip(*levels, strict=True))
    size = np.repeat(np.arange(1, len(levels) + 1), [len(level.counts) for level in levels])
    offsets = offsets_of(counts)
    example = rows[offsets[:-1]]

    def has_any(is_wanted: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """For each term, whether it has one of some forms."""
        before = offsets_of(is_wanted[words.form[positions]].view(np.int8))
        return before[example + size] > before[example]

    turning, is_amount = turning_events(index), _is_amount(words)
    is_turning = np.array([stem.text in turning for stem in words.stems], np.bool_)
    is_tested = has_any(~is_amount)
    is_bare = (
        is_tested & ~has_any(~is_amount & ~is_turning) if turning else np.zeros_like(is_tested)
    )
    longer = np.flatnonzero(size > 1)
    for part in parts[longer].T:
        is_tested[part[counts[part] == counts[longer]]] = False
    length = positions[example + size - 1] - positions[example] + 1
    return Terms(size, length, parts, offsets, positions[rows], np.flatnonzero(is_tested), is_bare)


def _is_amount(words: Words) -> NDArray[np.bool_]:
    """Which forms are numbers, or the M of 14M. They would mark every period, and say nothing."""
    is_number = np.array([bool(f.language) and f.text[0].isdigit() for f in words.forms], np.bool_)
    after = np.flatnonzero(is_number[words.form[:-1]]) + 1
    glued = words.form[after[words.starts[after] == words.stops[after - 1]]]
    is_cased = np.array([form.text.islower() for form in words.forms], np.bool_)
    return is_number | (is_cased & (2 * np.bincount(glued, minlength=len(is_cased)) > words.counts))


def _levels(index: TextIndex) -> Iterator[_Level]:
    """A phrase recurs only if both its parts do, so each level is sought within the last."""
    entries = vocabulary(index).entries
    links, is_linked = _links(index)
    rows, known = np.arange(len(entries)), 0
    term_at = np.full(len(entries) + 1, -1)
    keys = entries
    for size in range(1, LONGEST + 1):
        order = stable_order(keys)
        counts = np.diff(run_starts(keys[order]), append=len(keys))
        recurs = counts >= FEWEST_OCCURRENCES
        rows, counts = rows[order[recurs.repeat(counts)]], counts[recurs]
        example = rows[offsets_of(counts)[:-1]]
        yield _Level(counts, rows, np.column_stack([term_at[example], term_at[example + 1]]))
        term_at = np.full(len(entries) + 1, -1)
        term_at[rows] = np.repeat(known + np.arange(len(counts)), counts)
        known += len(counts)
        rows = np.flatnonzero((term_at[:-1] >= 0) & (term_at[1:] >= 0))
        rows = rows[is_linked[rows + size - 1]]
        hashes = links[rows + size - 1] * _MIXER + term_at[rows].astype(np.uint64)
        keys = np.unique(hashes, return_inverse=True)[1]


def _links(index: TextIndex) -> tuple[NDArray[np.uint64], NDArray[np.bool_]]:
    """For each word but the last: a hash of the next, with the stop words that lead up to it,
    and whether a phrase may go on to it."""
    words, known = running_words(index), vocabulary(index)
    steps, sentence = np.diff(known.positions), words.sentence[known.positions]
    links = known.entries[1:].astype(np.uint64) + np.uint64(1)
    for distance in range(1, _MOST_STOP_WORDS + 1):
        rows = np.flatnonzero(steps > distance)
        stems = known.stem_of_form[words.form[known.positions[rows] + distance]]
        links[rows] = links[rows] * _MIXER + stems.astype(np.uint64)
    return links, (sentence[1:] == sentence[:-1]) & (steps <= _MOST_STOP_WORDS + 1)
