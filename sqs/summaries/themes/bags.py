"""The texts that are grouped, each as a bag of weighted words."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, ranges
from sqs.summaries.evidence.surroundings import stop_events
from sqs.summaries.themes.texts import grouped_texts, owned_events
from sqs.text_index import Indices, TextIndex


class Bags(NamedTuple):
    """Text `t` has the entries `offsets[t]:offsets[t + 1]`: its words that other texts have too."""

    offsets: Indices
    words: NDArray[np.int32]
    uses: Indices
    weights: NDArray[np.float64]
    """These sum to the same in each text, and average 1."""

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

    def shuffled(self, rng: np.random.Generator) -> "Bags":
        """The same words, dealt at random to texts of the same lengths."""
        owners = np.repeat(self.of_entries(np.arange(self.text_count)), self.uses)
        return _bagged(owners, rng.permutation(np.repeat(self.words, self.uses)), self.text_count)


def bags_of(index: TextIndex) -> Bags:
    texts = index.derived(grouped_texts)
    owners, events = owned_events(index, texts)
    is_kept = ~index.derived(stop_events)[events]
    return _bagged(owners[is_kept], events[is_kept], len(texts))


def _bagged(owners: Indices, events: NDArray[np.integer], text_count: int) -> Bags:
    pairs, uses = np.unique(owners << 32 | events, return_counts=True)
    owners, words = pairs >> 32, pairs & 0xFFFFFFFF
    spread = np.bincount(words)
    is_shared = spread[words] > 1
    owners, words, uses = owners[is_shared], words[is_shared], uses[is_shared]
    # A word's later uses in a text say less than its first, and a rare word is weak evidence.
    weights = (1 + np.log(uses)) / np.sqrt(np.log1p(text_count / spread[words]))
    weights /= np.bincount(owners, weights)[owners]
    weights *= len(weights) / max(weights.sum(), 1)
    numbers = (np.cumsum(spread > 1) - 1)[words].astype(np.int32)
    offsets = owners.searchsorted(np.arange(text_count + 1))
    return Bags(offsets, numbers, uses, weights)
