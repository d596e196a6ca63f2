"""The machine's answer for each text, from a model that did not learn from that text."""

import numpy as np

from sqs.text.arrays import Flags, Floats
from sqs.themes.learning.evidence import Answers, Evidence
from sqs.themes.learning.model import Models, fitted_weights
from sqs.themes.meaning import Report
from sqs.themes.subjects.clause_vectors import Vectors

_FOLDS, _FOLDS_OF_MANY, _MANY = 5, 3, 600
"""Each judged text is guessed from the answers outside its fold. Two thirds of many teach
nearly as much as all, at less cost."""
_LOWEST_BAR, _HIGHEST_BAR = 0.15, 0.8
"""No text is put in at a lower chance, or left out at a higher, to make up the expected count."""
_DECIMALS = 4
"""Chances that agree to so many are the same."""
_CAUTION = 3.0
"""To overrule the terms, a chance must pass the bar by this over the number of answers."""


def cross_fitted(evidence: Evidence, answers: Answers, report: Report) -> tuple[Flags, Vectors]:
    """Return the guesses, shaped as the answers, and each clause's chance for each subject.

    A text that was not judged gets the mean of the folds' models. One more model, of all the
    answers, could err in ways that the sample does not show.
    """
    by_terms = evidence.per_text(evidence.is_mention).T > 0
    guesses, chances = by_terms.copy(), np.zeros(evidence.is_mention.shape, np.float32)
    is_judged = answers >= 0
    counts = np.where(is_judged.sum(axis=1) < _MANY, _FOLDS, _FOLDS_OF_MANY) * is_judged.any(axis=1)
    # Copies of a text stand together, so they fall in different folds. They then teach each other,
    # just as they teach the copies that were not judged.
    folds = np.where(is_judged, np.cumsum(is_judged, axis=1) % counts.clip(1)[:, None], -1)
    leads = np.zeros(answers.shape)
    for fold in range(counts.max()):
        report("Learning from your answers", fold / counts.max())
        subjects = np.flatnonzero(fold < counts)
        models, taught = Models(evidence, subjects), np.where(folds == fold, -1, answers)
        odds = models.odds(fitted_weights(evidence, subjects, taught[subjects]))
        chances[:, subjects] += odds / (1 + odds) / counts[subjects].astype(np.float32)
        for number, of_texts in zip(subjects, models.text_chances(odds).T, strict=True):
            is_served = (folds[number] == fold) | ~is_judged[number]
            leads[number] += is_served * _leads(of_texts, by_terms[number], taught[number] < 0)
    guesses[counts > 0] = leads[counts > 0] > 0
    return guesses, chances


def _leads(chances: Vectors, by_terms: Flags, is_unseen: Flags) -> Floats:
    """Return how far each text's chance is above the bar for putting it in."""
    margin = _CAUTION / max(int((~is_unseen).sum()), 1)
    return chances - _bar(chances[is_unseen]) + np.where(by_terms, margin, -margin)


def _bar(chances: Vectors) -> float:
    """Return the chance above which there are about as many texts as are expected to belong.

    A bar at one half would undercount every subject that is often raised in unusual words.
    """
    # Copies must fall on one side, even if their sums were rounded differently.
    levels, counts = np.unique(chances.round(_DECIMALS), return_counts=True)
    above = len(chances) - np.append(0, np.cumsum(counts))
    cut = np.abs(above - chances.sum()).argmin()
    bar = np.concatenate([[0], levels, [1]])[cut : cut + 2].mean()
    return float(bar.clip(_LOWEST_BAR, _HIGHEST_BAR))
