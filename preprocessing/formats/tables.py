"""Rows of cells to documents: finds the header and the text column of any table."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import regex

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document
from preprocessing.notices import counted, listed, quoted
from preprocessing.text.chunks import UNSPACED
from preprocessing.text.folding import fold

_SAMPLED_ROWS = 2000
_MOST_TITLE_ROWS = 20
_RIVAL_SHARE = 0.08
_TEXT_NAME = re.compile(
    r"(?:.*[ _.-])?(?:texte?|texto|body|content|comment|review|response|answer|abstract|message"
    r"|speech|transcript|feedback|description|tweet|sentence|document|kommentar|текст)s?",
    re.IGNORECASE,
)
_NUMBERED = re.compile(r"[\W\d]*\d[\W\d]*(?:[AP]M|T[\d:.+Z-]+)?|[^\W\d]{1,12}[ _-]?\d+")
_WORD = regex.compile(rf"{UNSPACED}{{1,3}}|(?<!\S)\W*\p{{L}}\S*")
_QUALTRICS_ROW = '{"ImportId"'


class Row(NamedTuple):
    number: int
    cells: list[str]


def table_documents(name: str, rows: list[Row], context: Context, how: str = "") -> list[Document]:
    """A document for each row. `rows` has no blank one; `how` says how they were split."""
    if not rows:
        return []
    start, has_header = _find_start(rows, context)
    header, body = (rows[start].cells, rows[start + 1 :]) if has_header else ([], rows[start:])
    if len(body) > 2 and body[1].cells[0].startswith(_QUALTRICS_ROW):
        body = body[2:]  # Qualtrics adds the questions and their ids below the header.
    columns = _column_names(header, max(len(row.cells) for row in rows[start:]))
    records = {
        f"{name}, row {row.number}": dict(zip(columns, row.cells, strict=False)) for row in body
    }
    findings = [how, f"row {rows[start].number} is the header" if has_header else "no header"]
    if start:
        findings.append(f"left out the title {quoted(' '.join(rows[0].cells))} above it")
    return record_documents(name, records, columns, context, "; ".join(filter(None, findings)))


def record_documents(
    name: str,
    records: Mapping[str, dict[str, str]],
    columns: Sequence[str],
    context: Context,
    how: str = "",
) -> list[Document]:
    """A document for each named record, with its other fields as metadata."""
    if not records:
        raise UnreadableError("this table is empty: it has no rows below its header. Add some.")
    context.table_columns += columns
    wanted = context.options.text_column
    column, *rivals = (
        [_named_column(columns, wanted)] if wanted else _text_columns(columns, [*records.values()])
    )
    context.text_column = context.text_column or column
    documents = []
    for record_name, record in records.items():
        if text := record.pop(column, ""):
            documents.append(Document(record_name, text, record))
        context.check_rows(len(documents), name)
    message = f"read the text from the column “{column}”" + (f" ({how})." if how else ".")
    if blank := len(records) - len(documents):
        message += f" It is empty in {counted(blank, 'row')}."
    if rivals:
        others = listed([quoted(rival) for rival in rivals], 3)
        message += f" There is also text in {others}; choose the text column to read that instead."
    context.notices.add("table", message, name)
    return documents


def looks_like_header(rows: Sequence[Row]) -> bool:
    """Whether the first row differs from those below it as names differ from values."""
    first, body = rows[0].cells, rows[1:200]
    if not body and len(first) > 1 and all(cell.isidentifier() for cell in first):
        return True
    votes = 0
    for index, cell in enumerate(first):
        values = [row.cells[index] for row in body if index < len(row.cells) and row.cells[index]]
        votes += _header_vote(cell, values) if cell else 0
    return votes > 0


def _header_vote(cell: str, values: list[str]) -> int:
    if _is_text_name(cell) and (" " not in cell or cell not in values):
        return 1 if " " in cell else 3
    if not values:
        return 0
    if cell in values:
        return -1
    if sum(bool(_NUMBERED.fullmatch(value[:50])) for value in values) > 0.8 * len(values):
        return -2 if _NUMBERED.fullmatch(cell[:50]) else 2
    usual_words = median(map(_word_count, values))
    if usual_words >= 3:
        if cell.endswith(("?", ":")) and sum(v.endswith("?") for v in values) < len(values) / 5:
            return 2  # A survey's question.
        is_label = _word_count(cell) <= min(3, usual_words / 2) and cell[-1] not in ".!。"
        return 1 if is_label else -1
    is_category = len(set(values)) <= len(values) / 3
    return int(is_category)


def _is_text_name(cell: str) -> bool:
    return len(cell) < 40 and cell.count(" ") < 3 and _TEXT_NAME.fullmatch(cell) is not None


def _find_start(rows: list[Row], context: Context) -> tuple[int, bool]:
    """How many title rows there are, and whether a header follows them."""
    chosen, wanted = context.options.header, context.options.text_column
    top = rows[:_MOST_TITLE_ROWS]
    if chosen is False:
        return 0, False
    for index, row in enumerate(top if wanted and not wanted.isdigit() else ()):
        if _key(wanted or "") in map(_key, row.cells):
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
    headers = (n for n, label in enumerate(labels) if " " not in label and _is_text_name(label))
    return next(headers, 0)


def _column_names(header: list[str], width: int) -> list[str]:
    names: dict[str, None] = {}
    for index in range(width):
        name = " ".join(header[index].split()) if index < len(header) else ""
        name = name or f"Column {index + 1}"
        while name in names:
            name = f"{name} ({index + 1})"
        names[name] = None
    return list(names)


def _text_columns(columns: Sequence[str], records: list[dict[str, str]]) -> list[str]:
    """The column with the most running text, then any that come near it."""
    sample = records[:: 1 + len(records) // _SAMPLED_ROWS]
    values: dict[str, list[str]] = {column: [] for column in columns}
    for record in sample:
        for column, value in record.items():
            values[column].append(value)
    scores = {column: _wordiness(column, values[column]) for column in columns}
    if not any(scores.values()):
        raise UnreadableError(
            f"none of its columns ({listed(columns, 12)}) holds words. Choose the text column, "
            "or the “tokens” format for sequences of codes."
        )
    ranked = sorted(columns, key=scores.__getitem__, reverse=True)
    return [column for column in ranked if scores[column] > _RIVAL_SHARE * scores[ranked[0]]]


def _wordiness(column: str, values: list[str]) -> float:
    """Names and codes count for little, and so does a value repeated down the column."""
    counts = {value: _word_count(value) for value in set(values)}
    beyond_names = {value: max(count - 2, count / 10) for value, count in counts.items()}
    score = sum(beyond_names.values()) + sum(map(beyond_names.__getitem__, values)) / 10
    return score * (3 if _is_text_name(column) else 1)


def _named_column(columns: Sequence[str], wanted: str) -> str:
    if wanted in columns:
        return wanted
    by_name = {_key(column): column for column in reversed(columns)}
    by_number = {str(number): column for number, column in enumerate(columns, 1)}
    if column := (by_number | by_name).get(_key(wanted)):
        return column
    raise UnreadableError(f"there is no column “{wanted}”. Choose one of: {listed(columns, 30)}.")


def _key(name: str) -> str:
    return " ".join(fold(word).text for word in name[:1000].casefold().split())


def _word_count(text: str) -> int:
    """An estimate, where the text is long."""
    head = text[:300]
    return len(_WORD.findall(head)) * len(text) // max(len(head), 1)
