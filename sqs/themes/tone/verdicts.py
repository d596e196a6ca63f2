"""What each English word says for or against, once negations and wishes around it are heeded."""

from typing import NamedTuple

import numpy as np

from sqs.text.arrays import Flags, Floats
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import running_words
from sqs.themes.tone.lexicon import FAINT, MILD, PLAIN, Role, Roles, matches
from sqs.themes.tone.pieces import cut_before, is_last, latest, pieces

NEGATION_REACH = 5
"""In words: far enough for "I would not say it was good"."""
_STRESSED_MILD = 0.75
"""A mild word is more of a verdict in "the room was small" than in "small businesses"."""
_COMPLAINT = -1.25
"""What "not good", "too small" and a wish are worth: as much as a plain word of complaint."""
_SUPPOSED = 0.25
"""The share of its value that a verdict keeps in a question, or after "if"."""


class Verdicts(NamedTuple):
    """Each array has a row for each running word."""

    values: Floats
    """Above 0 for praise, and below 0 for a complaint."""
    is_turned: Flags
    """Whether the word is, or falls under, a negation or a wish."""
    is_neutral: Flags
    """Whether it starts a phrase that only looks like a verdict, such as "no comment"."""


def verdicts(index: TextIndex) -> Verdicts:
    """Weigh each running word. Those of other languages than English get 0."""
    return index.cached(_verdicts)


def _verdicts(index: TextIndex) -> Verdicts:
    numbers, is_question = pieces(index)
    roles, values = matches(running_words(index), numbers)
    # A wish reaches as far as a "but", and a negation only as far as an "and".
    statements = cut_before(roles == Role.TURN, numbers)
    remarks = cut_before(np.isin(roles, (Role.JOINT, Role.CONDITION)), statements)

    values = _with_stress(values, roles, remarks)
    values = _with_excess(values, roles, remarks)
    values, is_negated = _with_negations(values, roles, remarks)
    is_supposed = is_question | (latest(roles == Role.CONDITION, statements) >= 0)
    values = np.where(is_supposed, _SUPPOSED * values, values)
    values, is_wished = _with_wishes(values, roles, statements)
    return Verdicts(values, is_negated | is_wished, roles == Role.NO_VERDICT)


def _with_stress(values: Floats, roles: Roles, remarks: Indices) -> Floats:
    """Strengthen a mild word that follows "was" or "very", or that is a remark by itself."""
    ends_remark = is_last(remarks)
    follows_stress = np.roll((roles == Role.STRESS) & ~ends_remark, 1)
    is_stressed = follows_stress | ends_remark & np.roll(ends_remark | (roles == Role.JOINT), 1)
    return np.where(is_stressed & (abs(values) == MILD), _STRESSED_MILD * np.sign(values), values)


def _with_excess(values: Floats, roles: Roles, remarks: Indices) -> Floats:
    """Make "too" a complaint in place of the word after it. At a remark's end it means "also"."""
    excesses = np.flatnonzero((roles == Role.EXCESS) & ~is_last(remarks))
    values = values.copy()
    values[excesses + 1] = 0
    values[excesses] = _COMPLAINT
    return values


def _with_negations(values: Floats, roles: Roles, remarks: Indices) -> tuple[Floats, Flags]:
    """Turn round the verdicts that a negation bears on: "not clean", "no complaints"."""
    is_negation = np.isin(roles, (Role.NEGATION, Role.ABSENCE))
    negation = latest(is_negation, remarks)
    is_negated = (negation >= 0) & (np.arange(len(values)) - negation <= NEGATION_REACH)
    is_verdict = abs(values) > FAINT
    turned = np.flatnonzero(is_negated & is_verdict)
    # The first verdict uses a negation up, unless another follows at once: "not clean or quiet".
    previous = latest(is_verdict, remarks)[turned]
    turned = turned[(previous < negation[turned]) | (turned - previous <= 2)]

    values = np.where(is_negated & ~is_verdict, 0, values)
    # "Not bad" and "no problems" are praise, but "not terrible" is no more than that.
    values[turned] = np.where(values[turned] > 0, _COMPLAINT, PLAIN)

    # What people say is not there is what they miss: "no showers". A "not" is less sure, and a
    # "No" with nothing after it only answers the question.
    is_bare = is_negation & ~is_last(remarks)
    is_bare[negation[turned]] = False
    values[is_bare] = np.where(roles[is_bare] == Role.ABSENCE, -PLAIN, -MILD)
    return values, is_negated | is_negation


def _with_wishes(values: Floats, roles: Roles, statements: Indices) -> tuple[Floats, Flags]:
    """Make a wish a complaint. The good things that it asks for are then no praise."""
    is_wish = np.isin(roles, (Role.WISH, Role.LATE_WISH))
    is_wished = is_wish | (latest(roles == Role.WISH, statements) >= 0)
    is_wished |= np.isin(statements, statements[roles == Role.LATE_WISH])
    values = np.where(is_wished, np.minimum(values, 0), values)
    return np.where(is_wish, _COMPLAINT, values), is_wished
