"""The words and phrases that say what a text is about. docs/key-phrases.md gives the method."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from preprocessing.languages import language_of
from preprocessing.text.spacy_rules import spacy_rules
from sqs.summary.abridging import evidence_for
from sqs.summary.evidence.words import content_words
from sqs.summary.keywords.candidates import find_candidates
from sqs.summary.keywords.ranking import best_first
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import negating
from sqs.text.result import Result
from sqs.text.spans import Spans
from sqs.text.wording import count_wordings, fold, negated_phrase
from sqs.text.words.contractions import word_start

__all__ = ["KeyPhrase", "key_phrases", "placed_key_phrases"]

_WORDED_USES = 100
# The rest of a compound whose other half is a stop word or a sign: "on-line", "follow-up", "C++".
_PREFIX = re.compile(r"\b(?:[^\W\d_]+-)+$")
_SUFFIX = re.compile(r"(?:-[^\W\d_]+)+|(?:\+\+|#)(?!\w)")
_LONGEST_PREFIX = 20


@dataclass(frozen=True)
class KeyPhrase:
    text: str
    """Its commonest wording, on one line."""
    events: tuple[str, ...]
    uses: int
    """In the text that was asked about."""
    is_negated: bool = False
    """Most uses of the events have a negation. `text` then shows it, and `uses` counts those."""


def key_phrases(result: Result, count: int, within: Spans | None = None) -> list[KeyPhrase]:
    """Up to `count` phrases of the corpus, or of a part as against the rest, best first."""
    source = evidence_for(result, within)
    if source is result:
        return _best(result, count, within)
    return [phrase for phrase, _ in placed_key_phrases(result, count, within)]


def placed_key_phrases(
    result: Result, count: int, within: Spans | None
) -> Iterator[tuple[KeyPhrase, Indices]]:
    """The `key_phrases`, each with the places in the whole corpus where its events are in a row."""
    index, source = result.index, evidence_for(result, within)
    for phrase in _best(source, count, within):
        first = index.runs(phrase.events)
        places, stops = index.window_places(first, first + len(phrase.events) - 1)
        if phrase.is_negated:
            places = places[negating(index, places, stops) >= 0]
        if source is result:
            yield phrase, places
        else:  # Its uses were those in a sample.
            uses = len(places) if within is None else int((within.holding(places) >= 0).sum())
            yield replace(phrase, uses=uses), places


def _best(source: Result, count: int, within: Spans | None) -> list[KeyPhrase]:
    language = language_of(source.corpus.language)
    # Reading cannot tell where the words of such a script end, so it kept most stop words.
    stop_words = spacy_rules(language.code).stop_words if language.is_unspaced else ()
    phrases = (_worded(source.index, uses) for uses in best_first(source, within, count))
    return list(islice((phrase for phrase in phrases if phrase.text not in stop_words), count))


def _worded(index: TextIndex, uses: Indices) -> KeyPhrase:
    corpus, table = index.corpus, index.cached(find_candidates)
    positions = index.cached(content_words).around.positions
    every_first, every_last = positions[table.first[uses]], positions[table.last[uses]]
    step = len(uses) // _WORDED_USES + 1
    first, last = every_first[::step], every_last[::step]
    texts = [index.texts[document] for document in index.documents_of(first).tolist()]
    quotes = map(
        _whole_words, texts, corpus.start_char[first].tolist(), corpus.end_char[last].tolist()
    )
    wording = count_wordings(list(quotes))[0]
    events = corpus.events[first[wording.first_use] : last[wording.first_use] + 1]
    names = tuple(corpus.alphabet[event] for event in events.tolist())
    negations = negating(index, *index.window_places(every_first, every_last), names)
    # One use cannot show that a negation reaches past another word: "not include the storms".
    is_negated = negations >= (0 if len(uses) > 1 else max(first[0] - 1, 0))
    if 2 * is_negated.sum() > len(uses):
        rows = np.flatnonzero(is_negated)
        size = every_last[rows[0]] + 1 - every_first[rows[0]]
        rows = rows[every_last[rows] + 1 - every_first[rows] == size]
        text = negated_phrase(index, every_first[rows, None] + np.arange(size))
        if text and fold(text) not in fold(wording.text):  # As "no-fly zone" has it already.
            return KeyPhrase(text, names, int(is_negated.sum()), is_negated=True)
    return KeyPhrase(wording.text, names, len(uses))


def _whole_words(text: str, start: int, end: int) -> str:
    start = word_start(text, start)
    if text[start - 1 : start] == "-":
        prefix = _PREFIX.search(text, max(start - _LONGEST_PREFIX, 0), start)
        start = prefix.start() if prefix else start
    suffix = _SUFFIX.match(text, end)
    return text[start : suffix.end() if suffix else end]
