"""Tables as an Excel file. Text stays text, and what passes a limit goes on beside or after it."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from tempfile import TemporaryDirectory
from typing import Any

from sqs.exports.table import Table

MOST_ROWS = 1_048_576
MOST_CELL_UNITS = 32_767
"""Excel counts UTF-16 units, so an emoji is two."""
_WIDTHS = 8, 60
_ROWS_THAT_SET_WIDTHS = 50
# XML cannot hold these characters. The format spells them _xHHHH_, and so must escape that form.
_ESCAPED = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ADDED_BY_ESCAPING = len("_x0000_") - 1
_LONE_SURROGATE = re.compile(r"[\ud800-\udfff]")


def xlsx_bytes(sheets: Mapping[str, Table]) -> bytes:
    """Write the tables as a workbook. One with no row gets no sheet, unless it is the first.

    Rows pass through temporary files, so a full disk raises OSError.
    """
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    out = io.BytesIO()
    with TemporaryDirectory(prefix="sqs-", ignore_cleanup_errors=True) as folder:
        book = Workbook(out, {"constant_memory": True, "tmpdir": folder, "use_zip64": True})
        for name, table in sheets.items():
            heads, rows = _spread(table)
            firsts = range(0, len(rows) or not book.worksheets(), MOST_ROWS - 1)
            for number, first in enumerate(firsts, 1):
                title = name if number == 1 else f"{name} ({number})"
                _add_sheet(book, title, heads, rows[first : first + MOST_ROWS - 1])
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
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
    text = _LONE_SURROGATE.sub("\ufffd", text.replace("\r\n", "\n"))
    while True:
        size = MOST_CELL_UNITS
        while (units := _units(text[:size])) > MOST_CELL_UNITS:
            size = min(size, len(text)) * MOST_CELL_UNITS // units
        yield text[:size]
        if not (text := text[size:]):
            return


def _units(text: str) -> int:
    """Count the UTF-16 units that a text takes in the file."""
    return len(text.encode("utf-16-le")) // 2 + _ADDED_BY_ESCAPING * len(_ESCAPED.findall(text))


def _add_sheet(
    book: Any,  # noqa: ANN401
    title: str,
    heads: Sequence[object],
    rows: Sequence[Sequence[object]],
) -> None:
    sheet = book.add_worksheet(title)
    # Without the prefix, Excel turns "=1+1" into a formula as soon as its cell is edited.
    bold, literal = book.add_format({"bold": True}), book.add_format({"quote_prefix": True})
    for number, column in enumerate(zip(heads, *rows[:_ROWS_THAT_SET_WIDTHS], strict=True)):
        longest = max(_WIDTHS[0], *(len(str(value or "")) for value in column))
        sheet.set_column(number, number, min(longest + 3, _WIDTHS[1]))
        sheet.write_string(0, number, column[0], bold)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows), len(heads) - 1)
    for line, row in enumerate(rows, 1):
        for number, value in enumerate(row):
            if isinstance(value, str):
                if value:
                    sheet.write_string(line, number, value, literal if value[0] in "=#" else None)
            elif value is not None:
                sheet.write(line, number, value)
