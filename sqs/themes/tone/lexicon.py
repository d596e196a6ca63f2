"""Finds the entries of the English word list among the running words of a corpus."""

from enum import IntEnum
from functools import cache, partial
from importlib.resources import files
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Floats
from sqs.text.index import Indices
from sqs.text.words.forms import Form
from sqs.text.words.running import Words

LANGUAGE = "en"
Roles = NDArray[np.int8]


class Role(IntEnum):
    """What an entry does to the tone of its clause."""

    NONE = 0
    VERDICT = 1
    STRESS = 2
    NEGATION = 3
    ABSENCE = 4
    EXCESS = 5
    WISH = 6
    LATE_WISH = 7
    CONDITION = 8
    TURN = 9
    JOINT = 10
    NO_VERDICT = 11


PLAIN = 1.0
"""The unit of all values: what one plain word of praise, such as "good", is worth."""
MILD = 0.5
"""A mild word, such as "small", often states a mere fact."""
FAINT = 0.25
"""A faint word, such as "large", takes a side only where the words around it do."""

# Complaints weigh more, since people wrap them in praise: "a nice room, if noisy".
_SECTIONS = {
    "strong praise": (Role.VERDICT, 1.5),
    "praise": (Role.VERDICT, PLAIN),
    "mild praise": (Role.VERDICT, MILD),
    "faint praise": (Role.VERDICT, FAINT),
    "strong complaint": (Role.VERDICT, -1.75),
    "complaint": (Role.VERDICT, -1.25),
    "mild complaint": (Role.VERDICT, -MILD),
    "faint complaint": (Role.VERDICT, -FAINT),
    "stress": (Role.STRESS, 0.0),
    "no verdict": (Role.NO_VERDICT, 0.0),
    "negation": (Role.NEGATION, 0.0),
    "absence": (Role.ABSENCE, 0.0),
    "excess": (Role.EXCESS, 0.0),
    "wish": (Role.WISH, 0.0),
    "wish, with its object first": (Role.LATE_WISH, 0.0),
    "condition": (Role.CONDITION, 0.0),
    "turn": (Role.TURN, 0.0),
    "joint": (Role.JOINT, 0.0),
}
# Reading cuts "didn't" into "did" and "n't", and "didnt" into "did" and "nt". Some type "didn t".
_SPELLINGS = {
    "not": ("not", "n't", "nt", "t"),
    "could": ("could", "couldn"),
    "would": ("would", "wouldn"),
    "should": ("should", "shouldn"),
    "do": ("do", "don"),
    "did": ("did", "didn"),
    "does": ("does", "doesn"),
}
_ANY_WORD = "_"


class Entry(NamedTuple):
    slots: list[str]
    role: Role
    value: float


class Matches(NamedTuple):
    """A row for each running word. A phrase has its role and value at its first word."""

    roles: Roles
    values: Floats


def matches(words: Words, pieces: Indices) -> Matches:
    """Look for every entry. `pieces` numbers the stretches that a phrase must stay within."""
    roles, values = np.zeros(len(words), np.int8), np.zeros(len(words))
    is_taken = np.zeros(len(words), np.bool_)
    forms_in = cache(partial(_forms_in, words))
    for slots, role, value in _entries():
        forms = {at: forms_in(slot) for at, slot in enumerate(slots) if slot != _ANY_WORD}
        if not all(map(len, forms.values())):
            continue
        covered = _occurrences(words, forms, len(slots), pieces)
        covered = covered[~is_taken[covered].any(axis=1)]
        roles[covered[:, 0]], values[covered[:, 0]] = role, value
        is_taken[covered[:, list(forms)]] = True
    return Matches(roles, values)


@cache
def _entries() -> list[Entry]:
    """Read the list, with the longest entries first, and of those the later sections first."""
    found, section = [], ""
    for line in (files(__package__) / "english.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            section = line.strip("[]")
        elif line and not line.startswith("#"):
            found += [Entry(each.split(), *_SECTIONS[section]) for each in line.split(",")]
    return sorted(found, key=lambda entry: len(entry.slots))[::-1]


def _forms_in(words: Words, slot: str) -> Indices:
    """List the forms of this corpus that can fill one slot of an entry."""
    found: set[int] = set()
    for choice in slot.split("|"):
        if choice.startswith("*"):
            english = words.starting(Form(LANGUAGE, ""))
            found.update(at for at in english if words.forms[at].text.endswith(choice[1:]))
        elif choice.endswith("*"):
            found.update(words.starting(Form(LANGUAGE, choice[:-1])))
        else:
            for spelling in _SPELLINGS.get(choice, (choice,)):
                found.update(words.spelled(Form(LANGUAGE, spelling)))
    return np.array(sorted(found), np.int64)


def _occurrences(words: Words, forms: dict[int, Indices], length: int, pieces: Indices) -> Indices:
    """Give the positions of an entry's words, with a row for each time that it occurs."""
    rarest = min(forms, key=lambda at: words.counts[forms[at]].sum())
    first = words.positions(forms[rarest]) - rarest
    first = first[(first >= 0) & (first + length <= len(words))]
    first = first[pieces[first] == pieces[first + length - 1]]
    for at, allowed in forms.items():
        if at != rarest:
            first = first[(words.form[first + at, None] == allowed).any(axis=1)]
    return first[:, None] + np.arange(length)
