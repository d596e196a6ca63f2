"""Themes that are fixed: which text is in which, and what the user has said of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Literal, NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Flags
from sqs.text.caching import Caching
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans

OTHER = "Other"
OTHER_ID = 0
NO_USER_TONE = 2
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
    user_tones: Indices
    """1, -1 or 0 where the user has corrected the tone, and else `NO_USER_TONE`."""

    @classmethod
    def found(
        cls, starts: Indices, stops: Indices, texts: Indices, groups: Indices, strengths: Indices
    ) -> "MentionTable":
        """Make a table of mentions in which the user has had no hand."""
        tones = np.full(len(starts), NO_USER_TONE)
        return cls(starts, stops, texts, groups, tones < 0, strengths, tones)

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


class Judgements(NamedTuple):
    """The pairs of a text and a theme that the user has decided on. The mentions say how."""

    texts: Indices = np.empty(0, np.int64)
    themes: Indices = np.empty(0, np.int64)
    """Their ids."""
    is_guessed: Flags = np.empty(0, np.bool_)
    """A model that had not learnt from the text would have put it in the theme."""
    is_random: Flags = np.empty(0, np.bool_)
    """The text was drawn at random, so it may measure the model."""

    def take(self, rows: Indices | Flags) -> "Judgements":
        texts, themes, is_guessed, is_random = self
        return Judgements(texts[rows], themes[rows], is_guessed[rows], is_random[rows])

    def joined(self, other: "Judgements") -> "Judgements":
        columns: list[np.ndarray] = list(map(np.append, self, other))
        return Judgements(*columns)


class Cues(NamedTuple):
    """Words that bear on a theme beside its terms."""

    learnt: tuple[str, ...] = ()
    """They bring texts in, since the user's coding showed that they go with it."""
    struck: tuple[str, ...] = ()
    """The user does not want them to."""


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
    judged: Judgements = field(default_factory=Judgements)
    has_learnt: bool = True
    """The other texts have learnt from all that is `judged`."""
    cues: Mapping[int, Cues] = field(default_factory=dict)
    """By the ids of themes."""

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
        found = MentionTable.found(spans.starts, spans.stops, rows, self.groups, rows * 0)
        return replace(found, by_user=self.is_placed)

    @cached_property
    def members(self) -> Flags:
        """Mark each theme's texts, with a row for each theme and a column for each text."""
        marked = np.zeros((len(self.labels) + 1, len(self.texts)), np.bool_)
        marked[self.mentions.groups, self.mentions.texts] = True
        return marked[:-1]

    @cached_property
    def is_judged(self) -> Flags:
        """Mark the pairs that the user has decided on, in the shape of `members`."""
        return self.marked(np.ones(len(self.judged.texts), np.bool_))

    def marked(self, is_marked: Flags) -> Flags:
        """Lay a flag of each judgement out in the shape of `members`."""
        marked = np.zeros((len(self.labels), len(self.texts)), np.bool_)
        marked[self.judged_groups, self.judged.texts] = is_marked
        return marked

    @cached_property
    def judged_groups(self) -> Indices:
        """Give the place in `labels` of each judgement's theme."""
        order = np.argsort(self.ids)
        return order[np.searchsorted(self.ids, self.judged.themes, sorter=order)]

    def texts_in(self, group: int) -> Flags:
        """Mark the texts of a theme. Those of -1 are in no theme."""
        mentions = self.mentions
        is_wanted = mentions.groups >= 0 if group < 0 else mentions.groups == group
        has_some = np.bincount(mentions.texts[is_wanted], minlength=len(self.texts)) > 0
        return ~has_some if group < 0 else has_some

    @property
    def has_corrections(self) -> bool:
        is_coded = len(self.judged.texts) or self.mentions.by_user.any()
        return bool(self.named or self.is_regrouped or is_coded)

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
