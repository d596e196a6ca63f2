"""Passages in order. A large text has tens of thousands, of which a reader sees the first few."""

import heapq
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np

from preprocessing.ragged import offsets_of
from sqs.passages.edges import char_spans, longest_spans
from sqs.passages.repeats import find_repeats
from sqs.text.index import TextIndex
from sqs.text.wording import count_wordings
from sqs.text.words.left_out import blanked

_WORDED_PLACES = 200


@dataclass(frozen=True)
class Passage:
    text: str
    """Its commonest wording, on one line, without what reading left out."""
    places: list[tuple[int, int, int]]
    """(document, start_char, end_char), in text order."""


class RankedPassages(Sequence[Passage]):
    """Those whose copies take up most text come first. Each is worded once it could be next."""

    def __init__(self, index: TextIndex) -> None:
        self._index, self._repeats = index, index.cached(find_repeats)
        counts = np.fromiter(map(len, self._repeats), np.int64)
        longest = longest_spans(index, np.concatenate([np.empty((0, 2), np.int64), *self._repeats]))
        most = np.maximum.reduceat(longest, offsets_of(counts)[:-1]) * (counts - 1)
        self._unworded = sorted(zip(most.tolist(), range(len(counts)), strict=True))
        self._worded: list[tuple[int, tuple[int, int, int], int, Passage]] = []
        self._ranked: list[Passage] = []
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._repeats)

    @overload
    def __getitem__(self, at: int) -> Passage: ...
    @overload
    def __getitem__(self, at: slice) -> list[Passage]: ...
    def __getitem__(self, at: int | slice) -> Passage | list[Passage]:
        if isinstance(at, slice):
            return [self[rank] for rank in range(len(self))[at]]
        rank = range(len(self))[at]
        with self._lock:
            while len(self._ranked) <= rank:
                self._ranked.append(self._next())
        return self._ranked[rank]

    def _next(self) -> Passage:
        while self._unworded and (not self._worded or self._unworded[-1][0] >= -self._worded[0][0]):
            number = self._unworded.pop()[1]
            places = char_spans(self._index, self._repeats[number])
            quotes = [blanked(self._index, *place) for place in places[:_WORDED_PLACES]]
            passage = Passage(count_wordings(quotes)[0].text, places)
            copied = len(passage.text) * (len(places) - 1)
            heapq.heappush(self._worded, (-copied, places[0], number, passage))
        return heapq.heappop(self._worded)[-1]
