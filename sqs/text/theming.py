"""Themes that are fixed: which text is in which, and what the user has said of them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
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
TextUnit = Literal["text", "chapter", "paragraph", "part", "turn"]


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
class MentionTable:
    """Stretches of text that raise a theme, in text order. Two themes may share a stretch."""

    starts: Indices
    stops: Indices
    texts: Indices
    """The row of the text that each is in."""
    groups: Indices
    """As in `Theming`. In a clause, -1 marks a mention that the user took out."""
    by_user: Flags
    strengths: Indices
    """From 0 to 100, for the most typical and quotable clause of its theme."""

    def __len__(self) -> int:
        return len(self.starts)

    def take(self, rows: Indices | Flags) -> "MentionTable":
        return MentionTable(*(getattr(self, each.name)[rows] for each in fields(self)))

    def joined(self, *others: "MentionTable") -> "MentionTable":
        """Put tables together. Where a theme has two mentions with one start, the user's stays."""
        columns = ([getattr(t, each.name) for t in (self, *others)] for each in fields(self))
        both = MentionTable(*map(np.concatenate, columns))
        both = both.take(np.lexsort((~both.by_user, both.groups, both.starts)))
        return both.take(
            (np.diff(both.starts, prepend=-1) != 0) | (np.diff(both.groups, prepend=-2) != 0)
        )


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
    clauses: MentionTable | None = None
    """With these, a text is in every theme that its clauses raise, and `groups` is all -1."""
    terms: tuple[tuple[str, ...], ...] = ()
    """With `clauses`: for each label, the queries that find its theme."""
    rating: str = ""
    """The column of ratings that tone is learnt from."""

    @property
    def is_several(self) -> bool:
        return self.clauses is not None

    @property
    def is_by_meaning(self) -> bool:
        return bool(self.texts.model) or self.texts.vectors is not None

    @cached_property
    def mentions(self) -> MentionTable:
        """Give the clauses, or else each text as the one mention of its one theme."""
        if self.clauses is not None:
            return self.clauses
        spans, rows = self.texts.spans, np.arange(len(self.texts))
        return MentionTable(spans.starts, spans.stops, rows, self.groups, self.is_placed, rows * 0)

    def texts_in(self, group: int) -> Flags:
        """Mark the texts of a theme. Those of -1 are in no theme."""
        mentions = self.mentions
        is_wanted = mentions.groups >= 0 if group < 0 else mentions.groups == group
        has_some = np.bincount(mentions.texts[is_wanted], minlength=len(self.texts)) > 0
        return ~has_some if group < 0 else has_some

    @property
    def has_corrections(self) -> bool:
        return bool(self.named or self.is_regrouped or self.mentions.by_user.any())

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
