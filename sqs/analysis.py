"""The library's face: texts or files in, DataFrames out."""

import warnings
from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from preprocessing import Corpus, InputError, Notice
from preprocessing.limits import LimitError
from sqs import given, messages, reading, stretches
from sqs.exports import saved, tables
from sqs.exports.notebook import notebook_html
from sqs.exports.writing import write_atomically
from sqs.phrases.tokens import tokens
from sqs.request import Request
from sqs.result import Result
from sqs.stretches import Stretches
from sqs_engine import Summary

if TYPE_CHECKING:
    from pandas import DataFrame

FilePath = str | PathLike[str]


class Analysis:
    """A corpus and what was found in it. Make one with `analyse`, `analyse_files` or `load`.

    Tables have the best row first. A `document` is a position from 0 in the input.
    """

    def __init__(self, result: Result) -> None:
        self._result = result

    @property
    def corpus(self) -> Corpus:
        return self._result.corpus

    @property
    def summary(self) -> Summary:
        return self._result.summary

    def phrases(self) -> "DataFrame":
        """Each `phrase` with its `bits_saved` and `uses`."""
        return tables.pattern_table(self._result).frame()

    def documents(self) -> "DataFrame":
        """Each document's `name`, `text` and metadata."""
        return tables.document_table(self._result).frame()

    def key_phrases(self, count: int = 10, document: int | None = None) -> "DataFrame":
        """The words and phrases that say what the corpus, or one document, is about."""
        within = self._within(document)
        return tables.key_phrase_table(self._result, _checked(count), within).frame()

    def key_sentences(self, count: int = 5, document: int | None = None) -> "DataFrame":
        """An extractive summary in text order. `rank` 1 is the sentence that was chosen first."""
        within = self._within(document)
        return tables.key_sentence_table(self._result, _checked(count), within).frame()

    def _within(self, document: int | None) -> Stretches | None:
        return None if document is None else stretches.document(self._result.index, document)

    def apply(self, texts: given.Texts, metadata: given.Metadata = None) -> "Analysis":
        """Other texts, read in the same way and aligned with these patterns, without a search."""
        documents = given.documents(texts, metadata)
        as_texts = {"format": reading.rereading_options(self.corpus).format}
        request = Request(as_texts, using=self._result)
        try:
            corpus = reading.with_documents(request.corpus(documents)[0], documents)
        except LimitError:
            raise
        except InputError:
            corpus = reading.without_events(self.corpus, documents)
        return Analysis(request.result(corpus))

    def tokens(self) -> list[list[str]]:
        """Each document's words without the ignored ones, and each use of a phrase as one token."""
        return tokens(self._result)

    def save(self, path: FilePath) -> None:
        """Write a .sqs file, which `load`, `sqs summarise` and the dashboard open."""
        write_atomically(Path(path).expanduser(), saved.dump(self._result))

    def __repr__(self) -> str:
        return f"<Analysis: {messages.describe(self._result)}>"

    def _repr_html_(self) -> str:
        return notebook_html(self._result)


def analyse(
    texts: given.Texts, metadata: given.Metadata = None, **options: Unpack[given.Options]
) -> Analysis:
    """Find the phrases of one text or of many, such as a column of a DataFrame.

    `metadata` has a row for each text. An interrupt during the search keeps the best result so far.
    """
    request, documents = _request(options), given.documents(texts, metadata)
    corpus, _ = request.corpus(documents)
    return Analysis(request.result(reading.with_documents(corpus, documents)))


def analyse_files(
    paths: FilePath | Iterable[FilePath], **options: Unpack[given.Options]
) -> Analysis:
    """Find the phrases of files and folders, in any of the formats that the dashboard reads."""
    listed = [paths] if isinstance(paths, str | PathLike) else paths
    request = _request(options)
    return Analysis(request.result(*request.corpus([Path(path).expanduser() for path in listed])))


def load(path: FilePath) -> Analysis:
    """Open a .sqs file, without searching again."""
    return Analysis(saved.load(Path(path).expanduser()))


def _checked(count: int) -> int:
    if count < 0:
        raise ValueError(f"count is {count}; it must be 0 or more.")
    return count


def _request(options: given.Options) -> Request:
    return replace(given.request(options), tell=_warn_of_losses)


def _warn_of_losses(notice: Notice) -> None:
    if notice.kind == "unreadable":
        warnings.warn(notice.message, stacklevel=4)
