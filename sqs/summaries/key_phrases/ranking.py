"""Scores the phrases of a stretch of text, and chooses those that add most to each other."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from preprocessing.ragged import offsets_of, ranges
from sqs.result import Result
from sqs.stretches import Stretches
from sqs.summaries.evidence.surroundings import Flags
from sqs.summaries.evidence.words import Floats, find_words
from sqs.summaries.key_phrases.candidates import find_candidates
from sqs.text_index import Indices

PATTERN = 1.5
"""The weight of a use that is a window of a pattern."""
LOOSE_LINK = 0.05
"""The weight of a use with "of" or the like inside, unless it is such a window."""
WORD_LEFT = 0.85
"""The share of its score that a phrase keeps for each word that it shares with a chosen one."""
CROWDING = 0.6
"""In a large text single words outnumber all phrases, so the nth is divided by n to this power.
Names are counted apart."""
SHORTLIST = 200
"""So many single words compete, and so many longer phrases; more if more are asked for."""


def best_first(result: Result, within: Stretches | None, count: int) -> Iterator[Indices]:
    """Yield the uses of one phrase after another, as rows of the candidates."""
    words, table = result.index.derived(find_words), result.index.derived(find_candidates)
    starts, stops = table.first.searchsorted(words.edges(within))
    rows = ranges(starts, stops - starts)
    if not len(rows):
        return
    phrases = table.phrases[rows]  # Those of the whole corpus are numbered without gaps.
    if len(rows) < len(table.phrases):
        _, phrases = np.unique(phrases, return_inverse=True)
    examples = np.zeros(phrases.max() + 1, np.int64)
    examples[phrases[::-1]] = rows[::-1]
    first, stop = table.first[examples], table.last[examples] + 1

    events, uses, bits = words.subject(within)
    subject = np.empty(len(words.uses))
    subject[events] = np.log(np.log2(1 + uses) * bits)
    members = subject[words.events[ranges(first, stop - first)]]
    scores = np.exp(np.add.reduceat(members, offsets_of(stop - first)[:-1]) / (stop - first))
    scores *= np.bincount(phrases, result.derived(_use_weights)[rows])

    is_single, size = table.is_single[examples], max(SHORTLIST, 2 * count)
    listed = np.append(_leaders(scores, is_single, size), _leaders(scores, ~is_single, size))
    listed = listed[examples[listed].argsort()]  # So that the earlier wins a tie.
    spans = zip(first[listed].tolist(), stop[listed].tolist(), strict=True)
    spellings = [words.events[start:end].tolist() for start, end in spans]
    for best in _choose(spellings, scores[listed], is_single[listed], words.is_name):
        yield rows[phrases == listed[best]]


def _use_weights(result: Result) -> Floats:
    positions = result.index.derived(find_words).around.positions
    table = result.index.derived(find_candidates)
    window_ends = np.full(len(result.corpus.events), -1)
    window_ends[result.cover.first] = result.cover.last
    is_window = window_ends[positions[table.first]] == positions[table.last]
    return table.weights * np.where(is_window, PATTERN, np.where(table.is_linked, LOOSE_LINK, 1))


def _leaders(scores: Floats, eligible: Flags, count: int) -> Indices:
    rows = np.flatnonzero(eligible)
    if len(rows) > count:
        rows = rows[scores[rows] >= np.partition(scores[rows], -count)[-count]]
    return rows[np.argsort(-scores[rows], kind="stable")[:count]]


def _choose(
    spellings: list[list[int]], scores: Floats, is_single: Flags, is_name: Flags
) -> Iterator[int]:
    holders = defaultdict(list)
    for number, spelling in enumerate(spellings):
        for event in set(spelling):
            holders[event].append(number)
    kinds = is_single * (1 + is_name[[spelling[-1] for spelling in spellings]])
    taken: Counter[int] = Counter()
    while scores[best := int(scores.argmax())]:
        yield best
        events, head = set(spellings[best]), spellings[best][-1]
        for event in events:
            for number in holders[event]:
                other = spellings[number]
                # "Mr Blair" and "Tony Blair" are one man, but a sperm whale is not any whale.
                repeats = events.issuperset(other) or (other[-1] == head and is_name[head])
                scores[number] *= 0 if repeats else WORD_LEFT
        if kind := int(kinds[best]):
            taken[kind] += 1
            scores[kinds == kind] *= (taken[kind] / (taken[kind] + 1)) ** CROWDING
