"""Dates and times as intervals: 1946 lasts a year, and 18:30 a minute.

Each function raises ValueError for what it cannot read. Time zones are ignored.
"""

import re
import unicodedata
from datetime import date, datetime
from functools import lru_cache

from preprocessing.columns.calendars import calendar, words
from preprocessing.columns.years import YEAR

Interval = tuple[float, float]
"""Its first second and the one after its last, from 1970 or from midnight."""

DAY = 86_400

_FIRST_INSTANT = datetime(1970, 1, 1)
_EPOCH = _FIRST_INSTANT.toordinal()
_EXCEL_EPOCH = date(1899, 12, 30).toordinal()
_LAST_EXCEL_DAY = date.max.toordinal() - _EXCEL_EPOCH
_LONGEST = 80
_CLOCK = re.compile(
    r"(?:(?P<early>午前|午後|上午|下午|오전|오후) ?)?(?<![\d:])(?P<hour>\d{1,4})"
    r"(?::(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d)(?:[.,]\d+)?)?|(?= ?(?i:[ap]\.?m\b)))"
    r"(?: ?(?P<half>(?i:[ap]))\.? ?[mM]\b\.?| ?(?:Uhr|h)\b)?"
    r"(?: ?(?:Z\b|UTC?|[A-Z]{1,3}[TZ]\b|[+-]\d\d?(?::?\d\d)?(?!\d)|\([\w ]+\))){0,3}"
)
_AFTERNOON = ("p", "P", "午後", "下午", "오후")
_ISO_SECOND = re.compile(r"\d{4}-\d\d-\d\d[ T][012]\d:[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-][\d:]{5})?")
_DAYS = re.compile(r"(\d+) days?,? ")
_COMPACT = re.compile(rf"({YEAR})(\d\d)(\d\d)")
_COMPACT_MONTH = re.compile(rf"({YEAR})M?(\d\d)")
# Other ways to write a clock: 14h30, a Nordic 14.30, SAS's 2024:14:30:00 and ISO's T143000.
_ODD_CLOCK = re.compile(
    r"(?:(?<= )(?=\d\d?h)|(?<=\d{4})[ :]|(?<=klo )|(?<=kl\. )|(?<=\d{8})T)"
    r"(\d\d?)(?:[h.:]|(?<=T\d\d))(\d\d)(?:[.:]?(\d\d)(?:[.,]\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?$"
)
SHORT_YEAR = re.compile(r"([^\W\d_]{3,10}|[QTK][1-4]|[1-4]Q)\.?(-| ?['’]| |(?<=Q))(\d\d)")
"""A month or a quarter, and its year in two digits, as in Excel's Jan-24."""
_YEAR_ALONE = re.compile(r"(\d{3,4})(?:\.0|年|년)?")
_DECADE = re.compile(r"(\d{3}0)'?s")
_QUARTER = re.compile(r"(?i)[QTK]([1-4])|(?<!\d)([1-4])(?:[QT]|\. ?Quartal)")
_WEEK = re.compile(r"(\d{4})-?W(\d\d)")
_TWO_DAYS = re.compile(r"(\d{4}-\d\d-\d\d)/(\d{4}-\d\d-\d\d)")
_UNIX = re.compile(r"(1\d{9}|\d{9})(?:(?:\d{3}){1,3}|\.\d+)?")
_NUMBER = re.compile(r"\d+")
_FOREIGN_SIGN = re.compile(r"[^\w\s,./'’()\u0300-\u1fff-]|_|^[-(]")


def date_interval(written: str, order: str, language: str, last_year: int) -> Interval:
    """Read a date, with or without a time.

    `order` is that of an all-numeric date that does not start with its year, such as "dmy".
    A year of two digits is the latest such one up to `last_year`.
    """
    if _ISO_SECOND.fullmatch(written) and written.isascii() and written[11:13] < "24":
        # What programs write, with as many values as rows, is worth a quick way.
        instant = (datetime.fromisoformat(written[:19]) - _FIRST_INSTANT).total_seconds()
        return instant, instant + 1
    text = _ODD_CLOCK.sub(lambda own: " " + ":".join(filter(None, own.groups())), _plain(written))
    if not (clock := _CLOCK.search(text)):
        return _period(text, order, language, last_year)
    day = f"{text[: clock.start()].removesuffix('T')} {text[clock.end() :]}"
    start, stop = _period(day.strip(" ,-"), order, language, last_year)
    first, last = _seconds(clock)
    if stop - start != DAY or first > DAY:
        raise ValueError(written)
    return start + first, start + last


def time_interval(written: str) -> Interval:
    """A time of day, or a duration."""
    text = _plain(written)
    days = _DAYS.match(text)
    if not (clock := _CLOCK.fullmatch(text[days.end() :] if days else text)):
        raise ValueError(written)
    start, stop = _seconds(clock)
    before = DAY * int(days[1]) if days else 0
    return before + start, before + stop


def year_interval(written: str) -> Interval:
    if not (year := re.fullmatch(r"(\d{1,4})(?:\.0)?", written)):
        raise ValueError(written)
    return _months(int(year[1]), 1, 12)


def excel_interval(written: str) -> Interval:
    """Excel counts days, and writes a time as a fraction of one."""
    days = float(written.replace(",", "."))
    if not 1 <= days < _LAST_EXCEL_DAY:
        raise ValueError(written)
    start = round((days + _EXCEL_EPOCH - _EPOCH) * DAY)
    return start, start + (DAY if days.is_integer() else 1)


def unix_interval(written: str) -> Interval:
    if not (seconds := _UNIX.fullmatch(written)):
        raise ValueError(written)
    return int(seconds[1]), int(seconds[1]) + 1


def _plain(written: str) -> str:
    if len(written) > _LONGEST:
        raise ValueError(written)
    return unicodedata.normalize("NFKC", written)


def _seconds(clock: re.Match[str]) -> Interval:
    hour = int(clock["hour"])
    if half := clock["half"] or clock["early"]:
        hour = hour % 12 + 12 * (half in _AFTERNOON or hour > 12)
    start = 3600 * hour + 60 * int(clock["minute"] or 0) + int(clock["second"] or 0)
    return start, start + (1 if clock["second"] else 60 if clock["minute"] else 3600)


@lru_cache(maxsize=8192)  # A column of instants has far fewer days.
def _period(text: str, order: str, language: str, last_year: int) -> Interval:
    # In English, "Jan 24" is a day.
    if (found := SHORT_YEAR.fullmatch(text)) and not (
        found[2] == " " and language == "en" and found[1].isalpha()
    ):
        text = f"{found[1]} {_full_year(found[3], last_year)}"
    if found := _COMPACT_MONTH.fullmatch(text):
        return _months(int(found[1]), int(found[2]), 1)
    if found := _YEAR_ALONE.fullmatch(text):
        return _months(int(found[1]), 1, 12)
    if found := _DECADE.fullmatch(text):
        return _months(int(found[1]), 1, 120)
    if found := _COMPACT.fullmatch(text):
        return _days(date(*map(int, found.groups())))
    if found := _WEEK.fullmatch(text):
        return _days(date.fromisocalendar(int(found[1]), int(found[2]), 1), 7)
    if found := _TWO_DAYS.fullmatch(text):
        first, last = sorted(map(date.fromisoformat, found.groups()))
        return _days(first, (last - first).days + 1)
    if found := _QUARTER.search(text):
        year = (text[: found.start()] + text[found.end() :]).strip(" -/.")
        if re.fullmatch(YEAR, year):
            return _months(int(year), 3 * int(found[1] or found[2]) - 2, 3)
    numbers = _NUMBER.findall(text)
    if _FOREIGN_SIGN.search(text) or not all(len(each) in (1, 2, 4) for each in numbers):
        raise ValueError(text)
    return _assembled(numbers, _month(words(text), language), order, last_year)


def _month(named: list[str], language: str) -> int | None:
    """A weekday may stand before or after. In Spanish, "mar" is either."""
    if not named:
        return None
    months, weekdays = calendar(language)
    for cut in range(len(named) + 1):
        head, tail = "".join(named[:cut]), "".join(named[cut:])
        for weekday, month in ((head, tail), (tail, head)):
            if month in months and (not weekday or weekday in weekdays):
                return months[month]
    if "".join(named) in weekdays:
        return None
    raise ValueError(named)


def _assembled(numbers: list[str], month: int | None, order: str, last_year: int) -> Interval:
    starts_with_year = bool(numbers) and len(numbers[0]) == 4
    if len(numbers) + bool(month) == 2:
        year, *rest = numbers if starts_with_year else numbers[::-1]
        if len(year) != 4:  # 20 Mar and 3/20 may be days.
            raise ValueError(numbers)
        return _months(int(year), month or int(rest[0]), 1)
    order = "ymd" if starts_with_year else order
    fields = dict(zip(order.replace("m", "") if month else order, numbers, strict=True))
    if len(fields["y"]) == 1:
        raise ValueError(numbers)
    return _days(
        date(_full_year(fields["y"], last_year), month or int(fields["m"]), int(fields["d"]))
    )


def _full_year(digits: str, last_year: int) -> int:
    year = int(digits)
    return year if len(digits) > 2 else last_year - (last_year - year) % 100


def _days(first: date, count: int = 1) -> Interval:
    start = (first.toordinal() - _EPOCH) * DAY
    return start, start + count * DAY


def _months(year: int, month: int, count: int) -> Interval:
    years, next_month = divmod(month - 1 + count, 12)
    if year + years > date.max.year:
        return _days(date(year, month, 1))[0], _days(date.max)[1]
    return _days(date(year, month, 1))[0], _days(date(year + years, next_month + 1, 1))[0]
