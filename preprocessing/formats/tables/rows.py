"""Rows of cells to a table: finds its header."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise, zip_longest
from statistics import median
from typing import NamedTuple

from preprocessing.columns.cells import by_unique_name
from preprocessing.columns.roles import word_count
from preprocessing.context import Context
from preprocessing.formats.tables.columns import column_key, named_columns
from preprocessing.formats.tables.table import Table
from preprocessing.formats.tables.wordiness import is_text_name
from preprocessing.notices import quoted

_MOST_TITLE_ROWS = 20
_NUMBERED = re.compile(r"[\W\d]*\d[\W\d]*(?:[AP]M|T[\d:.+Z-]+)?|[^\W\d]{1,12}[ _-]?\d+")
_QUESTION = re.compile(r"[?？؟]\s*(?:[(\[（].{0,200}|[-–*].{0,60})?$")
"""A question may end in an instruction, or in the name of one of its parts."""
_IMPORT_ID = re.compile(r"""\{["']ImportId""")
_QUALTRICS_NAMES = frozenset({"startdate", "responseid", "recordeddate"})
_PLAIN_KINDS = frozenset({"", "Response", "Open-Ended Response"})


class Row(NamedTuple):
    number: int
    cells: list[str]


def tables_of(name: str, rows: list[Row], context: Context, how: str = "") -> list[Table]:
    """One table, or none. `rows` has no blank one; `how` says how they were split."""
    if not rows:
        return []
    survey = None if context.options.header is False else _survey_header(rows)
    if survey:
        start, names, end = survey
        rows = [*rows[:start], Row(rows[start].number, names), *rows[end:]]
    start, has_header = (survey[0], True) if survey else _find_start(rows, context)
    header, body = (rows[start].cells, rows[start + 1 :]) if has_header else ([], rows[start:])
    columns = _column_names(header, max(len(row.cells) for row in rows[start:]))
    records = {
        f"{name}, row {row.number}": dict(zip(columns, row.cells, strict=False)) for row in body
    }
    findings = [how, f"row {rows[start].number} is the header" if has_header else "no header"]
    if survey:
        findings.append("left out the survey's other header rows")
    if start:
        findings.append(f"left out the title {quoted(' '.join(rows[0].cells))} above it")
    return [Table(name, records, columns, "; ".join(filter(None, findings)))]


def _survey_header(rows: list[Row]) -> tuple[int, list[str], int] | None:
    """The start, the names and the end of a header that has rows of questions or answers' kinds."""
    for start, (first, second) in enumerate(pairwise(rows[:_MOST_TITLE_ROWS])):
        names, below = first.cells, second.cells
        if start + 2 < len(rows) and _IMPORT_ID.match(rows[start + 2].cells[0]):
            return start, names, start + 3
        columns = zip(map(str.lower, names), below, strict=False)
        own = {name: cell for name, cell in columns if name in _QUALTRICS_NAMES}
        is_repeated = any(name == cell.replace(" ", "").lower() for name, cell in own.items())
        is_translated = len(own) > 1 and all(re.fullmatch(r"\D+", cell) for cell in own.values())
        if is_repeated or is_translated or (names[0], below[0]) == ("V1", "ResponseID"):
            return start, names, start + 2
        has_id = names[0].replace(" ", "") == "RespondentID" and not below[0]
        if has_id or ("Open-Ended Response" in below and below[0] in _PLAIN_KINDS):
            # A question heads only the first of its columns.
            questions = accumulate(names, _or_last)
            pairs = zip_longest(questions, below, fillvalue="")
            return (
                start,
                [q if kind in _PLAIN_KINDS else f"{q} {kind}" for q, kind in pairs],
                start + 2,
            )
    return None


def _or_last(last: str, name: str) -> str:
    return name or last


def looks_like_header(rows: Sequence[Row]) -> bool:
    """Whether the first row differs from those below it as names differ from values."""
    first, body = rows[0].cells, rows[1:200]
    if not body and len(first) > 1 and all(cell.isidentifier() for cell in first):
        return True
    votes = []
    for index, cell in enumerate(first):
        values = [row.cells[index] for row in body if index < len(row.cells) and row.cells[index]]
        votes.append(_header_vote(cell, values) if cell else 0)
    # A question is as long as an answer, so however many there are, they count against it once.
    return sum(filter(None, votes)) - (None in votes) > 0


def _header_vote(cell: str, values: list[str]) -> int | None:
    """Weigh whether a cell names the values below it. None if it is as wordy as they are."""
    if is_text_name(cell) and (" " not in cell or cell not in values):
        return 1 if " " in cell else 3
    if not values:
        return 0
    if cell in values:
        return -1
    if sum(bool(_NUMBERED.fullmatch(value[:50])) for value in values) > 0.8 * len(values):
        return -2 if _NUMBERED.fullmatch(cell[:50]) else 2
    usual_words = median(map(word_count, values))
    if usual_words >= 3:
        is_asking = _QUESTION.search(cell) or cell.endswith((":", "："))
        if is_asking and sum(bool(_QUESTION.search(v)) for v in values) < len(values) / 5:
            return 2  # A survey's question.
        is_label = word_count(cell) <= min(3, usual_words / 2) and cell[-1] not in ".!。"
        return 1 if is_label else None
    is_category = len(set(values)) <= len(values) / 3
    return int(is_category)


def _find_start(rows: list[Row], context: Context) -> tuple[int, bool]:
    """How many title rows there are, and whether a header follows them."""
    chosen, wanted = context.options.header, next(iter(named_columns(context.options)), "")
    top = rows[:_MOST_TITLE_ROWS]
    if chosen is False:
        return 0, False
    for index, row in enumerate(top if wanted and not wanted.isdigit() else ()):
        if column_key(wanted) in map(column_key, row.cells):
            return index, True
    width = median(sum(map(bool, row.cells)) for row in rows[-200:])
    start = _titles_above_one_column(top) if width <= 1 else _titles(top, width)
    # A header with gaps can pass for a title, and so can a first row with empty cells.
    for index in range(start, -1, -1):
        is_wide = index == start or sum(map(bool, rows[index].cells)) > 1
        if is_wide and (chosen or looks_like_header(rows[index : index + 200])):
            return index, True
    return 0, False


def _titles(top: list[Row], width: float) -> int:
    """How many of the first rows are much narrower than the table, or narrower and set apart."""
    for index, (row, following) in enumerate(pairwise(top)):
        filled = sum(map(bool, row.cells))
        is_caption = filled == 1 and bool(row.cells[0])
        is_set_apart = filled < width and following.number > row.number + 1
        if not (is_caption or is_set_apart or filled < width / 2):
            return index
    return len(top) - 1


def _titles_above_one_column(top: list[Row]) -> int:
    """A title is as wide as such a table, so only a header like "text" gives it away."""
    labels = (" ".join(row.cells).strip() for row in top[:8])
    headers = (n for n, label in enumerate(labels) if " " not in label and is_text_name(label))
    return next(headers, 0)


def _column_names(header: list[str], width: int) -> list[str]:
    names = [" ".join(cell.split()) for cell in header[:width]] + [""] * (width - len(header))
    return list(by_unique_name([(name or f"Column {n}", n) for n, name in enumerate(names, 1)]))
