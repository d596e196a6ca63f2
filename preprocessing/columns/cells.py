"""Typed values as strings that remember what they were, on their way into documents."""

import datetime
import re
from collections.abc import Collection, Sequence
from decimal import Decimal
from itertools import chain
from numbers import Real
from typing import Any, TypeVar

import numpy as np

from preprocessing.corpus import SourceType

T = TypeVar("T")

_MISSING = frozenset(
    {"", "n/a", "na", "nan", "nat", "null", "none", "unknown", "n.d.", "k.a.", *"-–—?."}
    | {"0000-00-00", "0000-00-00 00:00:00"}  # MySQL's
)
_MIDNIGHT = datetime.time()
_SPREADSHEET_ERROR = re.compile(r"#[\w/¡¿ .]{1,20}[!?]|#[^\W\d](?:/?[^\W\d])|#+|Err:\d{3}")


class NumberCell(str):
    __slots__ = ()


class DateCell(str):
    __slots__ = ()


class TimeCell(str):
    __slots__ = ()


_SOURCE_TYPES: dict[type, str] = {NumberCell: "number", DateCell: "date", TimeCell: "time"}


def is_missing(cell: str) -> bool:
    """Whether this stands for no value, in a column of numbers, dates or times."""
    return cell.casefold() in _MISSING or _SPREADSHEET_ERROR.fullmatch(cell) is not None


def typed_cell(value: object) -> str:
    """A value as a table would show it."""
    if isinstance(value, str):
        return value
    if type(value) in (int, float):  # Far quicker than asking whether it is Real.
        return NumberCell(value)
    if isinstance(value, datetime.datetime):
        return DateCell(value.date() if value.time() == _MIDNIGHT else value)
    if isinstance(value, datetime.date | np.datetime64) or type(value).__name__ == "Period":
        return DateCell(value)
    if isinstance(value, datetime.time | datetime.timedelta):
        return TimeCell(value)
    if isinstance(value, Real | Decimal) and not isinstance(value, bool | np.timedelta64):
        return NumberCell(value)
    return "" if value is None else str(value)


def source_type(cells: Collection[str]) -> str | None:
    """What all the cells were before they became strings, if that is one thing."""
    kinds = set(map(type, cells)) - {str}
    kind = _SOURCE_TYPES.get(kinds.pop()) if len(kinds) == 1 else None
    plain = {cell for cell in cells if type(cell) is str} if kind else set()
    if kind == "number":  # A whole number reads alike as text.
        plain = {cell for cell in plain if not cell.removeprefix("-").isdecimal()}
    return kind if all(map(is_missing, plain)) else None


def ranked_categories(column: Any) -> tuple[str, ...]:  # noqa: ANN401
    """The order that a column of pandas, polars or Arrow declares for its values, if any."""
    dtype: Any = getattr(column, "dtype", None)
    if getattr(dtype, "ordered", False) or type(dtype).__name__ == "Enum":
        return tuple(map(str, dtype.categories))
    if getattr(getattr(column, "type", None), "ordered", False):
        chunks = getattr(column, "chunks", [column])
        values = (value for chunk in chunks for value in chunk.dictionary.to_pylist())
        return tuple(dict.fromkeys(map(str, values)))
    return ()


def take_source_types(records: Collection[dict[str, str]]) -> dict[str, SourceType]:
    """Makes each cell of a table a plain string, and returns what its columns were."""
    types: dict[str, SourceType] = {}
    if set(map(type, chain.from_iterable(map(dict.values, records)))) <= {str}:
        return types
    having: dict[str, list[dict[str, str]]] = {
        name: [] for row in records for name in row if type(row[name]) is not str
    }
    for row in records:
        for name in row.keys() & having.keys():
            having[name].append(row)
    for name, rows in having.items():
        cells = [row[name] for row in rows]
        if kind := source_type(cells):
            types[name] = kind
        for row, cell in zip(rows, map(str, cells), strict=True):
            row[name] = cell
    return types


def by_unique_name(columns: Sequence[tuple[str, T]]) -> dict[str, T]:
    """A name that is taken gets its column's number, so that no column is lost."""
    named = dict(columns)
    if len(named) < len(columns):
        named = {}
        for number, (name, column) in enumerate(columns, 1):
            while name in named:
                name = f"{name} ({number})"
            named[name] = column
    return named
