"""The one way from a project to its result, for the page, the command and the library."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from preprocessing import Corpus, InputError
from preprocessing.previews import Offer
from sqs.pipeline import batches, reading, searching
from sqs.pipeline.narrowing import narrowed
from sqs.pipeline.progress import ShowProgress, progress_bar
from sqs.project import Content, Finding, Options, Project, Source
from sqs.text.filtering import FilterError, meeting
from sqs.text.index import TextIndex
from sqs.text.result import NOT_SEARCHED, Result, SearchOptions
from sqs.text.scope import Condition, Scope
from sqs.text.theming import Theming
from sqs.themes import codebooks, silent, theming_of, usual_themes, with_members

Conditions = tuple[Condition, ...]
ResultT = TypeVar("ResultT", bound=Result)


@dataclass(frozen=True)
class Outcome:
    """A project with its result under one filter."""

    project: Project
    result: Result
    is_all_read: bool = True
    """False if the reading was stopped, so that the result is of the start of the text."""

    @classmethod
    def of(cls, result: Result) -> "Outcome":
        """Make a project for a result whose files are not at hand."""
        corpus, scope = result.index.whole.corpus, result.index.scope
        project = Project(
            (Source(result.title, Content(corpus=corpus)),),
            Options(
                reading.rereading_options(corpus),
                result.options,
                scope.ignored,
                scope.without_copies,
            ),
            kept=tuple(Finding(number, each) for number, each in enumerate(result.kept, 1)),
            name=result.saved_title or "",
        )
        if result.theming:
            project = project.apply(codebooks.replacing(project, result.theming))
        return cls(project, result)

    @property
    def conditions(self) -> Conditions:
        return self.result.index.scope.conditions


@dataclass(eq=False)
class Runner:
    """Does the slow steps, under a progress bar. The page has its own, which shows them live."""

    time_limit: float | None = None
    threads: int | None = None
    with_words: bool = False
    """Reading keeps what a query of the text needs, which spares a second reading."""
    searches_stopped_again: bool = False
    warn: Callable[[str], None] = lambda message: None
    preview: Callable[[Offer], None] | None = None

    def progress(self) -> AbstractContextManager[ShowProgress]:
        return progress_bar()

    def read(self, key: str, reading: Callable[[], Corpus]) -> TextIndex:
        """Give the text that has this `Project.reading_key`, by `reading` it if need be."""
        return TextIndex(reading())

    def search(self, index: TextIndex, options: SearchOptions) -> Result:
        if note := searching.skipped_candidates(index, options):
            self.warn(note)
        return searching.search_to_end(index, options, self.time_limit, self.threads)


def outcome_of(
    project: Project,
    conditions: Conditions = (),
    known: Sequence[Outcome] = (),
    runner: Runner | None = None,
) -> Outcome:
    """Read, filter and search. Whatever a `known` outcome has worked out is not done again."""
    runner = runner or Runner()
    found = prepared(project, conditions, known, runner)
    if found.result.finished:
        return found
    searched = runner.search(found.result.index, project.options.search)
    with runner.progress() as report:
        return Outcome(project, with_work(project, searched, report))


def prepared(
    project: Project, conditions: Conditions, known: Sequence[Outcome], runner: Runner
) -> Outcome:
    """Do all but the search. The result is a finished one only if that is known."""

    def searched_before(scope: Scope) -> Outcome | None:
        alike = (
            each
            for each in _of_same_reading(project, known)
            if (each.result.index.scope, each.project.options.search)
            == (scope, project.options.search)
            and each.result.finished
            and (each.result.whole_summary.complete or not runner.searches_stopped_again)
        )
        return next(alike, None)

    scope = project.options.scope(conditions)
    if (found := searched_before(scope)) is None:
        whole = whole_text(project, known, runner)
        with runner.progress() as report:
            scope = replace(scope, conditions=with_themes_found(project, whole, conditions, report))
        found = searched_before(scope) or Outcome(
            project, Result(_part(whole, scope, known), NOT_SEARCHED, project.options.search)
        )
    with runner.progress() as report:
        return Outcome(project, with_work(project, found.result, report), found.is_all_read)


def whole_text(project: Project, known: Sequence[Outcome], runner: Runner) -> TextIndex:
    """Read all the sources of a project, unless a known outcome has."""
    for each in _of_same_reading(project, known):
        if each.is_all_read:
            return each.result.index.whole
    return runner.read(project.reading_key, partial(_read, project, known, runner))


def with_work(project: Project, searched: ResultT, report: ShowProgress = silent) -> ResultT:
    """Give a searched text the project's name, themes and findings. It is quick if done before."""
    result, index = copy(searched), searched.index
    book = codebooks.codebook_for(project, index.whole)
    result.theming = codebooks.theming_from(book, index, report) if book else None
    is_plain = not (project.options.has_common_themes or project.options.chooses_several)
    result.find_themes = None if is_plain else partial(_usual_themes, project.options, index)
    result.kept = tuple(each.kept for each in project.kept)
    result.saved_title = project.name or None
    return result


def unfiltered_work(project: Project, whole: TextIndex, report: ShowProgress = silent) -> Result:
    """Give all the texts with their themes, which need no search."""
    index = _without_conditions(whole, project.options.scope())
    return with_work(project, Result(index, NOT_SEARCHED, project.options.search), report)


def with_themes_found(
    project: Project, whole: TextIndex, conditions: Conditions, report: ShowProgress = silent
) -> Conditions:
    """Give each condition on a theme its present texts, and check that some text is left."""
    conditions = tuple(
        with_members(each, theming_of(unfiltered_work(project, whole, report)))
        if each.theme is not None and not each.spans
        else each
        for each in conditions
    )
    try:
        if conditions:
            meeting(whole, conditions)
    except InputError as error:
        raise FilterError(str(error)) from None
    return conditions


def _of_same_reading(project: Project, known: Sequence[Outcome]) -> list[Outcome]:
    return [each for each in known if each.project.reading_key == project.reading_key]


def _read(project: Project, known: Sequence[Outcome], runner: Runner) -> Corpus:
    options, content = project.options, project.sources[0].content
    if len(project.sources) > 1:
        without_last = replace(project, sources=project.sources[:-1])
        earlier = whole_text(without_last, known, runner).corpus
        with runner.progress() as report:
            return batches.with_batch(earlier, project, report, runner.with_words)
    before = content.corpus
    if before and options.reading == reading.rereading_options(before):
        return before
    with runner.progress() as report:
        corpus = reading.read(
            before.documents if before else content.inputs,
            options.reading,
            report,
            project.sources[0].keeps_positions,
            runner.preview,
            runner.with_words,
        )
    return reading.with_earlier_facts(corpus, before) if before else corpus


def _part(whole: TextIndex, scope: Scope, known: Sequence[Outcome]) -> TextIndex:
    parts = (each.result.index for each in known if each.result.index.whole is whole)
    found = next((index for index in parts if index.scope == scope), None)
    return found or (narrowed if scope.conditions else _without_conditions)(whole, scope)


def _usual_themes(options: Options, index: TextIndex, report: ShowProgress) -> Theming:
    index = unfiltered(index) if options.has_common_themes else index
    return usual_themes(index, options.chooses_several, report)


def unfiltered(index: TextIndex) -> TextIndex:
    """Give all the texts, still without what is ignored."""
    if not index.scope.conditions:
        return index
    return _without_conditions(index.whole, replace(index.scope, conditions=()))


def _without_conditions(whole: TextIndex, scope: Scope) -> TextIndex:
    """Give all the texts without what is ignored. Every filter needs it, so the last is kept."""
    if not scope:
        return whole
    latest = whole.cached(_latest_unfiltered)
    index = next((each for each in latest if each.scope == scope), None) or narrowed(whole, scope)
    latest[:] = [index]
    return index


def _latest_unfiltered(_: TextIndex) -> list[TextIndex]:
    return []
