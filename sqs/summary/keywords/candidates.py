"""Every short piece of an unbroken run of words, with how much each use looks like a term."""

from collections.abc import Iterator
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.summary.evidence.fitness import find_fitness, letters
from sqs.summary.evidence.openings import find_openings, title_words
from sqs.summary.evidence.surroundings import Joint
from sqs.summary.evidence.words import ContentWords, content_words
from sqs.text.arrays import Flags, Floats, Rows, blocks, groups, packed
from sqs.text.index import Indices, TextIndex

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
_SIDES = np.where(np.array(list(Joint)) == Joint.SPACE, OPEN_SIDE, 1)


class Candidates(NamedTuple):
    """A row for each use, in text order and then by length."""

    first: Rows
    """A row of `ContentWords`, as is `last`."""
    last: Rows
    phrases: Rows
    """Uses with the same events have the same number."""
    phrase_count: int
    weights: Floats
    is_single: Flags
    is_linked: Flags
    """Whether it has "of" or the like inside."""


def find_candidates(index: TextIndex) -> Candidates:
    words, fitness = index.cached(content_words), index.cached(find_fitness)
    first, last, phrases = _in_text_order(list(_pieces(words)), len(words.events))
    joints, uses = words.around.joints, np.bincount(phrases)
    weights = _weights_in_documents(index, first, phrases)
    is_single, is_linked = np.empty((2, len(first)), bool)
    fits, spelled = _sums(np.log(fitness.inside().clip(LEAST_FIT))), _sums(letters(index))
    links, spaces, touches = (
        _sums(joints == joint, np.int32) for joint in (Joint.LINK, Joint.SPACE, Joint.TOUCH)
    )
    size = len(words.events)
    bits = _sums(np.log2(max(size, 1) / words.uses.clip(1))[words.events])
    # The uses that touch a neighbour, and those that are longer by it.
    is_touched = (joints == Joint.TOUCH) | (np.roll(joints, 1) == Joint.TOUCH)
    near = np.flatnonzero(is_touched[first] | is_touched[last])
    weights[near] *= _cut_weights(joints, first[near], last[near], phrases[near], uses)

    for rows in blocks(len(first)):
        start, end = first[rows].astype(np.intp), last[rows].astype(np.intp)
        lengths = end + 1 - start
        is_linked[rows] = links[end] > links[start]
        is_spaced = is_linked[rows] | (spaces[end] > spaces[start])
        is_single[rows] = ~is_spaced if index.corpus.language else start == end
        own = np.exp((fits[end + 1] - fits[start]) / lengths)
        own *= ((spelled[end + 1] - spelled[start]) / lengths) ** LETTERS_POWER
        own *= fitness.last(end) * np.where(start == end, fitness.alone(start), 1)
        sides = _SIDES[joints[start - 1]] * _SIDES[joints[end]]
        own *= np.where(is_single[rows], SINGLE_WORD, 1) * sides
        own *= weights[rows] * words.freshness[start]
        if len(joined := np.flatnonzero(touches[end] > touches[start])):
            # Short pieces recur by chance, and a run met once may be a whole clause.
            met, apart = uses[phrases[rows][joined]], bits[end[joined] + 1] - bits[start[joined]]
            saved = (apart - np.log2(size / met)).clip(0.5, JOINED_BITS) / JOINED_BITS
            own[joined] *= np.where(met > 1, 2 * saved**2, OPEN_SIDE)
        weights[rows] = own
    return Candidates(first, last, phrases, max(len(uses), 1), weights, is_single, is_linked)


def _sums(values: NDArray[Any], dtype: type = np.float64) -> NDArray[Any]:
    """The sum of the values before each row, and of all."""
    sums: NDArray[Any] = np.zeros(len(values) + 1, dtype)
    np.cumsum(values, out=sums[1:])
    return sums


def _pieces(words: ContentWords) -> Iterator[tuple[Rows, Rows]]:
    """The first rows and the numbers of the pieces of one event, then of two, and so on."""
    first = np.arange(len(words.events), dtype=np.int32)
    numbers, uses, used = words.events, words.uses, 0
    before, after = np.roll(words.around.joints, 1), words.around.joints
    thirds = np.full(len(first), 3, np.int8)
    for length in count(1):
        whole_words = (before != Joint.HYPHEN) & (after != Joint.HYPHEN)
        yield first[whole_words], numbers[whole_words] + used
        used += len(uses)
        thirds += _THIRDS[after]
        has_no_edge = (before == Joint.TOUCH) & (uses == 1)[numbers]
        grows = np.flatnonzero((after != Joint.BREAK) & (thirds <= 3 * MOST_WORDS) & ~has_no_edge)
        if not len(grows):
            return
        first, before, thirds = first[grows], before[grows], thirds[grows]
        after = words.around.joints[first + length]
        pairs = packed(numbers[grows], words.events[first + length])
        _, inverse, uses = np.unique(pairs, return_inverse=True, return_counts=True)
        numbers = inverse.astype(np.int32)


def _in_text_order(pieces: list[tuple[Rows, Rows]], word_count: int) -> tuple[Rows, Rows, Rows]:
    """The first rows, last rows and numbers of the pieces of all lengths."""
    counts = np.zeros(word_count, np.int8)
    for first, _ in pieces:
        counts[first] += 1
    free = _sums(counts, np.int32)
    last, phrases = np.empty((2, free[-1]), np.int32)
    for extra, (first, numbers) in enumerate(pieces):
        rows = free[first]
        last[rows], phrases[rows], free[first] = first + extra, numbers, rows + 1
    return np.arange(word_count, dtype=np.int32).repeat(counts), last, phrases


def _cut_weights(
    joints: NDArray[np.int8], first: Rows, last: Rows, phrases: Rows, uses: Indices
) -> Floats:
    """Without spaces, a word shows its edges by the variety of what stands beside it."""
    weights = np.ones(len(first))
    keys = packed(first, last)
    for sides, before, after in ((joints[first - 1], 1, 0), (joints[last], 0, 1)):
        cut = np.flatnonzero(sides == Joint.TOUCH)
        wanted = packed(first[cut] - before, last[cut] + after)
        longer = keys.searchsorted(wanted).clip(max=len(keys) - 1)
        variety = (1 - uses[phrases[longer]] / uses[phrases[cut]]).clip(0)
        weights[cut] *= np.maximum((keys[longer] == wanted) * variety**2, MID_WORD)
    return weights


def _weights_in_documents(index: TextIndex, first: Rows, phrases: Rows) -> Floats:
    """For each use: its share of what its phrase weighs in its document, by uses and position."""
    rows = index.cached(content_words).document_rows
    sizes = np.diff(first.searchsorted(rows.astype(np.int32)))
    documents = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    order, starts, uses = groups(phrases, documents)
    weights, strengths = np.empty(len(order)), index.cached(find_openings).strengths
    for runs in blocks(len(starts)):
        earliest = order[starts[runs]]
        owners = documents[earliest]
        offsets = first[earliest] - rows[owners]
        # 1 at about the middle of a news item, so documents weigh alike with a lead and without.
        earliness = (10 * LEAD_WORDS / (LEAD_WORDS + offsets)) ** (strengths[owners] / 2)
        earliness[offsets < index.cached(title_words)] = TITLE
        shares = np.repeat(earliness * uses[runs] ** (USES_POWER - 1), uses[runs])
        weights[order[starts[runs.start] :][: len(shares)]] = shares
    return weights
