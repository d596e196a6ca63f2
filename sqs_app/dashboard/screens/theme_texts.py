"""A theme's texts as the page quotes them: whole, and those that say the same only once."""

import re

from preprocessing import InputError
from preprocessing.notices import whole_words
from sqs.text import Result, Spans, fold, one_line
from sqs.themes import WHOLE_CHARS, Theme, counted_text, themes

_OPENING_CHARS = 160
_WORDS = re.compile(r"\w+")


def alike_first(result: Result, theme: Theme) -> list[list[int]]:
    """The rows of its mentions, the most typical first. "Too big" stands with "too big!"."""
    members, same = theme.mentions, dict[object, list[int]]()
    short = (members.stops - members.starts <= WHOLE_CHARS).nonzero()[0]
    said = dict(zip(short.tolist(), counted_text(result.index, members.take(short)), strict=True))
    for row in theme.best_first.tolist():
        key = (" ".join(_WORDS.findall(fold(said[row]))) or said[row]) if row in said else row
        same.setdefault(key, []).append(row)
    return list(same.values())


def rows_saying_the_same(result: Result, row: int) -> list[int]:
    """Find the mentions that say the same as one, as rows of `Theming.mentions`."""
    found = themes(result)
    for theme in (*found.listed, found.other):
        if row >= 0 and row in theme.rows:
            rows = (theme.rows[each].tolist() for each in alike_first(result, theme))
            return next(each for each in rows if row in each)
    raise InputError("That text is no longer among these. Choose it again.")


def quoted(result: Result, members: Spans, row: int, name: str) -> str:
    """A long text gives its opening after its `name`, up to the end of a word."""
    start, stop = members.starts[row : row + 1], members.stops[row : row + 1]
    is_whole = stop[0] - start[0] <= WHOLE_CHARS
    shown = Spans([""], start, stop if is_whole else start + WHOLE_CHARS)
    text = one_line(next(counted_text(result.index, shown)))
    if is_whole:
        return text
    opening = text.removeprefix(name).lstrip(". ")
    return f"{whole_words(opening, _OPENING_CHARS)} …"
