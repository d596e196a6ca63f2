"""Symbols in a query: the # of a hashtag or of C#, a currency, an emoji.

They are no words, so they are looked for in the text itself.
"""

from functools import lru_cache
from itertools import pairwise

import numpy as np
import regex

from preprocessing.text.masking import masked_texts
from sqs.text.index import Indices, TextIndex

_SYMBOL = r"[#@%+‰§\p{Sc}\p{So}\p{Extended_Pictographic}]"
_SIGN = regex.compile(rf"(?={_SYMBOL})\X|(?<!\S)\.\Z")
"""An emoji is one, however many characters make it. The dot is that of ".NET"."""
_ANY_SIGN = regex.compile(rf"(?={_SYMBOL})\X|(?<!\S)\.(?=\w)")
_STYLES = regex.compile(r"\p{Variation_Selector}")
_VARIANTS = r"\p{Variation_Selector}\p{Emoji_Modifier}"
_FLAG_HALF = r"\p{Regional_Indicator}"
_BOUND = "#@+."
"""These mean something else a space away from their word."""
_APART = r"[\s\p{P}]*?"


def has_signs(text: str) -> bool:
    return not text.isalpha() and _ANY_SIGN.search(text) is not None


def without_symbols(text: str) -> str:
    return str(_ANY_SIGN.sub(" ", text))


def leading(between: str, is_first: bool) -> str:
    """Of what a query has before a word, the part that goes with it and not with the one before."""
    if is_first:
        return between
    *others, touching = regex.split(r"\s", between)
    return str(touching) if others else ""


def before_word(typed: str) -> regex.Pattern[str] | None:
    """Matches backwards from the start of a word that has the signs of `typed` before it."""
    if not (signs := list(_SIGN.finditer(typed))):
        return None
    edge = r"(?<![\w.])" if signs[0][0] in "@." else ""
    joint = _joint(signs[-1][0], typed[signs[-1].end() :])
    return regex.compile(edge + _in_a_row(typed, signs) + joint, regex.REVERSE)


def after_word(typed: str) -> regex.Pattern[str] | None:
    if not (signs := [sign for sign in _SIGN.finditer(typed) if sign[0] != "."]):
        return None
    joint, row = _joint(signs[0][0], typed[: signs[0].start()]), _in_a_row(typed, signs)
    return regex.compile(f"{joint}{row}|(?<={row})")  # The word may have been read with them.


def places_of_signs(index: TextIndex, typed: str) -> tuple[Indices, Indices]:
    """Where they stand in a row, with or without a word beside them."""
    signs = [sign for sign in _SIGN.finditer(typed) if sign[0] != "."]
    found = regex.finditer(_in_a_row(typed, signs), index.cached(_analysed_text)) if signs else ()
    starts, stops = np.array([each.span() for each in found], np.int64).reshape(-1, 2).T
    return starts, stops


def _analysed_text(index: TextIndex) -> str:
    """A character for each place. No match runs over the one that ends a document."""
    return "\0".join(masked_texts(index.corpus.documents, index.corpus.options))


def _in_a_row(typed: str, signs: list[regex.Match[str]]) -> str:
    pattern = _written(signs[0][0])
    for previous, sign in pairwise(signs):
        pattern += _joint(sign[0], typed[previous.end() : sign.start()]) + _written(sign[0])
    return pattern


def _joint(sign: str, typed: str) -> str:
    return _APART if typed else "" if sign in _BOUND else r"[^\S\n]?"


@lru_cache(maxsize=256)
def _written(sign: str) -> str:
    """In any style, and in any skin tone unless it has one, but not as a part of another emoji."""
    pattern = "".join(f"{regex.escape(char)}[{_VARIANTS}]*" for char in _STYLES.sub("", sign))
    if regex.match(_FLAG_HALF, sign):
        return rf"(?<=(?<!{_FLAG_HALF})(?:{_FLAG_HALF}{{2}})*){pattern}"
    return rf"(?<!\u200d){pattern}(?![\u200d\u20e3{_VARIANTS}])"
