"""Cuts the running words at punctuation, which ends the reach of a negation or a wish."""

from typing import NamedTuple

import numpy as np

from sqs.text.arrays import Flags
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import running_words

_PAUSES = [ord(sign) for sign in ".,;:!?()[]–—…|•。，、；：！？（）،؛؟"]
_QUESTION_MARKS = [ord(sign) for sign in "?？؟"]


class Pieces(NamedTuple):
    """A *piece* is a run of words with no punctuation inside. Arrays have a row for each word."""

    numbers: Indices
    is_question: Flags
    """Whether a question mark ends the word's piece."""


def pieces(index: TextIndex) -> Pieces:
    """Give each running word the number of its piece."""
    return index.cached(_pieces)


def latest(flags: Flags, stretches: Indices) -> Indices:
    """For each word, find the last flagged word before it in its stretch; -1 if there is none."""
    found = np.full(len(flags), -1)
    found[1:] = np.maximum.accumulate(np.where(flags, np.arange(len(flags)), -1))[:-1]
    return np.where(stretches[found] == stretches, found, -1)


def cut_before(flags: Flags, stretches: Indices) -> Indices:
    """Number the stretches anew, after cutting them before each flagged word."""
    return stretches + np.cumsum(flags)


def is_last(stretches: Indices) -> Flags:
    """Tell for each word whether it ends its stretch."""
    return np.diff(stretches, append=-1) != 0


def _pieces(index: TextIndex) -> Pieces:
    words = running_words(index)
    joined = " ".join([*index.texts, " "])
    text = np.frombuffer(joined.encode("utf-32-le", "surrogatepass"), "<u4")
    is_pause = np.isin(text, _PAUSES)
    # A hyphen with a space after it is a dash.
    hyphens = np.flatnonzero(text == ord("-"))
    is_pause[hyphens] = text[hyphens + 1] == ord(" ")

    def is_after_word(places: Indices) -> Flags:
        """Tell for each word whether one of the places lies between it and the next word."""
        last = words.starts.searchsorted(places, "right") - 1
        flags = np.zeros(len(words), np.bool_)
        flags[last[(last >= 0) & (places >= np.append(words.stops, 0)[last])]] = True
        return flags

    closes = is_after_word(np.flatnonzero(is_pause)) | is_last(words.sentence.astype(np.int64))
    numbers: Indices = np.cumsum(closes) - closes
    asks = is_after_word(np.flatnonzero(np.isin(text, _QUESTION_MARKS)))
    return Pieces(numbers, asks[closes][numbers])
