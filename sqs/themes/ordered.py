"""Hands texts to the methods in an order of their own, so that the rows' order changes nothing."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import run_starts
from sqs.text.index import Indices
from sqs.text.theming import ThemedTexts
from sqs.themes.texts import fingerprints

if TYPE_CHECKING:
    from sqs.themes.grouping.space import Space

_RIVALRY = 0.5


class Ordered:
    """`values[rows]` turns values in the texts' order into the space's, and `[ranks]` back."""

    def __init__(self, *sources: ThemedTexts) -> None:
        from sqs.themes.grouping.bags import Bags  # These import Numba.
        from sqs.themes.grouping.by_meaning import ByMeaning
        from sqs.themes.grouping.by_words import ByWords

        keys = np.concatenate([each.cached(fingerprints) for each in sources])
        vectors = _joined_vectors(sources)
        if vectors is not None and not sources[0].model:  # A user's may differ for the same words.
            keys = keys ^ (
                vectors @ np.random.default_rng(0).integers(1 << 40, size=vectors.shape[1])
            )
        self.rows: Indices = np.argsort(keys, kind="stable")
        self.ranks: Indices = np.argsort(self.rows)
        starts = run_starts(keys[self.rows])
        self.twins: Indices = starts.repeat(np.diff(starts, append=len(keys)))
        """In the space's order: the first text that says the same."""
        self.bags: Bags = Bags.of([(each.index, each.spans) for each in sources]).reordered(
            self.rows
        )
        self.space: Space = ByWords(self.bags) if vectors is None else ByMeaning(vectors[self.rows])

    def typicality(self, groups: Indices) -> NDArray[np.float32]:
        """In the texts' order, for `groups` in the space's: how well each text shows its theme.

        Its likeness to another theme counts against it, or one that names several subjects would
        lead them all.
        """
        if (count := int(groups.max(initial=-1)) + 1) == 0:
            return np.zeros(len(groups), np.float32)
        likeness = self.space.vectors.likeness(groups, count)[0] - self.space.floor
        own = np.arange(len(groups)), groups
        scores, likeness[own] = likeness[own], 0
        scores -= _RIVALRY * likeness.max(axis=1)
        return np.where(groups < 0, 0, scores).astype(np.float32)[self.ranks]


def ordered(texts: ThemedTexts) -> Ordered:
    return texts.cached(Ordered)


def _joined_vectors(sources: Sequence[ThemedTexts]) -> np.ndarray | None:
    own = [each.vectors for each in sources if each.vectors is not None]
    return np.concatenate(own) if len(own) == len(sources) else None
