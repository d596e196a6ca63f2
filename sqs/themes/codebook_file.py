"""Reads a codebook as people save or paste it: a table of names, each with its query."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from preprocessing import InputError, ReadingOptions, Upload
from preprocessing.archives import ZIP_SIGNATURES
from preprocessing.context import Context, UnreadableError
from preprocessing.decoding import decode, with_plain_line_ends
from preprocessing.files import read_bytes
from preprocessing.formats import extension
from sqs.text.theming import OTHER
from sqs.text.wording import one_line

MOST_CODES = 200
"""Far more than anyone can check. A longer table is probably the answers themselves."""
_LONGEST_NAME = 200
_TITLE_ROWS = 10
_SEPARATORS = "\t;|:=,"
"""The comma is last, since it also stands between the words of a query."""
_NAME_HEADS = re.compile(
    r"(?i)((code|theme|category|topic)[ _]?)?(names?|labels?)|codes?|themes?|topics?|subjects?"
    r"|categor(y|ies|ía)|kategorie|catégorie|thema|thème|tema|nom|nombre|código|名称|主题|代码"
)
_QUERY_HEADS = re.compile(
    r"(?i)((search|seed|key)[ _]?)?(words?|terms?)|quer(y|ies)|search|seeds?|synonyms|examples?"
    r"|(such|stich|schlüssel)?(wörter|worte|begriffe)|mots([ -]clés)?|palabras( clave)?|关键词"
)
_STRUCK_HEAD = re.compile(r"(?i)struck")
_QUOTED = re.compile(r'"[^"]*"')
_BULLET = re.compile(r"^([-•*]|\d+[.)])\s+")
_BETWEEN_NAMES = re.compile(r"\s*[/&+]\s*|\s+(?:and|or)\s+")

Row = tuple[int, list[str]]


class CodebookEntry(NamedTuple):
    name: str
    query: str
    where: str = ""
    """Its file and row, for a message."""
    struck: tuple[str, ...] = ()


def read_codebook(file: Path | Upload) -> list[CodebookEntry]:
    """Read the codes of a file in their order. Rows with one name become one code."""
    name = file.name if isinstance(file, Upload) else str(file)
    try:
        rows = list(_rows(file if isinstance(file, Upload) else Upload(name, read_bytes(file))))
    except (UnreadableError, csv.Error) as error:
        raise InputError(f"{name}: {error}") from None
    entries: dict[str, CodebookEntry] = {}
    for entry in _entries(rows, name):
        if known := entries.get(entry.name.casefold()):
            entry = known._replace(query=f"{known.query}, {entry.query}")
        entries[entry.name.casefold()] = entry
    entries.pop(OTHER.casefold(), None)  # It is always there, for the texts without a theme.
    form = "Give a row for each code: its name, and then its words, as in “Price: price, cost*”."
    if not entries:
        raise InputError(f"{name} holds no codes. {form}")
    if len(entries) > MOST_CODES or max(map(len, entries)) > _LONGEST_NAME:
        raise InputError(
            f"{name} is no codebook, which has at most {MOST_CODES} names of at most "
            f"{_LONGEST_NAME} characters. {form}"
        )
    return list(entries.values())


def query_for(name: str) -> str:
    """Give the query of a code that has only a name. "Food & drink" looks for either."""
    return ", ".join(filter(None, _BETWEEN_NAMES.split(name.replace("_", " ")))) or name


def _rows(file: Upload) -> Iterator[Row]:
    if file.data.startswith(ZIP_SIGNATURES) or extension(file.name) == "xls":
        yield from _sheet_rows(file)
        return
    text = with_plain_line_ends(decode(file, Context(ReadingOptions()))).replace("\x00", "")
    hint = re.match(r'"?sep=(.)"?\n', text)
    text = text[hint.end() :] if hint else text
    separator = hint[1] if hint else _separator(text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    for number, cells in enumerate(reader, 1):
        # Our own CSV files put an apostrophe before what a spreadsheet would take for a formula.
        cells = [re.sub(r"^'(?=[=+@-])", "", each.strip()) for each in cells]
        if re.search(r"\w", "".join(cells)):
            yield number, cells


def _separator(text: str) -> str:
    lines = [line for line in _QUOTED.sub("", text).split("\n") if not line.startswith("# ")]
    counts = {each: sum(each in line for line in lines) for each in _SEPARATORS}
    return next(
        each for each in _SEPARATORS if 2 * counts[each] > max(counts.values()) or each == ","
    )


def _sheet_rows(file: Upload) -> Iterator[Row]:
    """Yield the rows of a workbook's sheet that is called a codebook, or else of its first."""
    from preprocessing.formats.tables import ods, xls, xlsx  # Each imports its library.

    read = {"xls": xls.read_xls, "ods": ods.read_ods}.get(extension(file.name), xlsx.read_xlsx)
    # With a column named, no sheet is left out for having little text.
    options = ReadingOptions(header=False, text_column="1")
    try:
        tables = read(file, Context(options))
    except (UnreadableError, InputError):
        raise
    except Exception as error:
        raise UnreadableError(
            "this is no sound workbook. Save it again, as XLSX or CSV."
        ) from error
    named = [each for each in tables if each.name.casefold().endswith("sheet codebook")]
    for table in (named or tables)[:1]:
        for place, (name, cells) in enumerate(table.records.items(), 1):
            number = re.search(r"\d+$", name)
            yield (
                int(number[0]) if number else place,
                [cells.get(each, "") for each in table.columns],
            )


def _is_header(cells: list[str]) -> bool:
    return all(any(map(heads.fullmatch, cells)) for heads in (_NAME_HEADS, _QUERY_HEADS))


def _entries(rows: list[Row], file: str) -> Iterator[CodebookEntry]:
    rows = [row for row in rows if not row[1][0].startswith(("```", "# "))]
    if headers := [at for at, (_, cells) in enumerate(rows[:_TITLE_ROWS]) if _is_header(cells)]:
        rows = rows[headers[0] :]  # Above it stand a title and the like.
    if len(rows) <= bool(headers):
        return
    width = max(len(cells) for _, cells in rows)
    rows = [(number, cells + [""] * (width - len(cells))) for number, cells in rows]
    heads = rows[0][1]
    # A column of running numbers, or an empty one, holds neither names nor words.
    used = [
        at
        for at in range(width)
        if any(re.search(r"[^\W\d]", cells[at]) for _, cells in rows[1:] or rows)
    ]
    used = used or list(range(width))
    names, queries, struck = (
        [at for at in range(width) if each.fullmatch(heads[at])]
        for each in (_NAME_HEADS, _QUERY_HEADS, _STRUCK_HEAD)
    )
    names = [at for at in names if at in used]
    has_header = len(rows) > 1 and (used[0] in names or bool(names and queries))
    if has_header and not queries:
        # Definitions are prose, and no query. Any other second column is taken for the words.
        queries = [
            at for at in used if at > names[0] and not re.match(r"(?i)de(sc|fin)", heads[at])
        ][:1]
    if not has_header:
        names, queries, struck = used[:1], used[1:], []
    for number, cells in rows[has_header:]:
        if name := _BULLET.sub("", one_line(cells[names[0]])):
            query = ", ".join(filter(None, (_listed(cells[at]) for at in queries)))
            left_out = tuple(
                filter(None, ", ".join(_listed(cells[at]) for at in struck).split(", "))
            )
            yield CodebookEntry(name, query or query_for(name), f"{file}, row {number}", left_out)


def _listed(cell: str) -> str:
    """Put commas between a cell's words, where it has semicolons, bars or line breaks."""
    return ", ".join(filter(None, map(str.strip, re.split(r"[;|\n,]", cell))))
