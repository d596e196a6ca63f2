"""Every short piece of an unbroken run of words, with how much each use looks like a term."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.summaries.evidence.arrays import Flags, Floats, groups
from sqs.summaries.evidence.fitness import find_fitness
from sqs.summaries.evidence.openings import find_openings, title_words
from sqs.summaries.evidence.surroundings import Joint
from sqs.summaries.evidence.words import Words, find_words
from sqs.text_index import Indices, TextIndex

MOST_WORDS = 4
SINGLE_WORD = 0.5
OPEN_SIDE = 0.25
"""The weight of a use that is cut out of a longer run, for each side that is cut."""
MID_WORD = 0.02
"""Where there are no spaces: the weight of a cut that is sure to be inside a word."""
JOINED_BITS = 10.0
"""There, a piece has its full weight if coding it as one saves this much at each use."""
LEAST_FIT = 0.2
"""Some nouns never take a determiner, so no word rules out a phrase."""
LETTERS_POWER = 1.5
USES_POWER = 0.75
"""Uses in one document count for less than uses in as many documents."""
LEAD_WORDS = 10
"""Where position counts, weight falls with the square root of this plus the words before."""
TITLE = 3.0
"""Where it does not: the weight of a phrase that stands in a book's title."""

_THIRDS = np.array([0, 3, 3, 1, 1], np.int8)
"""The thirds of a word that each kind of `Joint` adds."""


class Candidates(NamedTuple):
    """A row for each use, in text order and then by length."""

    first: Indices
    """A row of `Words`, as is `last`."""
    last: Indices
    phrases: Indices
    """Uses with the same events have the same number."""
    phrase_count: int
    weights: Floats
    is_single: Flags
    is_linked: Flags
    """Whether it has "of" or the like inside."""


def find_candidates(index: TextIndex) -> Candidates:
    words, fitness = index.derived(find_words), index.derived(find_fitness)
    first, last, phrases = map(np.concatenate, zip(*_pieces(words), strict=True))
    order = np.argsort(first, kind="stable")
    first, last, phrases = first[order], last[order], phrases[order]
    stop, joints = last + 1, words.around.joints

    def mean(values: Floats) -> Floats:
        sums = np.append(0, np.cumsum(values))
        return (sums[stop] - sums[first]) / (stop - first)

    def have(joint: Joint) -> Flags:
        counts = np.append(0, np.cumsum(joints == joint))
        return counts[last] > counts[first]

    is_linked = have(Joint.LINK)
    is_single = ~(is_linked | have(Joint.SPACE)) if index.corpus.language else first == last
    weights = (
        np.exp(mean(np.log(fitness.inside.clip(LEAST_FIT))))
        * mean(fitness.letters) ** LETTERS_POWER
    )
    weights *= fitness.last[last] * np.where(first == last, fitness.alone[first], 1)
    weights *= np.where(is_single, SINGLE_WORD, 1) * _side_weights(joints, first, last, phrases)
    weights *= _weights_in_documents(index, first, phrases) * words.freshness[first]
    if len(joined := np.flatnonzero(have(Joint.TOUCH))):
        # Short pieces recur by chance, and a run met once may be a whole clause.
        uses, size = np.bincount(phrases)[phrases[joined]], len(words.events)
        apart = (mean(np.log2(size / words.uses[words.events])) * (stop - first))[joined]
        saved = (apart - np.log2(size / uses)).clip(0.5, JOINED_BITS) / JOINED_BITS
        weights[joined] *= np.where(uses > 1, 2 * saved**2, OPEN_SIDE)
    return Candidates(
        first, last, phrases, phrases.max(initial=0) + 1, weights, is_single, is_linked
    )


def _pieces(words: Words) -> Iterator[tuple[Indices, Indices, Indices]]:
    """The first rows, last rows and numbers of the pieces of one event, then of two, and so on."""
    first = last = np.arange(len(words.events))
    numbers, uses, used = words.events.astype(np.int64), words.uses, 0
    thirds = np.full(len(first), 3, np.int8)
    while True:
        before, after = words.around.joints[first - 1], words.around.joints[last]
        whole_words = (before != Joint.HYPHEN) & (after != Joint.HYPHEN)
        yield first[whole_words], last[whole_words], numbers[whole_words] + used
        used += len(uses)
        thirds += _THIRDS[after]
        has_no_edge = (before == Joint.TOUCH) & (uses[numbers] == 1)
        grows = (after != Joint.BREAK) & (thirds <= 3 * MOST_WORDS) & ~has_no_edge
        if not grows.any():
            return
        first, last, thirds = first[grows], last[grows] + 1, thirds[grows]
        pairs = numbers[grows] << 32 | words.events[last]
        _, numbers, uses = np.unique(pairs, return_inverse=True, return_counts=True)


def _side_weights(
    joints: NDArray[np.int8], first: Indices, last: Indices, phrases: Indices
) -> Floats:
    """How surely each use starts and ends where a term does."""
    weights = np.ones(len(first))
    for sides, before, after in ((joints[first - 1], 1, 0), (joints[last], 0, 1)):
        weights *= np.where(sides == Joint.SPACE, OPEN_SIDE, 1)
        if len(cut := np.flatnonzero(sides == Joint.TOUCH)):
            # Without spaces, a word shows its edges by the variety of what stands beside it.
            keys, uses = first << 32 | last, np.bincount(phrases)
            wanted = (first[cut] - before) << 32 | (last[cut] + after)
            longer = keys.searchsorted(wanted).clip(max=len(keys) - 1)
            variety = (1 - uses[phrases[longer]] / uses[phrases[cut]]).clip(0)
            weights[cut] *= np.maximum((keys[longer] == wanted) * variety**2, MID_WORD)
    return weights


def _weights_in_documents(index: TextIndex, first: Indices, phrases: Indices) -> Floats:
    """For each use: its share of what its phrase weighs in its document, by uses and position."""
    rows = index.derived(find_words).document_rows
    documents = np.repeat(np.arange(len(rows) - 1), np.diff(first.searchsorted(rows)))
    order, starts, uses = groups(phrases, documents)
    earliest = order[starts]
    offsets = first[earliest] - rows[documents[earliest]]
    # 1 at about the middle of a news item, so documents weigh alike with a lead and without.
    earliness = (10 * LEAD_WORDS / (LEAD_WORDS + offsets)) ** (
        index.derived(find_openings).strengths[documents[earliest]] / 2
    )
    earliness[offsets < index.derived(title_words)] = TITLE
    weights = np.empty(len(order))
    weights[order] = np.repeat(earliness * uses ** (USES_POWER - 1), uses)
    return weights
