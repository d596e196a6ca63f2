"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator

import openpyxl
from openpyxl.utils import column_index_from_string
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
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})""")
_EAST_ASIAN_DATE = re.compile(rb"""([<:]xf\s[^<>]*?numFmtId=["'])(?:2[7-9]|3[0-6]|5[0-8])\b""")
"""Built-in formats of dates and times, as 22 is, which openpyxl takes for plain numbers."""
_LAST_COLUMN = 16_384


def read_xlsx(file: Upload, context: Context) -> list[Table]:
    return workbook_tables(file.name, _sheets(file, context), context)


def _sheets(file: Upload, context: Context) -> Iterator[Sheet]:
    # openpyxl unpacks with no limit, so the parts are first unpacked within ours.
    container = Container(file, "XLSX", context)
    links, index = container.links(_WORKBOOK), container.xml(_WORKBOOK)
    titles = {links.get(attribute(s, "id")): s.get("name") for s in index.iter("{*}sheet")}
    is_strict, mended, layouts = "purl.oclc.org" in index.tag, io.BytesIO(), {}
    with zipfile.ZipFile(mended, "w") as copy:
        for part in container.parts:
            data = container.read(part)
            if b"<!ENTITY" in data:
                raise damaged("XLSX")
            if part in titles:
                layouts[titles[part]] = *_hidden(data), _merged(data)
            copy.writestr(part, _for_openpyxl(part, data, is_strict))
    workbook = openpyxl.load_workbook(mended, read_only=True, data_only=True, keep_links=False)
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # The size that a sheet declares is often wrong.
        rows = (
            [unescape(value) if isinstance(value, str) else value for value in row]
            for row in sheet.iter_rows(values_only=True)
        )
        is_visible = sheet.sheet_state == "visible"
        yield Sheet(sheet.title, is_visible, enumerate(rows, 1), *layouts.get(sheet.title, ()))


def _for_openpyxl(part: str, data: bytes, is_strict: bool) -> bytes:
    """Write in another way what openpyxl would misread."""
    if is_strict:  # The same but for its namespaces.
        data = _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", data)
    if part.endswith("styles.xml"):
        data = _EAST_ASIAN_DATE.sub(rb"\g<1>22", data)
    # It undoes this one escape itself, which turns a written "_x0041_" into the escape for "A".
    return data.replace(b"_x005F_", b"_x005f_")


def _merged(sheet: bytes) -> list[tuple[int, int, int]]:
    found = _MERGED.findall(sheet) if b"mergeCell" in sheet else []
    return [
        (column_index_from_string(column.decode()) - 1, int(first), int(last))
        for column, first, last in found
    ]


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
