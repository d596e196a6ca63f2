"""Every change that can be made to a project.

An edit holds what was decided, such as the texts that a split moved, and not how to work it out.
So a replay is quick, and gives the same project in any later release. One whose theme or finding
is gone does nothing. The names of these classes and their fields are part of the store's format.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from sqs.project.codebook import Code, Codebook
from sqs.project.project import Edit, Finding, Options, Project
from sqs.project.source import Source


@dataclass(frozen=True)
class SetOptions:
    options: Options

    def applied_to(self, project: Project) -> Project:
        return replace(project, options=self.options)


@dataclass(frozen=True)
class AddSource:
    source: Source

    def applied_to(self, project: Project) -> Project:
        return replace(project, sources=(*project.sources, self.source))


@dataclass(frozen=True)
class SkipKnownRows:
    """Leave out the rows of a batch that an earlier one has, or count them again."""

    source: str
    skips: bool

    def applied_to(self, project: Project) -> Project:
        sources = (
            replace(each, skips_known_rows=self.skips) if each.id == self.source else each
            for each in project.sources
        )
        return replace(project, sources=tuple(sources))


@dataclass(frozen=True)
class SetCodebook:
    """Fix a question's themes, in place of any codebook with the same id."""

    codebook: Codebook

    def applied_to(self, project: Project) -> Project:
        others = (each for each in project.codebooks if each.id != self.codebook.id)
        return replace(project, codebooks=(*others, self.codebook))


@dataclass(frozen=True)
class RenameTheme:
    codebook: int
    theme: int
    name: str

    def applied_to(self, project: Project) -> Project:
        def renamed(book: Codebook) -> Codebook:
            codes = (
                replace(code, label=self.name, is_named=True) if code.id == self.theme else code
                for code in book.codes
            )
            return replace(book, codes=tuple(codes))

        return _with_codebook(project, self.codebook, renamed)


@dataclass(frozen=True)
class MergeThemes:
    """Move all of a theme's texts into another, which may be Other."""

    codebook: int
    theme: int
    into: int
    codes: tuple[Code, ...]
    """Those that are left, since the merged theme may have a new label."""

    def applied_to(self, project: Project) -> Project:
        def merged(book: Codebook) -> Codebook:
            themes = book.mentions.themes
            mentions = replace(
                book.mentions, themes=np.where(themes == self.theme, self.into, themes)
            )
            return replace(book, codes=self.codes, mentions=mentions, is_regrouped=True)

        return _with_codebook(project, self.codebook, merged)


@dataclass(frozen=True, eq=False)
class RecodeTexts:
    """Give some documents new mentions, as a move, a split, a new theme or a new batch does."""

    changed: Codebook
    """The codebook as it becomes, but with only these documents' rows, and the new vectors."""
    documents: np.ndarray

    def applied_to(self, project: Project) -> Project:
        def recoded(book: Codebook) -> Codebook:
            new = self.changed
            has_both = len(book.vectors) and len(new.vectors)
            vectors = book.vectors.joined(new.vectors) if has_both else book.vectors
            mentions = book.mentions.replacing(self.documents, new.mentions)
            checks = book.checks.replacing(self.documents, new.checks)
            return replace(new, mentions=mentions, checks=checks, vectors=vectors)

        return _with_codebook(project, self.changed.id, recoded)


@dataclass(frozen=True)
class KeepFinding:
    finding: Finding

    def applied_to(self, project: Project) -> Project:
        return replace(project, kept=(*project.kept, self.finding))


@dataclass(frozen=True)
class NoteFinding:
    finding: int
    note: str

    def applied_to(self, project: Project) -> Project:
        kept = (
            Finding(each.id, replace(each.kept, note=self.note))
            if each.id == self.finding
            else each
            for each in project.kept
        )
        return replace(project, kept=tuple(kept))


@dataclass(frozen=True)
class RaiseFinding:
    """Move a finding up by one place."""

    finding: int

    def applied_to(self, project: Project) -> Project:
        kept, ids = list(project.kept), [each.id for each in project.kept]
        if self.finding in ids[1:]:
            at = ids.index(self.finding)
            kept[at - 1], kept[at] = kept[at], kept[at - 1]
        return replace(project, kept=tuple(kept))


@dataclass(frozen=True)
class DropFinding:
    finding: int

    def applied_to(self, project: Project) -> Project:
        return replace(
            project, kept=tuple(each for each in project.kept if each.id != self.finding)
        )


BY_NAME: dict[str, type[Edit]] = {
    each.__name__: each
    for each in (
        SetOptions,
        AddSource,
        SkipKnownRows,
        SetCodebook,
        RenameTheme,
        MergeThemes,
        RecodeTexts,
        KeepFinding,
        NoteFinding,
        RaiseFinding,
        DropFinding,
    )
}


def _with_codebook(
    project: Project, wanted: int, change: Callable[[Codebook], Codebook]
) -> Project:
    codebooks = (change(each) if each.id == wanted else each for each in project.codebooks)
    return replace(project, codebooks=tuple(codebooks))
