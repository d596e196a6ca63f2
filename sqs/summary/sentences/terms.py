"""The terms that a summary should cover: each sentence's distinct words and its patterns."""

from typing import NamedTuple

import numpy as np

from preprocessing.ragged import ranges
from sqs.summary.evidence.fitness import find_fitness
from sqs.summary.evidence.words import content_words
from sqs.summary.sentences.table import find_sentences
from sqs.text.arrays import Floats, Rows
from sqs.text.result import Result

PATTERN_BITS = 5.0
"""How many bits saved by a use of a pattern weigh as much as one that a word tells."""
INTRODUCTION = 4.0
"""In one document the nth mention of a name weighs 1 + this / n: the first ones explain it."""


class Terms(NamedTuple):
    """For each row of `ContentWords`, but for the last field."""

    weights: Floats
    """0 if its sentence has had that word already."""
    weights_alone: Floats
    """The same, where its document is summed up alone."""
    patterns: Rows
    """The rank of the pattern whose window starts here and ends in this sentence, or -1."""
    pattern_bits: Floats
    """For each rank."""


def find_terms(result: Result) -> Terms:
    index, cover = result.index, result.cover
    words, table = index.cached(content_words), index.cached(find_sentences)
    order, starts, uses = words.by_document
    sentences = np.cumsum(np.bincount(table.first, minlength=len(order)), dtype=np.int32)
    is_again = np.diff(sentences[order], prepend=np.int32(-1)) == 0
    is_again[starts] = False
    weights, mentions = index.cached(find_fitness).inside(), np.empty(len(order))
    weights[order[is_again]] = 0
    mentions[order] = ranges(np.ones_like(uses), uses)

    first = words.around.positions.searchsorted(cover.first)
    last = words.around.positions.searchsorted(cover.last, "right") - 1
    whole = np.flatnonzero(first < last)
    whole = whole[sentences[first[whole]] == sentences[last[whole]]]
    patterns = np.full(len(order), -1, np.int32)
    patterns[first[whole]] = cover.ranks[whole]
    saved = np.array([pattern.delta_bits / max(pattern.usage, 1) for pattern in result.patterns])
    return Terms(
        weights,
        weights * (1 + words.is_name[words.events] * INTRODUCTION / mentions),
        patterns,
        saved.clip(0) / PATTERN_BITS,
    )
