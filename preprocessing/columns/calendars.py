"""The names of months and weekdays, in English or from Babel's copy of the Unicode CLDR."""

import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import regex

from preprocessing.text.languages import LANGUAGES

_WORD = regex.compile(r"\p{L}[\p{L}\p{M}]*")
_ACCENT = regex.compile("[\u0300-\u036f]")
_FILLERS = (
    "st nd rd th of the at on de del d le er o a um den kl klo om alle las as r г года год в р"
    " 年 月 日 년 월 일 ngày tháng năm"
)
_ENGLISH_MONTHS = (
    "january february march april may june july august september october november december"
)
_ENGLISH_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
WIDELY_USED = ("de", "fr", "es", "pt", "it", "nl", "ru", "pl", "tr", "sv")
_SHORTEST_ABBREVIATION = 3


class Calendar(NamedTuple):
    months: dict[str, int]
    """From 1, by each `words` of a name, joined."""
    weekdays: dict[str, int]


def words(text: str) -> list[str]:
    """Without case and accents, and without the likes of "of" and "th"."""
    return [word for word in _WORD.findall(_plain(text)) if word not in _fillers()]


def _plain(text: str) -> str:
    return _ACCENT.sub("", unicodedata.normalize("NFKD", text.casefold().replace("ı", "i")))


@cache
def _fillers() -> frozenset[str]:
    return frozenset(_plain(_FILLERS).split())


def likeliest_languages(first: str | None) -> list[str]:
    """The text's own leads, since listopad is November in Polish and October in Croatian."""
    return list(dict.fromkeys(["en", first or "en", *WIDELY_USED, *LANGUAGES]))


@cache
def calendar(language: str) -> Calendar:
    if language == "en":  # The usual case does not wait for Babel.
        months, weekdays = _ENGLISH_MONTHS.split(), _ENGLISH_WEEKDAYS.split()
        return Calendar(_by_name(enumerate(months, 1)), _by_name(enumerate(weekdays)))
    from babel import Locale, UnknownLocaleError

    try:
        locale = Locale.parse(language)
    except (UnknownLocaleError, ValueError):
        return Calendar({}, {})
    month_names, weekday_names = (
        [
            each
            for use in ("format", "stand-alone")
            for width in ("wide", "abbreviated")
            for each in names[use][width].items()
        ]
        for names in (locale.months, locale.days)
    )
    month_names += [(3, "Mrz")] * (language == "de")  # Excel's spelling.
    return Calendar(_by_name(month_names), _by_name(weekday_names))


def _by_name(names: Iterable[tuple[int, str]]) -> dict[str, int]:
    """Each name, and each start of one that starts no other's."""
    whole = {"".join(words(name)): n for n, name in names if not any(map(str.isdigit, name))}
    starts: dict[str, set[int]] = {}
    for name, number in whole.items():
        for length in range(_SHORTEST_ABBREVIATION, len(name)):
            starts.setdefault(name[:length], set()).add(number)
    return {start: min(numbers) for start, numbers in starts.items() if len(numbers) == 1} | whole
