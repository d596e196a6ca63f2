"""Tells the words of a script without spaces, where each running word is one character.

A string is taken for a word if it recurs, and what stands on either side of it varies
(Feng and others, "Accessor variety criteria for Chinese word extraction", 2004).
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import regex

from preprocessing.text.chunks import UNSPACED
from sqs.text.arrays import Flags, packed
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import running_words
from sqs.text.words.stop_events import GRAMMAR_CHARACTERS

LONGEST = 8
_BOUND = 0.7
"""A string is a part of a longer word if that has this share of its occurrences."""
_CHARACTER = regex.compile(UNSPACED)


class Strings(NamedTuple):
    """The occurrences of the words of one length."""

    length: int
    first: Indices
    """Positions, rising."""
    numbers: Indices
    """The same for the same word."""


def characters(index: TextIndex) -> Flags:
    """For each running word, whether it is a character of such a script."""
    words = running_words(index)
    kinds = [bool(form.language and _CHARACTER.match(form.text)) for form in words.forms]
    return np.array(kinds, np.bool_)[words.form]


def recurring_words(index: TextIndex, is_free: Flags, fewest: int) -> Iterator[Strings]:
    """Those that the free characters make `fewest` times or more. They may overlap."""
    words = running_words(index)
    is_grammar = np.array([form.text in GRAMMAR_CHARACTERS for form in words.forms], np.bool_)
    is_free = is_free & words.is_event & ~is_grammar[words.form]
    touches = np.append(words.stops[:-1] == words.starts[1:], False)
    joins = touches & is_free & np.roll(is_free, -1)
    first = np.flatnonzero(is_free)
    numbers = words.form[first].astype(np.int64)
    for length in range(1, LONGEST + 1):
        counts = np.bincount(numbers)
        recurs = counts[numbers] >= fewest
        first, numbers = first[recurs], numbers[recurs]
        is_word = np.ones(len(counts), np.bool_)
        if length == 1:  # Only the writer's own spaces can show that a character is a word.
            is_joined = touches[first] | touches[first - 1]
            is_word = 2 * np.bincount(numbers, is_joined, len(counts)) < counts
        for joint, neighbour in ((first - 1, first - 1), (first + length - 1, first + length)):
            rows = np.flatnonzero(joins[joint])
            pairs = packed(numbers[rows], words.form[neighbour[rows]])
            longer, longer_numbers, uses = np.unique(pairs, return_inverse=True, return_counts=True)
            shorter = longer >> 32
            is_word[shorter[uses >= _BOUND * counts[shorter]]] = False
        yield Strings(length, first[is_word[numbers]], numbers[is_word[numbers]])
        first, numbers = first[rows], longer_numbers
