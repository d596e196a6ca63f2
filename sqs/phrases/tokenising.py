"""Documents as tokens, with each use of a phrase as one: input for topic models and classifiers."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from preprocessing import Corpus
from preprocessing.languages import language_of
from sqs.phrases.listing import kind_of
from sqs.text.index import TextIndex
from sqs.text.negation import is_mostly_negated, negating, turning_events
from sqs.text.result import Result
from sqs.text.wording import fold, one_line
from sqs.text.words.contractions import whole_word_places
from sqs.text.words.forms import Form, stem_of
from sqs_engine import Pattern
from sqs_engine.summary import Events

_SAMPLED_USES = 50
_BETWEEN_WORDS = re.compile(r"[\s…,;:—–-]+")


def tokens(result: Result) -> list[list[str]]:
    """The words in a phrase's gaps follow it. A phrase that is worded with a negation beyond its
    events takes in that negation, and stays single words where it has none.

    Applied patterns keep the spellings of their own text, so that the two share a vocabulary.
    """
    index, origin = result.index, result.learned or result
    spellings = index.cached(_spellings) | origin.index.cached(_spellings)
    words = np.array([spellings[event] for event in index.corpus.alphabet], object)
    stream, is_kept = words[index.corpus.events], np.ones(len(index.corpus.events), bool)
    is_lone, turning = np.ones(len(stream), bool), turning_events(index)
    phrases = [
        pattern
        for pattern in result.patterns
        if kind_of(result, pattern) == "phrase" and not turning.issuperset(pattern.events)
    ]
    negations = [np.empty(0, np.int64)]
    for pattern, phrase in zip(phrases, _wordings(origin, phrases), strict=True):
        matches = index.matches(pattern, pattern.windows)
        if pattern.events in origin.cached(_borrowing_negation):
            places = index.window_places(matches[:, 0], matches[:, -1])
            own = negating(index, *places, pattern.events)
            matches = matches[own >= 0]
            negations.append(own[own >= 0])
        stream[matches[:, 0]] = _token(origin, pattern, phrase)
        is_kept[matches[:, 1:]] = is_lone[matches] = False
    borrowed = np.concatenate(negations)
    is_kept[borrowed[is_lone[borrowed]]] = False
    return [
        stream[first:stop][is_kept[first:stop]].tolist()
        for first, stop in pairwise(index.document_events.tolist())
    ]


def _borrowing_negation(result: Result) -> set[Events]:
    """The patterns that are worded with a negation beyond their events."""
    index, cover = result.index, result.cover
    has_one = negating(index, *index.window_places(cover.first, cover.last)) >= 0
    counts = np.bincount(cover.ranks[has_one], minlength=len(result.patterns)).tolist()
    return {
        pattern.events
        for pattern, count in zip(result.patterns, counts, strict=True)
        if 2 * count > pattern.usage
        and is_mostly_negated(
            index, *index.window_places(*index.bounds(pattern.windows)), pattern.events
        )
    }


def _wordings(origin: Result, patterns: list[Pattern]) -> Iterable[str]:
    """With their commonest stop words, however rare: trained models know them by these."""
    if origin.archive:
        return [origin.archive.findings[pattern.events].phrase for pattern in patterns]
    originals = [origin.patterns[origin.ranks[pattern.events]] for pattern in patterns]
    return origin.worded(originals, minds_stop_words=False)


def _token(result: Result, pattern: Pattern, phrase: str) -> str:
    if result.corpus.language is None:
        return "_".join(map(str, pattern.events))
    return _BETWEEN_WORDS.sub("_", _lowered(result.corpus, phrase))


def _lowered(corpus: Corpus, text: str) -> str:
    """Turkish has an i with a dot and one without, in either case."""
    if corpus.options.word_rules > 1:
        text = text.replace("İ", "i")
        if language_of(corpus.language).has_dotless_i and not corpus.other_languages:
            text = text.replace("I", "ı")
    return fold(text)


def _spellings(index: TextIndex) -> dict[str, str]:
    """Each event's commonest form, in lower case."""
    alphabet = index.corpus.alphabet
    if index.corpus.language is None:
        return dict(zip(alphabet, alphabet, strict=True))
    spellings = {}
    for number, event in enumerate(alphabet):
        uses = index.occurrences(number)
        sample = uses[:: 1 + len(uses) // _SAMPLED_USES]
        forms = Counter(_lowered(index.corpus, each) for each in index.quotes(sample, sample))
        spellings[event] = one_line(max(forms, key=forms.__getitem__, default=event))
    # The commonest form of "not" may be "n't", which without stemming is an event of its own.
    for name in turning_events(index):
        places = index.places_of(index.occurrences(index.event_ids([name])[0])[:_SAMPLED_USES])
        if (whole_word_places(index, places) < places).any():
            form = Form(index.corpus.language, name)
            spellings[name] = stem_of(form, index.corpus.options.word_rules).text
    return spellings
