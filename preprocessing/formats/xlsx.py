"""Excel workbooks: each visible sheet is a table."""

import datetime
import io
import warnings
from collections.abc import Iterable

import openpyxl
from openpyxl.utils.escape import unescape

from preprocessing import limits
from preprocessing.archives import damaged
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import with_plain_line_ends
from preprocessing.formats.containers import Container
from preprocessing.formats.tables import Row, table_documents

# openpyxl warns about styles and extensions, which hold no text.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")


def read_xlsx(file: Upload, context: Context) -> list[Document]:
    sheets = _sheets(file, context)
    notes = [] if context.options.text_column else _note_sheets(sheets)
    documents, failures = [], {}
    for title, rows in sheets.items():
        name = f"{file.name}, sheet {title}" if len(sheets) > 1 else file.name
        if title in notes:
            message = "left out, because it holds little text. Choose its column to read it."
            context.notices.add("table", message, name)
            continue
        try:
            documents += table_documents(name, rows, context)
        except UnreadableError as error:
            failures[name] = error
    if failures and not documents:
        raise next(iter(failures.values()))
    for name, failure in failures.items():
        context.skip(name, failure)
    return documents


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


def _sheets(file: Upload, context: Context) -> dict[str, list[Row]]:
    # openpyxl unpacks with no limit, so the parts are first unpacked within ours.
    container = Container(file, "XLSX", context)
    for part in container.parts:
        if b"<!ENTITY" in container.read(part):
            raise damaged("XLSX")
    workbook = openpyxl.load_workbook(
        io.BytesIO(file.data), read_only=True, data_only=True, keep_links=False
    )
    sheets = {}
    for sheet in workbook.worksheets:
        if sheet.sheet_state != "visible":
            context.skip(f"{file.name}, sheet {sheet.title}", "it is hidden. Unhide it to read it.")
            continue
        sheet.reset_dimensions()  # The size that a sheet declares is often wrong.
        if rows := _rows(sheet.iter_rows(values_only=True), file.name, context):
            sheets[sheet.title] = rows
    return sheets


def _rows(values: Iterable[tuple[object, ...]], name: str, context: Context) -> list[Row]:
    rows: list[Row] = []
    cell_count = 0
    for number, row in enumerate(values, 1):
        cell_count += len(row) + 1
        limits.check_cells(cell_count, name)
        cells = list(map(_shown, row))
        if any(cells):
            rows.append(Row(number, cells))
            context.check_rows(len(rows), name)
    return rows


def _shown(value: object) -> str:
    if isinstance(value, str):
        return with_plain_line_ends(unescape(value)).strip()
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else str(value)
