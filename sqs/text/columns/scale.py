"""A column's values on a line of numbers or of time, and the ranges that a user types on it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from preprocessing import Column, InputError
from preprocessing.columns.calendars import likeliest_languages
from preprocessing.columns.dates import DAY, Interval
from preprocessing.columns.types import DATE_ORDERS, DATE_TYPES, DECIMAL_MARKS, value_of
from sqs.text.index import Indices

_NUMBER_ADVICE = "a number. Write it as 12 or 3.5"
_DATE_ADVICE = "a date. Write it as 1946, Q1 1946, 1946-01 or 1946-01-21"
_TIME_ADVICE = "a time. Write it as 18:30 or 6:30 pm"


@dataclass(frozen=True, eq=False)
class Scale:
    column: Column
    starts: NDArray[np.float64]
    stops: NDArray[np.float64]
    """Dates and times are intervals of seconds, without their stop. A number is its own stop."""

    @property
    def is_dated(self) -> bool:
        return self.column.type in DATE_TYPES

    def take(self, rows: Indices) -> "Scale":
        return Scale(self.column, self.starts[rows], self.stops[rows])

    def between(self, low: str | None, high: str | None) -> NDArray[np.bool_]:
        """Which values lie in a range as typed. Both ends count: up to 1946 is to its last day."""
        start = self._typed(low.strip())[0] if low and low.strip() else -np.inf
        stop = self._typed(high.strip())[1] if high and high.strip() else np.inf
        if self.column.type in DECIMAL_MARKS:
            return (start <= self.starts) & (self.starts <= stop)
        if self.column.type == "time" and stop <= start:  # Through midnight.
            return (start < self.stops) | (self.starts < stop)
        lengths = self.stops - self.starts
        # A year overlaps June. That counts where years are all there is, but not among days.
        is_finest = lengths < 2 * lengths.min(initial=np.inf)
        overlaps = (start < self.stops) & (self.starts < stop)
        # Among instants, a day alone is how midnight is written.
        is_inside = (start <= self.starts) & ((self.stops <= stop) | (lengths <= DAY))
        return overlaps & (is_finest | is_inside) & (start < stop)

    def _typed(self, typed: str) -> Interval:
        for column in self._readings():
            if found := value_of(typed, column):
                return found
        other = _TIME_ADVICE if self.column.type == "time" else _NUMBER_ADVICE
        raise InputError(f"“{typed}” is not {_DATE_ADVICE if self.is_dated else other}.")

    def _readings(self) -> Iterator[Column]:
        """As the column's cells are written, or else in any other way."""
        column = self.column
        if column.type != "excel-date":  # There, 2024 would be a day of 1905.
            yield column
        if column.type in DECIMAL_MARKS:
            yield from (replace(column, type=kind) for kind in DECIMAL_MARKS)
        elif self.is_dated:
            yield from (replace(column, type=kind) for kind in (*DATE_ORDERS, "unix-time"))
            yield column
            for language in likeliest_languages(column.language):
                yield replace(column, type="day-first", language=language)
