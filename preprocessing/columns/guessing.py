"""One column's type: by the user's choice, by what its source knew, or by its cells."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from preprocessing.columns import roles
from preprocessing.columns.calendars import WIDELY_USED, likeliest_languages, words
from preprocessing.columns.cells import is_missing
from preprocessing.columns.dates import DAY, SHORT_YEAR
from preprocessing.columns.names import is_date_name, is_measure_name, is_time_name
from preprocessing.columns.numbers import is_code, share_a_unit
from preprocessing.columns.types import (
    DATE_ORDERS,
    DATE_TYPES,
    DECIMAL_MARKS,
    value_of,
)
from preprocessing.columns.years import YEAR
from preprocessing.corpus import Column, SourceType

_SAMPLED_VALUES = 100
_SAMPLED_ROWS = 2000
_YEARS_AHEAD = 10
"""Plans and deadlines lie a few years ahead. A year of two digits beyond them is in the past."""
_MOST_SHAPES = 1000
_AS_ZEROS = bytes.maketrans(b"123456789", b"000000000")
_UNDATED_SHARE = 0.1
"""A column of dates may say "undated" or the like in so many of its rows."""
_EXCEL_DAYS = (10_000, 73_051)
"""From 1927, before which they look like years, to 2099."""
_DIGIT = re.compile(r"\d")
_NUMERIC_DAY = re.compile(r"(?<![\d./-])(\d\d?)[./ -]+(\d\d?)[./ -]+(\d{4}|\d\d)(?![\d:])")
_NAMED_DAY = re.compile(r"\d[^\d]{4,26}\d{4}|\d{4}\W+[^\d]{3,25}\d|\d\d?-[^\d]{3,6}-\d\d")
_NAMED_MONTH = re.compile(rf"\D{{4,16}}{YEAR}")
_KINDS = {"number": tuple(DECIMAL_MARKS), "date": DATE_TYPES}
_AMOUNTS = Column("", "decimal-point")
"""It reads the only number without a digit: the zero of "$ -"."""


def decided(
    name: str,
    cells: Sequence[str],
    language: str | None = None,
    source: SourceType | None = None,
    chosen: str | None = None,
) -> Column:
    """Give a column its type and its role."""
    column = _typed(name, cells, language, source, chosen)
    if column.type != "text":
        return replace(column, role=roles.NUMBER if column.type in DECIMAL_MARKS else roles.DATE)
    sample = cells[:: 1 + len(cells) // _SAMPLED_ROWS]
    role, separator = roles.role_of(name, sample)
    if chosen == "tick-boxes" and not separator:
        used = (each for each in roles.SEPARATORS if any(each in cell for cell in cells))
        role, separator = roles.TICK_BOXES, next(used, roles.SEPARATORS[0])
    elif separator and (chosen == "text" or isinstance(source, tuple)):
        role, separator = roles.CLOSED, ""
    return replace(column, role=role, separator=separator)


def _typed(
    name: str,
    cells: Sequence[str],
    language: str | None,
    source: SourceType | None,
    chosen: str | None,
) -> Column:
    text = Column(name, "text", source, last_year=date.today().year + _YEARS_AHEAD)
    if chosen in ("text", "tick-boxes"):
        return text
    source = None if isinstance(source, tuple) else source  # Categories may be numbers.
    distinct = dict.fromkeys(cells)
    values = list(filter(_DIGIT.search, distinct))
    sample = [each for each in _sample(values) if not is_missing(each)]
    if chosen:
        return _best_of(_KINDS.get(chosen, (chosen,)), text, sample, language)
    if not sample:
        return text
    wordy = () if source or len(values) == len(distinct) else distinct.keys() - values
    odd = {each for each in wordy if not is_missing(each) and not value_of(each, _AMOUNTS)}
    strays = sum(map(odd.__contains__, cells)) if odd else 0
    if strays > _UNDATED_SHARE * len(cells):
        return text
    for kind, rival in _guesses(name, sample, source):
        if strays and kind not in DATE_TYPES:
            continue
        column = _in_its_language(replace(text, type=kind), sample, language)
        if all(value_of(each, column) for each in sample):
            if kind in DECIMAL_MARKS and (not share_a_unit(sample) or any(map(is_code, sample))):
                break
            return _or_year_first(_against(column, rival, values), sample)
    return text


def _sample(values: list[str]) -> list[str]:
    """Values from all over, and one of each shape, so that no "5k" hides among the "300"s."""
    spread = values[:: 1 + len(values) // _SAMPLED_VALUES]
    shapes = "\0".join(values).encode(errors="replace").translate(_AS_ZEROS).split(b"\0")
    shaped = list(dict(zip(shapes, values, strict=False)).values())
    return list(dict.fromkeys([*spread, *shaped[:: 1 + len(shaped) // _MOST_SHAPES]]))


def _guesses(
    name: str, sample: list[str], source: SourceType | None
) -> Iterator[tuple[str, str | None]]:
    """The types to try, the likeliest first, each with the one that it may be mistaken for."""
    if source in ("date", "time"):
        yield "time" if source == "time" else "year-first", None

    def are_all(pattern: str) -> bool:
        return all(re.fullmatch(pattern, each) for each in sample)

    is_dated, is_measure = is_date_name(name), is_measure_name(name)
    if are_all(rf"{YEAR}(?:\.0)?") and (is_dated or not is_measure):
        yield "year", None if is_dated else "decimal-point"
    if is_dated and not is_measure and are_all(r"\d{3,4}(?:\.0)?"):
        yield "year", None
    if are_all(rf"{YEAR}\d{{4}}") and (is_dated or not is_measure):
        yield "year-first", None
    if is_time_name(name) and not is_measure:
        if are_all(rf"{YEAR}\d\d"):
            yield "year-first", None
        yield "unix-time", None
        low, high = _EXCEL_DAYS
        if are_all(r"\d{5}(?:[.,]\d+)?") and all(low <= int(each[:5]) < high for each in sample):
            yield ("excel-date", None) if is_dated else ("decimal-point", "excel-date")
    yield "decimal-point", None if source else "decimal-comma"
    yield "decimal-comma", None
    yield "time", None
    if _may_lack_years(name, sample):
        return
    days = [found for each in sample if (found := _NUMERIC_DAY.search(each))]
    is_slashed = any("/" in day[0] for day in days)
    # Without a slash, a clock or a telling name, 1.2.10 is a version and not a date.
    is_padded = all(re.fullmatch(r"\d\d\.\d\d\.\d\d", day[0]) for day in days)
    is_version = not is_padded and any(len(day[3]) == 2 and ":" not in day.string for day in days)
    if is_slashed or not is_version or is_time_name(name):
        first, second = ("month-first", "day-first")[:: 1 if is_slashed else -1]
        # Where dots part the numbers, no country writes the month first.
        is_dotted = all("." in day[0] for day in days)
        yield first, None if is_dotted else second
        yield second, None
        yield "year-first", None


def _may_lack_years(name: str, sample: list[str]) -> bool:
    """Jan-05, Jan-06 and Jan-17 are days rather than years, and Q1-12 may be a question."""
    found = [own for each in sample if (own := SHORT_YEAR.fullmatch(each))]
    periods, numbers = {own[1] for own in found}, {int(own[3]) for own in found}
    if not all(map(str.isalpha, periods)):
        return not is_time_name(name)
    return len(numbers) > len(periods) and min(numbers) >= 1 and max(numbers) <= 31


def _in_its_language(column: Column, sample: list[str], language: str | None) -> Column:
    """With the language that names its months. Trying them all takes most of a second."""
    if column.type not in DATE_ORDERS:
        return column
    unread = [each for each in sample if not value_of(each, column) and words(each)]
    if not unread:
        return column
    is_promising = all(map(_NAMED_DAY.search, unread)) or (
        is_time_name(column.name) and all(re.search(YEAR, each) for each in unread)
    )
    if is_promising:
        languages = likeliest_languages(language)
    else:  # "Mai 2024" looks like "Spring 2024", which is not worth the wait.
        are_months = all(_NAMED_MONTH.fullmatch(each) or _is_short_month(each) for each in unread)
        languages = [language or "en", *WIDELY_USED * are_months]
    tried = (replace(column, language=each) for each in languages)
    return next((each for each in tried if all(value_of(cell, each) for cell in unread)), column)


def _is_short_month(cell: str) -> bool:
    """Other languages shorten their months as English does, so "Jan 24" must stay a day."""
    found = SHORT_YEAR.fullmatch(cell)
    return found is not None and found[2] != " "


def _against(column: Column, rival: str | None, values: list[str]) -> Column:
    """Every value has a say here: one 13/2 among thousands decides what 1/2 means."""
    if rival is None:
        return column
    other = replace(column, type=rival)
    telling: Iterable[str] = values
    if column.type in DATE_ORDERS:
        telling = values = sorted({day[0] for each in values if (day := _NUMERIC_DAY.search(each))})
    elif rival in DECIMAL_MARKS and column.type in DECIMAL_MARKS:
        telling = (each for each in values if "," in each or "." in each)
    differs = False
    for each in telling:
        ours, theirs = value_of(each, column), value_of(each, other)
        if bool(ours) != bool(theirs):
            return column if ours else other
        differs |= ours != theirs
    if column.type in DATE_ORDERS and differs and _are_firsts_of_months(values, other):
        return replace(other, rival=column.type)
    return replace(column, rival=rival) if differs else column


def _or_year_first(column: Column, sample: list[str]) -> Column:
    """Doubt the order of dates such as 24.01.04, if with the year first they lie far closer."""
    if column.type not in ("day-first", "month-first") or len(sample) < 3:
        return column
    other = replace(column, type="year-first")
    ours, theirs = (
        [found[0] for each in sample if (found := value_of(each, reading))]
        for reading in (column, other)
    )
    if len(theirs) < len(ours) or 4 * (max(theirs) - min(theirs)) >= max(ours) - min(ours):
        return column
    # The first or the last day of each year looks just the same.
    is_ahead = max(theirs) > (date.today() - date(1970, 1, 1)).days * DAY + 365 * DAY
    if is_ahead or _are_firsts_of_months(sample, column):
        return replace(column, rival=column.rival or other.type)
    return replace(other, rival=column.type)


def _are_firsts_of_months(values: list[str], column: Column) -> bool:
    starts = [found[0] for each in values if (found := value_of(each, column))]
    days = {(date(1970, 1, 1) + timedelta(start // DAY)).day for start in starts}
    return len(starts) > 2 and days == {1}


def _best_of(kinds: Sequence[str], text: Column, sample: list[str], language: str | None) -> Column:
    """Among the types that a user's choice leaves open, the one that reads most of the cells."""
    tried = [_in_its_language(replace(text, type=kind), sample, language) for kind in kinds]
    best = max(tried, key=lambda column: sum(bool(value_of(each, column)) for each in sample))
    rivals = {"month-first": "day-first", "decimal-point": "decimal-comma"}
    rival = rivals.get(best.type) if text.source is None else None
    return _against(best, rival if rival in kinds else None, sample)
