"""An extractive summary: the sentences that cover most of a text's bits in the least space.

Words and patterns are both *terms*, weighed in bits. docs/key-sentences.md gives the method.
"""

import heapq
import re
import weakref
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.corpus import Corpus
from sqs_engine.summary import Summary

IDEAL_LENGTH = 1.0
"""The length that is favoured, as a multiple of the text's median sentence."""
WEIGHT_LEFT = 0.5
"""The share of its weight that a word keeps each time it is quoted. A pattern keeps none."""
MOST_OVERLAP = 0.5
"""A sentence with more than this share of its words in one chosen sentence repeats it."""
FEWEST_EVENTS = 3
"""A sentence with fewer events is a fragment."""

_LONGEST_QUOTE_CHARS = 2_000
_EXCERPT_EVENTS = 20
_STYLE_SAMPLE_SIZE = 100

Integers = NDArray[np.int64]


@dataclass(frozen=True)
class KeySentence:
    """A quotation: `text` is `corpus.documents[document].text[start_char:end_char]`."""

    document: int
    start_char: int
    end_char: int
    text: str


def key_sentences(
    corpus: Corpus, summary: Summary, count: int, document: int | None = None
) -> list[KeySentence]:
    """The `count` sentences that best sum up the corpus, or one document of it, in text order.

    There are fewer only if the text has fewer distinct sentences. Raising `count` keeps those
    already chosen.
    """
    if count < 0:
        raise ValueError(f"The number of key sentences is {count}; it must be 0 or more.")
    if document is not None and not 0 <= document < len(corpus.documents):
        raise IndexError(f"There is no document {document} in a corpus of {len(corpus.documents)}.")
    if count == 0:
        return []
    index = _cached_index(corpus, summary)
    rows = index.rows_of(document)
    if not rows:
        return []
    chosen = islice(_best_first(corpus, index, rows), min(count, len(rows)))
    return [_quote(corpus, index, row) for row in sorted(chosen)]


class _Index(NamedTuple):
    """A corpus by sentence. Term ids are the event ids, followed by one for each pattern."""

    spans: Integers
    """Rows of (document, start_char, end_char)."""
    event_offsets: Integers
    """Row `r` has the events from `event_offsets[r]` to `event_offsets[r + 1]`."""
    terms: NDArray[np.int32]
    """Each row's distinct terms, ascending, divided by `term_offsets`."""
    term_offsets: Integers
    term_bits: NDArray[np.float64]
    """What each entry of `terms` adds to the weight of its term."""

    def rows_of(self, document: int | None) -> range:
        if document is None:
            return range(len(self.spans))
        return range(*self.spans[:, 0].searchsorted([document, document + 1]))


_indexes: weakref.WeakKeyDictionary[Corpus, tuple[weakref.ref[Summary], _Index]]
_indexes = weakref.WeakKeyDictionary()


def _cached_index(corpus: Corpus, summary: Summary) -> _Index:
    """Index a corpus once for all its documents, without keeping it alive."""
    cached = _indexes.get(corpus)
    if cached is None or cached[0]() is not summary:
        cached = _indexes[corpus] = weakref.ref(summary), _build_index(corpus, summary)
    return cached[1]


def _build_index(corpus: Corpus, summary: Summary) -> _Index:
    spans, event_offsets = _quotable_spans(corpus)
    event_rows = np.repeat(np.arange(len(spans)), np.diff(event_offsets))
    word_bits = np.log2(len(corpus.events) / np.bincount(corpus.events).clip(1))
    window_rows, window_terms, window_bits = _windows_by_row(corpus, summary, event_rows)

    term_count = len(corpus.alphabet) + len(summary.patterns)
    keys = np.concatenate(
        [event_rows * term_count + corpus.events, window_rows * term_count + window_terms]
    )
    keys, first = np.unique(keys, return_index=True)
    bits = np.concatenate([word_bits[corpus.events], window_bits])[first]
    term_offsets = keys.searchsorted(np.arange(len(spans) + 1) * term_count)
    return _Index(spans, event_offsets, (keys % term_count).astype(np.int32), term_offsets, bits)


def _quotable_spans(corpus: Corpus) -> tuple[Integers, Integers]:
    """The sentences and their event offsets, with any too long to quote cut into excerpts."""
    sentences = corpus.sentences.astype(np.int64)
    event_documents = np.repeat(corpus.sequence_document.astype(np.int64), np.diff(corpus.offsets))
    event_places = event_documents << 32 | corpus.start_char
    firsts = event_places.searchsorted(sentences[:, 0] << 32 | sentences[:, 1])
    stops = np.append(firsts[1:], len(corpus.events))

    too_long = sentences[:, 2] - sentences[:, 1] > _LONGEST_QUOTE_CHARS
    pieces = np.where(too_long, -((firsts - stops) // _EXCERPT_EVENTS), 1)
    source = np.repeat(np.arange(len(sentences)), pieces)
    piece = np.arange(len(source)) - np.repeat(pieces.cumsum() - pieces, pieces)
    event_offsets = np.append(firsts[source] + piece * _EXCERPT_EVENTS, len(corpus.events))

    spans, cuts = sentences[source], np.flatnonzero(piece)
    spans[cuts, 1] = corpus.start_char[event_offsets[cuts]]
    spans[cuts - 1, 2] = corpus.end_char[event_offsets[cuts] - 1]
    return spans, event_offsets


def _windows_by_row(
    corpus: Corpus, summary: Summary, event_rows: Integers
) -> tuple[Integers, Integers, NDArray[np.float64]]:
    """The row, term and bits saved of each window that lies within one sentence."""
    patterns = list(summary.patterns)
    windows = np.concatenate([np.empty((0, 3), np.int32), *(p.windows for p in patterns)])
    numbers = np.repeat(np.arange(len(patterns)), [p.usage for p in patterns])
    bits = np.array([max(p.delta_bits, 0) / max(p.usage, 1) for p in patterns], np.float64)

    origins = corpus.offsets[windows[:, 0]]
    rows = event_rows[origins + windows[:, 1]]
    whole = rows == event_rows[origins + windows[:, 2] - 1]
    return rows[whole], numbers[whole] + len(corpus.alphabet), bits[numbers[whole]]


def _quote(corpus: Corpus, index: _Index, row: int) -> KeySentence:
    document, start, end = index.spans[row].tolist()
    return KeySentence(document, start, end, corpus.documents[document].text[start:end])


def _best_first(corpus: Corpus, index: _Index, rows: range) -> Iterator[int]:
    """Yield distinct rows greedily: fewest faults first, then most uncovered bits for the cost.

    A row's standing can only fall, so just the head of the queue needs reassessing.
    """
    offsets = index.term_offsets[rows.start : rows.stop + 1]
    entries = slice(offsets[0], offsets[-1])
    weights = np.bincount(index.terms[entries], index.term_bits[entries])
    costs = _reading_costs(corpus, index, rows)
    scores = np.add.reduceat(weights[index.terms[entries]], offsets[:-1] - offsets[0]) / costs
    queue = [(0, -score, row, -1) for score, row in zip(scores.tolist(), rows, strict=True)]
    heapq.heapify(queue)

    count_faults = _style_checker(corpus, index, rows)
    quoted = _Quoted()
    while queue:
        faults, _, row, assessed_at = heapq.heappop(queue)
        events = corpus.events[index.event_offsets[row] : index.event_offsets[row + 1]].tolist()
        terms = index.terms[index.term_offsets[row] : index.term_offsets[row + 1]]
        if assessed_at == len(quoted):
            yield row
            quoted.add(events)
            weights[terms] *= np.where(terms < len(corpus.alphabet), WEIGHT_LEFT, 0)
        elif events not in quoted:
            faults = count_faults(row) + quoted.overlaps(events)
            score = float(weights[terms].sum() / costs[row - rows.start])
            heapq.heappush(queue, (faults, -score, row, len(quoted)))


def _reading_costs(corpus: Corpus, index: _Index, rows: range) -> NDArray[np.float64]:
    """Of sentences equally dense in bits, one of the ideal length gives most for this cost."""
    if corpus.language is None:  # The length of a token's label means nothing.
        lengths = np.diff(index.event_offsets[rows.start : rows.stop + 1])
    else:
        lengths = index.spans[rows.start : rows.stop, 2] - index.spans[rows.start : rows.stop, 1]
    return 1 + (lengths / (IDEAL_LENGTH * np.median(lengths))) ** 2


class _Quoted:
    """The event sequences chosen so far."""

    def __init__(self) -> None:
        self._sequences: set[tuple[int, ...]] = set()
        self._holders: defaultdict[int, list[int]] = defaultdict(list)

    def __len__(self) -> int:
        return len(self._sequences)

    def __contains__(self, events: list[int]) -> bool:
        return tuple(events) in self._sequences

    def add(self, events: list[int]) -> None:
        for event in set(events):
            self._holders[event].append(len(self))
        self._sequences.add(tuple(events))

    def overlaps(self, events: list[int]) -> bool:
        distinct = set(events)
        shared = Counter(holder for event in distinct for holder in self._holders.get(event, ()))
        return max(shared.values(), default=0) > MOST_OVERLAP * len(distinct)


_FULL_STOP = re.compile(r"[.。．｡।۔։።។။]\W*$")


def _ends_with_full_stop(text: str) -> bool:
    return _FULL_STOP.search(text[-4:]) is not None


def _starts_afresh(text: str) -> bool:
    return not next(filter(str.isalnum, text), "").islower()


def _is_not_a_heading(text: str) -> bool:
    return not (text.isupper() or text.istitle())


def _style_checker(corpus: Corpus, index: _Index, rows: range) -> Callable[[int], int]:
    """A function that counts the ways in which a row falls short of a whole statement."""
    sample = [
        _quote(corpus, index, row).text for row in rows[:: -(-len(rows) // _STYLE_SAMPLE_SIZE)]
    ]
    rules = [
        rule
        for rule in (_ends_with_full_stop, _starts_afresh, _is_not_a_heading)
        if corpus.language is not None and 2 * sum(map(rule, sample)) >= len(sample)
    ]

    def count_faults(row: int) -> int:
        text = _quote(corpus, index, row).text
        too_short = index.event_offsets[row + 1] - index.event_offsets[row] < FEWEST_EVENTS
        return int(too_short) + sum(not rule(text) for rule in rules)

    return count_faults
