"""Cuts text and events out of a corpus, and keeps every offset right."""

from dataclasses import replace
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from preprocessing import Corpus, Document
from preprocessing.ragged import by_first_appearance
from preprocessing.structure.edits import merged
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans

JOINT = "\n\n"


def cut(index: TextIndex, kept: Spans) -> Corpus:
    """The kept text alone. What is kept of one document is joined into one, a paragraph each."""
    corpus, owners = index.corpus, index.documents_at(kept.starts)
    origins = index.document_places[owners]
    starts = kept.starts - origins
    stops = np.minimum(kept.stops, index.document_places[owners + 1] - 1) - origins
    is_first = np.diff(owners, prepend=-1) > 0
    numbers = np.cumsum(is_first) - 1
    joined_starts = np.cumsum(stops - starts + len(JOINT)) - (stops - starts + len(JOINT))
    shifts = joined_starts - joined_starts[is_first][numbers] - starts

    spans = zip(owners.tolist(), starts.tolist(), stops.tolist(), shifts.tolist(), strict=True)
    documents = tuple(
        _cut_document(corpus.documents[owner], [span[1:] for span in own])
        for owner, own in groupby(spans, key=lambda span: span[0])
    )
    rows = kept.holding(index.event_places)
    events = np.flatnonzero(rows >= 0)
    rows = rows[events]

    def moved(chars: NDArray[np.int32], rows: Indices) -> NDArray[np.int32]:
        return (chars.clip(starts[rows], stops[rows]) + shifts[rows]).astype(np.int32)

    sequence_firsts, _ = _regrouped(corpus.offsets[:-1], events, rows)
    sentence_firsts, sentences = _regrouped(
        index.event_places.searchsorted(index.sentence_places), events, rows
    )
    held = rows[sentence_firsts]
    edges = (moved(corpus.sentences[sentences, edge], held) for edge in (1, 2))
    return replace(
        _renumbered(corpus, events),
        documents=documents,
        unread_rows=(),
        words=corpus.words and cut(TextIndex(corpus.words), kept),
        start_char=moved(corpus.start_char[events], rows),
        end_char=moved(corpus.end_char[events], rows),
        offsets=np.append(sequence_firsts, len(events)),
        sequence_document=numbers[rows[sequence_firsts]].astype(np.int32),
        sentences=np.column_stack([numbers[held].astype(np.int32), *edges]),
    )


def without_events(index: TextIndex, is_dropped: NDArray[np.bool_]) -> Corpus:
    """The same text, in which the dropped events are passed over as stop words are."""
    corpus, events = index.corpus, np.flatnonzero(~is_dropped)
    sequence_firsts, sequences = _regrouped(corpus.offsets[:-1], events, np.zeros_like(events))
    _, sentences = _regrouped(
        index.event_places.searchsorted(index.sentence_places), events, np.zeros_like(events)
    )
    return replace(
        _renumbered(corpus, events),
        start_char=corpus.start_char[events],
        end_char=corpus.end_char[events],
        offsets=np.append(sequence_firsts, len(events)),
        sequence_document=corpus.sequence_document[sequences],
        sentences=corpus.sentences[sentences],
    )


def set_aside(index: TextIndex, unwanted: Spans) -> Corpus:
    """The same text, with some spans shown but not counted."""
    corpus = without_events(index, unwanted.holding(index.event_places) >= 0)
    documents, owners = list(corpus.documents), index.documents_at(unwanted.starts)
    spans = np.column_stack([unwanted.starts, unwanted.stops]) - index.document_places[owners, None]
    for owner, own in groupby(
        zip(owners.tolist(), spans.tolist(), strict=True), lambda row: row[0]
    ):
        asides = [*documents[owner].asides, *((start, stop) for _, (start, stop) in own)]
        documents[owner] = replace(documents[owner], asides=merged(asides))
    words = corpus.words and set_aside(TextIndex(corpus.words), unwanted)
    return replace(corpus, documents=tuple(documents), words=words)


def _cut_document(document: Document, spans: list[tuple[int, int, int]]) -> Document:
    """Each span is a start, a stop and how far its text moves."""
    if spans == [(0, len(document.text), 0)]:
        return document
    starts, stops, shifts = np.array(spans).T

    def moved(start: int, stop: int) -> list[tuple[int, int]]:
        """The span over what is kept of one, if anything is."""
        first, last = stops.searchsorted(start, "right"), starts.searchsorted(stop) - 1
        if first > last:
            return []
        start, stop = max(start, starts[first]), min(stop, stops[last])
        return [(int(start + shifts[first]), int(stop + shifts[last]))]

    return replace(
        document,
        text=JOINT.join(document.text[start:stop] for start, stop, _ in spans),
        parts=tuple(
            part._replace(start_char=start, end_char=stop)
            for part in document.parts
            for start, stop in moved(part.start_char, part.end_char)
        ),
        asides=tuple(span for aside in document.asides for span in moved(*aside)),
    )


def _regrouped(firsts: Indices, events: Indices, rows: Indices) -> tuple[Indices, Indices]:
    """Where groups begin among the kept `events`, and which group each was.

    `firsts` are the groups' first events before. A group is also cut where `rows` changes.
    """
    groups = firsts.searchsorted(events, "right") - 1
    begins = np.flatnonzero((np.diff(groups, prepend=-1) > 0) | (np.diff(rows, prepend=-1) > 0))
    return begins, groups[begins]


def _renumbered(corpus: Corpus, kept: Indices) -> Corpus:
    """With only the kept events, numbered by first appearance as reading does."""
    events, alphabet = by_first_appearance(corpus.events[kept], corpus.alphabet)
    return replace(corpus, events=events, alphabet=alphabet)
