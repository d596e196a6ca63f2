"""The unlabelled lines around an article's date: its headline, publication and edition."""

import re
from collections.abc import Callable, Collection, Iterator
from itertools import takewhile

from preprocessing.formats.records.layouts import Record
from preprocessing.formats.records.lines import DATE, LENGTH, Line, is_sentence
from preprocessing.text.sentences import ends_with_full_stop

_DEEPEST_DATE = 10
_MOST_LINES_BELOW = 6
_MOST_WORDS = 8
_BYLINE = re.compile(r"(?:By|Von|Par|Por) (?:[A-ZÀ-Þ][\w.'’-]*,? ?|and ){2,8}")
_CLOCK = re.compile(r"\d\d?:\d\d")


def opening_fields(
    record: Record,
    taken: Collection[int],
    recurs: Callable[[Line], bool],
    has_title: bool,
    has_cover: bool,
) -> Iterator[tuple[int, str]]:
    """The lines that are no text, each with its field's name or none.

    `taken` are the lines that are known to be fields or marks.
    """
    dates = [n for n, line in enumerate(record) if line.label == DATE]
    if has_cover:
        fields = (n for n in sorted(taken) if record[n].label and dates and n > dates[0])
        first_field = next(fields, len(record))
        dates = [n for n in dates if n < first_field][-1:]
    if not dates or (dates[0] > _DEEPEST_DATE and not has_cover):
        return
    at = dates[0]
    yield at, "Date"
    above = [n for n in range(at) if n not in taken]
    if has_cover and sum(bool(record[n].label) for n in above) > 2:
        yield from ((n, "") for n in above[:-2])
        above = above[-2:]
    below = _below(record, at, taken)
    if at and record[at - 1].label == LENGTH:  # Then the publication follows the date.
        names = [n for n in below if not _CLOCK.match(record[n].text)]
        yield from ((n, "Publication" if n in names[:1] else "") for n in below)
        yield from ((n, "Byline") for n in above[1:] if _BYLINE.fullmatch(record[n].text))
        return
    if above and (above[1:] or below or has_title) and recurs(record[above[-1]]):
        yield above.pop(), "Publication"
    if not above and not has_title:  # The headline is still to come, in a paragraph of its own.
        edition = list(takewhile(lambda n: not record[n].opens_paragraph, below))
        below = edition if len(edition) < len(below) else []
    yield from ((n, "") for n in below if _is_short(record[n]) and recurs(record[n]))


def _below(record: Record, at: int, taken: Collection[int]) -> list[int]:
    """The lines between the date and the next field. With none near, they may be the text."""
    near = range(at + 1, min(at + _MOST_LINES_BELOW + 2, len(record)))
    end = next((n for n in near if n in taken), at)
    lines = range(at + 1, end)
    is_text = any(_is_statement(record[n]) for n in lines) or end == len(record) - 1
    return [] if is_text else list(lines)


def _is_statement(line: Line) -> bool:
    """A headline may ask or exclaim."""
    return is_sentence(line.text) and ends_with_full_stop(line.text)


def _is_short(line: Line) -> bool:
    return line.text.count(" ") < _MOST_WORDS
