"""Makes new subjects for the user: the two halves of one, or one that starts from a query."""

from collections.abc import Sequence

import numpy as np

from sqs.find import find
from sqs.text.index import TextIndex
from sqs.themes.subjects.candidates import candidates
from sqs.themes.subjects.descriptions import described_query, described_terms
from sqs.themes.subjects.groups import MOST_TERMS, term_weights
from sqs.themes.subjects.labels import Subject, label_of, subject_of
from sqs.themes.subjects.mentions import units_raising
from sqs.themes.subjects.queries import query_of, searched
from sqs.themes.subjects.similarity import model_for, similarities

_OWN_CLAUSES = 0.5
"""A term stands by itself if this share of its clauses lack the other: not so "hot food"."""
_SAYS_THE_SAME = 0.65
"""A term so like any one of the user's joins them, however unlike those are among themselves.
At 0.55, "explain" draws in "understand"."""
_LIKE_THEM_ALL = 0.4
"""So does a term with this mean similarity to the user's. The scores are level around it."""


def divided(index: TextIndex, subject: Subject, model: str = "") -> tuple[Subject, Subject] | None:
    """Return the subject's terms as two subjects, the larger first.

    It is None if the texts have only one of the terms, or the others only along with it.
    """
    model = model_for(index, model)
    found = sorted(searched(index, subject.terms), key=lambda each: -each.unit_count)
    if len(found) < 2:
        return None
    alike = similarities(index, [described_query(index, each) for each in found], model)
    own = np.array([np.setdiff1d(each.clauses, found[0].clauses).size for each in found])
    is_free = own >= _OWN_CLAUSES * np.array([max(len(each.clauses), 1) for each in found])
    if not is_free.any():
        return None
    # The second part grows from a term that is both common and unlike the commonest. Undoing the
    # last step of the linkage would mostly part one rare word from all the rest.
    weights = term_weights(np.array([each.unit_count for each in found]))
    seed = int(np.where(is_free, weights * (1.01 - alike[0]), -1).argmax())
    is_second = is_free & (alike[seed] > alike[0])
    is_second[seed] = True
    first, second = (
        [each.query for each, moves in zip(found, is_second, strict=True) if moves == side]
        for side in (False, True)
    )
    kept = subject_of(index, first)
    parted = subject_of(index, second, [kept.label])
    is_larger = units_raising(index, parted, model) > units_raising(index, kept, model)
    return (parted, kept) if is_larger else (kept, parted)


def widened(index: TextIndex, query: str, others: Sequence[Subject], model: str = "") -> Subject:
    """Return a subject of the query's terms, and of those that say the same and no other has.

    The query's own terms come first, as typed. A query that no text could match is an
    `InputError`.
    """
    model, typed = model_for(index, model), find(index, query).terms
    own = [described_query(index, each) for each in searched(index, typed)]
    rows = np.flatnonzero(candidates(index).may_join).tolist()
    described = described_terms(index)
    alike = similarities(index, own + [described[row] for row in rows], model)[
        : len(own), len(own) :
    ]
    weights = term_weights(np.array([len(each.clauses) for each in own]))
    is_alike = np.average(alike, 0, weights) >= _LIKE_THEM_ALL
    is_alike |= alike.max(axis=0) >= _SAYS_THE_SAME

    # Terms are compared by what they find, since "seats" and "seat*" are spelled differently.
    theirs = searched(index, [*typed, *(term for other in others for term in other.terms)])
    taken = [described_query(index, each) for each in theirs]
    prefixes = tuple(t.text for t, each in zip(taken, theirs, strict=True) if "*" in each.query)
    finds = {each.clauses.tobytes() for each in theirs}
    added = [
        each.query
        for each in searched(index, [query_of(index, rows[at]) for at in np.flatnonzero(is_alike)])
        if each.clauses.tobytes() not in finds and not each.query.lower().startswith(prefixes)
    ]
    terms = tuple(dict.fromkeys([*typed, *added[: max(MOST_TERMS - len(typed), 0)]]))
    return Subject(label_of(index, terms, [other.label for other in others]), terms)
