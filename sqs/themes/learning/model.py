"""The chance that each clause mentions a subject, learnt from answers about whole texts.

A clause's log odds are linear in its evidence, and a text has a subject if any of its clauses
does (a "noisy or"). Each weight has a normal prior, at whose mean the subject's terms decide.
"""

from typing import NamedTuple

import numpy as np

from sqs.text.index import Indices
from sqs.themes.learning.evidence import Answers, Evidence, row_sums
from sqs.themes.learning.minimiser import minimised
from sqs.themes.subjects.clause_vectors import Vectors


class _Prior(NamedTuple):
    mean: float
    spread: float


# All are in log odds, and were chosen on the part `tune` of the coded answers.
_ANY_CLAUSE = _Prior(-4.5, 1.0)
"""People find the subject in about one in a hundred of the clauses that the terms miss."""
_MENTION = _Prior(5.5, 1.5)
"""And in most of those that the terms find."""
_CLOSENESS = _Prior(7.0, 2.0)
_TEXT_LENGTH = _Prior(-0.5, 0.5)
"""For the logarithm of the text's clauses. A long text says more things in passing."""
_WORD_SPREAD, _VECTOR_SPREAD = 1.0, 2.0
"""A word must recur in a few answers to count. Vectors have small numbers, so need more room."""
_USUAL_CLAUSES = 5
"""The length of a text at which the priors above hold as they stand."""
_SLIP = 0.005
"""The chance that a text is given a subject which none of its clauses mentions."""
_SUREST = 30.0
"""Log odds are kept within this, so that their exponentials fit in 32 bits."""
_CURVATURE = 0.1
"""About that of the cost for one clause. It sets the size of the first step, not the result."""
_PRIORS = (_ANY_CLAUSE, _TEXT_LENGTH, _MENTION, _CLOSENESS)


class Models:
    """The clauses of some texts as several models see them. `subjects` has each model's subject.

    Weights have a column for each model. They count spreads from the prior's mean.
    """

    def __init__(self, evidence: Evidence, subjects: Indices) -> None:
        self._evidence = evidence
        lengths = np.log(evidence.sizes[evidence.owners] / _USUAL_CLAUSES, dtype=np.float32)
        self._shared = np.column_stack([np.ones_like(lengths), lengths])
        own = (evidence.is_mention, evidence.closeness)
        self._own = [each.take(subjects, axis=1).astype(np.float32) for each in own]
        self._is_free = ~evidence.is_barred.take(subjects, axis=1)
        self._means, self._spreads = np.array(_PRIORS, np.float32).T[:, :, None]
        self._cuts = np.cumsum([len(_PRIORS), evidence.word_count])

    def odds(self, weights: Vectors) -> Vectors:
        """Return the odds that each clause mentions each model's subject."""
        chief, of_words, of_vectors = np.split(weights, self._cuts)
        chief, words = self._means + self._spreads * chief, self._evidence.words
        logs = row_sums(_WORD_SPREAD * of_words, words.columns, words.rows, len(self._shared))
        logs += self._evidence.vectors @ (_VECTOR_SPREAD * of_vectors)
        logs += self._shared @ chief[:2]
        for values, weight in zip(self._own, chief[2:], strict=True):
            logs += values * weight
        return np.exp(logs.clip(-_SUREST, _SUREST, out=logs), out=logs)

    def text_chances(self, odds: Vectors) -> Vectors:
        """Return the chance that any clause of each text mentions each model's subject.

        Clauses with struck words are left out here, but not in fitting: there the other clauses
        would be given the credit for them.
        """
        return -np.expm1(-self._rates(odds * self._is_free))

    def fitted(self, answers: Answers) -> Vectors:
        """Return the likeliest weights, given a row of answers for each model."""
        is_yes, is_no, owners = answers.T == 1, answers.T == 0, self._evidence.owners

        def cost(weights: Vectors) -> tuple[Vectors, Vectors]:
            odds = self.odds(weights)
            rates = self._rates(odds)
            chances = -np.expm1(-rates)
            misfit = (is_no * rates - is_yes * np.log(chances)).sum(axis=0)
            slopes = (is_no - is_yes * (1 - chances) / chances)[owners]
            slopes *= np.divide(odds, 1 + odds, out=odds)
            return misfit + (weights**2).sum(axis=0) / 2, self._sums(slopes, 1) + weights

        curvatures = np.float32(_CURVATURE) * (is_yes | is_no)[owners]
        return minimised(cost, np.reciprocal(1 + self._sums(curvatures, 2)))

    def _rates(self, odds: Vectors) -> Vectors:
        """Return minus the logarithm of the chance that a text lacks the subject."""
        return self._evidence.per_text(np.log(1 + odds)) + np.float32(_SLIP)

    def _sums(self, values: Vectors, power: int) -> Vectors:
        """Return for each weight the sum over clauses of a value times a power of its evidence."""

        def raised(each: Vectors) -> Vectors:
            return each if power == 1 else each**power

        words, word_count = self._evidence.words, self._evidence.word_count
        own = [np.einsum("ij,ij->j", raised(each), values) for each in self._own]
        return np.vstack(
            [
                self._spreads**power * np.vstack([raised(self._shared).T @ values, *own]),
                _WORD_SPREAD**power * row_sums(values, words.rows, words.columns, word_count),
                _VECTOR_SPREAD**power * (raised(self._evidence.vectors).T @ values),
            ]
        )


def fitted_weights(evidence: Evidence, subjects: Indices, answers: Answers) -> Vectors:
    """Return the weights of a model for each of `subjects`, from its own row of answers."""
    judged = np.flatnonzero((answers >= 0).any(axis=0))
    seen = evidence.of_texts(judged)
    # Words that no judged text has keep their prior, so are left out of the work.
    used, columns = np.unique(seen.words.columns, return_inverse=True)
    seen = seen._replace(words=seen.words._replace(columns=columns), word_count=len(used))
    fitted = Models(seen, subjects).fitted(answers[:, judged])
    chief, of_used, of_vectors = np.split(fitted, np.cumsum([len(_PRIORS), len(used)]))
    of_words = np.zeros((evidence.word_count, len(subjects)), np.float32)
    of_words[used] = of_used
    return np.vstack([chief, of_words, of_vectors])
