"""What is left to quote of a text's words, or of its patterns."""

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Flags, Floats, Rows
from sqs.text.index import Indices

HOLDERS_POWER = 1.25
"""What many sentences say outweighs as many things said once."""
WEIGHT_LEFT = 0.5
"""The share of its weight that a term keeps each time it is quoted."""
TITLE_HOLDERS = 3
"""A word of a book's title that more sentences hold is its subject, not its author."""


class Coverage:
    def __init__(
        self,
        ids: Indices,
        bits: Floats,
        terms: Indices,
        owners: Rows,
        votes: Floats,
        worth: Floats,
    ) -> None:
        """`ids`, which rise, and `bits` have a row for each term. The others have one for each use:
        its term, its sentence, what it adds to the term's weight, and how much of that it covers.
        """
        self._ids, self._terms, self._owners, self._worth = ids, terms, owners, worth
        self._holders = np.bincount(terms, votes)
        # A term in just one sentence says next to nothing about the others.
        self._weights = np.maximum(self._holders - 0.9, 0.01) ** HOLDERS_POWER * bits

    def put_first(self, ids: NDArray[np.integer]) -> None:
        """Give the words of a title the top weight."""
        self._weights[self._among(ids) & (self._holders > TITLE_HOLDERS)] = self._weights.max()

    def gains(self, sentences: int) -> Floats:
        gains = np.bincount(self._owners, self._weights[self._terms] * self._worth, sentences)
        return np.asarray(gains, np.float64)

    def discount(self, ids: NDArray[np.integer]) -> Rows:
        """Lower these terms' weights, and give the sentence of each of their uses."""
        quoted = self._among(ids)
        self._weights[quoted] *= WEIGHT_LEFT
        return self._owners[quoted[self._terms]]

    def _among(self, ids: NDArray[np.integer]) -> Flags:
        found = np.zeros(len(self._ids), bool)
        rows = self._ids.searchsorted(ids)
        found[rows[self._ids.searchsorted(ids, "right") > rows]] = True
        return found
