"""What the neighbours and the ending of a word tell of whether it is a noun.

Each cue has a weight, and the weights of a use add up to the log odds that it is a noun. Those in
data/noun-cues.json were learnt from treebanks by training/noun_weights.py.
"""

import json
from functools import cache
from pathlib import Path

import numpy as np

from preprocessing.languages import language_of
from sqs.text.arrays import Flags, Floats
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import running_words
from sqs.themes.subjects import english
from sqs.themes.subjects.clauses import CodePoints, code_points

ANY_USE, CAPITAL = "any use", "capital"
OPENS, CLOSES = "after punctuation", "before punctuation"
_NOUN_SHARE, _NOUN_SHARE_BY_CUES_ALONE = 0.45, 0.55
"""A term is a noun if this share of its uses are. The first is under a half, for words such as
"sleep". The second is over it, as cues alone take many adjectives for nouns."""
_DICTIONARY_WEIGHT = 0.6
"""How far what English at large does with a word counts, beside what these texts do with it."""
_LONGEST_ENDING = 4

_AFTER_DETERMINER = 3.0
_CHINESE = {
    ANY_USE: -0.3,
    OPENS: 0.5,
    **{f"after {sign}": 2.0 for sign in "的个個家些和与與在"},
    **{f"before {sign}": 2.5 for sign in "很非也都太不是和与與还還真比挺有"},
    **{f"after {sign}": -3.0 for sign in "很常太不最更挺较較当當别別以能会會要我们們得地"},
    **{f"before {sign}": -2.0 for sign in "了着著过過到我"},
    "before 的": -1.0,
}
"""Set by hand: a noun follows 的 or a classifier, and an adjective a word of degree such as 很."""


def ending_cues(word: str) -> list[str]:
    lengths = range(1, min(_LONGEST_ENDING, len(word) - 2) + 1)
    return [ANY_USE, *(f"ends {word[-length:]}" for length in lengths)]


@cache
def cue_weights(language: str) -> dict[str, float]:
    """Return the weight of each cue. It is empty if nothing is known of the language's nouns."""
    learnt = json.loads((Path(__file__).parent / "data" / "noun-cues.json").read_bytes())
    if language in learnt:
        return learnt[language]
    if language == "zh":
        return _CHINESE
    determiners = language_of(language).grammar.determiners
    weights = {f"after {word}": _AFTER_DETERMINER for word in determiners}
    return weights and {**weights, ANY_USE: -1.0}


def follows_closely(index: TextIndex) -> Flags:
    """Return, for each running word, whether only a space or a hyphen parts it from the last."""
    words = running_words(index)
    gaps = words.starts - np.roll(words.stops, 1)
    is_close = (gaps <= 1) & (np.diff(words.sentence, prepend=-1) == 0)
    # Chinese punctuation has no space beside it.
    is_close &= (gaps == 0) | (code_points(index)[words.starts - 1] < 0x3001)
    return np.asarray(is_close)


def has_inner_capital(index: TextIndex) -> Flags:
    """Return which running words are capitalised in mid-sentence, and are not all capitals."""
    words, text = running_words(index), code_points(index)

    def are_capitals(points: CodePoints) -> Flags:
        is_capital = np.zeros(int(points.max(initial=0)) + 1, bool)
        used = np.flatnonzero(np.bincount(points)).tolist()
        is_capital[used] = [chr(point).isupper() for point in used]
        return is_capital[points]

    is_inner = np.diff(words.sentence, prepend=-1) == 0
    return is_inner & are_capitals(text[words.starts]) & ~are_capitals(text[words.stops - 1])


class NounJudge:
    """Tells from its uses whether a word or a phrase is a noun."""

    def __init__(self, index: TextIndex) -> None:
        words, is_close = running_words(index), index.cached(follows_closely)

        def weights(cue: str) -> Floats:
            found = [cue_weights(code).get(cue.format(text), 0.0) for code, text in words.forms]
            return np.array(found)[words.form]

        endings = [
            sum(cue_weights(code).get(cue, 0.0) for cue in ending_cues(text))
            for code, text in words.forms
        ]
        self._left = np.where(is_close, np.roll(weights("after {}"), 1), weights(OPENS))
        self._left += weights(CAPITAL) * index.cached(has_inner_capital)
        self._right = np.where(
            np.roll(is_close, -1), np.roll(weights("before {}"), -1), weights(CLOSES)
        )
        self._right += np.array(endings)[words.form]

        self._form = words.form
        self._usual = english.noun_shares(words.forms)
        self._has_cues = np.array([bool(cue_weights(code)) for code, _ in words.forms], bool)
        self._is_unspaced = np.array([language_of(c).is_unspaced for c, _ in words.forms], bool)

    def are_nouns(self, numbers: Indices, first: Indices, last: Indices) -> Flags:
        """Return a flag for each number, from uses given by their first and last positions.

        In a language that gives no cue, everything is taken for a noun.
        """
        forms = self._form[last]
        # A spaced phrase is a noun if its last word is. The characters of a word are judged as one.
        odds = self._left[np.where(self._is_unspaced[forms], first, last)] + self._right[last]
        shares, usual = 1 / (1 + np.exp(-odds)), self._usual[forms]
        shares = np.where(np.isnan(usual), shares, shares + _DICTIONARY_WEIGHT * (usual - shares))
        surplus = shares - np.where(np.isnan(usual), _NOUN_SHARE_BY_CUES_ALONE, _NOUN_SHARE)
        # Whole numbers add up to the same in any order.
        return np.bincount(numbers, np.rint(1000 * surplus) * self._has_cues[forms]) >= 0
