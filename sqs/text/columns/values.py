"""Reads a column's values as numbers or dates, and puts them in order."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from preprocessing import InputError

Scale = NDArray[np.float64] | NDArray[np.datetime64]
"""Dates keep the precision that they were written with: a year, a month, or seconds."""

_TIME_NAME = re.compile(
    r"(?<![a-z])(?:years?|yr|date|time|timestamp|month|week|day|quarter|wave|decade|jahr|datum"
    r"|ann[ée]e|año|ano|anno|fecha|год|дата)(?![a-z])|年|日付|日期"
)
_YEAR = re.compile(r"\d{3,4}(?:\.0)?")
_PLAUSIBLE_YEARS = (1500, 2100)
_ISO_DAY = re.compile(r"\d{4}-\d\d-\d\d|(?:1[5-9]|20)\d{6}$")
_UNIX = re.compile(r"(1\d{9}|\d{9})(?:\d{3}|\.\d+)?")
_CLOCK = re.compile(
    r"[ ,T]+(?:at )?\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]\.?m\.?)?"
    r"(?: ?(?:[A-Z]{1,4}\b|[+-]\d\d:?\d\d|\(\w+\))){0,3}",
    re.IGNORECASE,
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ", re.IGNORECASE)
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b")
_SEPARATORS = re.compile(r"[\s,./年月日-]+")
_QUARTER = re.compile(r"(\d{4}) ?Q([1-4])|Q([1-4]) (\d{4})", re.IGNORECASE)
_NAMED_DAYS = ("%B %d %Y", "%b %d %Y", "%d %B %Y", "%d %b %Y", "%d %b %y")
_MONTH_FIRST, _DAY_FIRST = ("%m %d %Y", "%m %d %y"), ("%d %m %Y", "%d %m %y")
_MONTHS = ("%Y %m", "%m %Y", "%B %Y", "%b %Y")
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_MISSING = frozenset({"", "n/a", "na", "nan", "nat", "null", "none", "unknown", "-", "?", "n.d."})


def is_missing(value: str) -> bool:
    """Whether this stands for no value, in a column of numbers or dates."""
    return value.casefold() in _MISSING


def is_time_name(name: str) -> bool:
    return _TIME_NAME.search(re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower()) is not None


def scale(values: Sequence[str], name: str = "") -> Scale | None:
    """The values as dates or as numbers, if all are such. The name tells years from numbers."""
    if not values:
        return None
    if all(map(_YEAR.fullmatch, values)):
        years = np.array([int(float(value)) for value in values])
        low, high = _PLAUSIBLE_YEARS
        if is_time_name(name) or (low <= years.min() and years.max() <= high):
            return (years - 1970).astype("datetime64[Y]")
    for read, dtype in _readers("/" in values[0], is_time_name(name)):
        try:
            return np.array([read(value) for value in values], dtype)
        except ValueError:
            continue
    return None


def _readers(is_slashed: bool, is_time: bool) -> Iterator[tuple[Callable[[str], object], str]]:
    """One reading must fit a whole column, so that 13/2 decides what 1/2 means."""
    yield _iso, "datetime64[s]"
    if is_time:
        yield _unix, "datetime64[s]"
    yield _number, "float64"
    for order in (_MONTH_FIRST, _DAY_FIRST) if is_slashed else (_DAY_FIRST, _MONTH_FIRST):
        # Without a slash or a telling name, 1.2.10 is a version and not a date.
        formats = (order[0], "%Y %m %d", *_NAMED_DAYS, *order[1:] * (is_slashed or is_time))
        yield partial(_dated, cache(partial(_parsed, formats))), "datetime64[s]"
    yield partial(_dated, partial(_parsed, _MONTHS)), "datetime64[M]"
    yield _partial_iso, "datetime64[s]"


def _iso(value: str) -> datetime:
    if not _ISO_DAY.match(value):
        raise ValueError(value)
    return datetime.fromisoformat(value).replace(tzinfo=None)


def _partial_iso(value: str) -> datetime:
    """Archives give a year or a month where the day is not known."""
    return _iso(value if len(value) >= 10 else f"{value}-01-01"[:10])


def _unix(value: str) -> int:
    if not (seconds := _UNIX.fullmatch(value)):
        raise ValueError(value)
    return int(seconds[1])


def _number(value: str) -> float:
    number = float(re.sub(r",(?=\d{3}(?!\d))", "", value).replace(",", "."))
    if not math.isfinite(number) or "_" in value:
        raise ValueError(value)
    return number


def _dated(parse: Callable[[str], datetime], value: str) -> datetime:
    """The day alone: the clock is dropped."""
    if len(value) > 60:
        raise ValueError(value)
    day = _ORDINAL.sub("", _WEEKDAY.sub("", _CLOCK.sub(" ", value)))
    return parse(_SEPARATORS.sub(" ", day).strip().replace("Sept ", "Sep "))


def _parsed(formats: Sequence[str], text: str) -> datetime:
    if formats is _MONTHS and (quarter := _QUARTER.fullmatch(text)):
        return datetime(int(quarter[1] or quarter[4]), 3 * int(quarter[2] or quarter[3]) - 2, 1)
    for date_format in formats:
        try:
            return datetime.strptime(text, date_format)
        except ValueError:
            continue
    raise ValueError(text)


def natural_order(values: Sequence[str]) -> list[str]:
    """Sort as numbers or as dates if all are such, or else as text with numbers in it."""
    if (keys := scale(values)) is not None:
        return [values[row] for row in np.argsort(keys, kind="stable").tolist()]
    for key in (partial(_parsed, ("%B", "%b")), _weekday):
        try:
            return sorted(values, key=key)
        except ValueError:
            continue
    return sorted(values, key=lambda v: re.sub(r"\d+", lambda m: m[0].zfill(20), v.casefold()))


def _weekday(value: str) -> int:
    return _WEEKDAYS.index(value[:3].lower() if value.lower().endswith("day") else value.lower())


def between(values: Scale, low: str | None, high: str | None) -> NDArray[np.bool_]:
    """Which values lie in a range as typed. Both ends count: up to 1946 is to its last day."""
    inside = np.ones(len(values), np.bool_)
    is_date = values.dtype.kind == "M"
    for typed, compare in ((low, np.greater_equal), (high, np.less_equal)):
        if typed and typed.strip():
            end = _end(typed.strip(), is_date)
            if is_date:  # At the coarser of the two precisions.
                is_finer = np.promote_types(values.dtype, end.dtype) == values.dtype
                dtype = end.dtype if is_finer else values.dtype
                inside &= compare(values.astype(dtype), end.astype(dtype))
            else:
                inside &= compare(values, end)
    return inside


def _end(typed: str, is_date: bool) -> Scale:
    if is_date:
        end = scale([typed], "date")
        if end is not None and end.dtype.kind == "M":
            is_day = end.dtype == "datetime64[s]" and end[0] == end[0].astype("datetime64[D]")
            return end.astype("datetime64[D]") if is_day else end
        raise InputError(f"“{typed}” is not a date. Write it as 1946, 1946-01 or 1946-01-21.")
    try:
        return np.array([_number(typed)])
    except ValueError:
        raise InputError(f"“{typed}” is not a number. Write it as 12 or 3.5.") from None
