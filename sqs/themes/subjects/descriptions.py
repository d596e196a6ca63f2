"""What is compared of a term, whether it was found in the corpus or typed by the user."""

from typing import NamedTuple

import numpy as np
import regex

from preprocessing.languages import language_of
from sqs.text.index import Indices, TextIndex
from sqs.themes.subjects.candidates import candidates
from sqs.themes.subjects.queries import Searched
from sqs.themes.subjects.terms import corpus_terms

_WORD = regex.compile(r"[\p{L}\p{M}\p{N}]+")


class Described(NamedTuple):
    words: tuple[str, ...]
    language: str
    clauses: Indices
    """Those that the term stands in."""
    is_noun: bool = True
    is_name: bool = False

    @property
    def text(self) -> str:
        return ("" if language_of(self.language).is_unspaced else " ").join(self.words)

    @property
    def head(self) -> str:
        """The last word, which in English says what kind of thing a phrase names."""
        return self.words[-1] if self.words else ""


def described_terms(index: TextIndex) -> list[Described]:
    """Return the description of each term of the corpus."""
    return index.cached(_describe_terms)


def _describe_terms(index: TextIndex) -> list[Described]:
    terms, kinds = corpus_terms(index), candidates(index)
    flags = zip(kinds.is_noun.tolist(), kinds.is_name.tolist(), strict=True)
    uses = np.split(terms.use_clauses, terms.use_offsets[1:-1])
    return [
        Described(tuple(form.text for form in forms), forms[0].language, own, *kind)
        for forms, own, kind in zip(terms.forms, uses, flags, strict=False)
    ]


def described_query(index: TextIndex, found: Searched) -> Described:
    """Return the description of a query. One that is no term of the corpus is taken for a noun."""
    words = tuple(_WORD.findall(found.query.lower()))
    typed = Described(words, index.corpus.language or "", found.clauses)
    return index.cached(_terms_by_text).get(typed.text, typed)._replace(clauses=found.clauses)


def _terms_by_text(index: TextIndex) -> dict[str, Described]:
    return {each.text: each for each in reversed(described_terms(index))}
