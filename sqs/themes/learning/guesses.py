"""The machine's answer for each text, from a model that did not learn from that text."""

import numpy as np

from sqs.text.arrays import Flags
from sqs.themes.learning.evidence import Answers, Evidence
from sqs.themes.learning.model import Models, fitted_weights
from sqs.themes.meaning import Report
from sqs.themes.subjects.clause_vectors import Vectors

_FOLDS, _FOLDS_OF_MANY, _MANY = 5, 2, 600
"""Each judged text is guessed from the answers outside its fold. Half of many teach nearly as
much as all, at less cost."""
_LOWEST_BAR, _HIGHEST_BAR = 0.15, 0.8
"""No text is put in at a lower chance, or left out at a higher, to make up the expected count."""
_CAUTION = 3.0
"""To overrule the terms, a chance must pass the bar by this over the number of answers."""


def cross_fitted(evidence: Evidence, answers: Answers, report: Report) -> tuple[Flags, Vectors]:
    """Return the guesses, shaped as the answers, and each clause's chance for each subject."""
    by_terms = evidence.per_text(evidence.is_mention).T > 0
    guesses, chances = by_terms.copy(), evidence.is_mention.astype(np.float32)
    subjects = np.flatnonzero((answers >= 0).any(axis=1))
    answers = answers[subjects]
    is_judged = answers >= 0
    # Copies of a text stand together, so they fall in different folds. They then teach each other,
    # just as they teach the copies that were not judged.
    counts = np.where(is_judged.sum(axis=1, keepdims=True) < _MANY, _FOLDS, _FOLDS_OF_MANY)
    folds = np.where(is_judged, np.cumsum(is_judged, axis=1) % counts, -1)

    models = Models(evidence, subjects)
    for fold in range(-1, int(counts.max())):  # The first is of the texts that were not judged.
        report("Learning from your answers", (fold + 1) / (counts.max() + 1))
        taught = np.where(folds == fold, -1, answers)
        odds = models.odds(fitted_weights(evidence, subjects, taught))
        if fold < 0:
            chances[:, subjects] = odds / (1 + odds)
        for row, of_texts in enumerate(models.text_chances(odds).T):
            is_own, number = folds[row] == fold, subjects[row]
            guesses[number, is_own] = _decided(of_texts, by_terms[number], taught[row] < 0)[is_own]
    return guesses, chances


def _decided(chances: Vectors, by_terms: Flags, is_unseen: Flags) -> Flags:
    """Return which texts to put in: the likeliest, and about as many as are expected to belong.

    A bar at one half would undercount every subject that is often raised in unusual words.
    """
    if is_unseen.all() or not is_unseen.any():
        return by_terms
    rising = np.sort(chances[is_unseen])
    left_out = len(rising) - round(float(rising.sum()))
    bar = np.concatenate([[0], rising, [1]])[left_out : left_out + 2].mean()
    margin = _CAUTION / np.count_nonzero(~is_unseen)
    return chances >= bar.clip(_LOWEST_BAR, _HIGHEST_BAR) + np.where(by_terms, -margin, margin)
