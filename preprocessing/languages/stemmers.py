"""The stemmers that a language can choose from. Each loads its library when first used."""

import re
from functools import cache, lru_cache
from itertools import takewhile
from typing import TYPE_CHECKING

from preprocessing.languages.record import Stemmer

if TYPE_CHECKING:
    from simplemma.strategies import DefaultStrategy, DictionaryLookupStrategy

NEGATED = "¬"
"""Opens the event of a word that an affix negates."""
_LARGE = ("de", "fi", "hu", "ru", "tr")
"""Dictionaries of over a million forms stay packed: quicker to load, but slower to look in."""
_REMEMBERED_STEPS = 20_000


def nltk_snowball(name: str) -> Stemmer:
    """NLTK's Snowball stemmer for the language of this name."""

    def stem(word: str) -> str:
        import nltk.stem.snowball

        try:
            # A new stemmer each time: the Arabic one carries state from word to word.
            return getattr(nltk.stem.snowball, f"{name}Stemmer")().stem(word)
        except IndexError:  # Some stemmers index past the start of a very short word.
            return word

    return stem


def snowball(name: str) -> Stemmer:
    """PyStemmer's, which is newer than NLTK's and knows more languages."""
    import Stemmer as pystemmer  # noqa: N813

    # Without its cache a call never lets go of the interpreter, so threads can share it.
    stem: Stemmer = pystemmer.Stemmer(name.lower(), 0).stemWord
    return stem


def without_final_s(word: str) -> str:
    """The plural or the genitive of a word that no dictionary has."""
    return word[:-1] if len(word) > 3 and word[-1] == "s" != word[-2] else word


def lemmatiser(
    code: str, guess: Stemmer = without_final_s, negation: str = "", nouns_first: bool = False
) -> Stemmer:
    """simplemma's dictionary. What it lacks, such as most names, loses its ending to `guess`.

    `negation` matches an affix that the dictionary drops, though it reverses the word's sense.
    `nouns_first` looks a word up with a capital, for a language that gives nouns one.
    """
    negating = re.compile(negation)

    @lru_cache(_REMEMBERED_STEPS)
    def look_up(word: str) -> str:
        _, with_rules = _dictionary(code in _LARGE)
        return _plain(with_rules.get_lemma(word.capitalize() if nouns_first else word, code) or "")

    def lemma(word: str) -> str:
        last = _settled(word, look_up)
        event = (last if look_up(last) else guess(last)).replace("ß", "ss")
        first = look_up(word) or event
        shared = sum(takewhile(bool, map(str.__eq__, word, first)))
        return NEGATED + event if negation and negating.search(word, shared) else event

    return lemma


def stem_of_lemma(code: str, stem: Stemmer) -> Stemmer:
    """Where names inflect like common words, and a dictionary takes some cases for those words."""

    def both(word: str) -> str:
        entries, _ = _dictionary(code in _LARGE)
        return stem(_plain(entries.get_lemma(word, code) or word))

    return both


def _settled(word: str, step: Stemmer) -> str:
    """Steps on until nothing changes, so that a word and its lemma never get different events:
    Italian "contratti" gives "contratto", but that gives "contrarre"."""
    path, following = [word], step(word)
    while following and following not in path and len(path) < 8:
        path.append(following)
        following = step(following)
    return min(path[path.index(following) :]) if following in path else path[-1]


def _plain(lemma: str) -> str:
    """As reading spells a word."""
    return lemma.replace("İ", "i").lower().replace("œ", "oe")


@cache
def _dictionary(is_large: bool) -> tuple["DictionaryLookupStrategy", "DefaultStrategy"]:
    """The entries alone, and with rules for compounds and affixes."""
    from simplemma.strategies import DefaultStrategy, DictionaryLookupStrategy
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory, StreamDictionaryFactory

    loaded = StreamDictionaryFactory() if is_large else DefaultDictionaryFactory()
    return DictionaryLookupStrategy(loaded), DefaultStrategy(dictionary_factory=loaded)
