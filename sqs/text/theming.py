"""Themes that are fixed: which text is in which, and what the user has said of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Flags
from sqs.text.caching import Caching
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans

OTHER = "Other"
OTHER_ID = 0
TextUnit = Literal["text", "chapter", "paragraph", "part"]


class ThemedTexts(Caching):
    """What is grouped. `unit` is "text" for whole documents."""

    def __init__(
        self,
        index: TextIndex,
        spans: Spans,
        unit: TextUnit,
        vectors: NDArray[np.int8] | None = None,
        model: str = "",
    ) -> None:
        """`vectors` are their meanings, from that sentence `model` or else from the user."""
        super().__init__()
        self.index, self.spans, self.unit = index, spans, unit
        self.vectors, self.model = vectors, model

    def __len__(self) -> int:
        return len(self.spans)


@dataclass(frozen=True, eq=False)
class Theming:
    """Its texts are in the whole corpus, so a filter changes only their counts."""

    texts: ThemedTexts
    groups: Indices
    """For each text, its theme's place in `labels`; -1 for Other."""
    is_placed: Flags
    """The user put the text there, so nothing else moves it."""
    labels: tuple[str, ...]
    ids: tuple[int, ...]
    """For each label, what identifies its theme whatever it is called."""
    named: frozenset[str] = frozenset()
    """The labels that the user gave."""
    notes: tuple[str, ...] = ()
    """What was sampled."""
    warnings: tuple[str, ...] = ()
    """Why the texts may be sorted worse than was asked for."""
    is_regrouped: bool = False
    """The user has merged or split themes."""

    @property
    def has_corrections(self) -> bool:
        return bool(self.named or self.is_regrouped or self.is_placed.any())

    def label_of(self, theme: int) -> str | None:
        """Give the label of the theme with this id, or None if there is no such theme."""
        return dict(zip((OTHER_ID, *self.ids), (OTHER, *self.labels), strict=True)).get(theme)


def theme_ids(labels: Sequence[str], known: Sequence[int | None] = ()) -> tuple[int, ...]:
    """Give each theme an id, where the `known` ones stay.

    A new id follows from the first label, so that a theme that is found again is the same one.
    """
    ids, taken = [], {OTHER_ID, *known}
    for label, own in zip(labels, known or [None] * len(labels), strict=True):
        if own is None:
            own = crc32(label.encode(errors="replace")) >> 2
            while own in taken:
                own += 1
        ids.append(own)
        taken.add(own)
    return tuple(ids)
