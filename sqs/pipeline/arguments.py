"""What Python callers give, checked and put into the library's own terms."""

from collections.abc import Iterable, Mapping
from dataclasses import fields
from datetime import datetime, time
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict, cast

from preprocessing import Document, InputError, ReadingOptions, Unit
from sqs.pipeline.request import Request
from sqs.text.result import SearchOptions
from sqs.text.scope import Condition
from sqs_engine.api import Method

if TYPE_CHECKING:
    from pandas import DataFrame

Texts: TypeAlias = str | Iterable[str | None] | Mapping[Any, str | None]
Metadata: TypeAlias = "DataFrame | Mapping[str, Iterable[object]] | None"

_MISSING = ("None", "nan", "NaT", "<NA>")  # How Python, numpy and pandas print them.


class Options(TypedDict, total=False):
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
    keep_stop_words: bool
    stem: bool
    keep_boilerplate: bool
    drop_duplicates: bool
    without_speakers: Iterable[str]
    more_text_columns: Iterable[str]
    method: Method
    min_support: int | None
    candidates: Iterable[str] | None
    time_limit: float | None
    threads: int | None


def request_from(options: Options) -> Request:
    known = Options.__annotations__
    if unknown := [name for name in options if name not in known]:
        raise TypeError(f"“{unknown[0]}” is not an option. Choose among: {', '.join(known)}.")
    values: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    changes = {
        each.name: _lines(values[each.name]) if each.default == () else values[each.name]
        for each in fields(ReadingOptions)
        if each.name in values
    }
    candidates = _lines(values["candidates"]) if "candidates" in values else None
    search = SearchOptions.chosen(values.get("method"), values.get("min_support"), candidates)
    return Request(changes, search, values.get("time_limit"), values.get("threads"))


def _lines(given: str | Iterable[str]) -> tuple[str, ...]:
    """A string is iterable, but its letters are not the list that was meant."""
    return tuple(given.splitlines() if isinstance(given, str) else map(str, given))


def documents_from(texts: Texts, metadata: Metadata) -> list[Document]:
    if hasattr(texts, "columns"):
        raise TypeError('Give one column of the table, as in frame["comment"].')
    if isinstance(texts, PathLike | bytes):
        raise TypeError("This takes text. To read files, use sqs.analyse_files.")
    if isinstance(texts, Mapping):
        names, contents = list(map(str, texts)), list(texts.values())
    else:
        contents = [texts] if isinstance(texts, str) else list(texts)
        names = [f"text {position}" for position in range(len(contents))]
    columns = _columns(metadata, len(contents))
    return [
        Document(name, _text(content, row), {key: cells[row] for key, cells in columns.items()})
        for row, (name, content) in enumerate(zip(names, contents, strict=True))
    ]


def _text(content: object, position: int) -> str:
    if isinstance(content, str):
        return str(content)
    if isinstance(content, Iterable | PathLike):
        raise TypeError(
            f"Text {position} is a {type(content).__name__}, not a string. Join words with "
            "spaces, decode bytes, and give files to sqs.analyse_files."
        )
    return cell(content)


def _columns(metadata: Metadata, count: int) -> dict[str, list[str]]:
    if metadata is None:
        return {}
    if not (isinstance(metadata, Mapping) or hasattr(metadata, "columns")):
        raise TypeError('metadata is a table or a mapping of columns, as in frame[["region"]].')
    columns = {}
    for name, values in metadata.items():
        is_one_value = isinstance(values, str) or not isinstance(values, Iterable)
        columns[str(name)] = cells = (
            [cell(values)] * count if is_one_value else [*map(cell, values)]
        )
        if len(cells) != count:
            raise InputError(
                f"The metadata column “{name}” has {len(cells):,} values for {count:,} texts. "
                "Give one for each text, in the same order."
            )
    return columns


def conditions_from(values: Mapping[str, object]) -> tuple[Condition, ...]:
    def condition(column: str, wanted: object) -> Condition:
        if isinstance(wanted, slice):
            return Condition(column, low=cell(wanted.start), high=cell(wanted.stop))
        several = isinstance(wanted, Iterable) and not isinstance(wanted, str)
        return Condition(
            column, tuple(map(cell, cast(Iterable[object], wanted) if several else [wanted]))
        )

    return tuple(condition(*item) for item in values.items())


def cell(value: object) -> str:
    """A value as a table would show it. A missing one is empty."""
    if isinstance(value, str):
        return str(value)
    if (shown := str(value)) in _MISSING:
        return ""
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    # One missing value makes pandas hold a column of whole numbers as floats.
    return shown.removesuffix(".0")
