"""Finds where some words are said of each other, in any order."""

import numpy as np

from preprocessing.ragged import run_starts
from sqs.text.arrays import Flags
from sqs.text.index import Indices
from sqs.themes.points.cues import Cue
from sqs.themes.points.roles import Role
from sqs.themes.points.statements import Sense, Statements

Keys = tuple[int, ...]
"""The words of a possible point, as distinct keys of `Statements` in rising order."""

REACH = 4
"""How many content words apart two may stand: "staff were polite, quick, kind and helpful"."""
_MOST_WORDS_APART = 9
"""With stop words. Beyond this, a sentence without commas has mostly gone on to something else."""
_STATED_SHARE = 0.08
"""Words are a description, and no name, if this share of their uses have "was" or "very"."""


class UseFinder:
    """Looks up the uses of possible points in one subject's statements."""

    def __init__(self, statements: Statements) -> None:
        self._statements = statements
        self._order = np.argsort(statements.key, kind="stable")
        self._sorted_keys = statements.key[self._order]
        self._others_before = _running_total(statements.role != Role.DESCRIPTION)
        self._turned_before = _running_total(statements.sense != Sense.PLAIN)
        self._copulas_before = _running_total(statements.cues_before & Cue.COPULA > 0)
        is_thing = (statements.role == Role.THING) & ~statements.is_topic
        self._has_thing = np.bincount(statements.statement, is_thing)[statements.statement] > 0

    def uses(self, keys: Keys) -> Indices:
        """Return a row for each mention that makes the point, with its words' rows in order."""
        statements = self._statements
        rarest, *others = sorted(map(self._rows_of, keys), key=len)
        uses = np.sort(np.column_stack([rarest, *(self._nearest(rarest, o) for o in others)]))
        holds = statements.word[uses[:, -1]] - statements.word[uses[:, 0]] <= _MOST_WORDS_APART
        for column in range(1, len(keys)):
            holds &= self.are_linked(uses[:, column - 1], uses[:, column])
        if all(key % len(Sense) == Sense.PLAIN for key in keys):
            holds &= ~statements.is_shadowed[uses].any(axis=1)
            holds &= self._turned_before[uses[:, -1]] == self._turned_before[uses[:, 0]]
            if len(keys) == 1:  # "Very clean" is a point only where it is said of nothing else.
                holds &= ~self._has_thing[uses[:, 0]] & ~statements.mostly_names[uses[:, 0]]
            # "To find a seat" may have been easy or hard, so it says nothing by itself.
            is_infinitive = statements.cues_before[uses[:, 0]] & Cue.LINK > 0
            holds &= ~(is_infinitive & (statements.role[uses[:, 0]] == Role.ACTION))
            holds[holds] = ~self._are_names(uses[holds])
        uses = uses[holds]
        return uses[run_starts(statements.mention[uses[:, 0]])]

    def are_linked(self, left: Indices, right: Indices) -> Flags:
        """Tell for each pair of content words whether the one can be said of the other."""
        statements = self._statements
        is_near = statements.statement[left] == statements.statement[right]
        is_near &= right - left <= REACH
        others_between = self._others_before[right] - self._others_before[left + 1]
        copulas = self._copulas_before[right + 1] - self._copulas_before[left + 1]
        leads = statements.role[left] == Role.DESCRIPTION
        # "The wifi connection was slow" is said of the wifi. "Staff said it was full" is not.
        is_compound = (others_between == 1) & ~leads & (statements.role[left + 1] == Role.THING)
        is_compound &= self._copulas_before[left + 2] == self._copulas_before[left + 1]
        is_compound &= statements.role[right] != Role.THING
        # In "it is good that the staff are there", nothing is said of the staff.
        is_apart = leads & (statements.role[right] == Role.THING)
        is_apart &= (copulas > 0) | (
            (statements.word[right] - statements.word[right - 1] > 1)
            & (statements.cues_before[right] & Cue.LINK == 0)
        )
        # Nor is anything said of them in "staff to clean the tables".
        is_apart |= (
            (statements.role[left] == Role.THING)
            & (statements.role[right] == Role.DESCRIPTION)
            & (statements.cues_before[right] & Cue.LINK > 0)
            & (copulas == 0)
        )
        return is_near & ((others_between == 0) | is_compound) & ~is_apart

    def _are_names(self, uses: Indices) -> Flags:
        """Tell which uses only name a kind of thing, as "cold food" does beside "food was cold"."""
        statements = self._statements
        describes = statements.role[uses] == Role.DESCRIPTION
        is_unsure = describes.any(axis=1) & (statements.mostly_names[uses] | ~describes).all(axis=1)
        is_unsure &= (np.diff(statements.word[uses]) == 1).all(axis=1)
        is_stated = describes[:, -1] & (
            statements.cues_before[uses[:, -1]] & (Cue.COPULA | Cue.DEGREE) > 0
        )
        # "Free wifi" is no name, since enough people also write "the wifi is free".
        return is_unsure & ~is_stated & (is_stated.sum() < _STATED_SHARE * len(uses))

    def _rows_of(self, key: int) -> Indices:
        start, stop = self._sorted_keys.searchsorted([key, key + 1])
        return self._order[start:stop]

    def _nearest(self, origins: Indices, rows: Indices) -> Indices:
        """Give each origin the nearest of `rows`, preferring one in the same statement."""
        at, statement = rows.searchsorted(origins), self._statements.statement
        before, after = rows[(at - 1).clip(0)], rows[at.clip(max=len(rows) - 1)]
        is_nearer = (statement[before] != statement[origins]) | (after - origins < origins - before)
        return np.where(is_nearer & (statement[after] == statement[origins]), after, before)


def _running_total(flags: Flags) -> Indices:
    """Count the flags that are set before each row, and before the end."""
    return np.append(0, flags.cumsum())
