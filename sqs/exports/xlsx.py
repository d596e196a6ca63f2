"""Tables as an Excel file. Text stays text, and what passes a limit goes on beside or after it."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from sqs.exports.table import Table

MOST_ROWS = 1_048_576
MOST_CELL_UNITS = 32_767
"""Excel counts UTF-16 units, so an emoji is two."""
_WIDTHS = 8, 60
_ROWS_THAT_SET_WIDTHS = 50
# XML cannot hold these characters. The format spells them _xHHHH_, and so must escape that form.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def xlsx_bytes(sheets: Mapping[str, Table]) -> bytes:
    """A table with no row gets no sheet, unless it is the first."""
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    for name, table in sheets.items():
        heads, rows = _spread(table)
        for number, first in enumerate(
            range(0, len(rows) or not book.sheetnames, MOST_ROWS - 1), 1
        ):
            sheet = book.create_sheet(name if number == 1 else f"{name} ({number})")
            _fill(sheet, heads, rows[first : first + MOST_ROWS - 1])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _spread(table: Table) -> tuple[list[object], list[Sequence[object]]]:
    """A text that is too long for a cell goes on in further columns, at the end of its row."""
    rows = [[list(_pieces(cell)) for cell in row] for row in table.rows]
    further = [
        (column, piece)
        for column in range(len(table.columns))
        for piece in range(1, max((len(row[column]) for row in rows), default=1))
    ]
    heads = [next(_pieces(name)) for name in table.columns]
    heads += [f"{heads[column]} (continued {piece})" for column, piece in further]
    return heads, [
        [cell[0] for cell in row] + [next(iter(row[n][piece:]), None) for n, piece in further]
        for row in rows
    ]


def _pieces(cell: object) -> Iterator[object]:
    text = "\n".join(map(str, cell)) if isinstance(cell, list) else cell
    if not isinstance(text, str):
        yield text
        return
    text = text.replace("\r\n", "\n")
    while True:
        size = MOST_CELL_UNITS
        while (units := _units(piece := _escaped(text[:size]))) > MOST_CELL_UNITS:
            size = min(size, len(text)) * MOST_CELL_UNITS // units
        yield piece
        if not (text := text[size:]):
            return


def _units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def _escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def _fill(sheet: Any, heads: Sequence[object], rows: Sequence[Sequence[object]]) -> None:  # noqa: ANN401
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(value: object, is_head: bool = False) -> object:
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        if not is_head and value[0] not in "=#":
            return value
        written = WriteOnlyCell(sheet, value)
        written.data_type = "s"  # Or "=1+1" would be a formula, and "#N/A" an error.
        written.quotePrefix = not is_head
        if is_head:
            written.font = Font(bold=True)
        return written

    for number, column in enumerate(zip(heads, *rows[:_ROWS_THAT_SET_WIDTHS], strict=True), 1):
        longest = max(len(str(value or "")) for value in chain(column, [" " * _WIDTHS[0]]))
        sheet.column_dimensions[get_column_letter(number)].width = min(longest + 3, _WIDTHS[1])
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(heads))}{len(rows) + 1}"
    sheet.append([cell(head, is_head=True) for head in heads])
    for row in rows:
        sheet.append(list(map(cell, row)))
