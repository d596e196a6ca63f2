"""An even sample of a very large text. It says the same of the whole, in bounded time and room."""

from dataclasses import replace

import numpy as np

from preprocessing.ragged import offsets_of, ranges
from sqs.summary.evidence.openings import BOOK_WORDS
from sqs.summary.excerpts import excerpts
from sqs.text.arrays import Rows
from sqs.text.index import Indices, TextIndex
from sqs.text.result import Result
from sqs.text.spans import Spans, event_counts
from sqs_engine import CodeTable

SAMPLED_EVENTS = 1_000_000
_WORTH_SAMPLING = 1.5
_PIECE_EVENTS = 600
_ENOUGH_OF_A_PART = 1000
_PATTERNS = 2000
_GOLDEN_RATIO = (5**0.5 - 1) / 2  # Its multiples spread evenly, and follow no rhythm of the text.


def is_abridged(index: TextIndex) -> bool:
    return len(index.corpus.events) > _WORTH_SAMPLING * SAMPLED_EVENTS


def sampled_share(index: TextIndex) -> float:
    return SAMPLED_EVENTS / len(index.corpus.events) if is_abridged(index) else 1


def evidence_for(result: Result, within: Spans | None) -> Result:
    """The sample, for all of a very large text or many spans of it; else the result itself.

    The sample has the same documents and places, and fewer events.
    """
    if not is_abridged(result.index) or (within is not None and len(within) < 2):
        return result
    sample = result.cached(_abridged)
    is_enough = within is None or event_counts(sample.index, within).sum() >= _ENOUGH_OF_A_PART
    return sample if is_enough else result


def _abridged(result: Result) -> Result:
    index, corpus = result.index, result.corpus
    first = index.event_places.searchsorted(index.sentence_places)
    stop = np.append(first[1:], len(corpus.events))
    counts = ((stop - first) // _PIECE_EVENTS).clip(1)
    sentences, first, stop = excerpts(
        corpus, corpus.sentences, (first, stop), counts, _PIECE_EVENTS
    )
    rows = _drawn(index, sentences[:, 0], first)
    sizes = stop[rows] - first[rows]
    kept = ranges(first[rows], sizes)
    sample = TextIndex(
        replace(
            corpus,
            events=corpus.events[kept],
            start_char=corpus.start_char[kept],
            end_char=corpus.end_char[kept],
            offsets=offsets_of(sizes),
            sequence_document=sentences[rows, 0],
            sentences=sentences[rows],
            words=None,
        )
    )
    summary = CodeTable(result.patterns[:_PATTERNS]).align(sample.sequences)
    return Result(sample, summary, result.options)


def _drawn(index: TextIndex, documents: Rows, first_events: Indices) -> Indices:
    """Whole documents, since their openings count, but of a book only pieces."""
    is_book = np.diff(index.document_events)[documents] >= BOOK_WORDS
    opens = np.diff(documents, prepend=-1) > 0
    opens |= is_book & (np.diff(first_events // _PIECE_EVENTS, prepend=0) > 0)
    draws = (np.cumsum(opens) - 1) * _GOLDEN_RATIO % 1
    return np.flatnonzero(draws < SAMPLED_EVENTS / len(index.corpus.events))
