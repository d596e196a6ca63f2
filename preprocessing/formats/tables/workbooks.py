"""Any workbook: what is visible of each sheet is a table."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from preprocessing import limits
from preprocessing.columns.cells import typed_cell
from preprocessing.context import Context
from preprocessing.decoding import with_plain_line_ends
from preprocessing.formats.tables.columns import named_columns
from preprocessing.formats.tables.rows import Row, tables_of
from preprocessing.formats.tables.table import Table


class Sheet(NamedTuple):
    title: str
    is_visible: bool
    rows: Iterable[tuple[int, Sequence[object]]]
    """Each with its number, from 1."""
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    """From 0."""


def workbook_tables(file: str, found: Iterable[Sheet], context: Context) -> list[Table]:
    sheets = {}
    for sheet in found:
        if not sheet.is_visible:
            context.skip(f"{file}, sheet {sheet.title}", "it is hidden. Unhide it to read it.")
        elif rows := _visible_rows(sheet, file, context):
            sheets[sheet.title] = rows
    notes = [] if named_columns(context.options) else _note_sheets(sheets)
    tables = []
    for title, rows in sheets.items():
        name = f"{file}, sheet {title}" if len(sheets) > 1 else file
        if title in notes:
            message = "left out, because it holds little text. Choose its column to read it."
            context.notices.add("table", message, name)
            continue
        tables += tables_of(name, rows, context)
    return tables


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
        cells = list(map(shown, values))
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
