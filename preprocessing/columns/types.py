"""The types that a column can have, and a cell's value under each."""

from collections.abc import Callable

from preprocessing.columns import dates
from preprocessing.columns.dates import Interval
from preprocessing.columns.numbers import number
from preprocessing.corpus import Column

COLUMN_TYPES = {
    "text": "text",
    "tick-boxes": "tick boxes",
    "number": "numbers",
    "decimal-point": "numbers like 1,234.5",
    "decimal-comma": "numbers like 1.234,5",
    "date": "dates",
    "day-first": "dates with the day first",
    "month-first": "dates with the month first",
    "year-first": "dates with the year first",
    "year": "years",
    "excel-date": "Excel's day numbers",
    "unix-time": "Unix times",
    "time": "times of day",
}
"""What a user may choose. "number" and "date" leave it open which of their kind is meant."""

DECIMAL_MARKS = {"decimal-point": ".", "decimal-comma": ","}
DATE_ORDERS = {"month-first": "mdy", "day-first": "dmy", "year-first": "ymd"}
DATE_TYPES = (*DATE_ORDERS, "year", "excel-date", "unix-time")

_READERS: dict[str, Callable[[str], Interval]] = {
    "year": dates.year_interval,
    "excel-date": dates.excel_interval,
    "unix-time": dates.unix_interval,
    "time": dates.time_interval,
}


def value_of(cell: str, column: Column) -> Interval | None:
    """None if the cell is not of the column's type. A number starts and stops at itself."""
    try:
        if column.type in DECIMAL_MARKS:
            value = number(cell, DECIMAL_MARKS[column.type])
            return value, value
        if column.type in DATE_ORDERS:
            order = DATE_ORDERS[column.type]
            return dates.date_interval(cell, order, column.language, column.last_year)
        return _READERS[column.type](cell) if column.type in _READERS else None
    except ValueError:
        return None
