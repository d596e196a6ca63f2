"""A sheet with a row for each file is those files' metadata."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from preprocessing.columns.cells import take_source_types
from preprocessing.columns.roles import is_prose
from preprocessing.context import Context
from preprocessing.corpus import Document, InputError, SourceType
from preprocessing.formats.tables.table import Table
from preprocessing.formats.tables.wordiness import sampled
from preprocessing.notices import counted, listed, quoted

_EXTENSION = re.compile(r"\.[a-z][a-z\d]{0,5}$")
_LONGEST_NAME = 400


class Sheet(NamedTuple):
    table: Table
    column: str
    """The one that names the files."""
    rows: Mapping[str, dict[str, str]]
    """By file."""
    types: Mapping[str, SourceType]

    def described(self, document: Document, file: str | None) -> Document:
        """The document's own fields come first."""
        if file is None or file not in self.rows:
            return document
        row = self.rows[file]
        added = {
            key: row[key] for key in row if key != self.column and key not in document.metadata
        }
        types = {**self.types, **document.types} if document.types else self.types
        return replace(document, metadata={**document.metadata, **added}, types=types)


def find_sheets(
    tables: Mapping[Table, str], files: Sequence[str], context: Context
) -> Iterator[Sheet]:
    """Among `tables`, each with its file, those that name most of the other `files`."""
    index = _index(files) if tables and len(files) > 2 else {}
    for table, own in tables.items() if index else ():
        column, named = _naming_column(table, index, own)
        cells = [cell for record in table.records.values() if (cell := record.get(column))]
        if len(named) < 2 or len(set(cells)) < 0.8 * len(cells):
            continue
        shares = len(named) / len(cells), len(named) / (len(files) - 1)
        # "7" may be the file 7.txt, or only the number of a row that has its own text.
        is_plain = all(_EXTENSION.search(_key(cell)) for cell in cells[:20])
        is_doubtful = all(map(str.isdecimal, cells)) and _has_prose(table)
        if (max if is_plain else min)(shares) >= 0.5 and not is_doubtful:
            yield _joined(table, column, index, [each for each in files if each != own], context)


def chosen_sheet(tables: Sequence[Table], files: Sequence[str], context: Context) -> Sheet:
    """The best of a workbook's sheets, for the user who gave it as the metadata."""
    index = _index(files)
    found = {table: _naming_column(table, index, "") for table in tables}
    best = max(tables, key=lambda table: len(found[table][1]))
    if not found[best][1]:
        raise InputError(
            f"{best.name}: none of its columns ({listed(best.columns, 12)}) names the files that "
            f"were read. Add a column with their names, such as {quoted(files[0])}."
        )
    return _joined(best, found[best][0], index, files, context)


def _key(name: str) -> str:
    return name[:_LONGEST_NAME].strip().replace("\\", "/").casefold().removeprefix("./")


def _index(files: Sequence[str]) -> dict[str, str]:
    """Each file by every ending of its path that no other has, with or without the extension."""
    pairs = set()
    for file in files:
        steps = _key(file).split("/")
        for ending in ("/".join(steps[start:]) for start in range(len(steps))):
            pairs |= {(ending, file), (_EXTENSION.sub("", ending), file)}
    counts = Counter(key for key, _ in pairs)
    return {key: file for key, file in pairs if counts[key] == 1}


def _file_named(cell: str, index: Mapping[str, str]) -> str | None:
    """A sheet may give the path on another computer, or the recording of a transcript."""
    key = _key(cell)
    while key and key not in index and _EXTENSION.sub("", key) not in index:
        key = key.partition("/")[2]
    return index.get(key) or index.get(_EXTENSION.sub("", key))


def _naming_column(table: Table, index: Mapping[str, str], own: str) -> tuple[str, set[str]]:
    def named(column: str, records: Sequence[dict[str, str]]) -> set[str]:
        cells = filter(None, {record.get(column) for record in records})
        return set(filter(None, (_file_named(cell, index) for cell in cells))) - {own}

    records = list(table.records.values())
    sample = records if len(records) < 20 * len(index) else sampled(records)
    column = max(table.columns, key=lambda each: len(named(each, sample)), default="")
    return column, named(column, records)


def _has_prose(table: Table) -> bool:
    records = sampled(list(table.records.values()))
    return any(is_prose([each.get(column, "") for each in records]) for column in table.columns)


def _joined(
    table: Table, column: str, index: Mapping[str, str], files: Sequence[str], context: Context
) -> Sheet:
    types = {**take_source_types(list(table.records.values())), **table.orders}
    rows: dict[str, dict[str, str]] = {}
    strays, repeats = [], []
    for name, record in table.records.items():
        file = _file_named(cell := record.get(column, ""), index)
        if file is None:
            strays.append(quoted(cell) if cell else name.rpartition(", ")[2])
        elif rows.setdefault(file, record) is not record:
            repeats.append(quoted(cell))
    others = listed([quoted(each) for each in table.columns if each != column])
    message = f"read as the metadata of {counted(len(rows), 'file')}, named in {quoted(column)}"
    message += f": {others}." if others else "."
    if strays:
        message += f" No file matches {counted(len(strays), 'row')}: {listed(strays)}."
    if missing := [file for file in files if file not in rows]:
        message += f" No row names {counted(len(missing), 'file')}: {listed(missing)}."
    if repeats:
        message += f" Only the first row counts for {listed(repeats)}."
    context.notices.add("metadata", message, table.name)
    return Sheet(table, column, rows, types)
