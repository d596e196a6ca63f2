"""Decides where sentences end, from how one word closes and the next one opens.

Whatever else looks for the end of a sentence takes its marks from here.
"""

import unicodedata
from enum import IntEnum

import numpy as np
import regex
from numpy.typing import NDArray

from preprocessing.languages import of_all_languages


class Opening(IntEnum):
    LOWER_CASE = 0
    OTHER = 1
    CAPITAL = 2
    CAPITALISED_STOP_WORD = 3
    CLOSING_QUOTE = -1


class Ending(IntEnum):
    """The weakest opening of the next word that makes this the end of a sentence."""

    ALWAYS = Opening.CLOSING_QUOTE
    UNLESS_LOWER_CASE = Opening.OTHER
    BEFORE_CAPITAL = Opening.CAPITAL
    BEFORE_CAPITALISED_STOP_WORD = Opening.CAPITALISED_STOP_WORD
    NEVER = 4


TERMINAL = r"[\p{Sentence_Terminal}\u0f0d]"
"""For `regex`: a mark that can end a sentence. Unicode's list lacks Tibetan's."""
WIDE_TERMINAL = "[。！？]"
"""Those that need no space after them."""

_TERMINAL = regex.compile(TERMINAL)
_FINAL_MARKS = regex.compile(rf"""({TERMINAL}+)[\s"'’”“»«›‹)）」』*_]*""", regex.REVERSE)
_ASKS_OR_EXCLAIMS = regex.compile("QUESTION|EXCLAMATION|INTERROBANG")
_QUOTED_EXCLAMATION = regex.compile(r"""[!?]["'»«)\]]""")
_CLOSERS = regex.compile(r"[»›)\]」』]+\W*")
SHORTENED = of_all_languages(lambda each: each.abbreviations)


def has_terminal(text: str) -> bool:
    return _TERMINAL.search(text) is not None


def final_marks(text: str) -> str:
    """The terminals that a text ends with, before any closing quotation marks and brackets."""
    found = _FINAL_MARKS.match(text)
    return found[1] if found else ""


def ends_with_full_stop(text: str) -> bool:
    """In any script. A question, an exclamation and an ellipsis do not."""
    marks = final_marks(text)
    return len(marks) == 1 and not _ASKS_OR_EXCLAIMS.search(unicodedata.name(marks, ""))


def opening(word: str, is_stop_word: bool) -> Opening:
    if word[0].islower():
        return Opening.LOWER_CASE
    if not word[0].isupper():
        return Opening.OTHER
    return Opening.CAPITALISED_STOP_WORD if is_stop_word else Opening.CAPITAL


def punctuation_opening(punctuation: str) -> Opening:
    return Opening.CLOSING_QUOTE if _CLOSERS.fullmatch(punctuation) else Opening.OTHER


def ending(word: str, punctuation: str) -> Ending:
    """How `word`, with the punctuation that follows it, may end a sentence."""
    if not punctuation or not has_terminal(punctuation):
        # "in the U.S. The war" is two sentences; "U.S. Army" and "Mr. Will" are not.
        is_title = len(word) > 2 and word[:-1].isalpha() and word[0].isupper()
        if word.endswith(".") and not is_title and not punctuation.startswith((",", ";")):
            return Ending.BEFORE_CAPITALISED_STOP_WORD
        return Ending.NEVER
    if punctuation.endswith((",", ";", ":")):
        return Ending.NEVER
    if ".." in punctuation or (punctuation[0] == "." and word in SHORTENED):
        return Ending.BEFORE_CAPITAL
    if _QUOTED_EXCLAMATION.search(punctuation):  # "Stop!" said he.
        return Ending.UNLESS_LOWER_CASE
    return Ending.ALWAYS


def sentence_ends(
    endings: NDArray[np.int32], openings: NDArray[np.int32], ends_paragraph: NDArray[np.bool_]
) -> NDArray[np.bool_]:
    ends = np.zeros(len(endings), np.bool_)
    ends[:-1] = openings[1:] >= endings[:-1]
    # French sets its closing quotation mark off with a space; it belongs to the sentence.
    early = np.flatnonzero((ends & ~ends_paragraph)[:-1] & (openings[1:] == Opening.CLOSING_QUOTE))
    ends[early] = False
    ends[early + 1] = True
    return ends | ends_paragraph
