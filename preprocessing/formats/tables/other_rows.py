"""The rows of a table that nobody wrote: its totals, and a program's notices."""

import re
from dataclasses import replace
from math import isclose

from preprocessing.context import Context
from preprocessing.formats.tables.table import Table

_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_FEWEST_ADDED = 5
_HIGHEST_RATING = 10
"""A last rating may be the sum of a few low ones by chance."""
_KIND_COLUMNS = ("subtype", "messageType")
_NOTICE = re.compile(
    r"(?:channel|group|bot|(?:un)?pinned|reminder|huddle|system)[_A-Z]\w+|tombstone|message_deleted"
)


def without_other_rows(table: Table, context: Context) -> Table:
    rules = {
        name: "app-notices"
        for column in _KIND_COLUMNS
        if column in table.columns
        for name, record in table.records.items()
        if _NOTICE.fullmatch(record.get(column, ""))
    }
    if not table.is_keyed and len(table.records) > 2:
        *above, last = table.records.values()
        if _is_total(last, above):
            rules[list(table.records)[-1]] = "totals"
    dropped = {
        name
        for name, rule in rules.items()
        if context.sets_aside(rule, max(table.records[name].values(), key=_letters), table.name)
    }
    if not dropped:
        return table
    kept = {name: record for name, record in table.records.items() if name not in dropped}
    return replace(table, records=kept)


def _letters(cell: str) -> tuple[int, bool]:
    return cell.count(" "), any(map(str.isalpha, cell))


def _is_total(row: dict[str, str], above: list[dict[str, str]]) -> bool:
    """A row of totals has one label, and a number that is the sum of its column."""
    labels = [cell for cell in row.values() if any(map(str.isalpha, cell))]
    if len(labels) != 1 or labels[0].count(" ") > 2:
        return False
    return any(
        _is_sum(float(cell), [each.get(column, "") for each in above])
        for column, cell in row.items()
        if _NUMBER.fullmatch(cell) and abs(float(cell)) > _HIGHEST_RATING
    )


def _is_sum(total: float, cells: list[str]) -> bool:
    numbers = list(filter(None, map(_number, cells)))
    return len(numbers) >= _FEWEST_ADDED and isclose(total, sum(numbers))


def _number(cell: str | None) -> float:
    return float(cell) if cell and _NUMBER.fullmatch(cell) else 0
