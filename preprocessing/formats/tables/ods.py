"""OpenDocument spreadsheets."""

import re
from collections.abc import Iterator

from preprocessing import limits
from preprocessing.columns.cells import DateCell, NumberCell, TimeCell, is_missing
from preprocessing.context import Context
from preprocessing.corpus import Upload
from preprocessing.formats.markup.xml_tree import Element, attribute, xml_paragraphs
from preprocessing.formats.office.opendocument import TEXT, open_document
from preprocessing.formats.tables.table import Table
from preprocessing.formats.tables.workbooks import Sheet, workbook_tables

_LAST_COLUMN = 16_384
_DURATION = re.compile(r"PT(\d{1,6})H(\d\d?)M(\d\d?)(?:\.\d+)?S")


def read_ods(file: Upload, context: Context) -> list[Table]:
    root = open_document(file, "ODS", context).xml("content.xml")
    hidden = {
        attribute(each.getparent(), "name")
        for each in root.iter("{*}table-properties")
        if attribute(each, "display") == "false"
    }
    sheets = (
        _sheet(table, attribute(table, "style-name") not in hidden, file.name, context)
        for table in root.iterfind("{*}body/{*}spreadsheet/{*}table")
    )
    return workbook_tables(file.name, sheets, context)


def _sheet(table: Element, is_visible: bool, name: str, context: Context) -> Sheet:
    hidden_rows: set[int] = set()
    merged: list[tuple[int, int, int]] = []

    def rows() -> Iterator[tuple[int, list[object]]]:
        characters = 0
        for row, places in _repeated(table.iter("{*}table-row"), "rows"):
            if cells := _cells(row, name, context):
                characters += len(places) * sum(len(str(cell)) for cell in cells)
                context.budget.characters.check(characters // 2, name)
                merged.extend(_merged(row, places.start + 1))
                for place in places:
                    if _is_hidden(row):
                        hidden_rows.add(place + 1)
                    yield place + 1, cells

    columns = _repeated(table.iter("{*}table-column"), "columns")
    hidden = {at for each, places in columns if _is_hidden(each) for at in places[:_LAST_COLUMN]}
    return Sheet(attribute(table, "name"), is_visible, rows(), hidden_rows, hidden, merged)


def _merged(row: Element, number: int) -> Iterator[tuple[int, int, int]]:
    for cell, places in _repeated(row.iterchildren("*"), "columns"):
        if height := attribute(cell, "number-rows-spanned"):
            yield places.start, number, number + int(height) - 1


def _cells(row: Element, name: str, context: Context) -> list[object]:
    cells: list[object] = []
    for cell, places in _repeated(row.iterchildren("*"), "columns"):
        texts = [each.text for each in xml_paragraphs(cell, TEXT, context)] if len(cell) else []
        if (value := _value(cell, "\n".join(texts))) != "":
            limits.check_cells(places.stop, name)
            cells += [""] * (places.start - len(cells)) + [value] * len(places)
    return cells


def _value(cell: Element, text: str) -> object:
    """A number, date or time as it is stored. Its text is rounded, and in the writer's locale."""
    if day := attribute(cell, "date-value"):
        return DateCell(day)
    if clock := _DURATION.fullmatch(attribute(cell, "time-value")):
        hours, minutes, seconds = map(int, clock.groups())
        return TimeCell(f"{hours:02}:{minutes:02}:{seconds:02}")
    number = attribute(cell, "value")
    return NumberCell(number) if number and not (text and is_missing(text)) else text


def _repeated(elements: Iterator[Element], kind: str) -> Iterator[tuple[Element, range]]:
    """One element stands for a run of like rows or cells, often a million empty ones."""
    start = 0
    for element in elements:
        stop = start + int(attribute(element, f"number-{kind}-repeated") or 1)
        yield element, range(start, stop)
        start = stop


def _is_hidden(element: Element) -> bool:
    return attribute(element, "visibility") in ("collapse", "filter")
