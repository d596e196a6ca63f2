"""Gives each mention a tone.

A mention whose English words are clear takes their tone, whatever surrounds it. For the others,
the words learnt from ratings add their evidence. If that is still weak,
it counts only when the text around the mention, or the text's rating, leans the same way.
"""

import numpy as np
from numpy.typing import NDArray

from preprocessing.languages import language_of
from sqs.text.arrays import Flags, Floats
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import running_words
from sqs.themes.tone.lexicon import FAINT, LANGUAGE
from sqs.themes.tone.ratings import learnt
from sqs.themes.tone.verdicts import verdicts

PRAISE = 1
COMPLAINT = -1
UNMARKED = 0

Tones = NDArray[np.int8]

# Evidence is counted in plain words of praise. These were set on the part "tune" of the coded data.
_CLEAR = 0.75
"""So much evidence gives a tone: that of "the room was small", but not that of "a small room"."""
_SURROUNDINGS_WEIGHT = 0.75
"""What it adds to weak evidence if all around it agrees."""
_SURROUNDING_WORDS = 40
"""On each side. That is most of a review, and about one answer of an interview."""
_SURROUNDINGS_DOUBT = 1.0
"""Surroundings count as if they also held this much evidence for neither side."""
_LEARNT_SHARE_IN_ENGLISH = 0.3
"""Where the word list has found no verdict, the learnt words that remain mostly state facts."""


def tones(
    index: TextIndex, starts: Indices, stops: Indices, ratings: Floats | None = None
) -> Tones:
    """Mark the text between each pair of places as `PRAISE`, `COMPLAINT` or `UNMARKED`.

    `ratings` has a number for each document, higher being better, or NaN.
    """
    words = running_words(index)
    if not len(starts) or not len(words):
        return np.zeros(len(starts), np.int8)
    first, stop = words.starts.searchsorted(starts), words.starts.searchsorted(stops)
    is_english = 2 * _totals(index.cached(_english_words), first, stop) > stop - first
    evidence = _totals(verdicts(index).values, first, stop)
    # The ratings would take "I did not use the showers" for a complaint.
    is_neutral = (evidence == 0) & (_totals(verdicts(index).is_neutral, first, stop) > 0)
    is_open = (abs(evidence) < _CLEAR) & ~is_neutral
    leanings = _surroundings(index, starts, first, stop)

    if ratings is not None:
        text_leanings, values = learnt(index, ratings)
        share = is_open * np.where(is_english, _LEARNT_SHARE_IN_ENGLISH, 1)
        evidence += share * _totals(values, first, stop)
        leanings = np.clip(leanings + text_leanings[index.documents_at(starts)], -1, 1)

    side, strength = np.sign(evidence), abs(evidence)
    support = _SURROUNDINGS_WEIGHT * np.maximum(side * leanings, 0)
    return (side * ((strength >= FAINT) & (strength + support >= _CLEAR))).astype(np.int8)


def overall_tones(owners: Indices, tones: Tones, count: int) -> Tones:
    """Give each of `count` owners the tone that most of its mentions have. A tie is unmarked."""
    return np.sign(np.bincount(owners, tones, count)).astype(np.int8)


def learns_from(index: TextIndex, ratings: Floats | None) -> bool:
    """Tell whether there are enough good and bad ratings to learn any words from."""
    return ratings is not None and bool(learnt(index, ratings).values.any())


def tone_note(index: TextIndex, has_ratings: bool) -> str:
    """Say in a sentence which texts get no tone and what would give them one, or return ""."""
    corpus = index.corpus
    if has_ratings:
        return ""
    if corpus.language is None:
        return "Tokens get no tone unless it can be learnt from a column of good and bad ratings."
    codes = (corpus.language, *corpus.other_languages)
    names = [language_of(code).name for code in codes if code != LANGUAGE]
    if not names:
        return ""
    listed = " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
    return (
        f"Texts in {listed} get no tone, as SQS knows only English praise and complaints: "
        "choose a column with both good and bad ratings, and it will learn from that."
    )


def _english_words(index: TextIndex) -> Flags:
    words = running_words(index)
    return np.array([form.language == LANGUAGE for form in words.forms])[words.form]


def _totals(values: Floats | Flags, first: Indices, stop: Indices) -> Floats:
    """Add up the running words' values from each first position to its stop."""
    before = np.append(0.0, np.cumsum(values))
    return before[stop] - before[first]


def _surroundings(index: TextIndex, starts: Indices, first: Indices, stop: Indices) -> Floats:
    """Tell how the words near each mention lean, from -1 if all complain to 1 if all praise."""
    edges = running_words(index).starts.searchsorted(index.document_places)
    documents, values = index.documents_at(starts), verdicts(index).values
    wide_first = np.maximum(first - _SURROUNDING_WORDS, edges[documents])
    wide_stop = np.minimum(stop + _SURROUNDING_WORDS, edges[documents + 1])
    balance, weight = (
        _totals(each, wide_first, wide_stop) - _totals(each, first, stop)
        for each in (values, abs(values))
    )
    return balance / (weight + _SURROUNDINGS_DOUBT)
