"""Any workbook: what is visible of each sheet is a table."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from preprocessing import limits
from preprocessing.columns.cells import typed_cell
from preprocessing.context import Context
from preprocessing.decoding import with_plain_line_ends
from preprocessing.formats.tables.columns import detected, find_column, named_columns
from preprocessing.formats.tables.rows import Row, tables_of
from preprocessing.formats.tables.table import Table

_ERRORS = frozenset(
    {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"}
)
"""What a formula that failed leaves in its cell."""


class Sheet(NamedTuple):
    title: str
    is_visible: bool
    rows: Iterable[tuple[int, Sequence[object]]]
    """Each with its number, from 1."""
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    """From 0."""
    merged: Collection[tuple[int, int, int]] = ()
    """The column, the first row and the last row of each cell that spans several rows."""


def workbook_tables(file: str, found: Iterable[Sheet], context: Context) -> list[Table]:
    sheets, merged = {}, {}
    for sheet in found:
        if not sheet.is_visible:
            context.skip(f"{file}, sheet {sheet.title}", "it is hidden. Unhide it to read it.")
        elif rows := _visible_rows(sheet, file, context):
            sheets[sheet.title], merged[sheet.title] = rows, sheet.merged
    notes = [] if named_columns(context.options) else _note_sheets(sheets)
    tables = []
    for title, rows in sheets.items():
        name = f"{file}, sheet {title}" if len(sheets) > 1 else file
        if title in notes:
            message = "left out, because it holds little text. Choose its column to read it."
            context.notices.add("table", message, name)
            continue
        for table in tables_of(name, rows, context):
            if merged[title]:
                _fill_merged(table, [row.number for row in rows], merged[title], context)
            tables.append(table)
    return tables


def _fill_merged(
    table: Table, numbers: list[int], merged: Iterable[tuple[int, int, int]], context: Context
) -> None:
    """Give each row the value of a cell that is merged over it. An answer still counts once."""
    options, records = context.options, list(table.records.values())
    numbers = numbers[len(numbers) - len(records) :]  # Those below the header.
    wanted = named_columns(options) or detected(table.columns, records, options).main
    texts = {find_column(table.columns, each) for each in (*wanted, *options.more_text_columns)}
    filled = 0
    for place, first, last in merged:
        start, stop = bisect_left(numbers, first), bisect_right(numbers, last)
        column = table.columns[place] if place < len(table.columns) else None
        if column and column not in texts and numbers[start : start + 1] == [first]:
            filled += stop - start
            limits.check_cells(filled, table.name)
            for record in records[start + 1 : stop]:
                record[column] = record.get(column) or records[start].get(column, "")


def _note_sheets(sheets: dict[str, list[Row]]) -> list[str]:
    """Sheets with little text beside the main one and other columns, such as export details."""
    sizes = {
        title: sum(len(cell) for row in rows for cell in row.cells if not cell[:1].isdigit())
        for title, rows in sheets.items()
    }
    main = max(sizes, key=sizes.__getitem__, default="")
    return [
        title
        for title, rows in sheets.items()
        if sizes[title] < sizes[main] / 5 and rows[0].cells != sheets[main][0].cells
    ]


def _visible_rows(sheet: Sheet, name: str, context: Context) -> list[Row]:
    rows: list[Row] = []
    cell_count, hidden = 0, set()
    for number, values in sheet.rows:
        cell_count += len(values) + 1
        limits.check_cells(cell_count, name)
        cells = ["" if cell in _ERRORS else cell for cell in map(shown, values)]
        is_hidden = number in sheet.hidden_rows
        for index in range(len(cells)) if is_hidden or sheet.hidden_columns else ():
            is_unseen = cells[index] and (is_hidden or index in sheet.hidden_columns)
            if is_unseen and context.sets_aside("hidden", cells[index], name):
                cells[index] = ""
                hidden.add("or filtered rows" if is_hidden else "columns")
        if any(cells):
            rows.append(Row(number, cells))
            context.check_rows(len(rows), name)
    for what in sorted(hidden):
        context.notices.add("table", f"left out hidden {what}. Show them to read them.", name)
    return rows


def shown(value: object) -> str:
    return with_plain_line_ends(value).strip() if type(value) is str else typed_cell(value)
