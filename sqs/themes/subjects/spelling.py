"""The terms that their spelling shows to be akin, which needs no knowledge of their sense."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from preprocessing.languages import language_of
from sqs.themes.subjects.descriptions import Described

_SHORTEST_ROOT, _SHORTEST_UNSPACED_ROOT = 5, 2
"""A shorter word turns up inside others by accident."""
_SHORTEST_OTHER_PART = 4
"""What is left of a compound must be a word too: "Personal" is no kind of "Person"."""
_SHORTEST_MISSPELLING = 7
"""Shorter words that differ by a letter are mostly different words."""
_COMPOUNDING = {"af", "da", "de", "is", "lb", "nl", "nn", "no", "sv"}
"""These languages write a phrase of nouns as one word. So does Finnish, but its long endings would
pass for parts."""
_QUALITY_ENDINGS = {
    "da": ("hed",),
    "de": ("keit", "heit", "igkeit"),
    "en": ("ness", "liness", "ty", "ity", "y"),
    "fr": ("té", "ité"),
    "nl": ("heid",),
    "no": ("het",),
    "sv": ("het",),
}
"""They make the noun for an adjective: "cleanliness", "Sauberkeit", "propreté"."""

Pairs = Iterator[tuple[int, int]]


def spelled_alike(terms: Sequence[Described], has_sense: Sequence[bool]) -> Pairs:
    """Yield pairs of rows. Where a term's sense is known, less is concluded from its spelling."""
    rows_with = defaultdict(list)
    for row, term in enumerate(terms):
        rows_with["".join(term.words)].append(row)
    for rows in rows_with.values():  # "Wi-Fi" is "wifi".
        yield from ((rows[0], row) for row in rows[1:])

    for row, term in enumerate(terms):
        for root in () if has_sense[row] else _compounded_nouns(term):
            yield from ((row, other) for other in rows_with.get(root, ()) if terms[other].is_noun)
        for root in adjectives_of(term):
            others = rows_with.get(root, ())
            yield from ((row, other) for other in others if not terms[other].is_noun)
        for slip in _slips(term):
            others = rows_with.get(slip, ())
            yield from ((row, other) for other in others if has_sense[row] != has_sense[other])
    yield from _namesakes(terms)


def _compounded_nouns(term: Described) -> Iterator[str]:
    """Yield what this may be a kind or a part of, as "Frühstücksbuffet" is of "Frühstück"."""
    if language_of(term.language).is_unspaced:
        lengths = range(_SHORTEST_UNSPACED_ROOT, len(term.words))
        yield from ("".join(term.words[-length:]) for length in lengths)
    elif term.language in _COMPOUNDING and term.is_noun:
        for length in range(_SHORTEST_ROOT, len(term.text) - _SHORTEST_OTHER_PART + 1):
            yield from (term.text[:length], term.text[-length:])


def adjectives_of(term: Described) -> Iterator[str]:
    """Yield the adjectives that this may be the noun for, as "clean" for "cleanliness"."""
    for ending in _QUALITY_ENDINGS.get(term.language, ()) if term.is_noun else ():
        if term.text.endswith(ending) and len(term.text) - len(ending) >= _SHORTEST_ROOT:
            yield term.text.removesuffix(ending)


def _slips(term: Described) -> Iterator[str]:
    """Yield the word with a letter left out or two swapped: "goverment", "restuarant"."""
    if len(word := term.text) >= _SHORTEST_MISSPELLING and term.language == "en":
        for at in range(1, len(word) - 1):
            yield word[:at] + word[at + 1 :]
            yield word[:at] + word[at + 1] + word[at] + word[at + 2 :]


def _namesakes(terms: Sequence[Described]) -> Pairs:
    """Yield the names that end alike, as "Fogg", "Phileas Fogg" and "Mr. Fogg" do."""
    rows_ending = defaultdict(list)
    for row, term in enumerate(terms):
        if term.is_name:
            rows_ending[term.head].append(row)
    for rows in rows_ending.values():
        yield from ((first, second) for first in rows for second in rows if first < second)
