"""Turns what a command or a Python call asks for into a project, and that into its outcome."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from preprocessing import Document, InputError, ReadingOptions
from preprocessing.notices import listed
from sqs.pipeline import reading, searching
from sqs.pipeline.adding import addition
from sqs.pipeline.cluster import Cluster
from sqs.pipeline.outcome import (
    Conditions,
    Outcome,
    Runner,
    outcome_of,
    prepared,
    unfiltered,
    with_work,
)
from sqs.pipeline.progress import progress_bar
from sqs.project import Content, Input, Options, Project, Source
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions
from sqs.text.theming import Theming
from sqs.themes import (
    THEME,
    CodebookEntry,
    applied,
    asked_codebook,
    asked_themes,
    codebooks,
    resolved,
    theming_of,
    with_rating,
)

_LAYOUT = frozenset((*reading.FILE_OPTIONS, *reading.COLUMN_OPTIONS))
_CLUSTER_READS_FILES = (
    "A cluster's workers read files and folders of text. Save the text to a file, or leave out "
    "the cluster to open a saved analysis."
)


@dataclass(frozen=True)
class Request:
    changes: Mapping[str, Any] = field(default_factory=dict)
    """The reading options that were given. The rest are the defaults, or those that were saved."""
    search: SearchOptions | None = None
    time_limit: float | None = None
    threads: int | None = None
    using: Result | None = None
    """An analysis whose patterns take the place of a search."""
    where: Conditions = ()
    without_copies: bool = False
    keeps_positions: bool = False
    """Documents that reading leaves out stay in place, without events."""
    keeps_files: bool = True
    """Their bytes are held, so that the project can be saved."""
    skips_known_rows: bool = False
    has_common_themes: bool = False
    with_words: bool = False
    """Reading keeps what a query of the text needs, which spares a second reading."""
    tell: Callable[[str], None] = lambda message: None
    warn: Callable[[str], None] = lambda message: None
    """For what could not be used, where `tell` is for what was decided."""
    cluster: "Cluster | None" = None
    meaning: bool | str = False
    """Themes are found by this sentence model, and fixed."""
    several: bool = False
    rating: str | None = None
    codebook: Sequence[CodebookEntry] = ()

    def run(self, inputs: Sequence[Input], opened: Outcome | None = None) -> Outcome:
        """Analyse the inputs. If a saved analysis was `opened`, they are added to it."""
        if self.cluster is None:
            return self.finished(self.prepared(inputs, opened))
        if opened:
            raise InputError(_CLUSTER_READS_FILES)
        return self._themed(Outcome.of(self._run_on(self.cluster, inputs)))

    def prepared(self, inputs: Sequence[Input], opened: Outcome | None = None) -> Outcome:
        """Read and filter the text, without searching it."""
        runner, known = self._runner(), [opened] if opened else []
        own = self.changes.keys() & _LAYOUT if opened and inputs else set()
        project = self._without(own - {"metadata_file"})._project(inputs, opened)
        try:
            conditions = self._saved_filter(project, opened, known, runner) if opened else ()
        except InputError as error:
            # A saved analysis has always taken options of files, also those that do not suit it.
            layout = self.changes.keys() & _LAYOUT - own
            if not (opened and opened.project.has_files and layout):
                raise
            self.warn(
                f"{error} So its files were read as before, without {listed(sorted(layout))}."
            )
            return self._without(layout).prepared(inputs, opened)
        if opened and inputs:
            source = Source(
                _batch_name(inputs),
                Content(inputs),
                skips_known_rows=self.skips_known_rows,
                layout=ReadingOptions(**{name: self.changes[name] for name in own})
                if own
                else None,
            )
            added = addition(prepared(project, (), known, runner), source, known, runner)
            project, known = added.outcome.project, [added.outcome]
        outcome = prepared(project, conditions, known, runner)
        self._pass_on(outcome.result.index)
        if not self.where:
            return outcome
        if self.several and any(each.column.casefold() == THEME for each in self.where):
            outcome = self._themed(outcome)  # The filter means one of the subjects.
        where = (resolved(each, outcome.result) for each in self.where)
        return prepared(outcome.project, (*conditions, *where), [outcome], runner)

    def finished(self, outcome: Outcome) -> Outcome:
        """Search a prepared text, or align it with the patterns of the analysis in use."""
        if self.using:
            aligned = searching.apply(self.using, outcome.result.index)
            return self._themed(replace(outcome, result=with_work(outcome.project, aligned)))
        return self._themed(
            outcome_of(outcome.project, outcome.conditions, [outcome], self._runner())
        )

    def _without(self, names: Collection[str]) -> "Request":
        others = {name: value for name, value in self.changes.items() if name not in names}
        return replace(self, changes=others)

    def _runner(self) -> Runner:
        searches_again = self.search is not None
        return Runner(self.time_limit, self.threads, self.with_words, searches_again, self.warn)

    def _project(self, inputs: Sequence[Input], opened: Outcome | None) -> Project:
        changes = dict(self.changes)
        if sheet := changes.get("metadata_file"):
            if opened:
                raise InputError("A saved analysis takes no metadata. Give the original files.")
            # Only the name is an option, so that a saved analysis never opens a file.
            changes["metadata_file"] = Path(sheet).name
        before = opened.project.options if opened else Options()
        options = replace(
            before,
            reading=replace(before.reading, **changes),
            search=self.search or before.search,
            without_copies=before.without_copies or self.without_copies,
            has_common_themes=before.has_common_themes or self.has_common_themes,
        )
        if using := self.using:
            own = _LAYOUT if opened else ()
            changes = {name: getattr(before.reading, name) for name in own} | changes
            options = replace(
                options,
                reading=reading.options_learned_from(using.corpus, changes),
                search=replace(using.options, is_applied=True),
                ignored=using.index.scope.ignored,  # Its patterns were learned without them.
            )
        if opened:
            first, *later = opened.project.sources
            if first.content.corpus and options.reading != before.reading:
                first = replace(first, keeps_positions=self.keeps_positions)
            return replace(opened.project, sources=(first, *later), options=options)
        content = Content([*inputs, *([Path(sheet)] if sheet else [])])
        source = Source(_batch_name(inputs), content, keeps_positions=self.keeps_positions)
        return Project((source.loaded(options.reading) if self.keeps_files else source,), options)

    def _saved_filter(
        self, project: Project, opened: Outcome, known: list[Outcome], runner: Runner
    ) -> Conditions:
        """Give the saved filter, without those of its spans that another reading has shifted."""
        if project.reading_key == opened.project.reading_key:
            return opened.conditions
        known.append(reread := prepared(project, (), known, runner))
        is_same = reread.result.index.whole.texts == opened.result.index.whole.texts
        return tuple(each for each in opened.conditions if is_same or not each.spans)

    def _run_on(self, cluster: "Cluster", inputs: Sequence[Input]) -> Result:
        from sqs.pipeline.cluster.summarising import summarise_archive  # Imports Numba.

        options = ReadingOptions(**self.changes)
        paths = [item for item in inputs if isinstance(item, Path)]
        if len(paths) < len(inputs):
            raise InputError(_CLUSTER_READS_FILES)
        refused = {
            "use candidates": self.search not in (None, SearchOptions()),
            "apply another analysis": self.using,
            "filter by metadata": self.where,
            "join a sheet of metadata": options.metadata_file,
            "drop copies or duplicates": self.without_copies or options.drop_duplicates,
        }
        if what := next((what for what, is_asked in refused.items() if is_asked), None):
            raise InputError(f"A cluster cannot {what}. Leave out that option, or the cluster.")
        result = summarise_archive(paths, options, cluster, self.threads, self.time_limit)
        self._pass_on(result.index)
        return result

    def _pass_on(self, index: TextIndex) -> None:
        for notice in index.corpus.notices:
            (self.warn if notice.kind == "unreadable" else self.tell)(notice.message)

    def _themed(self, outcome: Outcome) -> Outcome:
        """Fix the themes that were asked for, if any were."""
        index, fixed = outcome.result.index, outcome.result.theming
        found_in = unfiltered(index) if outcome.project.options.has_common_themes else index
        with progress_bar() as show:
            has_subjects = fixed is not None and fixed.is_several
            if self.codebook:
                meaning = self.meaning or (fixed and fixed.texts.model) or False
                theming = asked_codebook(index, self.codebook, meaning, fixed, show)
                outcome = with_fixed_themes(outcome, theming)
            elif self.meaning or (self.several and not has_subjects):
                several = self.several or has_subjects
                theming = asked_themes(found_in, None, self.meaning, None, show, several)
                outcome = with_fixed_themes(outcome, theming)
            elif self.using and self.using.theming:
                outcome = with_fixed_themes(outcome, applied(self.using.theming, index.whole, show))
        if self.rating:
            outcome = with_fixed_themes(
                outcome, with_rating(theming_of(outcome.result), self.rating)
            )
        for warning in outcome.result.theming.warnings if outcome.result.theming else ():
            self.warn(warning)
        return outcome


def with_fixed_themes(outcome: Outcome, theming: Theming) -> Outcome:
    """Give the outcome of the same project with these themes in its codebook."""
    project = outcome.project.apply(codebooks.replacing(outcome.project, theming))
    return replace(outcome, project=project, result=with_work(project, outcome.result))


def _batch_name(inputs: Sequence[Input]) -> str:
    """Name a batch after its files. Texts that were given as such have no name of their own."""
    return listed([each.name or str(each) for each in inputs if not isinstance(each, Document)], 1)
