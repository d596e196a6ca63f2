"""The texts that are grouped, each as a bag of weighted words."""

from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, ranges, run_starts
from sqs.text.arrays import blocks
from sqs.text.counts import CountTable
from sqs.text.index import Indices, TextIndex
from sqs.text.words.stop_events import stop_events
from sqs.themes.texts import grouped_texts

Integer = TypeVar("Integer", bound=np.integer)

_BLOCK_BITS = 17


class Bags(NamedTuple):
    """A `CountTable` of texts by the words that several have, in the compressed rows that the
    kernels walk: text `t` has the entries `offsets[t]:offsets[t + 1]`."""

    offsets: Indices
    words: NDArray[np.int32]
    uses: NDArray[np.int32]
    weights: NDArray[np.float64]
    """These sum to the same in each text, and average 1."""

    @property
    def text_count(self) -> int:
        return len(self.offsets) - 1

    def of_entries(self, per_text: NDArray[Integer]) -> NDArray[Integer]:
        return np.repeat(per_text, np.diff(self.offsets))

    def table(self, groups: Indices, count: int, values: NDArray[np.number]) -> NDArray[np.float64]:
        """The entries' `values` summed, with a row for each word and a column for each group."""
        table = np.zeros((int(self.words.max(initial=-1)) + 1, count))
        owners = self.of_entries(groups.astype(np.int32))
        for block in blocks(len(owners)):
            cells = self.words[block] * np.int64(count) + owners[block]
            np.add.at(table.reshape(-1), cells, values[block])
        return table

    def take(self, texts: Indices) -> "Bags":
        lengths = np.diff(self.offsets)[texts]
        entries = ranges(self.offsets[texts], lengths)
        words = np.unique(self.words[entries], return_inverse=True)[1].astype(np.int32)
        return Bags(offsets_of(lengths), words, self.uses[entries], self.weights[entries])

    def thinned(self, most_uses: int, rng: np.random.Generator) -> "Bags":
        """With only so many of the words, drawn at random, as have about so many uses."""
        if (total := self.uses.sum()) <= most_uses:
            return self
        is_drawn = rng.random(self.words.max() + 1) < most_uses / total
        texts = self.of_entries(np.arange(self.text_count, dtype=np.int32))
        table = CountTable(texts, self.words, self.uses)
        return _weighted(table.take(is_drawn[self.words]), self.text_count)

    def shuffled(self, rng: np.random.Generator) -> "Bags":
        """The same words, dealt at random to texts of the same lengths."""
        owners = np.repeat(self.of_entries(np.arange(self.text_count)), self.uses)
        words = rng.permutation(np.repeat(self.words, self.uses))
        return _weighted(_counted(owners, words), self.text_count)


def bags_of(index: TextIndex) -> Bags:
    texts, is_stop = index.cached(grouped_texts), index.cached(stop_events)
    first, stop = index.event_places.searchsorted([texts.starts, texts.stops])
    sizes = stop - first
    tables = []
    for rows in np.split(np.arange(len(texts)), run_starts(sizes.cumsum() >> _BLOCK_BITS)[1:]):
        events = index.corpus.events[ranges(first[rows], sizes[rows])]
        is_kept = ~is_stop[events]
        tables.append(_counted(rows.repeat(sizes[rows])[is_kept], events[is_kept]))
    return _weighted(CountTable._make(map(np.concatenate, zip(*tables, strict=True))), len(texts))


def _counted(texts: Indices, events: NDArray[np.integer]) -> CountTable:
    """Texts by events, in half the room."""
    return CountTable._make(each.astype(np.int32) for each in CountTable.of(texts, events))


def _weighted(table: CountTable, text_count: int) -> Bags:
    spread = table.entries_per_column()
    owners, words, uses = table.take((spread > 1)[table.columns])
    del table
    offsets = owners.searchsorted(np.arange(text_count + 1, dtype=np.int32))
    # A word's later uses in a text say less than its first, and a rare word is weak evidence.
    weights = np.log(uses)
    weights += 1
    weights /= np.sqrt(np.log1p(text_count / spread.clip(1)))[words]
    weights /= np.bincount(owners, weights, text_count).repeat(np.diff(offsets))
    weights *= len(weights) / max(weights.sum(), 1)
    numbers = (np.cumsum(spread > 1, dtype=np.int32) - 1)[words]
    return Bags(offsets, numbers, uses, weights)
