"""A corpus arranged by sentence, with the words and patterns that each one holds."""

import weakref
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from preprocessing.corpus import Corpus, Document
from preprocessing.ragged import offsets_of, ranges
from sqs_engine.summary import Summary

LONGEST_QUOTE_CHARS = 2_000
EXCERPT_EVENTS = 20

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class SentenceIndex:
    """A row for each sentence. A *term* is an event id or, numbered after those, a pattern."""

    documents: tuple[Document, ...]
    is_prose: bool
    spans: Integers
    """Rows of (document, start_char, end_char)."""
    events: NDArray[np.int32]
    event_offsets: Integers
    """Row `r` has `events[event_offsets[r]:event_offsets[r + 1]]`."""
    terms: NDArray[np.int32]
    term_offsets: Integers
    """Divides `terms` in the same way. A row lists each of its terms once."""
    word_count: int
    """Terms below this are words."""
    term_bits: Floats
    """For each term: the code length of a word, or the bits that one use of a pattern saves."""
    corpus_counts: Integers
    """For each term: how many sentences of the whole corpus hold it."""

    def __len__(self) -> int:
        return len(self.spans)

    def text(self, row: int) -> str:
        document, start, end = self.spans[row].tolist()
        return self.documents[document].text[start:end]

    def of_document(self, document: int) -> "SentenceIndex":
        return self.take(np.arange(*self.spans[:, 0].searchsorted([document, document + 1])))

    def take(self, rows: Integers) -> "SentenceIndex":
        lengths = self.event_offsets[rows + 1] - self.event_offsets[rows]
        sizes = self.term_offsets[rows + 1] - self.term_offsets[rows]
        return replace(
            self,
            spans=self.spans[rows],
            events=self.events[ranges(self.event_offsets[rows], lengths)],
            event_offsets=offsets_of(lengths),
            terms=self.terms[ranges(self.term_offsets[rows], sizes)],
            term_offsets=offsets_of(sizes),
        )


_latest: weakref.WeakKeyDictionary[Corpus, tuple[weakref.ref[Summary], SentenceIndex]]
_latest = weakref.WeakKeyDictionary()


def sentence_index(corpus: Corpus, summary: Summary) -> SentenceIndex:
    """Built once for all of a corpus's documents, and released along with the corpus."""
    cached = _latest.get(corpus)
    if cached is None or cached[0]() is not summary:
        cached = _latest[corpus] = weakref.ref(summary), _build(corpus, summary)
    return cached[1]


def _build(corpus: Corpus, summary: Summary) -> SentenceIndex:
    spans, event_offsets = _cut_long_sentences(corpus, _first_events(corpus))
    event_rows = np.repeat(np.arange(len(spans)), np.diff(event_offsets))
    word_uses = np.bincount(corpus.events, minlength=len(corpus.alphabet))
    word_bits = np.log2(len(corpus.events) / word_uses.clip(1))
    pattern_bits = [max(pattern.delta_bits, 0) / pattern.usage for pattern in summary.patterns]
    term_count = len(word_bits) + len(pattern_bits)

    window_rows, window_terms = _windows_within_a_row(corpus, summary, event_rows)
    pairs = np.concatenate(
        [event_rows * term_count + corpus.events, window_rows * term_count + window_terms]
    )
    pairs.sort()  # Many times faster than np.unique, which hashes.
    pairs = pairs[np.append(True, pairs[1:] != pairs[:-1])]
    terms = (pairs % term_count).astype(np.int32)
    return SentenceIndex(
        documents=corpus.documents,
        is_prose=corpus.language is not None,
        spans=spans,
        events=corpus.events,
        event_offsets=event_offsets,
        terms=terms,
        term_offsets=pairs.searchsorted(np.arange(len(spans) + 1) * term_count),
        word_count=len(word_bits),
        term_bits=np.concatenate([word_bits, pattern_bits]),
        corpus_counts=np.bincount(terms, minlength=term_count),
    )


def _first_events(corpus: Corpus) -> Integers:
    """Where each sentence starts in `corpus.events`, whatever the unit of the sequences."""
    documents = np.repeat(corpus.sequence_document.astype(np.int64), np.diff(corpus.offsets))
    sentences = corpus.sentences.astype(np.int64)
    places = documents << 32 | corpus.start_char
    return places.searchsorted(sentences[:, 0] << 32 | sentences[:, 1])


def _cut_long_sentences(corpus: Corpus, firsts: Integers) -> tuple[Integers, Integers]:
    """Spans and event offsets, with any sentence too long to quote made into excerpts."""
    lengths = np.diff(firsts, append=len(corpus.events))
    too_long = corpus.sentences[:, 2] - corpus.sentences[:, 1] > LONGEST_QUOTE_CHARS
    pieces = np.where(too_long, (lengths // EXCERPT_EVENTS).clip(1), 1)
    sentence = np.repeat(np.arange(len(firsts)), pieces)
    piece = np.arange(len(sentence)) - (pieces.cumsum() - pieces)[sentence]
    event_offsets = np.append(firsts[sentence] + piece * EXCERPT_EVENTS, len(corpus.events))

    spans, cuts = corpus.sentences[sentence].astype(np.int64), np.flatnonzero(piece)
    spans[cuts, 1] = corpus.start_char[event_offsets[cuts]]
    spans[cuts - 1, 2] = corpus.end_char[event_offsets[cuts] - 1]
    return np.asfortranarray(spans), event_offsets  # By column, for `of_document` to search.


def _windows_within_a_row(
    corpus: Corpus, summary: Summary, event_rows: Integers
) -> tuple[Integers, Integers]:
    """The row and the term of each window that a single quotation would show whole."""
    by_pattern = [pattern.windows for pattern in summary.patterns]
    windows = np.concatenate([np.empty((0, 3), np.int32), *by_pattern])
    uses = np.fromiter(map(len, by_pattern), np.int64)
    terms = np.repeat(np.arange(len(uses)) + len(corpus.alphabet), uses)

    origins = corpus.offsets[windows[:, 0]]
    rows = event_rows[origins + windows[:, 1]]
    whole = rows == event_rows[origins + windows[:, 2] - 1]
    return rows[whole], terms[whole]
