"""Named ranges of a corpus: its documents, their parts, or pieces of even size."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from preprocessing.corpus import PartKind
from sqs.text.index import Indices, TextIndex


@dataclass(frozen=True, eq=False)
class Spans:
    """Disjoint ranges of places in text order, each within one document."""

    names: list[str]
    starts: Indices
    stops: Indices

    def __len__(self) -> int:
        return len(self.names)

    def take(self, rows: Indices | NDArray[np.bool_]) -> "Spans":
        """`rows` is a mask, or rises."""
        chosen = np.flatnonzero(rows) if rows.dtype == np.bool_ else rows
        names = [self.names[row] for row in chosen.tolist()]
        return Spans(names, self.starts[rows], self.stops[rows])

    def holding(self, places: Indices) -> Indices:
        """The row that each place falls in; -1 for none."""
        rows = np.searchsorted(self.starts, places, side="right") - 1
        return np.where(places < np.append(self.stops, 0)[rows], rows, -1)


def document_spans(index: TextIndex) -> Spans:
    names = [document.name for document in index.corpus.documents]
    return Spans(names, index.document_places[:-1], index.document_places[1:])


def document_span(index: TextIndex, number: int) -> Spans:
    if not 0 <= number < len(index.texts):
        raise IndexError(f"There is no document {number} in a corpus of {len(index.texts)}.")
    start, stop = index.document_places[number : number + 2].reshape(2, 1)
    return Spans([index.corpus.documents[number].name], start, stop)


def part_spans(index: TextIndex, kind: PartKind) -> Spans:
    found = [
        (part.name, origin + part.start_char, origin + part.end_char)
        for document, origin in zip(
            index.corpus.documents, index.document_places.tolist(), strict=False
        )
        for part in document.parts
        if part.kind == kind
    ]
    starts, stops = np.array([edges for _, *edges in found], np.int64).reshape(-1, 2).T
    return Spans([name for name, *_ in found], starts, stops)


def even_pieces(index: TextIndex, whole: Spans, events_each: int) -> Spans:
    """Each span cut between sentences into pieces of about `events_each` events."""
    sentence_places = index.sentence_places
    names, starts, stops = [], [], []
    for name, start, stop in zip(whole.names, whole.starts, whole.stops, strict=True):
        first, last = index.event_places.searchsorted([start, stop])
        count = max(round((last - first) / events_each), 1)
        even_cuts = index.event_places[first + (last - first) * np.arange(1, count) // count]
        cuts = np.unique(sentence_places[sentence_places.searchsorted(even_cuts, "right") - 1])
        cuts = cuts[cuts > index.event_places[first]] if len(cuts) else cuts
        starts += [start, *cuts]
        stops += [*cuts, stop]
        names += [f"{name}, part {n + 1}" for n in range(len(cuts) + 1)] if len(cuts) else [name]
    return Spans(names, np.array(starts, np.int64), np.array(stops, np.int64))


def event_counts(index: TextIndex, texts: Spans) -> Indices:
    first, stop = index.event_places.searchsorted([texts.starts, texts.stops])
    return stop - first
