"""The forms by which words are looked up, in the text and in a query alike."""

import re
from typing import NamedTuple

import regex

from preprocessing.corpus import SynonymSets
from preprocessing.languages import language_of, stemmer
from preprocessing.text.chunks import UNSPACED
from preprocessing.text.synonyms import synonyms_of

_PART = re.compile(r"[^-]+?(?=(?:n't|'(?:s|re|ve|ll|d|m))$)|[^-]+")
"""Reading leaves a contraction whole where a dash touches it."""
_ADDRESS_SIGN = re.compile(r"[/@]|^www\.")
_CHARACTER = regex.compile(rf"{UNSPACED}[\p{{M}}\u0e33\u0eb3]*")


class WordPart(NamedTuple):
    text: str
    start: int
    stop: int


class Form(NamedTuple):
    language: str
    """Empty in a token file."""
    text: str


def parts_of(word: str) -> list[WordPart]:
    """What a word is looked up by: "covid-19" is two words in any language, and "mr." is "mr".

    An unspaced script is looked up by characters, wherever reading has kept its words whole.
    """
    if is_joined(word):
        return [WordPart(part[0], *part.span()) for part in _CHARACTER.finditer(word)]
    if word.isalpha() or _ADDRESS_SIGN.search(word):
        return [WordPart(word, 0, len(word))]
    return [WordPart(part[0].rstrip(".") or part[0], *part.span()) for part in _PART.finditer(word)]


def is_joined(word: str) -> bool:
    """Whether it is several characters of an unspaced script."""
    return word >= "\u0e00" and (whole := _CHARACTER.subn("", word))[1] > 1 and not whole[0]


def stem_of(form: Form, word_rules: int, synonyms: SynonymSets = ()) -> Form:
    """Give what a word shares with its other forms and its synonyms.

    A token has no inflections, but is found in any letter case.
    """
    language, text = form
    if not language:
        return Form(language, text.casefold())
    known = language_of(language, word_rules)
    shared = synonyms_of(known, synonyms).match([text])[1] if synonyms or " " in text else ""
    return Form(language, shared or stemmer(known)(text))
