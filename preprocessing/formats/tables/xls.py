"""Excel's workbooks from before 2007."""

import datetime
import io
import re
from collections.abc import Iterator
from contextlib import suppress

import xlrd

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Upload
from preprocessing.formats.tables.table import Table
from preprocessing.formats.tables.workbooks import Sheet, workbook_tables

_ELAPSED = re.compile(r"(?i)\[(?:h+|m+|s+)\]")


def read_xls(file: Upload, context: Context) -> list[Table]:
    try:
        book = xlrd.open_workbook(
            file_contents=file.data,
            logfile=io.StringIO(),
            encoding_override=context.options.encoding,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise UnreadableError("this file is encrypted. Save a copy without it.") from None
        raise
    return workbook_tables(file.name, _sheets(book), context)


def _sheets(book: xlrd.Book) -> Iterator[Sheet]:
    for sheet in book:
        rows = ([_value(cell, book) for cell in row] for row in sheet.get_rows())
        yield Sheet(
            sheet.name,
            not sheet.visibility,
            enumerate(rows, 1),
            {index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden},
            {index for index, column in sheet.colinfo_map.items() if column.hidden},
            [(left, top + 1, bottom) for top, bottom, left, _ in sheet.merged_cells],
        )


def _value(cell: xlrd.sheet.Cell, book: xlrd.Book) -> object:
    if cell.ctype == xlrd.XL_CELL_DATE:
        with suppress(OverflowError):
            return _moment(cell, book)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_NUMBER and cell.value.is_integer():
        return int(cell.value)
    return None if cell.ctype == xlrd.XL_CELL_ERROR else cell.value


def _moment(cell: xlrd.sheet.Cell, book: xlrd.Book) -> object:
    """Dates, times of day and durations are all stored as a number of days."""
    shown_as = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
    if _ELAPSED.search(shown_as or ""):
        return datetime.timedelta(seconds=round(cell.value * 86_400))
    moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
    return moment.time() if 0 <= cell.value < 1 else moment
