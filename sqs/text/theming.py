"""Themes that are fixed: which text is in which, and what the user has said of them."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Flags
from sqs.text.caching import Caching
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans

OTHER = "Other"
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
    fits: NDArray[np.float32]
    """How typical each text is of its theme."""
    is_placed: Flags
    """The user put the text there, so nothing else moves it."""
    labels: tuple[str, ...]
    named: frozenset[str] = frozenset()
    """The labels that the user gave."""
    notes: tuple[str, ...] = ()
    """What was sampled."""
    warnings: tuple[str, ...] = ()
    """Why the texts may be sorted worse than was asked for."""
    is_regrouped: bool = False
    """The user has merged or split themes."""
