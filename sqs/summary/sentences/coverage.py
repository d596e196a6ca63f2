"""What is left to quote of a text's words, or of its patterns."""

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Flags, Floats, Rows
from sqs.text.counts import CountTable
from sqs.text.index import Indices

HOLDERS_POWER = 1.25
"""What many sentences say outweighs as many things said once."""
WEIGHT_LEFT = 0.5
"""The share of its weight that a term keeps each time it is quoted."""
TITLE_HOLDERS = 3
"""A word of a book's title that more sentences hold is its subject, not its author."""


class Coverage:
    def __init__(self, ids: Indices, bits: Floats, table: CountTable, votes: Floats) -> None:
        """`table` is sentences by terms, and says how much of a term's weight a use covers.

        `ids`, which rise, and `bits` have shape (terms,). `votes` has shape (entries,): what each
        use adds to its term's weight.
        """
        self._ids, self._table = ids, table
        self._holders = np.bincount(table.columns, votes)
        # A term in just one sentence says next to nothing about the others.
        self._weights = np.maximum(self._holders - 0.9, 0.01) ** HOLDERS_POWER * bits

    def put_first(self, ids: NDArray[np.integer]) -> None:
        """Give the words of a title the top weight."""
        self._weights[self._among(ids) & (self._holders > TITLE_HOLDERS)] = self._weights.max()

    def gains(self, sentences: int) -> Floats:
        return self._table.dot(self._weights, sentences)

    def discount(self, ids: NDArray[np.integer]) -> Rows:
        """Lower these terms' weights, and give the sentence of each of their uses."""
        quoted = self._among(ids)
        self._weights[quoted] *= WEIGHT_LEFT
        return self._table.rows[quoted[self._table.columns]]

    def _among(self, ids: NDArray[np.integer]) -> Flags:
        found = np.zeros(len(self._ids), bool)
        rows = self._ids.searchsorted(ids)
        found[rows[self._ids.searchsorted(ids, "right") > rows]] = True
        return found
