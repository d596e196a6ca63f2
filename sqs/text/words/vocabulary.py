"""The words that are not ignored, each with its inflections."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import running_words


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """An *entry* is a stem with all its forms. Where one of those is a stop word, each of the
    others is an entry by itself, so that "willing" is not counted or found as "will"."""

    stem_of_form: Indices
    entry_of_form: Indices
    is_exact: NDArray[np.bool_]
    """For each form, whether it is an entry by itself."""
    positions: Indices
    """Of the running words that are not ignored."""
    entries: Indices
    """The entry at each of those."""
    counts: Indices
    """For each entry."""


def vocabulary(index: TextIndex) -> Vocabulary:
    return index.cached(_vocabulary)


def _vocabulary(index: TextIndex) -> Vocabulary:
    words = running_words(index)
    numbers: dict[str, int] = {}
    stem = np.array([numbers.setdefault(s.text, len(numbers)) for s in words.stems], np.int64)
    positions = np.flatnonzero(words.is_event)
    forms = words.form[positions]
    is_ignored = 2 * np.bincount(forms, minlength=len(stem)) < words.counts
    has_others = np.bincount(stem)[stem] > 1
    is_exact = has_others & (np.isin(stem, stem[is_ignored]) | (not index.corpus.options.stem))
    is_exact |= has_others & (index.corpus.language is None)
    entry = np.where(is_exact, len(numbers) + np.arange(len(stem)), stem)
    counts = np.bincount(entry[forms], minlength=len(numbers) + len(stem))
    return Vocabulary(stem, entry, is_exact, positions, entry[forms], counts)
