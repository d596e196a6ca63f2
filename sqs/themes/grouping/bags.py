"""The texts that are grouped, each as a bag of its words."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import ranges, run_starts
from sqs.text.arrays import largest_first
from sqs.text.counts import CountTable
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import among, turning_events
from sqs.text.spans import Spans
from sqs.text.words.stop_events import stop_events
from sqs.themes.grouping.kernels import SparseRows
from sqs.themes.grouping.vectors import SparseVectors, entries_of, row_sums

LONG_TEXT_WORDS = 40
_BLOCK_BITS = 17


class Bags:
    """Counts of the words that several texts have. A word of one text only lengthens that."""

    def __init__(self, table: CountTable, lone_words: Indices) -> None:
        """`lone_words` has, for each text, how many such words were left out of the table."""
        spread = table.entries_per_column()
        is_shared = (spread > 1)[table.columns]
        self.lone_words = lone_words + np.bincount(table.rows[~is_shared], None, len(lone_words))
        texts, words, self.uses = table.take(is_shared)
        self.offsets: Indices = texts.searchsorted(np.arange(len(self) + 1, dtype=texts.dtype))
        self.words = (np.cumsum(spread > 1, dtype=np.int32) - 1)[words]
        self.columns = np.flatnonzero(spread > 1)
        """For each word, its column in the table."""
        self.spread = spread[self.columns]
        """For each word, the texts that have it."""

    @classmethod
    def of(cls, sources: Sequence[tuple[TextIndex, Spans]]) -> "Bags":
        """Words are numbered alphabetically, so that the order of the texts leaves no trace."""
        names = sorted({name for index, _ in sources for name in index.corpus.alphabet})
        numbers = {name: number for number, name in enumerate(names)}
        tables, text_count = [], 0
        for index, texts in sources:
            words = np.array([numbers[name] for name in index.corpus.alphabet], np.int32)
            words[index.cached(stop_events)] = -1
            is_turning = among(index, turning_events(index))
            first, stop = index.event_places.searchsorted([texts.starts, texts.stops])
            sizes = stop - first
            for rows in np.split(np.arange(len(texts)), run_starts(sizes.cumsum() >> _BLOCK_BITS)):
                events = index.corpus.events[ranges(first[rows], sizes[rows])]
                owners = rows.repeat(sizes[rows])
                # A negation is no subject, unless it is all that was said: "None", "Nothing".
                says_more = np.bincount(owners, ~is_turning[events], len(texts)) > 0
                own = np.where(is_turning[events] & says_more[owners], -1, words[events])
                tables.append(_counted(owners + text_count, own))
            text_count += len(texts)
        table = CountTable._make(map(np.concatenate, zip(*tables, strict=True)))
        return cls(table, np.zeros(text_count, np.int64))

    def __len__(self) -> int:
        return len(self.lone_words)

    @property
    def lengths(self) -> Indices:
        return np.diff(self.offsets)

    @cached_property
    def mean_length(self) -> float:
        """In distinct words, of the texts that have one."""
        return max(len(self.words), 1) / max(int(np.count_nonzero(self.lengths)), 1)

    @property
    def are_long(self) -> bool:
        return self.mean_length >= LONG_TEXT_WORDS

    @cached_property
    def weighted(self) -> SparseRows:
        """For coding. The weights sum to the same in each text, and average 1."""
        # A rare word is weak evidence, and one that nearly all texts have is none.
        shares = self.spread / (len(self) + 1)
        weights = self.damped(np.log1p(1 / shares) ** -0.5 * (1 - shares**4))
        rows = SparseRows(self.offsets, self.words, weights)
        weights *= (self.mean_length / row_sums(rows, weights).clip(1e-9)).repeat(self.lengths)
        return rows

    @cached_property
    def vectors(self) -> SparseVectors:
        """For similarity: TF-IDF."""
        weights = self.damped(np.log1p(len(self) / self.spread))
        rows = SparseRows(self.offsets, self.words, weights)
        squares = row_sums(rows, weights**2) + self.lone_words * np.log1p(len(self)) ** 2
        weights /= np.sqrt(squares).repeat(self.lengths)
        return SparseVectors(rows, len(self.spread))

    def damped(self, per_word: NDArray[np.floating]) -> NDArray[np.float32]:
        """Each entry's weight. A word's later uses in a text say less than its first."""
        weights = np.log(self.uses, dtype=np.float32)
        weights += 1
        weights *= per_word.astype(np.float32)[self.words]
        return weights

    def take(self, texts: Indices) -> "Bags":
        offsets, entries = entries_of(self.offsets, texts)
        table = CountTable(_owners(offsets), self.words[entries], self.uses[entries])
        return Bags(table, self.lone_words[texts])

    def reordered(self, texts: Indices) -> "Bags":
        """All the texts in another order, with the same `columns`."""
        bags = self.take(texts)
        bags.columns = self.columns
        return bags

    def thinned(self, most_uses: int, rng: np.random.Generator) -> "Bags":
        """With only so many of the words, drawn at random, as have about so many uses."""
        if (total := self.uses.sum()) <= most_uses:
            return self
        is_drawn = rng.random(len(self.spread)) < most_uses / total
        table = CountTable(_owners(self.offsets), self.words, self.uses)
        return Bags(table.take(is_drawn[self.words]), self.lone_words)

    def connected(self, groups: Indices) -> Indices:
        """Each group cut into the parts that share no word, numbered from the largest."""
        owners = _owners(self.offsets)
        keys = (groups[owners] + 1) * len(self.spread) + self.words
        _, cells = np.unique(keys, return_inverse=True)
        roots, before = np.arange(len(self)), np.arange(0)
        while not np.array_equal(roots, before):
            least, before = np.full(len(cells), len(self)), roots.copy()
            np.minimum.at(least, cells, roots[owners])
            np.minimum.at(roots, owners, least[cells])
            roots = roots[roots]
        return largest_first(np.where(groups < 0, -1, roots))

    def shuffled(self, rng: np.random.Generator) -> "Bags":
        """The same words, dealt at random to texts of the same lengths."""
        words = rng.permutation(self.words.repeat(self.uses))
        return Bags(_counted(_owners(self.offsets).repeat(self.uses), words), self.lone_words)


def _owners(offsets: Indices) -> NDArray[np.int32]:
    return np.arange(len(offsets) - 1, dtype=np.int32).repeat(np.diff(offsets))


def _counted(texts: NDArray[np.integer], words: NDArray[np.integer]) -> CountTable:
    """Texts by words, in half the room."""
    return CountTable._make(each.astype(np.int32) for each in CountTable.of(texts, words))
