"""What Python callers give, checked and put into the library's own terms."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, replace
from os import PathLike
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, TypedDict

from preprocessing import Document, ReadingOptions, Unit, checked_synonyms
from preprocessing.columns.cells import by_unique_name
from preprocessing.corpus import SynonymSets
from preprocessing.formats.tables.columns import QUESTION
from preprocessing.text.stop_words import listed_terms
from sqs.pipeline.metadata import (
    cell,
    is_several,
    is_table,
    metadata_columns,
    split_table,
    values_of,
)
from sqs.pipeline.request import Request
from sqs.text.result import SearchOptions
from sqs.text.scope import Condition
from sqs_engine.api import Method

if TYPE_CHECKING:
    from pandas import DataFrame

Texts: TypeAlias = "str | Iterable[str | None] | Mapping[Any, str | None] | DataFrame | ArrowTable"
Metadata: TypeAlias = (
    "DataFrame | ArrowTable | Mapping[Any, Any] | Sequence[Mapping[str, object]] | None"
)


class ArrowTable(Protocol):
    """A table of Arrow or polars."""

    def __arrow_c_stream__(self) -> object: ...


class Keywords(TypedDict, total=False):
    """The fields of `preprocessing.ReadingOptions`, then how to search."""

    format: str | None
    unit: Unit
    language: str | None
    encoding: str | None
    text_column: str | None
    header: bool | None
    delimiter: str | None
    stop_words: Iterable[str]
    keep_words: Iterable[str]
    no_answers: Iterable[str] | None
    synonyms: Mapping[str, str | Iterable[str]]
    keep_stop_words: bool
    stem: bool
    keep_boilerplate: bool
    drop_duplicates: bool
    without_speakers: Iterable[str]
    more_text_columns: Iterable[str]
    each_column: Iterable[str]
    metadata_file: str | PathLike[str] | None
    column_types: Mapping[str, str]
    word_rules: int
    keep: Iterable[str]
    method: Method
    min_support: int | None
    candidates: Iterable[str] | None
    time_limit: float | None
    threads: int | None


def request_from(options: Keywords) -> Request:
    known = Keywords.__annotations__
    if unknown := [name for name in options if name not in known]:
        raise TypeError(f"“{unknown[0]}” is not an option. Choose among: {', '.join(known)}.")
    values: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    changes = {
        each.name: _lines(values[each.name]) if each.default == () else values[each.name]
        for each in fields(ReadingOptions)
        if each.name in values
    }
    if "no_answers" in values:
        changes["no_answers"] = _lines(values["no_answers"])
    if "synonyms" in values:
        changes["synonyms"] = _sets(values["synonyms"])
    if "column_types" in values:
        changes["column_types"] = _pairs(values["column_types"])
    candidates = _lines(values["candidates"]) if "candidates" in values else None
    search = SearchOptions.chosen(values.get("method"), values.get("min_support"), candidates)
    return Request(changes, search, values.get("time_limit"), values.get("threads"))


def _lines(given: str | Iterable[str]) -> tuple[str, ...]:
    """A string is iterable, but its letters are not the list that was meant."""
    return tuple(given.splitlines() if isinstance(given, str) else map(str, given))


def _sets(synonyms: object) -> SynonymSets:
    """Take a mapping, or a list of sets, which is how the JSON result records the option."""
    if isinstance(synonyms, list | tuple) and all(isinstance(s, list | tuple) for s in synonyms):
        return checked_synonyms(synonyms)
    if not isinstance(synonyms, Mapping):
        raise TypeError('synonyms is a mapping, as in {"staff": ["employees", "team"]}.')
    return checked_synonyms(
        [str(head), *listed_terms(_lines(others))] for head, others in synonyms.items()
    )


def _pairs(column_types: object) -> tuple[tuple[str, str], ...]:
    if not isinstance(column_types, Mapping):
        raise TypeError('column_types is a mapping, as in {"date": "day-first"}.')
    return tuple((str(name), str(kind)) for name, kind in column_types.items())


def documents_from(
    texts: Texts,
    metadata: Metadata,
    text_column: str | None = None,
    each_column: str | Iterable[str] | None = None,
    first: int = 0,
) -> list[Document]:
    """Make a document of each text. Those without a name are numbered from `first`."""
    if each_column and is_table(texts):
        questions = [*filter(None, [text_column]), *_lines(each_column)]
        return _answers(texts, metadata, list(dict.fromkeys(questions)), first)
    if is_table(texts):
        texts, metadata = split_table(texts, metadata, text_column)
    if isinstance(texts, PathLike | bytes):
        raise TypeError("This takes text. To read files, use sqs.analyse_files.")
    if isinstance(texts, Mapping):
        names, contents = list(map(str, texts)), list(texts.values())
    else:
        contents = [texts] if isinstance(texts, str) else values_of(texts)
        names = [f"text {first + position}" for position in range(len(contents))]
    labels = list(texts.keys()) if hasattr(texts, "keys") else []
    columns, types = metadata_columns(metadata, len(contents), labels)
    return [
        Document(
            name,
            _text(content, row),
            {key: cells[row] for key, cells in columns.items()},
            types=types,
        )
        for row, (name, content) in enumerate(zip(names, contents, strict=True))
    ]


def _answers(table: Texts, metadata: Metadata, questions: list[str], first: int) -> list[Document]:
    """A document for each cell of those columns that is not empty, row by row."""
    columns = [documents_from(table, metadata, question, first=first) for question in questions]
    documents = []
    for row in zip(*columns, strict=True):
        for question, answer in zip(questions, row, strict=True):
            own = [(key, cell) for key, cell in answer.metadata.items() if key not in questions]
            cells = by_unique_name([(QUESTION, question), *own])
            documents.append(replace(answer, name=f"{answer.name}, {question}", metadata=cells))
    return [document for document in documents if document.text.strip()]


def _text(content: object, position: int) -> str:
    if isinstance(content, str):
        return str(content)
    if isinstance(content, Iterable | PathLike):
        raise TypeError(
            f"Text {position} is a {type(content).__name__}, not a string. Join words with "
            "spaces, decode bytes, and give files to sqs.analyse_files."
        )
    return cell(content)


def conditions_from(values: Mapping[str, object]) -> tuple[Condition, ...]:
    def condition(column: str, wanted: object) -> Condition:
        if isinstance(wanted, slice):
            return Condition(column, low=cell(wanted.start), high=cell(wanted.stop))
        several = values_of(wanted) if is_several(wanted) else [wanted]
        return Condition(column, tuple(cell(each) for each in several))

    return tuple(condition(*item) for item in values.items())
