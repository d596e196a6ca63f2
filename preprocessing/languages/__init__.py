"""All that is known of each language, but for what spaCy knows: one `Language` in `known/`."""

from collections.abc import Callable
from functools import cache

from preprocessing.corpus import WORD_RULES, InputError
from preprocessing.languages.first_rules import under_first_rules, under_second_rules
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
_UNDER_RULES = {
    rules: {code: under(each) for code, each in _KNOWN.items()}
    for rules, under in ((1, under_first_rules), (2, under_second_rules))
}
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


def language_of(code: str | None, word_rules: int = WORD_RULES[-1]) -> Language:
    """A token file has no code, and gets a language of which nothing is known."""
    return _UNDER_RULES.get(word_rules, _KNOWN).get(code or "", _NO_LANGUAGE)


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


@cache
def stemmer(language: Language) -> Stemmer:
    """From a word in lower case to its event. An acronym is its own."""
    unguarded = language.stemmer or str
    turning = (*language.polarity.negations, *language.polarity.limiters)
    named = {form: forms[0] for forms in map(str.split, turning) for form in forms}
    if paired := language.polarity.paired:
        named[paired.word] = paired.word

    def stem(word: str) -> str:
        if word in named:
            return named[word]
        if not word[-1].isalpha() or len(word) > _LONGEST_STEMMED_WORD or word.isupper():
            return word
        return unguarded(word) or word

    return stem
