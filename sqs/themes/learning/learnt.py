"""Finds the mentions of subjects, given the user's answers for some of the texts."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sqs.text.arrays import Flags
from sqs.text.index import TextIndex
from sqs.text.spans import Spans
from sqs.themes.learning.evidence import (
    Answers,
    Evidence,
    evidence_of,
    fixed_order,
    starting_point,
)
from sqs.themes.learning.guesses import cross_fitted
from sqs.themes.learning.words import learnt_words
from sqs.themes.meaning import Report, silent
from sqs.themes.subjects import Found, Subject, clauses
from sqs.themes.subjects.clause_vectors import Vectors
from sqs.themes.subjects.mentions import clauses_with, found_in

_LIKELY = 0.5
"""In a text that has the subject, a clause with this chance is a mention even without a term."""


class Learnt(NamedTuple):
    """The subjects as they stand once the user's answers are taken in."""

    mentions: Found
    guesses: Flags
    """A row for each subject, with the machine's answer for each text, made without the user's."""
    words: list[tuple[str, ...]]
    """For each subject, the few words that brought in most texts beyond its terms, as queries."""


def learn(
    index: TextIndex,
    texts: Spans,
    subjects: Sequence[Subject],
    answers: Answers,
    struck: Sequence[Sequence[str]],
    model: str = "",
    report: Report = silent,
) -> Learnt:
    """Return the subjects' mentions, which follow the user's answers and learn from them.

    `struck` has for each subject the queries that must not bring texts in. A subject with no
    answer and none of those has just the mentions that `mentions_of` gives it.
    """
    starting = starting_point(index, subjects, struck, model, report)
    is_mention, guesses = starting.is_mention.copy(), np.zeros(answers.shape, bool)
    owners = texts.holding(clauses(index).starts)
    rows, numbers = np.nonzero(is_mention & (owners >= 0)[:, None])
    guesses[numbers, owners[rows]] = True
    words: list[tuple[str, ...]] = [() for _ in subjects]

    if taught := np.flatnonzero((answers >= 0).any(axis=1)).tolist():
        order = fixed_order(index, texts, answers)
        evidence = evidence_of(index, texts, order, starting, model, report)
        guesses[:, order], chances = cross_fitted(evidence, answers[:, order], report)
        is_in = np.where(answers < 0, guesses, answers == 1)[:, order]
        chances[evidence.is_barred & (answers[:, order].T < 0)[evidence.owners]] = 0
        for number in taught:
            is_chosen = _chosen_clauses(evidence, number, is_in[number], chances[:, number])
            is_mention[evidence.clauses, number] = is_chosen
            with_terms = clauses_with(index, subjects[number].terms)
            is_free = ~evidence.is_barred[:, number]
            words[number] = learnt_words(index, evidence, is_chosen & is_free, with_terms)
    mentions = found_in(index, subjects, [np.flatnonzero(own) for own in is_mention.T])
    return Learnt(mentions, guesses, words)


def _chosen_clauses(evidence: Evidence, subject: int, is_in: Flags, chances: Vectors) -> Flags:
    """Return which clauses are mentions: none in a text that is out, and some in one that is in."""
    owners = evidence.owners
    is_chosen = (evidence.is_mention[:, subject] | (chances >= _LIKELY)) & is_in[owners]
    lacks_one = is_in & (np.bincount(owners, is_chosen, len(is_in)) == 0)
    rows = np.flatnonzero(lacks_one[owners])
    rows = rows[np.argsort(-chances[rows], kind="stable")]
    is_chosen[rows[np.unique(owners[rows], return_index=True)[1]]] = True
    return is_chosen
