"""Turns the cells of a user's column into the numbers and dates that a spreadsheet can count."""

import re
from collections.abc import Collection

from preprocessing import Column
from preprocessing.columns.dates import DAY
from preprocessing.columns.types import DATE_TYPES, DECIMAL_MARKS, value_of
from sqs.exports.xlsx import Formatted

_DAYS_BEFORE_1970 = 25_569
_FIRST_TRUE_DAY = 61
"""Excel has no day before 1900, and believes in 29 February of that year."""
_MINUTE = 60
# What a number would spoil: a leading zero, a telephone's plus, or more digits than Excel keeps.
_CODE = re.compile(r"[-+]?0\d.*|\+[\d ]{7,}|-?\d{16,}")
_AMOUNT = re.compile(r"[-+−–(]*([^\d\"\\]*?)[-+−–]?([.,]?\d(?:[^\"\\]*\d)?)([^\d\"\\]*?)[-)]?")


def typed(cells: Collection[str], column: Column) -> dict[str, object]:
    """Give the value of each distinct cell that has one. The others stay text.

    One code such as 007 keeps its whole column text, so that 700 sorts and joins as it does.
    """
    if column.type in ("year", "unix-time"):  # As a date, either would no longer be as written.
        column = Column(column.name, "decimal-point")
    if column.type in DECIMAL_MARKS:
        if any(_CODE.fullmatch(cell.strip()) for cell in cells):
            return {}
        convert = _number
    elif column.type in (*DATE_TYPES, "time"):
        convert = _moment
    else:
        return {}
    values = ((cell, convert(cell.strip(), column)) for cell in cells)
    return {cell: value for cell, value in values if value is not None}


def _number(cell: str, column: Column) -> object:
    """Read a number. Its currency or unit goes into its format, so that it is still shown."""
    if not (found := value_of(cell, column)):
        return None
    value = found[0]
    parts = None if cell.isdecimal() else _AMOUNT.fullmatch(cell)
    before, digits, after = parts.groups() if parts else ("", "", "")
    if not (before or after.strip(".,")):
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    decimals = len(digits.partition(DECIMAL_MARKS[column.type])[2])
    shown = "#,##0" + f".{'0' * decimals}" * bool(decimals)
    if after.strip() == "%":
        return Formatted(round(value / 100, decimals + 2), f"{shown}%")
    return Formatted(value, f'"{before}"' * bool(before) + shown + f'"{after}"' * bool(after))


def _moment(cell: str, column: Column) -> object:
    """Read a day or a time. A month or a quarter stays text, since no day stands for it."""
    if not (found := value_of(cell, column)):
        return None
    start, stop = found
    clock = "hh:mm" if stop - start >= _MINUTE else "hh:mm:ss"
    if column.type == "time":
        return Formatted(start / DAY, clock if start < DAY else clock.replace("hh", "[h]"))
    days = start / DAY + _DAYS_BEFORE_1970
    if days < _FIRST_TRUE_DAY or stop - start > DAY:
        return None
    return Formatted(days, "yyyy-mm-dd" if stop - start == DAY else f"yyyy-mm-dd {clock}")
