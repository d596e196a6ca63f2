"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator

import openpyxl
from openpyxl.utils.escape import unescape

from preprocessing.archives import damaged
from preprocessing.context import Context
from preprocessing.corpus import Upload
from preprocessing.formats.containers import Container
from preprocessing.formats.markup.xml_tree import attribute
from preprocessing.formats.tables.table import Table
from preprocessing.formats.tables.workbooks import Sheet, workbook_tables

# openpyxl warns about styles and extensions, which hold no text.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")

_WORKBOOK = "xl/workbook.xml"
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_HIDDEN = re.compile(rb"""<(?:\w{1,9}:)?(col|row) (?=[^<>]*\bhidden=["'](?:1|true))[^<>]*>""")
_PLACE = re.compile(rb"""\s(min|max|r)=["'](\d{1,7})""")
_LAST_COLUMN = 16_384


def read_xlsx(file: Upload, context: Context) -> list[Table]:
    return workbook_tables(file.name, _sheets(file, context), context)


def _sheets(file: Upload, context: Context) -> Iterator[Sheet]:
    # openpyxl unpacks with no limit, so the parts are first unpacked within ours.
    container = Container(file, "XLSX", context)
    links, index = container.links(_WORKBOOK), container.xml(_WORKBOOK)
    titles = {links.get(attribute(s, "id")): s.get("name") for s in index.iter("{*}sheet")}
    is_strict, transitional, hidden = "purl.oclc.org" in index.tag, io.BytesIO(), {}
    with zipfile.ZipFile(transitional, "w") as copy:
        for part in container.parts:
            data = container.read(part)
            if b"<!ENTITY" in data:
                raise damaged("XLSX")
            if part in titles:
                hidden[titles[part]] = _hidden(data)
            if is_strict:  # The same but for its namespaces, which openpyxl does not know.
                copy.writestr(
                    part, _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", data)
                )
    source = transitional if is_strict else io.BytesIO(file.data)
    workbook = openpyxl.load_workbook(source, read_only=True, data_only=True, keep_links=False)
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # The size that a sheet declares is often wrong.
        rows = (
            [unescape(value) if isinstance(value, str) else value for value in row]
            for row in sheet.iter_rows(values_only=True)
        )
        is_visible = sheet.sheet_state == "visible"
        yield Sheet(sheet.title, is_visible, enumerate(rows, 1), *hidden.get(sheet.title, ()))


def _hidden(sheet: bytes) -> tuple[set[int], set[int]]:
    """Its hidden rows and columns, of which openpyxl tells nothing when it streams."""
    rows: set[int] = set()
    columns: set[int] = set()
    for tag in _HIDDEN.finditer(sheet) if b"hidden=" in sheet else ():
        place = {key: int(value) for key, value in _PLACE.findall(tag[0])}
        if tag[1] == b"row":
            rows.add(place.get(b"r", 0))
        else:
            columns.update(range(place[b"min"] - 1, min(place[b"max"], _LAST_COLUMN)))
    return rows, columns
