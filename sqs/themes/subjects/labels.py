"""A subject, and the label that is made for it from its terms."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from sqs.text.index import TextIndex
from sqs.themes.subjects.descriptions import described_query
from sqs.themes.subjects.queries import searched, shown
from sqs.themes.subjects.spelling import adjectives_of

_LABEL_TERMS = 3
_LEAST_SHARE = 0.04
"""A term in fewer units than this share of the commonest one's would mislead in the label."""


class Subject(NamedTuple):
    """A thing that people talk about. Its terms describe it wholly."""

    label: str
    terms: tuple[str, ...]
    """Each is a query for `sqs.find.find`. The user's own come first, then the commonest."""


def subject_of(index: TextIndex, terms: Sequence[str], taken: Collection[str] = ()) -> Subject:
    """Return the subject with these terms, under a label that is not taken."""
    ordered = _commonest_first(index, terms)
    return Subject(label_of(index, ordered, taken), tuple(ordered))


def label_of(index: TextIndex, terms: Sequence[str], taken: Collection[str] = ()) -> str:
    """Return up to three of the terms, a noun first, as a label that is not among those taken."""
    ordered = _commonest_first(index, terms)
    parts: list[str] = []
    for text in map(shown, _label_terms(index, ordered)):
        if len(parts) < _LABEL_TERMS and not any(_repeats(text, part) for part in parts):
            parts.append(text)
    used = {label.casefold() for label in taken}
    return next(label for label in _choices(parts, ordered) if label.casefold() not in used)


def _label_terms(index: TextIndex, ordered: list[str]) -> list[str]:
    """Return the terms that deserve a place in the label, the most deserving first."""
    found = searched(index, ordered)
    described = {each.query: described_query(index, each) for each in found}
    common = [each.query for each in found if each.unit_count >= _LEAST_SHARE * found[0].unit_count]
    # Where an adjective is commonest, its own noun heads the label: "cleanliness, clean, dirty".
    if qualities := [term for term in ordered if ordered[0] in adjectives_of(described[term])]:
        return [qualities[0], *common]
    # "Cleaner" may pass for a noun, but is no name for "clean".
    nouns = [term for term in ordered if described[term].is_noun and term != f"{ordered[0]}er"]
    common_nouns = [term for term in common if term in nouns]
    # Nouns say what the subject is, so "seating, chairs" gains nothing from "sit".
    return [*nouns[:1], *ordered[:1], *(common_nouns if len(common_nouns) > 1 else common)]


def _commonest_first(index: TextIndex, terms: Sequence[str]) -> list[str]:
    found = searched(index, list(dict.fromkeys(terms)))
    return [each.query for each in sorted(found, key=lambda each: -each.unit_count)]


def _repeats(text: str, part: str) -> bool:
    """Return whether the text only adds to a part of the label, as "hot food" does to "food"."""
    letters, earlier = (re.sub(r"\W", "", each.casefold()) for each in (text, part))
    words = text.casefold().split()
    is_inflected = letters in (earlier + ending for ending in ("", "ed", "er", "ing"))
    return is_inflected or part.casefold().rstrip("s") in (word.rstrip("s") for word in words)


def _choices(parts: list[str], terms: list[str]) -> Iterator[str]:
    label = ", ".join(parts) or "Subject"
    yield label
    others = (text for text in map(shown, terms) if text not in parts)
    yield from (", ".join([*parts[: _LABEL_TERMS - 1], text]) for text in others)
    yield from (f"{label} ({number})" for number in count(2))
