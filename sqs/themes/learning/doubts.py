"""Ranks the texts by how much the machine would learn if the user checked them."""

from collections.abc import Sequence

import numpy as np

from sqs.text.arrays import Floats, leaders
from sqs.text.counts import CountTable
from sqs.text.index import TextIndex
from sqs.text.spans import Spans
from sqs.themes.learning.evidence import (
    Answers,
    Evidence,
    evidence_of,
    fixed_order,
    starting_point,
)
from sqs.themes.learning.model import Models, fitted_weights
from sqs.themes.meaning import silent
from sqs.themes.subjects import Subject

_VARIED = 40
"""So many texts are picked to be unlike. They are ranked anew before these run out."""
_LEFT_TO_A_COPY = 0.05
"""The copy of a picked text keeps this share of its doubt, so that copies too have an order."""


def doubts(
    index: TextIndex,
    texts: Spans,
    subjects: Sequence[Subject],
    answers: Answers,
    struck: Sequence[Sequence[str]],
) -> Floats:
    """Return a number for each text, which is higher if checking it would teach more.

    It is the variance of the machine's answers that the user has not given, lessened for a text
    that is like one before it. It is 0 for a text that is judged for every subject.
    """
    if not answers.size:
        return np.zeros(len(texts))
    order, numbers = fixed_order(index, texts, answers), np.arange(len(subjects))
    starting = starting_point(index, subjects, struck, "", silent)
    evidence, answers = evidence_of(index, texts, order, starting, "", silent), answers[:, order]
    models = Models(evidence, numbers)
    chances = models.text_chances(models.odds(fitted_weights(evidence, numbers, answers)))
    variances = (chances * (1 - chances) * (answers.T < 0)).sum(axis=1, dtype=np.float64)
    return _varied(variances, evidence)[np.argsort(order)]


def _varied(variances: Floats, evidence: Evidence) -> Floats:
    """Return the doubts after picking the best text again and again, and marking down its like."""
    count = len(variances)
    table = CountTable.of(evidence.owners[evidence.words.rows], evidence.words.columns)
    weights = np.log1p(count / table.entries_per_column()[table.columns])
    weights /= np.sqrt(np.bincount(table.rows, weights**2))[table.rows]
    table = table._replace(counts=weights)
    values, is_left = variances.copy(), variances > 0
    for _ in range(min(_VARIED, int(is_left.sum()))):
        picked = leaders(values, is_left, 1)
        is_left[picked] = False
        own, vector = table.row_slices(picked), np.zeros(evidence.word_count)
        vector[own.columns] = own.counts
        likeness = table.dot(vector, count)
        values[is_left] *= (1 - likeness[is_left] ** 2).clip(_LEFT_TO_A_COPY)
    return values
