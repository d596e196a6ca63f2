"""The tables that Python callers give as metadata, in any of their usual shapes."""

from collections.abc import Iterable, Mapping, Sequence, Set
from datetime import datetime, time
from itertools import compress
from typing import Any

from preprocessing import InputError
from preprocessing.columns.cells import by_unique_name, ranked_categories, source_type, typed_cell
from preprocessing.corpus import SourceType
from preprocessing.notices import listed

_MISSING = ("None", "nan", "NaN", "NaT", "<NA>")  # How Python, numpy and pandas print them.
_SPLIT_KEYS = {"index", "columns", "data", "index_names", "column_names"}


def is_table(value: object) -> bool:
    """Whether it is one of pandas, polars or Arrow."""
    return hasattr(type(value), "columns") or hasattr(type(value), "column_names")


def split_table(table: object, metadata: object, text_column: str | None) -> tuple[Any, Any]:
    """Its column of text and, unless other metadata is given, its other columns."""
    if text_column is None:
        raise TypeError(
            'Give one column of the table, as in frame["comment"], or name it with text_column.'
        )
    columns = by_unique_name([(str(name), column) for name, column in _columns(table, 0, ())])
    if text_column not in columns:
        raise InputError(
            f"There is no column “{text_column}”. Choose one of: {listed(list(columns), 30)}."
        )
    return columns.pop(text_column), columns if metadata is None else metadata


def metadata_columns(
    metadata: object, count: int, labels: Sequence[object]
) -> tuple[dict[str, list[str]], dict[str, SourceType]]:
    """Each column's cells, and the types that the table knew. `labels` are the texts' own keys."""
    columns, types = {}, {}
    named = [(str(name), column) for name, column in _columns(metadata, count, labels)]
    for name, column in by_unique_name(named).items():
        if isinstance(column, Mapping):
            column = _in_order(column, labels)
        if isinstance(column, Set):
            raise TypeError(f"The metadata column “{name}” is a set, without order. Give a list.")
        values = values_of(column) if is_several(column) else [column] * count
        cells = columns[name] = list(map(cell, values))
        if len(cells) != count:
            raise InputError(
                f"The metadata column “{name}” has {len(cells):,} values for {count:,} texts. "
                "Give one for each text, in the same order."
            )
        if kind := ranked_categories(column) or _source_type(values, cells):
            types[name] = kind
    return columns, types


def _source_type(values: list[Any], cells: list[str]) -> str | None:
    """One value of each class stands for them all."""
    examples = {type(value): value for value in compress(values, cells)}
    examples.pop(str, None)
    strings = {value for value in values if type(value) is str} if examples else ()
    return source_type([*map(typed_cell, examples.values()), *strings])


def _columns(table: Any, count: int, labels: Sequence[object]) -> Iterable[tuple[object, Any]]:  # noqa: ANN401
    if table is None:
        return ()
    if isinstance(table, Mapping):
        if {"columns", "data"} <= table.keys() <= _SPLIT_KEYS and is_several(table["columns"]):
            return [
                (name, [row[n] for row in table["data"]]) for n, name in enumerate(table["columns"])
            ]
        if not _is_by_row(table, count, labels):
            return table.items()
        table = _in_order(table, labels)
    if isinstance(table, list | tuple) and all(isinstance(row, Mapping) for row in table):
        names = dict.fromkeys(name for row in table for name in row)
        return [(name, [row.get(name) for row in table]) for name in names]
    if hasattr(type(table), "collect"):
        raise TypeError("This is a lazy table. Give its rows, as in frame.collect().")
    if hasattr(type(table), "get_columns"):  # polars
        return [(column.name, column) for column in table.get_columns()]
    if hasattr(type(table), "column_names") and hasattr(table, "columns"):  # Arrow
        return zip(table.column_names, table.columns, strict=True)
    if hasattr(table, "columns") and hasattr(table, "items"):
        return table.items()
    raise TypeError('metadata is a table or a mapping of columns, as in frame[["region"]].')


def _is_by_row(table: Mapping[object, Any], count: int, labels: Sequence[object]) -> bool:
    """Whether it is `to_dict("index")` and not `to_dict()`. Both are mappings of mappings."""
    if len(table) != count or not all(isinstance(each, Mapping) for each in table.values()):
        return False
    if any(len(each) != count for each in table.values()):
        return True
    inner: Mapping[object, Any] = next(iter(table.values()), {})
    if set(labels) in (table.keys(), inner.keys()):
        return inner.keys() != set(labels)
    are_names = [all(isinstance(key, str) for key in keys) for keys in (table, inner)]
    if are_names[0] == are_names[1] and count > 1:
        raise InputError(
            "metadata has as many rows as columns, and its keys could name either. Give the "
            'table itself, or frame.to_dict("list").'
        )
    return not are_names[0]


def _in_order(keyed: Mapping[object, Any], labels: Sequence[object]) -> list[Any]:
    """By the texts' keys if it has just those, or else by position."""
    is_keyed_alike = len(keyed) == len(labels) and keyed.keys() == set(labels)
    return [keyed[label] for label in labels] if is_keyed_alike else list(keyed.values())


def is_several(value: object) -> bool:
    is_column = isinstance(value, Iterable) or hasattr(value, "to_pylist")
    return is_column and not isinstance(value, str | bytes)


def values_of(column: Any) -> list[Any]:  # noqa: ANN401
    """Arrow's columns yield scalars of their own, and those of pandas yield slowly."""
    for method in ("to_pylist", "to_list"):
        if hasattr(type(column), method):
            return list(getattr(column, method)())
    return list(column)


def cell(value: object) -> str:
    """A value as a table would show it. A missing one is empty."""
    if isinstance(value, str):
        return str(value)
    if hasattr(value, "as_py"):
        return cell(value.as_py())
    if (shown := str(value)) in _MISSING:
        return ""
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    # One missing value makes pandas hold a column of whole numbers as floats.
    return shown.removesuffix(".0")
