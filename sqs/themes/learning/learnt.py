"""Finds the mentions of subjects, given the user's answers for some of the texts."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Flags
from sqs.text.index import TextIndex
from sqs.text.spans import Spans
from sqs.themes.meaning import Report, silent
from sqs.themes.subjects import Found, Subject, clauses, mentions_of


class Learnt(NamedTuple):
    mentions: Found
    guesses: Flags
    words: list[tuple[str, ...]]


def learn(
    index: TextIndex,
    texts: Spans,
    subjects: Sequence[Subject],
    answers: NDArray[np.int8],
    struck: Sequence[Sequence[str]],
    model: str = "",
    report: Report = silent,
) -> Learnt:
    """Return the subjects' mentions, which agree with every answer of the user's."""
    found, spans = mentions_of(index, subjects, model, report), clauses(index)
    owners = texts.holding(found.starts)
    guesses = np.zeros(answers.shape, bool)
    guesses[found.subjects[owners >= 0], owners[owners >= 0]] = True
    is_kept = (owners < 0) | (answers[found.subjects, owners] != 0)
    numbers, missed = np.nonzero((answers == 1) & ~guesses)
    first, stop = spans.starts.searchsorted([texts.starts[missed], texts.stops[missed]])
    rows = first[first < stop]
    added = (spans.starts[rows], spans.stops[rows], numbers[first < stop], np.zeros(len(rows)))
    both = Found(*(np.append(a[is_kept], b) for a, b in zip(found, added, strict=True)))
    order = np.lexsort((both.subjects, both.starts))
    return Learnt(Found(*(each[order] for each in both)), guesses, [() for _ in subjects])
