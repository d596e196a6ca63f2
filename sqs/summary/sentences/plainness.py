"""How plainly a sentence says what many others say: much common wording in few words."""

from collections.abc import Hashable
from itertools import pairwise

import numpy as np
import regex

from preprocessing.text.chunks import UNSPACED
from sqs.summary.evidence.words import content_words
from sqs.summary.sentences.likeness import recurring_features
from sqs.summary.sentences.table import find_sentences
from sqs.text.arrays import Floats
from sqs.text.index import Indices, TextIndex

MOST_FEATURES = 2_000
"""Rarer words and pairs of words add next to nothing."""
SHORTEST_VOTER = 5
"""Each sentence has one vote, shared among its words, but a shorter one counts as this long."""
VOTES_POWER = 0.75
"""Below 1, so that the name of the topic does not outweigh all that is said of it."""
OVERHEAD = 0.1
"""What any sentence costs to read beside its words, in median sentences."""
WEIGHT_LEFT = 0.4
"""The share of its votes that a word or pair keeps each time it is quoted."""

_WORD = regex.compile(rf"{UNSPACED}|[^\W_]+")


class Plainness:
    """Scores some sentences by their content words, and by their pairs of any words."""

    def __init__(self, index: TextIndex, rows: Indices) -> None:
        table, events = index.cached(find_sentences), index.cached(content_words).events
        features: list[set[Hashable]] = []
        lengths = np.empty(len(rows))
        for at, row in enumerate(rows.tolist()):
            words = _WORD.findall(table.text(row).casefold())
            content = events[table.first[row] : table.stop[row]].tolist()
            features.append({*pairwise(words), *(index.corpus.alphabet[n] for n in content)})
            lengths[at] = max(len(words), 1)
        self._holds = recurring_features(features, MOST_FEATURES)
        holders = self._holds.sum(axis=0)
        # A sentence's own vote is no evidence that others say the same.
        self._votes = 1 / lengths.clip(SHORTEST_VOTER) @ self._holds * (holders - 1) / holders
        self._costs = lengths + OVERHEAD * np.median(lengths)

    def scores(self) -> Floats:
        """Return a positive score for each sentence."""
        weights = (self._votes**VOTES_POWER).astype(np.float32)
        return np.asarray((self._holds @ weights + 1e-6) / self._costs)

    def discount(self, sentence: int) -> None:
        """Take note that one of the sentences is quoted."""
        self._votes[self._holds[sentence] > 0] *= WEIGHT_LEFT
