"""The library's face: texts or files in, DataFrames out."""

import warnings
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from preprocessing import Corpus, InputError
from preprocessing.corpus import NoEventsError
from sqs.compare import Contrast
from sqs.exports import (
    messages,
    notebook_html,
    query_tables,
    tables,
    theme_tables,
    write_atomically,
)
from sqs.find import find
from sqs.phrases import tokens
from sqs.pipeline import (
    Cluster,
    Keywords,
    Metadata,
    Outcome,
    Request,
    Runner,
    Texts,
    addition,
    apply,
    conditions_from,
    documents_from,
    outcome_of,
    progress_bar,
    reading,
    request_from,
    with_fixed_themes,
)
from sqs.project import Content, Source
from sqs.storage import saved
from sqs.text.filtering import with_later_texts
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.spans import Spans, document_span
from sqs.themes import (
    Examples,
    Meaning,
    answers_by_name,
    asked_themes,
    regrouped,
    relearnt,
    themes,
    theming_of,
    with_answers,
    with_rating,
    with_several,
)
from sqs_engine import Summary

if TYPE_CHECKING:
    from pandas import DataFrame


FilePath = str | PathLike[str]

_warn = partial(warnings.warn, stacklevel=4)


class Analysis:
    """A corpus and what was found in it. Make one with `analyse`, `analyse_files` or `load`.

    Tables have the best row first. A `document` is a position from 0 in the input.
    """

    def __init__(self, outcome: Outcome) -> None:
        self._outcome, self._result = outcome, outcome.result

    @property
    def corpus(self) -> Corpus:
        return self._result.corpus

    @property
    def summary(self) -> Summary:
        """After a run on a cluster, of the whole archive, while `corpus` is its sample."""
        return self._result.whole_summary

    def phrases(self) -> "DataFrame":
        """Each `phrase` with its `bits_saved`, its `count` in the text and its `uses`."""
        return tables.phrase_table(self._result).frame()

    def documents(self) -> "DataFrame":
        """Each document's `name`, `text` and metadata, and its `theme` if those are fixed."""
        return tables.document_table(self._result).frame()

    def key_phrases(self, count: int = 10, document: int | None = None) -> "DataFrame":
        """The words and phrases that say what the corpus, or one document, is about."""
        within = self._within(document)
        return tables.key_phrase_table(self._result, _checked(count), within).frame()

    def key_sentences(self, count: int = 5, document: int | None = None) -> "DataFrame":
        """An extractive summary in text order. `rank` 1 is the sentence that was chosen first."""
        within = self._within(document)
        return tables.key_sentence_table(self._result, _checked(count), within).frame()

    def themes(self, count: int | None = None) -> "DataFrame":
        """Each theme's `label` and `documents`, largest first. No row if the text has no themes."""
        result = self._result
        if count is not None:
            result = result.with_theming(regrouped(result, _checked(count)))
        return theme_tables.theme_table(result).frame()

    def with_themes(
        self,
        count: int | None = None,
        *,
        meaning: Meaning = False,
        examples: Examples | None = None,
        several: bool = False,
        rating: str | None = None,
    ) -> "Analysis":
        """This analysis with its themes fixed, so that `where`, `save` and `apply` keep them.

        `meaning` is True for the default sentence model, which is downloaded once, or a model's
        name or folder, or an array with a vector for each document. `examples` gives, for each
        theme's name, its documents' positions or a query; `count` is then of further themes.
        With `several`, a text is in every theme that it raises, or in none. `rating` names a
        column of numbers, higher being better, from which praise and complaints are learnt.
        """
        with progress_bar() as show:
            theming = asked_themes(
                self._result.index, count and _checked(count), meaning, examples, show, several
            )
        theming = with_rating(theming, rating or "")
        for note in theming.warnings:
            warnings.warn(note, stacklevel=2)
        return Analysis(with_fixed_themes(self._outcome, theming))

    def with_coding(
        self, coding: Mapping[int, Collection[str]], *, random: bool = False
    ) -> "Analysis":
        """Give an analysis in which these documents have just these themes, and the rest learn.

        `coding` maps a document's position to the names of all its themes. `random` says that the
        documents are a simple random sample, from which `themes` then estimates each count.
        """
        if not isinstance(coding, Mapping):
            raise TypeError('coding must be a dict, such as {3: ["Staff", "Price"], 8: []}.')
        theming, index = with_several(theming_of(self._result)), self._result.index
        answers = answers_by_name(theming, index, coding)
        with progress_bar() as show:
            theming = relearnt(with_answers(theming, answers, random), index, show)
        return Analysis(with_fixed_themes(self._outcome, theming))

    def mentions(self) -> "DataFrame":
        """List each stretch of text that raises a `theme`, with its `tone`, in text order."""
        return theme_tables.mention_table(self._result).frame()

    def points(self, theme: str | None = None) -> "DataFrame":
        """List what is said of each theme, or of the one with this label, with counts of texts."""
        listed = themes(self._result).listed
        if theme is not None:
            exact = [each for each in listed if each.label == theme]
            found = exact or [each for each in listed if each.label.casefold() == theme.casefold()]
            if not found:
                labels = "; ".join(each.label for each in listed)
                raise InputError(f"There is no theme “{theme}”. Choose one of: {labels}.")
            listed = found
        return theme_tables.point_table(self._result, listed).frame()

    def passages(self) -> "DataFrame":
        """Each place of each repeated passage."""
        return tables.passage_table(self._result).frame()

    def find(self, query: str) -> "DataFrame":
        """Every occurrence of a word or phrase, in text order, between its `left` and `right`."""
        index = self._sampled().index
        return query_tables.occurrence_table(index, find(index, query)).frame()

    def compare(self, by: str) -> "DataFrame":
        """The words and phrases that mark each `group` of a column, or each period of time."""
        return query_tables.comparison_table(
            self._sampled().index, Contrast.of(self._result, by)
        ).frame()

    def where(self, /, **values: object) -> "Analysis":
        """The documents with that metadata, searched anew.

        A value may also be a list, or a slice of dates or numbers with both ends included.
        """
        self._sampled()
        return Analysis(Request(where=conditions_from(values)).run([], self._outcome))

    def add(self, texts: Texts, metadata: Metadata = None) -> "Analysis":
        """Give an analysis of these texts and then the new ones, whose phrases are searched anew.

        Old texts keep their positions and themes, and new ones are sorted into those themes.
        The column `batch` tells them apart.
        """
        whole, runner = self._result.index.whole, Runner(warn=_warn)
        options = whole.corpus.options
        column = whole.corpus.text_column or options.text_column
        documents = documents_from(texts, metadata, column, options.each_column, len(whole.texts))
        if not documents:
            return self
        source = Source("", Content(documents), keeps_positions=True)
        added = addition(self._outcome, source, [], runner)
        conditions = with_later_texts(self._result.index, added.outcome.result.index.whole)
        outcome = outcome_of(added.outcome.project, conditions, [added.outcome], runner)
        theming = outcome.result.theming
        for note in (*added.notes, *(theming.warnings if theming else ())):
            warnings.warn(note, stacklevel=2)
        return Analysis(outcome)

    def _sampled(self) -> Result:
        """The result, with a warning if its counts would be taken for a whole archive's."""
        if messages.is_sample(self.corpus):
            said = next(each.message for each in self.corpus.notices if each.kind == "sample")
            warnings.warn(f"{messages.OF_THE_SAMPLE} {said}", stacklevel=3)
        return self._result

    def _within(self, document: int | None) -> Spans | None:
        return None if document is None else document_span(self._result.index, document)

    def apply(self, texts: Texts, metadata: Metadata = None) -> "Analysis":
        """Other texts, read in the same way and aligned with these patterns, without a search.

        If the themes are fixed, the texts are sorted into them.
        """
        options = self.corpus.options
        documents = documents_from(texts, metadata, options.text_column, options.each_column)
        as_texts = {"format": reading.rereading_options(self.corpus).format}
        request = Request(as_texts, using=self._result, keeps_positions=True, warn=_warn)
        if any(document.text.strip() for document in documents):
            with suppress(NoEventsError):
                return Analysis(request.run(documents))
        blank = TextIndex(reading.without_events(self.corpus, documents))
        return Analysis(request.finished(Outcome.of(apply(self._result, blank))))

    def tokens(self) -> list[list[str]]:
        """Each document's words without the ignored ones, and each use of a phrase as one token."""
        return tokens(self._result)

    def save(self, path: FilePath) -> None:
        """Write a .sqs file, which holds the files that were read, with all their columns."""
        write_atomically(Path(path).expanduser(), saved.dump(self._outcome))

    def __repr__(self) -> str:
        return f"<Analysis: {messages.describe(self._result)}>"

    def _repr_html_(self) -> str:
        return notebook_html(self._result)


def analyse(texts: Texts, metadata: Metadata = None, **options: Unpack[Keywords]) -> Analysis:
    """Find the phrases of one text or of many, such as a column of a DataFrame.

    `metadata` has a row for each text. An interrupt during the search keeps the best result so far.
    """
    documents = documents_from(
        texts, metadata, options.get("text_column"), options.get("each_column")
    )
    return Analysis(_request(options).run(documents))


def analyse_files(
    paths: FilePath | Iterable[FilePath],
    *,
    cluster: "Cluster | None" = None,
    **options: Unpack[Keywords],
) -> Analysis:
    """Find the phrases of files and folders, in any of the formats that the dashboard reads.

    For more than fits in memory, `cluster` is "local", a Dask scheduler's address or a Client.
    """
    listed = [paths] if isinstance(paths, str | PathLike) else paths
    request = replace(_request(options), cluster=cluster)
    opened, others = saved.opened_among([Path(path).expanduser() for path in listed])
    return Analysis(request.run(others, opened and opened.outcome))


def load(path: FilePath) -> Analysis:
    """Open a .sqs file, without searching again."""
    return Analysis(saved.load(Path(path).expanduser()).outcome)


def _checked(count: int) -> int:
    if count < 0:
        raise ValueError(f"count is {count}; it must be 0 or more.")
    return count


def _request(options: Keywords) -> Request:
    return replace(request_from(options), keeps_positions=True, warn=_warn)
