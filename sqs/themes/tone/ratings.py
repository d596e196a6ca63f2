"""Learns which words praise and which complain from the texts' ratings, in any language.

The method is naive Bayes. A word's value is the log of how much commoner it is in the texts that
were rated well than in those that were rated badly.
"""

from typing import NamedTuple

import numpy as np

from preprocessing.languages import language_of
from sqs.text.arrays import Flags, Floats
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import Words, running_words
from sqs.themes.tone.lexicon import LANGUAGE
from sqs.themes.tone.pieces import latest, pieces
from sqs.themes.tone.verdicts import NEGATION_REACH, verdicts

_SCALE_PERCENTILES = (2, 95)
"""The scale's ends, so that a few ratings out of 10 among those out of 5 do not stretch it."""
_LONGEST_SMALL_SCALE = 10
_FEWEST_ON_EACH_SIDE = 5
"""With fewer good or bad ratings than this, the words of one writer would pass for a verdict."""
_PRIOR_TEXTS = 2
"""Every word starts as if it had been seen in so many texts of the usual ratings."""
_MERE_TOPIC = 0.5
"""This much is taken off every log ratio, as the names of things lean a little too."""
_LEAST_Z = 3
"""The words must predict other texts' ratings by so many standard errors, or none is believed."""
_CHARACTER_SHARE = 0.25
"""In a script without spaces, one word counts several times: as its characters and their pairs."""
_STEPS = 256
"""Values are multiples of one over this. Their sums are then exact, in any order of the rows."""


class Learnt(NamedTuple):
    leanings: Floats
    """For each document, its rating from -1 for the worst to 1 for the best; 0 if it has none."""
    values: Floats
    """For each running word, what the ratings of the other documents say of it."""


class _Uses(NamedTuple):
    """A row for each use of a *term*: a stem, a negated stem, or a pair of characters."""

    positions: Indices
    terms: Indices


def learnt(index: TextIndex, ratings: Floats) -> Learnt:
    """Learn from a rating for each document. The index keeps what it learnt last."""
    ratings = np.asarray(ratings, np.float64)
    if ratings.shape != (len(index.texts),):
        raise ValueError(f"Give one rating for each of the {len(index.texts)} documents.")
    memory, key = index.cached(_memory), ratings.tobytes()
    if (found := memory.get(key)) is None:
        found = _learn(index, ratings)
        memory.clear()
        memory[key] = found
    return found


def in_steps(values: Floats) -> Floats:
    """Round values so that they add up exactly."""
    return np.rint(values * _STEPS) / _STEPS


def _memory(index: TextIndex) -> dict[bytes, Learnt]:
    return {}


def _learn(index: TextIndex, ratings: Floats) -> Learnt:
    words, leanings = running_words(index), _leanings(ratings)
    documents, values = index.documents_at(words.starts), np.zeros(len(words))
    # Each language is learnt apart, or all the words of the unhappier one would be complaints.
    for language in words.languages:
        is_unspaced = bool(language) and language_of(language).is_unspaced
        positions, terms = _uses(index, language, is_unspaced)
        found = _term_values(documents[positions], terms, leanings)
        found = in_steps(found * (_CHARACTER_SHARE if is_unspaced else 1))
        values += np.bincount(positions, found, len(words))
    return Learnt(leanings, values)


def _leanings(ratings: Floats) -> Floats:
    """Put the ratings on a scale from -1 to 1. If they are all the same, they say nothing."""
    is_rated = np.isfinite(ratings)
    given = ratings[is_rated]
    if not len(given) or given.min() == given.max():
        return np.zeros(len(ratings))
    low, high = np.percentile(given, _SCALE_PERCENTILES, method="nearest")
    if low == high:
        low, high = given.min(), given.max()
    if high <= _LONGEST_SMALL_SCALE:  # Four stars are good, even if nobody gave fewer.
        low = min(low, 1)
    return in_steps(np.where(is_rated, np.clip(2 * (ratings - low) / (high - low) - 1, -1, 1), 0))


def _uses(index: TextIndex, language: str, is_unspaced: bool) -> _Uses:
    """List the terms in the texts of one language. "Clean" and "not clean" are two terms."""
    words, piece = running_words(index), pieces(index).numbers
    is_own = np.array([form.language == language for form in words.forms])
    positions = np.flatnonzero(is_own[words.form])
    numbers: dict[str, int] = {}
    stems = np.array([numbers.setdefault(stem.text, len(numbers)) for stem in words.stems])
    stems = stems[words.form[positions]]
    is_turned = (
        verdicts(index).is_turned if language == LANGUAGE else _is_negated(words, piece, language)
    )
    terms = 2 * stems + is_turned[positions]
    if not is_unspaced:
        return _Uses(positions, terms)
    firsts = np.flatnonzero(np.diff(piece[positions]) == 0)
    pairs = np.unique(terms[firsts] * len(numbers) + stems[firsts + 1], return_inverse=True)[1]
    return _Uses(
        np.append(positions, positions[firsts]), np.append(terms, 2 * len(numbers) + pairs)
    )


def _is_negated(words: Words, piece: Indices, language: str) -> Flags:
    """Tell for each running word whether it closely follows the language's "not" or "too"."""
    if not language:
        return np.zeros(len(words), np.bool_)
    polarity = language_of(language).polarity
    negations = set(" ".join(polarity.negations + polarity.limiters).split())
    is_negation = np.array([form.text in negations for form in words.forms])[words.form]
    negation = latest(is_negation, piece)
    return (negation >= 0) & (np.arange(len(words)) - negation < NEGATION_REACH)


def _term_values(documents: Indices, terms: Indices, leanings: Floats) -> Floats:
    """Give each use of a term its log ratio, counted in all documents but its own.

    Otherwise the rare words of a complaint in a five-star review would be learnt as praise.
    """
    term_count = int(terms.max(initial=0)) + 1
    pairs, pair_of_use = np.unique(documents * term_count + terms, return_inverse=True)
    documents, terms = np.divmod(pairs, term_count)
    present = np.flatnonzero(np.bincount(documents))
    if min(np.sum(leanings[present] > 0), np.sum(leanings[present] < 0)) < _FEWEST_ON_EACH_SIDE:
        return np.zeros(len(pair_of_use))

    good, bad = np.maximum(leanings, 0)[documents], np.maximum(-leanings, 0)[documents]
    good_share = good.sum() / (good.sum() + bad.sum())
    in_good = (np.bincount(terms, good)[terms] - good) / good_share + _PRIOR_TEXTS
    in_bad = (np.bincount(terms, bad)[terms] - bad) / (1 - good_share) + _PRIOR_TEXTS
    ratios = np.log(in_good / in_bad)
    values = in_steps(np.sign(ratios) * np.maximum(abs(ratios) - _MERE_TOPIC, 0))
    scores = np.bincount(documents, values).astype(np.float64)
    if not _predicts(scores[present], leanings[present]):
        return np.zeros(len(pair_of_use))
    return values[pair_of_use]


def _predicts(scores: Floats, leanings: Floats) -> bool:
    """Tell whether the texts' scores go with their ratings by more than chance."""
    sides, leanings = np.sign(scores[leanings != 0]), leanings[leanings != 0]
    if sides.min() == sides.max():
        return False
    return bool(np.corrcoef(sides, leanings)[0, 1] * np.sqrt(len(sides)) >= _LEAST_Z)
