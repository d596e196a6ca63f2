"""What reading takes in and gives back."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Unit = Literal["sentence", "paragraph", "document"]
PartKind = Literal["chapter", "turn"]
NoticeKind = Literal[
    "unreadable",
    "boilerplate",
    "duplicates",
    "table",
    "records",
    "metadata",
    "columns",
    "no answer",
    "encoding",
    "language",
    "speakers",
    "structure",
    "sample",
    "partial",
    "batch",
    "known rows",
]
SourceType = str | tuple[str, ...]
"""What a typed table knew of a column: "number", "date", "time", or its categories in order."""
SynonymSets = tuple[tuple[str, ...], ...]
"""The members of each set count as its first."""
Progress = Callable[[str, float], None]

WORD_RULES = (1, 2, 3)
"""Each set of rules that has turned words into events. Saved analyses keep theirs."""


class InputError(ValueError):
    """Input that cannot be used. The message names the file, the cause and the remedy."""


class NoEventsError(InputError):
    """The input was read, but holds nothing to count."""


@dataclass(frozen=True)
class Upload:
    """A file held in memory."""

    name: str
    data: bytes = field(repr=False)


@dataclass(frozen=True)
class Unreadable:
    """A file that could not be loaded. Reading names it in a notice, with the reason."""

    name: str
    reason: str


class Part(NamedTuple):
    """A named stretch of a document. Parts of one kind do not overlap."""

    kind: PartKind
    name: str
    """A chapter's heading, or the speaker of a turn."""
    start_char: int
    end_char: int


@dataclass(frozen=True)
class Document:
    """A text as it is shown. Character offsets count its code points."""

    name: str
    text: str = field(repr=False)
    metadata: Mapping[str, str] = field(default_factory=dict)
    parts: tuple[Part, ...] = field(default=(), repr=False)
    """In text order."""
    asides: tuple[tuple[int, int], ...] = field(default=(), repr=False)
    """Spans that are shown but hold no event, such as speakers' names and times; in text order."""
    types: Mapping[str, SourceType] = field(default_factory=dict, repr=False, compare=False)
    """Of the metadata that was not text where it came from."""


@dataclass(frozen=True)
class Column:
    """How the cells of a column of metadata are read."""

    name: str
    type: str
    """One of `COLUMN_TYPES`, other than "number", "date" and "tick-boxes"."""
    source: SourceType | None = None
    rival: str | None = None
    """A type that fits as well and gives other values, so that `type` is a guess."""
    language: str = "en"
    """That of its months' names."""
    last_year: int = 2068
    """The latest that a year of two digits can mean. Early releases had this one, from POSIX."""
    role: str = ""
    """One of those in `columns.roles`. Early releases had none, and grouped cells as written."""
    separator: str = ""
    """What stands between the options in a cell of tick boxes."""


@dataclass(frozen=True)
class ReadingOptions:
    """How to turn files into events. None means detect."""

    format: str | None = None
    unit: Unit = "sentence"
    language: str | None = None
    encoding: str | None = None
    text_column: str | None = None
    header: bool | None = None
    delimiter: str | None = None
    stop_words: tuple[str, ...] = ()
    """Terms added to the language's stop list; each may be several words long."""
    keep_words: tuple[str, ...] = ()
    """Terms taken off the stop list."""
    keep_stop_words: bool = False
    stem: bool = True
    keep_boilerplate: bool = False
    drop_duplicates: bool = False
    without_speakers: tuple[str, ...] = ()
    """Those whose turns are shown but hold no event."""
    more_text_columns: tuple[str, ...] = ()
    """Read after `text_column`, each as a paragraph of the same document."""
    column_types: tuple[tuple[str, str], ...] = ()
    """Pairs of a column's name and one of `COLUMN_TYPES`."""
    word_rules: int = WORD_RULES[-1]
    """1 reads words as the paper does: negations are stop words, and stems are Snowball's."""
    keep: tuple[str, ...] = ()
    """The rules of the ledger that are switched off, so that their text is counted."""
    each_column: tuple[str, ...] = ()
    """Each of their cells is a document, with its column's name as the metadata `question`."""
    metadata_file: str | None = None
    """The name of the input that has a row for each of the others. It is never opened by itself."""
    no_answers: tuple[str, ...] | None = None
    """Texts that stand in place of an answer, and are left out. None means `NO_ANSWERS`."""
    synonyms: SynonymSets = ()


@dataclass(frozen=True)
class Notice:
    """Something that reading decided, left out or could not do, in plain words."""

    kind: NoticeKind
    message: str
    files: tuple[str, ...] = field(default=(), repr=False)
    """Every file it concerns; the message names only the first few."""
    rule: str | None = None
    """In an entry of the ledger, the rule that set aside so many `words`."""
    words: int = 0
    examples: tuple[str, ...] = field(default=(), repr=False)


@dataclass(frozen=True, eq=False)
class Corpus:
    """Documents and their event sequences, as flat arrays plus offsets.

    Sequence `s` is `events[offsets[s]:offsets[s + 1]]` and is never empty. Event `i` of it came
    from `documents[sequence_document[s]].text[start_char[i]:end_char[i]]`.
    """

    documents: tuple[Document, ...]
    alphabet: tuple[str, ...]
    """The stem or token that each event id stands for, in order of first appearance."""
    events: NDArray[np.int32]
    start_char: NDArray[np.int32]
    end_char: NDArray[np.int32]
    offsets: NDArray[np.int64]
    sequence_document: NDArray[np.int32]
    sentences: NDArray[np.int32]
    """Rows of (document, start_char, end_char) for each sentence with an event, whatever the
    unit, in text order."""
    language: str | None
    """ISO 639-1, or None for token files."""
    options: ReadingOptions
    notices: tuple[Notice, ...] = ()
    table_columns: tuple[str, ...] = ()
    """The columns that `options.text_column` could name."""
    text_column: str | None = None
    other_languages: tuple[str, ...] = ()
    """The languages of the documents that are not in `language`, commonest first."""
    duplicates: int = 0
    """How many documents repeat an earlier one exactly, whether or not they were dropped."""
    words: "Corpus | None" = field(default=None, repr=False)
    """If reading was asked for it: the same documents with every word as an event, unstemmed,
    and each sentence as a sequence."""
    columns: tuple[Column, ...] = field(default=(), repr=False)
    """One for each name in the documents' metadata. A filter does not change them."""
    rival_columns: tuple[str, ...] = field(default=(), repr=False)
    """Those that every table has, with much text besides a `text_column` that was detected."""
    unread_rows: tuple[tuple[int, Document], ...] = field(default=(), repr=False)
    """The rows of tables that are not read as they stand, being blank, dropped or mended. Each has
    the number of its document, or else of the next one."""

    def all_rows(self) -> Iterator[tuple[Document, int | None]]:
        """The documents with the tables' rows as they stood, each with its number if it has one."""
        unread: dict[int, list[Document]] = {}
        for number, row in self.unread_rows:
            unread.setdefault(number, []).append(row)
        for number, document in enumerate(self.documents):
            rows = unread.pop(number, [])
            if rows and rows[-1].name == document.name:
                document = replace(document, text=rows.pop().text)
            yield from ((row, None) for row in rows)
            yield document, number
        yield from ((row, None) for rows in unread.values() for row in rows)

    @property
    def ledger(self) -> tuple[Notice, ...]:
        """An entry for each rule that set text aside, the largest first."""
        return tuple(notice for notice in self.notices if notice.rule)
