"""Excel's workbooks from before 2007."""

import io
from collections.abc import Iterator
from contextlib import suppress

import xlrd

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.formats.tables.workbooks import Sheet, workbook_documents


def read_xls(file: Upload, context: Context) -> list[Document]:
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
    return workbook_documents(file.name, _sheets(book), context)


def _sheets(book: xlrd.Book) -> Iterator[Sheet]:
    for sheet in book:
        rows = ([_value(cell, book.datemode) for cell in row] for row in sheet.get_rows())
        yield Sheet(
            sheet.name,
            not sheet.visibility,
            enumerate(rows, 1),
            {index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden},
            {index for index, column in sheet.colinfo_map.items() if column.hidden},
        )


def _value(cell: xlrd.sheet.Cell, date_mode: int) -> object:
    if cell.ctype == xlrd.XL_CELL_DATE:
        with suppress(OverflowError):
            return xlrd.xldate_as_datetime(cell.value, date_mode)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_NUMBER and cell.value.is_integer():
        return int(cell.value)
    return None if cell.ctype == xlrd.XL_CELL_ERROR else cell.value
