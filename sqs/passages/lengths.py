"""How long a repeat must be to be a passage, and not a phrase."""

from preprocessing import Corpus
from preprocessing.text.languages import SPLIT_INTO_CHARACTERS

FEWEST_WORDS = 9
"""Stands in for `_FEWEST_EVENTS` where stop words are counted too."""
_FEWEST_EVENTS = 5
_FEWEST_CHARACTERS = 14
_FORMULA_USES = 4


def fewest_events(corpus: Corpus) -> int:
    """Enough to read as a passage."""
    if corpus.language in SPLIT_INTO_CHARACTERS:
        return _FEWEST_CHARACTERS
    has_stop_list = corpus.language and not corpus.options.keep_stop_words
    return _FEWEST_EVENTS if has_stop_list else FEWEST_WORDS


def may_be_formula(events: int, uses: int, shortest: int) -> bool:
    """A long name or a set expression is short for a passage, and used often."""
    return uses >= _FORMULA_USES and events < 2 * shortest


def has_length_of_passage(corpus: Corpus, events: int, uses: int) -> bool:
    """For a repeat whose places are not at hand."""
    shortest = fewest_events(corpus)
    return (
        bool(corpus.language) and events >= shortest and not may_be_formula(events, uses, shortest)
    )
