"""The texts that are grouped, each as a bag of weighted words."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, ranges
from sqs import stretches
from sqs.stretches import Stretches
from sqs.text_index import Indices, TextIndex

_ENOUGH_TEXTS = 12
_LONG_TEXT_EVENTS = 1000
_PIECES = 200
_SHORTEST_PIECE_EVENTS = 60


class Bags(NamedTuple):
    """Text `t` has the entries `offsets[t]:offsets[t + 1]`: its words that other texts have too."""

    offsets: Indices
    words: NDArray[np.int32]
    uses: NDArray[np.int32]
    weights: NDArray[np.float64]

    @property
    def text_count(self) -> int:
        return len(self.offsets) - 1

    def of_entries(self, per_text: Indices) -> Indices:
        return np.repeat(per_text, np.diff(self.offsets))

    def table(self, groups: Indices, count: int, values: NDArray[np.number]) -> NDArray[np.float64]:
        """The entries' `values` summed, with a row for each word and a column for each group."""
        cells = self.words * np.int64(count) + self.of_entries(groups)
        size = (int(self.words.max(initial=-1)) + 1) * count
        return np.bincount(cells, values, size).astype(np.float64).reshape(-1, count)

    def take(self, texts: Indices) -> "Bags":
        lengths = np.diff(self.offsets)[texts]
        entries = ranges(self.offsets[texts], lengths)
        words = np.unique(self.words[entries], return_inverse=True)[1].astype(np.int32)
        return Bags(offsets_of(lengths), words, self.uses[entries], self.weights[entries])


def event_counts(index: TextIndex, texts: Stretches) -> Indices:
    first, stop = index.event_places.searchsorted([texts.starts, texts.stops])
    return stop - first


def grouped_texts(index: TextIndex) -> Stretches:
    """The documents with events; if they are few and long, their chapters, or else pieces."""
    texts = stretches.documents(index)
    texts = texts.take(event_counts(index, texts) > 0)
    total = len(index.corpus.events)
    is_long = len(texts) == 1 or total > _LONG_TEXT_EVENTS * len(texts)
    if len(texts) >= _ENOUGH_TEXTS or not is_long:
        return texts
    chapters = stretches.parts(index, "chapter")
    chapters = chapters.take(event_counts(index, chapters) > 0)
    reaches_all = len(np.unique(texts.holding(chapters.starts))) == len(texts)
    is_most = 2 * event_counts(index, chapters).sum() > total
    if len(chapters) >= 2 * _ENOUGH_TEXTS and reaches_all and is_most:
        return chapters
    return stretches.pieces(index, texts, max(total // _PIECES, _SHORTEST_PIECE_EVENTS))


def bags_of(index: TextIndex) -> Bags:
    texts = index.derived(grouped_texts)
    sizes = event_counts(index, texts)
    events = index.corpus.events[ranges(index.event_places.searchsorted(texts.starts), sizes)]
    pairs = np.repeat(np.arange(len(texts)), sizes) << 32 | events
    pairs, uses = np.unique(pairs, return_counts=True)
    owners, words = pairs >> 32, pairs & 0xFFFFFFFF
    spread = np.bincount(words)
    is_shared = spread[words] > 1
    owners, words, uses = owners[is_shared], words[is_shared], uses[is_shared]
    # A word's later uses in a text say less than its first, and a rare word is weak evidence.
    weights = (1 + np.log(uses)) / np.sqrt(np.log1p(len(texts) / spread[words]))
    weights /= np.bincount(owners, weights)[owners]
    weights *= len(weights) / max(weights.sum(), 1)
    numbers = (np.cumsum(spread > 1) - 1)[words].astype(np.int32)
    offsets = owners.searchsorted(np.arange(len(texts) + 1))
    return Bags(offsets, numbers, uses.astype(np.int32), weights)
