"""All that is known of each language, but for what spaCy knows: one `Language` in `known/`."""

from collections.abc import Callable

from preprocessing.corpus import InputError
from preprocessing.languages.known import load
from preprocessing.languages.record import Grammar, Language, Stemmer, Terms

__all__ = [
    "LANGUAGES",
    "SPLIT_INTO_CHARACTERS",
    "Grammar",
    "Language",
    "every_language",
    "in_any_language",
    "is_right_to_left",
    "language_code",
    "language_of",
    "of_all_languages",
    "stemmer",
]

_KNOWN = load()
_NO_LANGUAGE = Language("", "")
_ALIASES = {
    alias.lower(): each.code
    for each in _KNOWN.values()
    for alias in (each.name, each.spacy_code)
    if alias
}
_LONGEST_STEMMED_WORD = 100

LANGUAGES = {code: each.name for code, each in _KNOWN.items()}
SPLIT_INTO_CHARACTERS = frozenset(code for code, each in _KNOWN.items() if each.is_unspaced)


def language_of(code: str | None) -> Language:
    """A token file has no code, and gets a language of which nothing is known."""
    return _KNOWN.get(code or "", _NO_LANGUAGE)


def every_language() -> list[Language]:
    return list(_KNOWN.values())


def in_any_language(pattern_of: Callable[[Language], str]) -> str:
    """One regular expression for all languages, as a text's layout is read before its language."""
    return "|".join(dict.fromkeys(filter(None, map(pattern_of, _KNOWN.values()))))


def of_all_languages(terms_of: Callable[[Language], Terms | str]) -> frozenset[str]:
    return frozenset(term for each in _KNOWN.values() for term in terms_of(each))


def is_right_to_left(language: str | None) -> bool:
    return language_of(language).is_right_to_left


def language_code(given: str) -> str:
    """The code for what a user typed: "de", "DE", "de-AT" or "German"."""
    name = given.strip().lower().replace("_", "-").partition("-")[0]
    code = _ALIASES.get(name, name)
    if code not in LANGUAGES:
        raise InputError(
            f"“{given}” is not a known language. Choose one of: {', '.join(sorted(LANGUAGES))}."
        )
    return code


def stemmer(language: str) -> Stemmer:
    if (unguarded := language_of(language).stemmer) is None:
        return str

    def stem(word: str) -> str:
        return word if len(word) > _LONGEST_STEMMED_WORD else unguarded(word) or word

    return stem
