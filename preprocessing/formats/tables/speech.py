"""Reads transcripts that come as tables: timed segments, or rows that name their speaker."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from statistics import median

from preprocessing.context import Context
from preprocessing.corpus import Document, Part
from preprocessing.formats.captions import Segment, seconds, talk
from preprocessing.formats.tables.columns import named_columns
from preprocessing.formats.tables.table import Table
from preprocessing.formats.tables.wordiness import sampled, text_columns

_SPEAKER = re.compile(
    r"(?i)(?:speaker|sprecher(?:in)?|locuteur|intervenant|hablante|orador|parlante|spreker|talare"
    r"|говорящий|спикер|話者|说话人|发言人|화자)(?:[ _-]?(?:name|id|label))?"
)
_START = re.compile(r"(?i)(?:start|begin|beginn|anfang|début|inicio|(?:\w+\.)from)[ _-]?\w{0,8}")
_END = re.compile(r"(?i)(?:end|stop|fin|(?:\w+\.)to)[ _-]?\w{0,8}")
_OFFSET = re.compile(r"(?:\d{1,3}:){0,2}\d{1,8}(?:[.,]\d+)?")
_LONGEST_SEGMENT = 120
"""In seconds, as a median. Plain numbers that differ by more are milliseconds."""
_LONGEST_PAUSE = 15
_LATEST_START = 3600


def as_talk(table: Table, context: Context) -> Document | Table:
    """Joins a table of timed segments into one talk. Any other table comes back as it is."""
    start, end, speaker = (_column(each, table.columns) for each in (_START, _END, _SPEAKER))
    if not (start and end) or named_columns(context.options) or context.options.more_text_columns:
        return table
    rows = list(table.records.values())
    times = _times(rows, start, end)
    # The times and scores of single words come as "words.start" and the like.
    others = [
        each for each in table.columns if each not in (start, end, speaker) and "." not in each
    ]
    worded = text_columns(others, rows)[0] if times and others else []
    if not worded or any(_groups(rows, each) for each in others if each != worded[0]):
        return table
    segments = [
        Segment(*time, row.get(speaker, ""), text)
        for time, row in zip(times, rows, strict=True)
        if (text := " ".join(row.get(worded[0], "").split()))
    ]
    context.notices.add("table", f"joined the timed rows of “{worded[0]}” as one talk.", table.name)
    return talk(table.name, segments, context)


def with_speakers(documents: list[Document], table: Table) -> list[Document]:
    """Makes each row a turn, if the table has a column of speakers."""
    column = _column(_SPEAKER, table.columns)
    if not column:
        return documents
    return [
        replace(each, parts=(Part("turn", name, 0, len(each.text)),))
        if (name := each.metadata.get(column))
        else each
        for each in documents
    ]


def _column(name: re.Pattern[str], columns: Iterable[str]) -> str:
    return next(filter(name.fullmatch, columns), "")


def _times(rows: list[dict[str, str]], start: str, end: str) -> list[tuple[float, float]]:
    """Gives each row's start and end in seconds, if they run on as a recording's do."""
    if len(rows) < 2 or not all(
        _OFFSET.fullmatch(r.get(c, "")) for r in rows for c in (start, end)
    ):
        return []
    times = [(seconds(row[start]), seconds(row[end])) for row in rows]
    if ":" not in rows[0][start] and median(b - a for a, b in times) > _LONGEST_SEGMENT:
        times = [(a / 1000, b / 1000) for a, b in times]
    is_recording = (
        times[0][0] < _LATEST_START
        and all(first[0] <= second[0] for first, second in pairwise(times))
        and 0 < median(b - a for a, b in times) <= _LONGEST_SEGMENT
        and -1 < median(second[0] - first[1] for first, second in pairwise(times)) < _LONGEST_PAUSE
    )
    return times if is_recording else []


def _groups(rows: list[dict[str, str]], column: str) -> bool:
    """Tells whether a column sorts the rows by words, such as topics, which a talk would lose."""
    cells = {row.get(column, "") for row in sampled(rows)}
    return len(cells) > 1 and any(cell[:1].isalpha() for cell in cells)
