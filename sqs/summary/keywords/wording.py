"""Words a key phrase as the text does, with the negation that most of its uses have."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from preprocessing.languages import language_of
from preprocessing.ragged import offsets_of
from preprocessing.text.spacy_rules import spacy_rules
from preprocessing.word_lists import limiter_events, negation_events
from sqs.summary.evidence.words import content_words
from sqs.summary.keywords.candidates import find_candidates
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import among, negating
from sqs.text.wording import count_wordings, each_use, fold, negated_phrase, one_line
from sqs.text.words.contractions import word_start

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


def unwanted_wordings(index: TextIndex) -> Collection[str]:
    """Give the stop words that reading kept, because their script does not show where words end."""
    language = language_of(index.corpus.language)
    return spacy_rules(language.code).stop_words if language.is_unspaced else ()


def wordings(index: TextIndex, uses: Indices, counts: Indices) -> list[str]:
    """Give the text that `worded` would for many phrases, whose uses follow one another."""
    table, positions = index.cached(find_candidates), index.cached(content_words).around.positions
    first, last, edges = (
        positions[table.first[uses]],
        positions[table.last[uses]],
        offsets_of(counts),
    )
    negations = negating(index, *index.window_places(first, last))
    is_negated = negations >= np.where(counts.repeat(counts) > 1, 0, (first - 1).clip(0))
    is_negated = 2 * np.add.reduceat(is_negated, edges[:-1], dtype=np.int64) > counts
    quotes = _quotes(index, first, last)
    found = [
        one_line(quotes[start]) if stop == start + 1 else count_wordings(quotes[start:stop])[0].text
        for start, stop in pairwise(edges.tolist())
    ]
    # In short texts, nearly every negated phrase is said once and has no negation of its own.
    first, last, negations = first[edges[:-1]], last[edges[:-1]], negations[edges[:-1]]
    turners = index.cached(_turners_before)
    is_simple = is_negated & (counts == 1) & (turners[last + 1] == turners[first])
    for size in np.unique((last + 1 - first)[is_simple]).tolist():
        rows = np.flatnonzero(is_simple & (last + 1 - first == size))
        matches = np.column_stack([first[rows, None] + np.arange(size), negations[rows]])
        for row, text in zip(rows.tolist(), each_use(index, np.sort(matches)), strict=True):
            found[row] = found[row] if fold(text) in fold(found[row]) else text
    for row in np.flatnonzero((is_negated & ~is_simple) | (counts >= _WORDED_USES)).tolist():
        found[row] = worded(index, uses[edges[row] : edges[row + 1]]).text
    return found


def _turners_before(index: TextIndex) -> Indices:
    """Count the negations, and words such as "too", before each event."""
    corpus = index.corpus
    is_turner = among(index, negation_events(corpus) | limiter_events(corpus))
    return offsets_of(is_turner[corpus.events].astype(np.int64))


def worded(index: TextIndex, uses: Indices) -> KeyPhrase:
    """Word the phrase that has these uses, which are rows of the candidates."""
    corpus, table = index.corpus, index.cached(find_candidates)
    positions = index.cached(content_words).around.positions
    every_first, every_last = positions[table.first[uses]], positions[table.last[uses]]
    step = len(uses) // _WORDED_USES + 1
    first, last = every_first[::step], every_last[::step]
    wording = count_wordings(_quotes(index, first, last))[0]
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


def _quotes(index: TextIndex, first: Indices, last: Indices) -> list[str]:
    texts = map(index.texts.__getitem__, index.documents_of(first).tolist())
    starts, ends = index.corpus.start_char[first].tolist(), index.corpus.end_char[last].tolist()
    return list(map(_whole_words, texts, starts, ends))


def _whole_words(text: str, start: int, end: int) -> str:
    start = word_start(text, start)
    if text[start - 1 : start] == "-":
        prefix = _PREFIX.search(text, max(start - _LONGEST_PREFIX, 0), start)
        start = prefix.start() if prefix else start
    suffix = _SUFFIX.match(text, end)
    return text[start : suffix.end() if suffix else end]
