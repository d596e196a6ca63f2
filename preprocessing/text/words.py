"""Finds the words of one chunk, with spaCy's rules for the language."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import regex

from preprocessing.languages import language_of, of_all_languages
from preprocessing.text.chunks import LONGEST_CHUNK
from preprocessing.text.spacy_rules import spacy_rules
from preprocessing.text.tokenizer import Tokenizer

_LETTERS = r"[\p{L}\p{Nd}\p{Nl}][\p{L}\p{Nd}\p{Nl}\p{M}]*"
_JOINER = r"""['.&@·׳״-]|(?<=\d)[,:/](?=\d)|(?<=\p{Hebrew})"(?=\p{Hebrew})"""
_WORD = regex.compile(rf"{_LETTERS}(?:(?:{_JOINER}){_LETTERS})*")
_PART = regex.compile(
    r"""(?:[^][(){}<>\\*|=^~_"$%#\p{No}]+|(?<=\p{Hebrew})"(?=\p{Hebrew})|(?<=\w')"(?=\w))+"""
)
"""What lies between brackets, markup and footnote marks, which no word has inside it."""
_PLAIN_PART = regex.compile(
    r"(?P<word>\p{L}[\p{L}\p{M}]+(?=\.)|\p{L}[\p{L}\p{M}]*(?!\.)|\d+(?:[,.]\d+)*(?!\.))"
    r"\.?[,;:!?]*"
)
"""One word or number in ordinary punctuation, which is cut further only as a special case."""
_MAY_BE_ADDRESS = regex.compile(r"://|www\.|\w@\w")
_ADDRESS = regex.compile(r"(?:https?://|www\.)\S*[\w/]|\w[\w.+-]*@\w[\w.-]*\w")
_INITIALS = regex.compile(r"(?:\p{L}\.){2,}|\p{Lu}\.|(?:\p{L}{1,2}\.){2,}|\d+\.")
_ELISION = regex.compile(r"\p{L}+'")
_MARKED_ELISION = regex.compile(r"""(?<=\p{L})'(?=[_*"«(\[]+\w)""")
_SOLID = regex.compile(r"\S+")
_MOST_REMEMBERED_WORDS = 50_000
# spaCy reads these as "I'd" and "we'd".
_MISTAKEN_RULES = ("id", "Id", "wed", "Wed")
_MORE_TITLES = sorted(of_all_languages(lambda each: each.titles))


class Word(NamedTuple):
    start: int
    end: int
    full_form: str = ""
    """What a contracted word stands for: "will" for the "wo" of "won't"."""


class WordFinder:
    def __init__(self, language: str, elides_before_marks: bool = False) -> None:
        self._rules = special_cases(language)
        self._elides = language_of(language).elides
        self._elides_before_marks = self._elides and elides_before_marks
        self._language = language
        self._words_in = lru_cache(_MOST_REMEMBERED_WORDS)(self._split)

    def __call__(self, chunk: str) -> list[Word]:
        """The words of a folded chunk, without the punctuation around them."""
        if len(chunk) > LONGEST_CHUNK:
            return [Word(*word.span()) for word in _WORD.finditer(chunk)]
        if chunk.isalpha() or _MAY_BE_ADDRESS.search(chunk):
            return self._words_in(chunk)
        words = [
            Word(part.start() + start, part.start() + end, full_form)
            for part in _PART.finditer(chunk)
            for start, end, full_form in self._words_in(part[0])
        ]
        if self._elides_before_marks and (marked := _MARKED_ELISION.search(chunk)):
            return [word._replace(end=word.end + (word.end == marked.start())) for word in words]
        return words

    def _split(self, part: str) -> list[Word]:
        plain = _PLAIN_PART.fullmatch(part)
        if plain and plain["word"] not in self._rules and f"{plain['word']}." not in self._rules:
            return [Word(0, plain.end("word"))]
        return self._tokenize(part)

    def _tokenize(self, part: str) -> list[Word]:
        if not _WORD.search(part):
            return []
        words: list[Word] = []
        tokenizer = _tokenizer(self._language, is_latin=max(part) <= "\xff")
        for solid in _SOLID.finditer(part):
            start = solid.start()
            for token, norm in tokenizer(solid[0]):
                words += self._words_of(token, start, norm)
                start += len(token)
        return words

    def _words_of(self, token: str, start: int, norm: str) -> Iterator[Word]:
        if token.isalpha() or self._keeps_punctuation(token, norm):
            yield Word(start, start + len(token), norm)
        else:
            # spaCy leaves runs such as "whale!—and" in one piece.
            for word in _WORD.finditer(token):
                yield Word(start + word.start(), start + word.end())

    def _keeps_punctuation(self, token: str, norm: str) -> bool:
        if token in self._rules or (norm and norm != token):
            return _WORD.search(token) is not None
        is_elided = self._elides and _ELISION.fullmatch(token)
        return bool(is_elided or _INITIALS.fullmatch(token) or _ADDRESS.fullmatch(token))


@cache
def special_cases(language: str) -> dict[str, list[dict[str, str]]]:
    """spaCy's special cases that can match folded text, in capitals too."""
    rules = {title: [{"ORTH": title}] for title in _MORE_TITLES} | {
        text: tokens
        for text, tokens in spacy_rules(language).special_cases.items()
        if text not in _MISTAKEN_RULES and "’" not in text
    }
    capitals = {
        text.upper(): [token | {"ORTH": token["ORTH"].upper()} for token in tokens]
        for text, tokens in rules.items()
        if "'" in text or text in _MORE_TITLES
    }
    return capitals | rules


@cache
def _tokenizer(language: str, is_latin: bool = False) -> Tokenizer:
    rules = spacy_rules(language)
    patterns = rules.latin_patterns if is_latin else rules.patterns
    return Tokenizer(patterns, special_cases(language), _ADDRESS.fullmatch)
