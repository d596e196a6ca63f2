"""The files or texts that the user gave at one time."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from preprocessing import Corpus, Document, ReadingOptions, Upload
from preprocessing.corpus import Unreadable
from preprocessing.files import loaded_files

Input = Path | Upload | Document | Unreadable


class Content:
    """What there is to read: the inputs, or else the `corpus` that they once gave.

    Only a corpus is left of a cluster's archive, and of a .sqs file before version 4.
    """

    def __init__(self, inputs: Iterable[Input] = (), corpus: Corpus | None = None) -> None:
        self.inputs = tuple(inputs)
        self.corpus = corpus


@dataclass(frozen=True)
class Source:
    """One batch of texts. Its `id` stands for its content, which never changes."""

    name: str
    content: Content = field(compare=False, repr=False)
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    keeps_positions: bool = False
    """Texts that reading leaves out stay in place without events, as Python callers need."""
    skips_known_rows: bool = False
    """Rows that an earlier batch has already are left out."""
    layout: ReadingOptions | None = None
    """Options of files and columns that were given for this later batch alone."""

    @property
    def file_names(self) -> tuple[str, ...]:
        return tuple(each.name for each in self.content.inputs if isinstance(each, Upload))

    def loaded(self, options: ReadingOptions) -> "Source":
        """Give this source with the bytes of its paths, so that it outlives those files."""
        if not any(isinstance(each, Path) for each in self.content.inputs):
            return self
        return replace(self, content=Content(loaded_files(self.content.inputs, options)))
