"""Writes a corpus and what the search found in it, and reads them back."""

import math
from collections.abc import Sequence
from dataclasses import asdict, fields, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from preprocessing import Column, Corpus, Document, Notice, Part, ReadingOptions
from preprocessing.columns.deciding import with_column_types
from preprocessing.corpus import SourceType
from sqs.storage.archive_format import describe_archive, rebuilt_archive
from sqs.storage.checks import check_corpus, check_patterns
from sqs.storage.members import Reader, Writer
from sqs.text.filtering import as_saved
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions
from sqs.text.scope import Scope
from sqs_engine import Pattern, Step, Summary

T = TypeVar("T", Column, Notice, ReadingOptions, SearchOptions)

_WHOLE = "whole/"
_BEFORE_THE_OPTION = {"word_rules": 1, "no_answers": ()}
"""How a file was read that is older than these options, where that is not today's default."""
_CORPUS_ARRAYS = {
    "events": "<i4",
    "start_char": "<i4",
    "end_char": "<i4",
    "offsets": "<i8",
    "sequence_document": "<i4",
    "sentences": "<i4",
}


def write_result(writer: Writer, result: Result) -> dict[str, Any]:
    """Write a result's arrays, and give the rest for the caller to write as JSON."""
    index = result.index
    described = write_search(writer, result) | write_corpus(writer, index.corpus)
    if index.scope:  # The whole is kept too, so that the filter can be lifted.
        writer.array("ignored_words", index.ignored_words, "<i8")
        whole = write_corpus(writer, index.whole.corpus, _WHOLE)
        described |= {"scope": asdict(index.scope), "whole": whole, "has_ignored_words": True}
    return described


def read_result(reader: Reader, saved: dict[str, Any]) -> Result:
    corpus = read_corpus(reader, saved)
    if "scope" not in saved:
        return read_search(reader, saved, TextIndex(corpus))
    whole, scope = (
        TextIndex(read_corpus(reader, saved["whole"], _WHOLE)),
        Scope.parse(saved["scope"]),
    )
    if "columns" not in saved:  # Before version 3. The whole decides for its part.
        corpus = replace(corpus, columns=whole.corpus.columns, notices=whole.corpus.notices)
        scope = as_saved(scope, whole, corpus)
    has_ignored = saved.get("has_ignored_words")
    ignored = reader.array("ignored_words", "<i8").reshape(-1, 3) if has_ignored else None
    return read_search(reader, saved, TextIndex(corpus, whole, scope, ignored))


def write_corpus(writer: Writer, corpus: Corpus, folder: str = "") -> dict[str, Any]:
    """Write a corpus's arrays, and give the rest for the caller to write as JSON."""
    for name, dtype in _CORPUS_ARRAYS.items():
        writer.array(folder + name, getattr(corpus, name), dtype)
    return {
        "reading": asdict(corpus.options),
        "documents": map(describe_document, corpus.documents),
        "columns": [asdict(column) for column in corpus.columns],
        "alphabet": corpus.alphabet,
        "language": corpus.language,
        "other_languages": corpus.other_languages,
        "notices": [asdict(notice) for notice in corpus.notices],
        "text_column": corpus.text_column,
        "table_columns": corpus.table_columns,
        "unread_rows": ([at, describe_document(row)] for at, row in corpus.unread_rows),
        "duplicates": corpus.duplicates,
        "rival_columns": corpus.rival_columns,
    }


def describe_document(document: Document) -> dict[str, Any]:
    """Its `types` are stored once for all, with the columns."""
    described = vars(document) | {"metadata": dict(document.metadata)}
    del described["types"]
    return described


def write_search(writer: Writer, result: Result) -> dict[str, Any]:
    """Write the patterns' windows, and give the rest for the caller to write as JSON."""
    summary = result.summary
    windows = [each.windows for each in (*result.patterns, *summary.near_misses)]
    writer.array("windows", np.concatenate([np.empty((0, 3), np.int32), *windows]), "<i4")
    return ({"archive": describe_archive(result.archive)} if result.archive else {}) | {
        "search": asdict(result.options),
        "min_support": summary.min_support,
        "candidate_count": summary.candidate_count,
        "baseline_bits": summary.baseline_bits,
        "total_bits": summary.total_bits,
        "complete": summary.complete,
        "search_seconds": summary.search_seconds,
        "patterns": [_describe_pattern(pattern) for pattern in result.patterns],
        "near_misses": [_describe_pattern(pattern) for pattern in summary.near_misses],
        "steps": [[step.added, step.removed, step.total_bits] for step in summary.steps],
    }


def _describe_pattern(pattern: Pattern) -> dict[str, Any]:
    names = ("events", "usage", "gaps", "delta_bits", "window_bits", "gap_bits")
    return {name: getattr(pattern, name) for name in names}


def read_search(reader: Reader, saved: dict[str, Any], index: TextIndex) -> Result:
    summary = _summary(saved, np.frombuffer(reader.data("windows"), "<i4").reshape(-1, 3))
    check_patterns(index.corpus, summary)
    sampled = rebuilt_archive(saved["archive"], summary) if "archive" in saved else None
    return Result(index, summary, _record(SearchOptions, saved["search"]), archive=sampled)


def read_corpus(reader: Reader, saved: dict[str, Any], folder: str = "") -> Corpus:
    arrays: dict[str, Any] = {
        name: reader.array(folder + name, dtype) for name, dtype in _CORPUS_ARRAYS.items()
    }
    arrays["sentences"] = arrays["sentences"].reshape(-1, 3)
    columns = tuple(_record(Column, column) for column in saved.get("columns", ()))
    types = {column.name: column.source for column in columns if column.source}
    corpus = Corpus(
        documents=tuple(document_from(document, types) for document in saved["documents"]),
        columns=columns,
        alphabet=tuple(saved["alphabet"]),
        language=saved["language"],
        other_languages=tuple(saved["other_languages"]),
        options=_record(ReadingOptions, _BEFORE_THE_OPTION | saved["reading"]),
        notices=tuple(_record(Notice, notice) for notice in saved["notices"]),
        text_column=saved["text_column"],
        table_columns=tuple(map(str, saved.get("table_columns", ()))),
        unread_rows=tuple(
            (int(at), document_from(row, {})) for at, row in saved.get("unread_rows", ())
        ),
        duplicates=int(saved["duplicates"]),
        rival_columns=tuple(map(str, saved.get("rival_columns", ()))),
        **arrays,
    )
    check_corpus(corpus)
    return corpus if "columns" in saved else with_column_types(corpus)


def document_from(saved: dict[str, Any], types: dict[str, SourceType]) -> Document:
    parts = tuple(Part(*part) for part in saved.get("parts", ()))
    return Document(
        saved["name"],
        saved["text"],
        saved["metadata"],
        parts,
        _tuples(saved.get("asides", ())),
        types,
    )


def _summary(saved: dict[str, Any], windows: NDArray[np.int32]) -> Summary:
    described = [*saved["patterns"], *saved["near_misses"]]
    stops = np.cumsum([pattern["usage"] for pattern in described], dtype=np.int64)
    patterns = [
        Pattern(
            events=tuple(pattern["events"]),
            usage=int(pattern["usage"]),
            gaps=int(pattern["gaps"]),
            delta_bits=_finite(pattern["delta_bits"]),
            windows=rows,
            window_bits=_finite(pattern["window_bits"]),
            gap_bits=float(pattern["gap_bits"]),
        )
        for pattern, rows in zip(described, np.split(windows, stops)[:-1], strict=True)
    ]
    kept = len(saved["patterns"])
    return Summary(
        baseline_bits=_finite(saved["baseline_bits"]),
        total_bits=_finite(saved["total_bits"]),
        patterns=tuple(patterns[:kept]),
        complete=bool(saved["complete"]),
        stage="finished",
        search_seconds=_finite(saved["search_seconds"]),
        steps=tuple(Step(_tuples(a), _tuples(r), _finite(bits)) for a, r, bits in saved["steps"]),
        near_misses=tuple(patterns[kept:]),
        min_support=saved["min_support"] and int(saved["min_support"]),
        candidate_count=saved["candidate_count"] and int(saved["candidate_count"]),
    )


def _record(kind: type[T], saved: dict[str, Any]) -> T:
    """Fields that the file lacks, because they are younger than it, take their defaults."""
    values: dict[str, Any] = {
        field.name: _frozen(saved[field.name]) for field in fields(kind) if field.name in saved
    }
    return kind(**values)


def _frozen(value: object) -> object:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _tuples(rows: Sequence[Sequence[Any]]) -> tuple[Any, ...]:
    return tuple(map(tuple, rows))


def _finite(number: float) -> float:
    if not math.isfinite(number):
        raise ValueError(number)
    return float(number)
