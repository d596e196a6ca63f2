"""From what a user asked for to a result. `sqs summarise` and `sqs.analyse` both come here."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from preprocessing import Corpus, InputError, ReadingOptions
from sqs.pipeline import reading, searching
from sqs.pipeline.cluster import Cluster
from sqs.pipeline.narrowing import carried_over, narrowed
from sqs.pipeline.progress import progress_bar
from sqs.storage import saved
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions
from sqs.text.scope import Condition, Scope
from sqs.themes import asked_themes, carried, resolved


@dataclass(frozen=True)
class Request:
    changes: Mapping[str, Any] = field(default_factory=dict)
    """The reading options that were given. The rest are the defaults, or those that were saved."""
    search: SearchOptions | None = None
    time_limit: float | None = None
    threads: int | None = None
    using: Result | None = None
    """An analysis whose patterns take the place of a search."""
    where: tuple[Condition, ...] = ()
    without_copies: bool = False
    keeps_positions: bool = False
    """Documents that reading leaves out stay in place, without events."""
    with_words: bool = False
    """Reading keeps what a query of the text needs, which spares a second reading."""
    tell: Callable[[str], None] = lambda message: None
    warn: Callable[[str], None] = lambda message: None
    """For what could not be used, where `tell` is for what was decided."""
    cluster: "Cluster | None" = None
    meaning: bool | str = False
    """Themes are found by this sentence model, and fixed."""

    def run(self, inputs: Sequence[reading.Input]) -> Result:
        if self.cluster is not None:
            return self._themed(self._run_on(self.cluster, inputs), None)
        return self.result(*self.index(inputs))

    def _run_on(self, cluster: "Cluster", inputs: Sequence[reading.Input]) -> Result:
        from sqs.pipeline.cluster.summarising import summarise_archive  # Imports Numba.

        options = ReadingOptions(**self.changes)
        paths = [item for item in inputs if isinstance(item, Path) and not saved.is_saved(item)]
        if len(paths) < len(inputs):
            raise InputError(
                "A cluster's workers read files and folders of text. Save the text to a file, or "
                "leave out the cluster to open a saved analysis."
            )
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

    def index(self, inputs: Sequence[reading.Input]) -> tuple[TextIndex, Result | None]:
        """The text to analyse and, if the input is a saved analysis, that too."""
        opened = reading.open_saved(inputs)
        before = reading.rereading_options(opened.corpus) if opened else ReadingOptions()
        changes = dict(self.changes)
        if sheet := changes.get("metadata_file"):
            if opened:
                raise InputError("A saved analysis takes no metadata. Give the original files.")
            # Only the name is an option, so that a saved analysis never opens a file.
            inputs, changes["metadata_file"] = [*inputs, Path(sheet)], Path(sheet).name
        if self.using:
            kept = {"format": before.format} if opened else {}
            options = reading.options_learned_from(self.using.corpus, kept | changes)
        else:
            options = replace(before, **changes)
        if opened and options == before:
            index = opened.index
        else:
            corpus = self._read(opened.index.whole.corpus.documents if opened else inputs, options)
            whole = TextIndex(
                reading.with_sample_notice(corpus, opened.corpus) if opened else corpus
            )
            index = narrowed(whole, carried_over(opened.index, whole) if opened else Scope())
        self._pass_on(index)
        return self.narrowed(index, opened), opened

    def _read(self, inputs: Sequence[reading.Input], options: ReadingOptions) -> Corpus:
        with progress_bar() as show:
            keeps, words = self.keeps_positions, self.with_words
            return reading.read(inputs, options, show, keeps, with_words=words)

    def narrowed(self, index: TextIndex, known: Result | None = None) -> TextIndex:
        """What is left of a text under this request's filter, on top of the one that it has."""
        before = index.scope
        where = (resolved(each, index, lambda: self.result(index, known)) for each in self.where)
        # Applied patterns were learned without the ignored phrases.
        ignored = self.using.index.scope.ignored if self.using else before.ignored
        scope = Scope(
            (*before.conditions, *where), ignored, before.without_copies or self.without_copies
        )
        return index if scope == before else narrowed(index.whole, scope)

    def result(self, index: TextIndex, known: Result | None = None) -> Result:
        result = self._searched(index, known)
        result.kept = known.kept if known else ()
        return self._themed(result, known)

    def _themed(self, result: Result, known: Result | None) -> Result:
        """With the themes that were asked for, or else those that are fixed."""
        source = self.using or known
        with progress_bar() as show:
            if self.meaning:
                theming = asked_themes(result.index, meaning=self.meaning, report=show)
            elif source and source.theming:
                theming = carried(source.theming, result.index, show, is_same_source=not self.using)
            else:
                return result
        for warning in theming.warnings:
            self.warn(warning)
        return result.with_theming(theming)

    def _searched(self, index: TextIndex, known: Result | None) -> Result:
        """A `known` result is searched again only if it does not hold what was asked for."""
        options = self.search or (known.options if known else SearchOptions())
        if self.using:
            return searching.apply(self.using, index)
        if (
            known
            and index is known.index
            and (self.search is None or (options == known.options and known.summary.complete))
        ):
            return known
        if note := searching.skipped_candidates(index, options):
            self.warn(note)
        result = searching.search_to_end(index, options, self.time_limit, self.threads)
        result.saved_title = known.saved_title if known else None
        return result
