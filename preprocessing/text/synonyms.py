"""Finds the words and phrases that count as another: a user's synonyms, and some spellings."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice

import regex

from preprocessing.corpus import SynonymSets
from preprocessing.languages import Language, stemmer
from preprocessing.text.chunks import UNSPACED
from preprocessing.text.lexicon import Lexicon
from preprocessing.text.stop_words import stop_words

_PART = regex.compile(rf"{UNSPACED}[\p{{M}}\u0e33\u0eb3]*|(?:(?!{UNSPACED})[^- ])+")


class Synonyms:
    """The members of all sets, each with the one event that its set has.

    A member is matched part by part, so a hyphen and a space are alike, in every language.
    """

    def __init__(self, language: Language, sets: SynonymSets, stems: bool) -> None:
        stem = stemmer(language)
        # Spellings list their forms, so that no word need be stemmed for their sake.
        self._key = lru_cache(None)(stem) if sets else str
        self._events: dict[tuple[str, ...], str] = {}
        self._may_be_single = bool(sets)
        spellings = [
            (self._keys([word + ending]), word.replace("-", "") + ending)
            for word in language.writing.solid_words
            for ending in ("s", "")
        ]
        name = stem if stems else str
        for members in _read(sets, language):
            event = "_".join(name(word) for word in members[0])
            for member in members:
                self._events.setdefault(self._keys(member), event)
        for broken, solid in spellings:  # Whoever lists one spelling means them all.
            whole = self._keys([solid])
            if event := self._events.get(broken) or self._events.get(whole, ""):
                self._events.setdefault(whole, event)
            self._events.setdefault(broken, event or name(solid))
        self._openers = {member[0] for member in self._events}
        self._longest = max(map(len, self._events), default=0)

    def may_open(self, words: Iterable[str]) -> list[bool]:
        """Say of each word whether a member starts as it does."""
        if not self._may_be_single:
            return [word.replace(" ", "-").partition("-")[0] in self._openers for word in words]
        return [not self._openers.isdisjoint(self._keys([word])[:1]) for word in words]

    def match(self, words: Iterable[str]) -> tuple[int, str]:
        """Give the number of words in the longest member that these start with, and its event."""
        found = 0, ""
        keys: tuple[str, ...] = ()
        for count, word in enumerate(islice(words, self._longest), 1):
            keys += self._keys([word])
            if keys in self._events:
                found = count, self._events[keys]
        return found

    def _keys(self, words: Iterable[str]) -> tuple[str, ...]:
        return tuple(self._key(part) for word in words for part in _parts(word))


@lru_cache(maxsize=16)
def synonyms_of(language: Language, sets: SynonymSets, stems: bool = True) -> Synonyms:
    """Give the synonyms, which are read once for all the queries of a text."""
    return Synonyms(language, sets, stems)


def as_one_word(words: Iterable[str]) -> str:
    """Spell a member as the one running word that it is."""
    return " ".join(part for word in words for part in _parts(word))


def _parts(word: str) -> list[str]:
    return [word] if word.isalpha() and max(word) < "\u0e00" else _PART.findall(word)


def _read(sets: SynonymSets, language: Language) -> Iterator[list[Sequence[str]]]:
    """Split each member into words. "IT" is the acronym, and not the stop word."""
    if not sets:
        return
    lexicon, stopped = Lexicon(language), stop_words(language)

    def words(member: str) -> list[str]:
        capitals = {word.lower() for word in member.split() if word.isupper() and len(word) > 1}
        found = [lexicon.words.names[number] for number in lexicon.phrase(member)]
        return [word.upper() if word in capitals & stopped else word for word in found]

    for members in sets:
        if read := list(filter(None, map(words, members))):
            yield [*read]
