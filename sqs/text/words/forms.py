"""The forms by which words are looked up, in the text and in a query alike."""

import re
from typing import NamedTuple

from preprocessing.languages import stemmer

_PART = re.compile(r"[^-]+?(?=(?:n't|'(?:s|re|ve|ll|d|m))$)|[^-]+")
"""Reading leaves a contraction whole where a dash touches it."""
_ADDRESS_SIGN = re.compile(r"[/@]|^www\.")


class WordPart(NamedTuple):
    text: str
    start: int
    stop: int


class Form(NamedTuple):
    language: str
    """Empty in a token file."""
    text: str


def parts_of(word: str) -> list[WordPart]:
    """What a word is looked up by: "covid-19" is two words in any language, and "mr." is "mr"."""
    if word.isalpha() or _ADDRESS_SIGN.search(word):
        return [WordPart(word, 0, len(word))]
    return [WordPart(part[0].rstrip(".") or part[0], *part.span()) for part in _PART.finditer(word)]


def stem_of(form: Form) -> Form:
    """A token has no inflections, but is found in any letter case."""
    language, text = form
    if not language:
        return Form(language, text.casefold())
    return Form(language, stemmer(language)(text) if text[-1].isalpha() else text)
