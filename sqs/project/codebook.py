"""The themes of one question, and which text is in which."""

from dataclasses import dataclass, field, fields
from typing import Self

import numpy as np

from sqs.text.theming import TextUnit

# Odd numbers with well-mixed bits, so that no two rows' columns add up to the same key.
_MIXERS = np.array([0x1E3779B97F4A7C15, 0x3F58476D1CE4E5B9, 0x14D049BB133111EB], np.int64)


@dataclass(frozen=True)
class Code:
    """One theme of a codebook. Its `id` stays when it is renamed, and 0 is that of Other."""

    id: int
    label: str
    is_named: bool = False
    """The user gave the label."""
    terms: tuple[str, ...] = ()
    """Where a text may have several themes: the queries that find this one."""
    learnt: tuple[str, ...] = ()
    """Further words that bring texts in, since the user's coding showed them to."""
    struck: tuple[str, ...] = ()
    """Words that the user does not want to bring texts in."""


@dataclass(frozen=True, eq=False)
class _Table:
    """Columns of one length, as arrays, since a project may have a million rows."""

    def __post_init__(self) -> None:
        if len({len(column) for column in self.columns}) > 1:
            raise ValueError("The columns differ in length.")

    @property
    def columns(self) -> list[np.ndarray]:
        return [getattr(self, each.name) for each in fields(self)]

    def __len__(self) -> int:
        return len(self.columns[0])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and all(
            map(np.array_equal, self.columns, other.columns)
        )

    def take(self, rows: np.ndarray) -> Self:
        return type(self)(*(column[rows] for column in self.columns))

    def joined(self, other: Self) -> Self:
        return type(self)(*map(np.concatenate, zip(self.columns, other.columns, strict=True)))


@dataclass(frozen=True, eq=False)
class _DocumentTable(_Table):
    """Rows about stretches of text, sorted by document and start."""

    documents: np.ndarray
    """Their `document_ids`, not their positions."""
    starts: np.ndarray

    @property
    def places(self) -> np.ndarray:
        """Give a key for each row's stretch of text."""
        return self.documents + self.starts * _MIXERS[0]

    def replacing(self, documents: np.ndarray, new: Self) -> Self:
        """Put new rows in place of all that these documents have."""
        kept = self.take(~np.isin(self.documents, documents))
        at = kept.documents.searchsorted(new.documents)
        columns = (np.insert(a, at, b) for a, b in zip(kept.columns, new.columns, strict=True))
        # Undo keeps many versions, which share the columns that did not change.
        pairs = zip(self.columns, columns, strict=True)
        return type(self)(*(old if np.array_equal(old, now) else now for old, now in pairs))


@dataclass(frozen=True, eq=False)
class Mentions(_DocumentTable):
    """Stretches of text with their themes.

    A text with one theme is one mention of the whole document, whose `start` and `end` are 0.
    Where texts have several, such a row only says that the text has been sorted, and the rows of
    its clauses follow it.
    """

    ends: np.ndarray
    themes: np.ndarray
    """The ids of their codes."""
    by_user: np.ndarray
    names: np.ndarray
    """Of a part of a document, such as its chapter's heading."""
    openings: np.ndarray
    """A part's first words, which find it again if other options shift the text."""
    is_clause: np.ndarray
    details: np.ndarray
    """A clause's strength. In the row before the clauses, a checksum of the text they are in."""
    tones: np.ndarray
    """As `MentionTable.user_tones`."""

    @property
    def keys(self) -> np.ndarray:
        """Give a key for each row that changes if anything in it does."""
        said = (
            4 * (4 * self.themes.astype(np.int64) + self.tones) + 2 * self.is_clause + self.by_user
        )
        return (
            self.places + self.ends * _MIXERS[1] + (said + (self.details * _MIXERS[0])) * _MIXERS[2]
        )

    def in_order(self) -> "Mentions":
        return self.take(np.lexsort((self.themes, self.is_clause, self.starts, self.documents)))


@dataclass(frozen=True, eq=False)
class Checks(_DocumentTable):
    """The pairs of a text and a theme that the user has decided on, as in `Judgements`."""

    documents: np.ndarray = field(default_factory=lambda: np.empty(0, np.int64))
    starts: np.ndarray = field(default_factory=lambda: np.empty(0, np.int32))
    themes: np.ndarray = field(default_factory=lambda: np.empty(0, np.int32))
    is_guessed: np.ndarray = field(default_factory=lambda: np.empty(0, np.bool_))
    is_random: np.ndarray = field(default_factory=lambda: np.empty(0, np.bool_))

    @property
    def keys(self) -> np.ndarray:
        said = 4 * self.themes.astype(np.int64) + 2 * self.is_guessed + self.is_random
        return self.places + said * _MIXERS[2]

    def in_order(self) -> "Checks":
        return self.take(np.lexsort((self.themes, self.starts, self.documents)))


@dataclass(frozen=True, eq=False)
class Vectors(_Table):
    """What stretches of text mean, so that themes can be corrected without the model."""

    places: np.ndarray = field(default_factory=lambda: np.empty(0, np.int64))
    """As `Mentions.places`."""
    rows: np.ndarray = field(default_factory=lambda: np.empty((0, 0), np.int8))

    def rows_at(self, places: np.ndarray) -> np.ndarray:
        """Find the row of each of these stretches, or -1 for one that has no vector."""
        if not len(self):
            return np.full(len(places), -1)
        order = np.argsort(self.places)
        found = order.take(self.places.searchsorted(places, sorter=order), mode="clip")
        return np.where(self.places[found] == places, found, -1)


@dataclass(frozen=True)
class Codebook:
    """The themes of one question. It also remembers texts that the options now leave out."""

    id: int
    question: str
    codes: tuple[Code, ...]
    mentions: Mentions
    unit: TextUnit = "text"
    vectors: Vectors = field(default_factory=Vectors)
    """Empty if the themes go by words."""
    model: str = ""
    """The sentence model. It is empty if the user gave the vectors."""
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    is_regrouped: bool = False
    """The user has merged or split themes."""
    is_several: bool = False
    """A text is in every theme that it raises."""
    rating: str = ""
    """The column of ratings that tone is learnt from."""
    checks: Checks = field(default_factory=Checks)
    has_learnt: bool = True
    """The other texts have learnt from all the `checks`."""
