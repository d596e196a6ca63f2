"""The one value that holds all of a user's work."""

from dataclasses import dataclass, field
from hashlib import sha256
from typing import Protocol

from preprocessing import ReadingOptions
from sqs.project.codebook import Codebook
from sqs.project.source import Source
from sqs.text.kept import Kept
from sqs.text.result import SearchOptions
from sqs.text.scope import Condition, Ignored, Scope


@dataclass(frozen=True)
class Options:
    """How the sources are read and searched."""

    reading: ReadingOptions = field(default_factory=ReadingOptions)
    search: SearchOptions = field(default_factory=SearchOptions)
    ignored: tuple[Ignored, ...] = ()
    without_copies: bool = False
    has_common_themes: bool = False
    """Until they are fixed, themes are those of all the texts, whatever the filter."""
    chooses_several: bool = False
    """Until then, the texts decide whether each has one theme or several, and by what rating."""

    def scope(self, conditions: tuple[Condition, ...] = ()) -> Scope:
        return Scope(conditions, self.ignored, self.without_copies)


@dataclass(frozen=True)
class Finding:
    """Something that the user kept for the report."""

    id: int
    kept: Kept


class Edit(Protocol):
    """A named change to a project. Those of `sqs.project.edits` are all that there are."""

    def applied_to(self, project: "Project") -> "Project": ...


@dataclass(frozen=True)
class Project:
    """The sources, and all that the user decided. Results are computed from it and a filter."""

    sources: tuple[Source, ...]
    options: Options = field(default_factory=Options)
    codebooks: tuple[Codebook, ...] = ()
    kept: tuple[Finding, ...] = ()
    name: str = ""
    is_reopened: bool = False
    """The page opened it from a .sqs file, so the user may not have the sources as files."""

    def apply(self, *edits: Edit) -> "Project":
        project = self
        for edit in edits:
            project = edit.applied_to(project)
        return project

    @property
    def reading_key(self) -> str:
        """Give a key that two projects share if reading them gives the same corpus."""
        sources = [(each.id, each.keeps_positions, each.skips_known_rows) for each in self.sources]
        return sha256(ascii((sources, self.options.reading)).encode()).hexdigest()

    @property
    def has_files(self) -> bool:
        """Say whether the options of files, such as the text column, can still be changed."""
        return self.sources[0].content.corpus is None
