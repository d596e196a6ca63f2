"""Finds the text behind events and windows."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from preprocessing import Corpus
from preprocessing.ragged import offsets_of, stable_order
from sqs.text.caching import CachedProperty, Caching
from sqs.text.scope import Scope
from sqs_engine import EventSequences, Pattern

Indices = NDArray[np.int64]


class TextIndex(Caching):
    """Look-ups into one corpus, shared by all its snapshots.

    An *event index* counts events through the whole corpus. A *place* counts characters through
    the whole corpus, with one more after each document, so that an empty one has a place too.
    """

    def __init__(
        self,
        corpus: Corpus,
        whole: "TextIndex | None" = None,
        scope: Scope | None = None,
        ignored_words: Indices | None = None,
    ) -> None:
        """Given `whole`, the corpus is what `scope` leaves of it.

        `ignored_words` has a row for each word of an ignored phrase, in text order: its place,
        and where that use of the phrase starts and stops.
        """
        super().__init__()
        self.ignored_words = np.empty((0, 3), np.int64) if ignored_words is None else ignored_words
        self._whole, self.scope = whole, scope or Scope()
        self.corpus = corpus
        self.texts = [document.text for document in corpus.documents]
        self.document_places: Indices = np.cumsum([0, *(len(text) + 1 for text in self.texts)])
        first_sequences = np.searchsorted(corpus.sequence_document, range(len(self.texts) + 1))
        self.document_events: Indices = corpus.offsets[first_sequences]

    @property
    def whole(self) -> "TextIndex":
        return self._whole or self

    @CachedProperty
    def sequences(self) -> EventSequences:
        return EventSequences(self.corpus.events, self.corpus.offsets, self.corpus.alphabet)

    @CachedProperty
    def metadata_columns(self) -> tuple[str, ...]:
        return tuple(
            dict.fromkeys(name for each in self.corpus.documents for name in each.metadata)
        )

    @property
    def end_place(self) -> int:
        return int(self.document_places[-1])

    @CachedProperty
    def _ids(self) -> dict[object, int]:
        return {event: number for number, event in enumerate(self.corpus.alphabet)}

    def knows(self, events: Sequence[object]) -> bool:
        return all(event in self._ids for event in events)

    def event_ids(self, events: Sequence[object]) -> list[int]:
        return [self._ids[event] for event in events]

    def document_at(self, place: int) -> int:
        return bisect_right(self.document_places, place) - 1

    def documents_at(self, places: Indices) -> Indices:
        return np.searchsorted(self.document_places, places, side="right") - 1

    def documents_of(self, event_indices: Indices) -> Indices:
        return np.searchsorted(self.document_events, event_indices, side="right") - 1

    def places_of(self, event_indices: Indices) -> Indices:
        starts = self.document_places[self.documents_of(event_indices)]
        return starts + self.corpus.start_char[event_indices]

    def window_places(self, first: Indices, last: Indices) -> tuple[Indices, Indices]:
        """Where the text from each first event to its last starts, and where it stops."""
        starts = self.places_of(first)
        return starts, starts + self.corpus.end_char[last] - self.corpus.start_char[first]

    @CachedProperty
    def event_places(self) -> Indices:
        """Where each event starts. `searchsorted` turns places into event indices."""
        origins = np.repeat(self.document_places[:-1], np.diff(self.document_events))
        return origins + self.corpus.start_char

    @CachedProperty
    def sentence_places(self) -> Indices:
        """Where each sentence starts."""
        sentences = self.corpus.sentences
        return self.document_places[sentences[:, 0]] + sentences[:, 1]

    def event_from(self, place: int) -> int:
        """The index of the first event that starts at or after a place."""
        if place >= self.end_place:
            return len(self.corpus.events)
        document = self.document_at(place)
        first, stop = self.document_events[document : document + 2].tolist()
        char = place - int(self.document_places[document])
        return bisect_left(self.corpus.start_char, char, first, stop)

    def bounds(self, windows: NDArray[np.int32]) -> tuple[Indices, Indices]:
        """The indices of each window's first and last event."""
        starts = self.corpus.offsets[windows[:, 0]]
        return starts + windows[:, 1], starts + windows[:, 2] - 1

    def quotes(self, first: Indices, last: Indices) -> list[str]:
        """The text from each first event to its last, both included."""
        return self._slices(first, self.corpus.start_char[first], self.corpus.end_char[last])

    def between(self, before: Indices, after: Indices) -> list[str]:
        """The text between each pair of events, both left out."""
        return self._slices(before, self.corpus.end_char[before], self.corpus.start_char[after])

    def _slices(
        self, events: Indices, starts: NDArray[np.int32], ends: NDArray[np.int32]
    ) -> list[str]:
        spans = zip(self.documents_of(events).tolist(), starts.tolist(), ends.tolist(), strict=True)
        return [self.texts[document][start:end] for document, start, end in spans]

    def matches(self, pattern: Pattern, windows: NDArray[np.int32]) -> Indices:
        """For each window, a row with the index of each of the pattern's events."""
        return self.matches_of_each([pattern], [windows])

    def matches_of_each(
        self, patterns: Sequence[Pattern], windows: Sequence[NDArray[np.int32]]
    ) -> Indices:
        """The `matches` of patterns of one length, joined up."""
        first, last = self.bounds(np.concatenate(windows))
        rows = first[:, None] + np.arange(len(patterns[0].events))
        gappy = np.flatnonzero(rows[:, -1] != last)
        if len(gappy):
            owners = np.repeat(np.arange(len(windows)), list(map(len, windows)))[gappy]
            having, owners = np.unique(owners, return_inverse=True)
            ids = np.array([self.event_ids(patterns[each].events) for each in having.tolist()])
            for column in range(1, rows.shape[1] - 1):
                origins = rows[gappy, column - 1]
                rows[gappy, column] = self.seek(ids[owners, column], origins, last[gappy], 1)
            rows[:, -1] = last
        return rows

    def seek(
        self, event: int | Indices, origins: Indices, limits: Indices, direction: int
    ) -> Indices:
        """The nearest `event` past each origin in a direction, up to its limit; -1 for none."""
        found, wanted = np.full(len(origins), -1), np.broadcast_to(event, len(origins))
        rows, at = np.arange(len(origins)), origins
        while len(rows):
            at = at + direction
            inside = (limits[rows] - at) * direction >= 0
            rows, at = rows[inside], at[inside]
            hit = self.corpus.events[at] == wanted[rows]
            found[rows[hit]] = at[hit]
            rows, at = rows[~hit], at[~hit]
        return found

    def runs(self, events: Sequence[object]) -> Indices:
        """The index of the first event, wherever these stand in a row."""
        ids, offsets = list(self.event_ids(events)), self._postings[1]
        rarest = min(range(len(ids)), key=lambda at: offsets[ids[at] + 1] - offsets[ids[at]])
        starts = self.occurrences(ids[rarest]) - rarest
        starts = starts[(starts >= 0) & (starts + len(ids) <= len(self.corpus.events))]
        for shift, event in enumerate(ids):
            starts = starts[self.corpus.events[starts + shift] == event]
        return starts

    def occurrences(self, event: int) -> Indices:
        order, starts = self._postings
        return order[starts[event] : starts[event + 1]].astype(np.int64)

    @CachedProperty
    def _postings(self) -> tuple[NDArray[np.int32], Indices]:
        counts = np.bincount(self.corpus.events, minlength=len(self.corpus.alphabet))
        return stable_order(self.corpus.events).astype(np.int32), offsets_of(counts)
