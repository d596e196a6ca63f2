"""OpenDocument spreadsheets."""

from collections.abc import Iterator

from preprocessing import limits
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.formats.markup.xml_tree import Element, attribute, xml_paragraphs
from preprocessing.formats.office.opendocument import TEXT, open_document
from preprocessing.formats.tables.workbooks import Sheet, workbook_documents

_LAST_COLUMN = 16_384


def read_ods(file: Upload, context: Context) -> list[Document]:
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
    return workbook_documents(file.name, sheets, context)


def _sheet(table: Element, is_visible: bool, name: str, context: Context) -> Sheet:
    hidden_rows: set[int] = set()

    def rows() -> Iterator[tuple[int, list[str]]]:
        characters = 0
        for row, places in _repeated(table.iter("{*}table-row"), "rows"):
            if cells := _cells(row, name, context):
                characters += len(places) * sum(map(len, cells))
                context.budget.characters.check(characters // 2, name)
                for place in places:
                    if _is_hidden(row):
                        hidden_rows.add(place + 1)
                    yield place + 1, cells

    columns = _repeated(table.iter("{*}table-column"), "columns")
    hidden = {at for each, places in columns if _is_hidden(each) for at in places[:_LAST_COLUMN]}
    return Sheet(attribute(table, "name"), is_visible, rows(), hidden_rows, hidden)


def _cells(row: Element, name: str, context: Context) -> list[str]:
    cells: list[str] = []
    for cell, places in _repeated(row.iterchildren("*"), "columns"):
        texts = [each.text for each in xml_paragraphs(cell, TEXT, context)] if len(cell) else []
        if text := attribute(cell, "date-value") or "\n".join(texts):
            limits.check_cells(places.stop, name)
            cells += [""] * (places.start - len(cells)) + [text] * len(places)
    return cells


def _repeated(elements: Iterator[Element], kind: str) -> Iterator[tuple[Element, range]]:
    """One element stands for a run of like rows or cells, often a million empty ones."""
    start = 0
    for element in elements:
        stop = start + int(attribute(element, f"number-{kind}-repeated") or 1)
        yield element, range(start, stop)
        start = stop


def _is_hidden(element: Element) -> bool:
    return attribute(element, "visibility") in ("collapse", "filter")
