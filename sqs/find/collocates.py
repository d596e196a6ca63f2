"""The words that stand near a query's hits more often than chance would have it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from preprocessing.ragged import ranges, run_starts, stable_order
from sqs.find.hits import Hits
from sqs.find.matching import sentences_at
from sqs.find.unspaced import characters, recurring_words
from sqs.find.word_list import worded
from sqs.text.arrays import Flags, log_likelihood
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import running_words
from sqs.text.words.vocabulary import vocabulary

REACH = 5
"""Running words on either side, within the sentence."""
_CHARACTERS_IN_A_WORD = 2
_FEWEST = 3
_LEAST_EVIDENCE = 10.83  # p < 0.001
_LEAST_LIFT = 2


@dataclass(frozen=True)
class Collocate:
    text: str
    query: str
    count: int
    """Its occurrences near a hit."""
    total: int
    """Its occurrences in the corpus."""
    lift: float
    """How many times more often it stands there than by chance."""


class _Candidate(NamedTuple):
    evidence: float
    length: int
    near: Indices
    """The positions at which it starts near a hit."""
    total: int
    lift: float


def company(index: TextIndex, hits: Hits, count: int = 20) -> list[Collocate]:
    """Best first, by log-likelihood. Ignored words are left out."""
    words, known = running_words(index), vocabulary(index)
    is_character = index.cached(characters)
    is_hit, is_near = _surroundings(index, hits, is_character)
    share = np.count_nonzero(is_near) / max(len(words), 1)
    near = np.flatnonzero(is_near & words.is_event & ~is_character)
    candidates = _candidates(near, known.entry_of_form[words.form[near]], known.counts, 1, share)
    if (is_near & is_character).any():
        for length, first, numbers in recurring_words(index, is_character & ~is_hit, _FEWEST):
            rows = is_near[first] | is_near[first + length - 1]
            candidates += _candidates(
                first[rows], numbers[rows], np.bincount(numbers), length, share
            )
    found: list[Collocate] = []
    is_taken = np.zeros(len(words), np.bool_)
    for _, length, near, total, lift in sorted(candidates, key=lambda each: -each.evidence):
        if len(found) == count:
            break
        positions = near[:, None] + np.arange(length)
        if 2 * is_taken[positions].any(axis=1).sum() <= len(near):  # Else it straddles two words.
            is_taken[positions] = True
            found.append(Collocate(*worded(index, near, length)[:2], len(near), total, lift))
    return found


def _surroundings(index: TextIndex, hits: Hits, is_character: Flags) -> tuple[Flags, Flags]:
    """Which running words are within a hit, and which others are near one."""
    words = running_words(index)
    is_hit, is_near = np.zeros((2, len(words)), np.bool_)
    if not len(words):
        return is_hit, is_near
    first, stop = words.starts.searchsorted(hits.starts), words.starts.searchsorted(hits.stops)
    is_hit[ranges(first, stop - first)] = True
    for edge, places, direction in ((first, hits.starts, -1), (stop - 1, hits.stops - 1, 1)):
        sentence = sentences_at(index, places)
        for distance in range(1, _CHARACTERS_IN_A_WORD * REACH + 1):
            at = (edge + direction * distance).clip(0, len(words) - 1)
            at = at[words.sentence[at] == sentence]
            is_near[at if distance <= REACH else at[is_character[at]]] = True
    return is_hit, is_near & ~is_hit


def _candidates(
    near: Indices, entries: Indices, corpus_counts: Indices, length: int, share: float
) -> list[_Candidate]:
    """Of the `entries` at some positions, those that are there more often than their `share`."""
    order = stable_order(entries)
    starts = run_starts(entries[order])
    counts, totals = np.diff(starts, append=len(order)), corpus_counts[entries[order[starts]]]
    evidence, lifts = log_likelihood(counts, totals, share), counts / (totals * share)
    is_kept = (counts >= _FEWEST) & (evidence >= _LEAST_EVIDENCE) & (lifts >= _LEAST_LIFT)
    return [
        _Candidate(
            float(evidence[row]),
            length,
            near[order[starts[row] :][: counts[row]]],
            int(totals[row]),
            float(lifts[row]),
        )
        for row in np.flatnonzero(is_kept).tolist()
    ]
