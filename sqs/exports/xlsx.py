"""Writes tables as an Excel file.

The XML is written here, in memory: a library costs several calls for each cell, and one for each
blank cell too. A text that is too long for a cell goes on beside it, and a table that is too long
for a sheet in the next one.
"""

import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from html import escape
from itertools import islice
from numbers import Integral, Real
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np

from preprocessing import InputError
from sqs.exports import xlsx_parts
from sqs.exports.table import Table

MOST_ROWS = 1_048_576
MOST_COLUMNS = 16_384
MOST_CELL_UNITS = 32_767
"""Excel counts UTF-16 units, so an emoji is two."""
_WIDTHS = 8, 60
_ROWS_THAT_SET_WIDTHS = 50
_ROWS_PACKED_AT_ONCE = 1000
_REMEMBERED_LENGTH = 40
_NOT_IN_XML = r"\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff"
# The format spells those characters _xHHHH_. So it must escape that form, also where the last
# underscore would be the first of such a character's spelling.
_ESCAPED = re.compile(rf"[{_NOT_IN_XML}]|_(?=x[0-9A-Fa-f]{{4}}[_{_NOT_IN_XML}])")
_ADDED_BY_ESCAPING = len("_x0000_") - 1
_SURELY_FITS = MOST_CELL_UNITS // (1 + _ADDED_BY_ESCAPING)
_LONE_SURROGATE = re.compile(r"[\ud800-\udfff]")
_FORMULA_STARTS = "=#+-@"


class Formatted(NamedTuple):
    """A number with the Excel format that shows it, as a date or a price has."""

    value: float
    format: str


class SparseTable(NamedTuple):
    """A table whose rows give only their filled cells, by the column's number."""

    columns: Sequence[str]
    rows: Iterable[Mapping[int, object]]


_Cells = Iterable[tuple[int, object]]


def xlsx_bytes(sheets: Mapping[str, Table | SparseTable]) -> bytes:
    """Write the tables as a workbook. One with no row gets no sheet, unless it is the first."""
    out, formats = io.BytesIO(), xlsx_parts.Formats()
    ranges: dict[str, tuple[str, int]] = {}
    with ZipFile(out, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, table in sheets.items():
            sheet = _Sheet(name, table.columns, formats)
            lines = sheet.lines(
                (row.items() for row in table.rows)
                if isinstance(table, SparseTable)
                else map(enumerate, table.rows)
            )
            for number, first in enumerate(range(0, len(lines) or not ranges, MOST_ROWS - 1), 1):
                own = lines[first : first + MOST_ROWS - 1]
                title = name if number == 1 else f"{name} ({number})"
                ranges[title] = _letters(len(sheet.heads) - 1), len(own) + 1
                # Only a sheet that may pass 2 GB gets ZIP64, which not every reader knows.
                is_huge = 4 * sum(map(len, own)) >= 2**31
                with archive.open(
                    xlsx_parts.sheet_path(len(ranges)), "w", force_zip64=is_huge
                ) as part:
                    part.writelines(piece.encode() for piece in sheet.xml(own))
        for path, xml in xlsx_parts.other_parts(ranges, formats).items():
            archive.writestr(path, xml)
    return out.getvalue()


class _Sheet:
    """Turns one table's rows into XML."""

    def __init__(self, name: str, columns: Sequence[str], formats: xlsx_parts.Formats) -> None:
        self._name, self._formats = name, formats
        self.heads: list[str] = []
        self._starts: list[str] = []
        self._widths: list[int] = []
        self._further: dict[tuple[int, int], int] = {}
        """The column for each later piece of a column's long texts."""
        self._labels: dict[str, str] = {}
        """The XML of short texts, which mostly recur."""
        self._check_width(len(columns))
        for head in columns:
            self._add_column(head)

    def lines(self, rows: Iterable[_Cells]) -> list[str]:
        rows = iter(rows)
        first = [list(cells) for cells in islice(rows, _ROWS_THAT_SET_WIDTHS)]
        for column, value in (cell for cells in first for cell in cells):
            shown = value.format if isinstance(value, Formatted) else str(value or "")
            self._widths[column] = max(self._widths[column], len(shown))
        return [
            self._line(str(2 + number % (MOST_ROWS - 1)), cells)
            for part, start in ((first, 0), (rows, len(first)))
            for number, cells in enumerate(part, start)
        ]

    def xml(self, lines: Sequence[str]) -> Iterator[str]:
        corner = f"{_letters(len(self.heads) - 1)}{len(lines) + 1}"
        widths = (min(max(each, _WIDTHS[0]) + 3, _WIDTHS[1]) for each in self._widths)
        yield xlsx_parts.sheet_start(corner, widths)
        heads = zip(self._starts, self.heads, strict=True)
        cells = (f"{start}1{_text(head, xlsx_parts.BOLD)}" for start, head in heads)
        yield f'<row r="1">{"".join(cells)}</row>'
        for first in range(0, len(lines), _ROWS_PACKED_AT_ONCE):
            yield "".join(lines[first : first + _ROWS_PACKED_AT_ONCE])
        yield xlsx_parts.sheet_end(corner)

    def _line(self, row: str, cells: _Cells) -> str:
        """Write a row. Its cells must come from left to right."""
        starts, labels, written = self._starts, self._labels, []
        rests: list[tuple[int, str]] = []
        for column, value in cells:
            if type(value) is int:
                written.append(f'{starts[column]}{row}"><v>{value}</v></c>')
                continue
            if isinstance(value, list):
                value = "\n".join(map(str, value))
            if not isinstance(value, str):
                end = "" if value is None else self._number(value)
            elif len(value) <= _REMEMBERED_LENGTH:
                end = labels.get(value) or labels.setdefault(value, _text(value))
            elif len(value) <= _SURELY_FITS:
                end = _text(value)
            else:
                end, *later = map(_text, _pieces(value))
                rests += ((self._continuing(column, n), rest) for n, rest in enumerate(later, 1))
            if end:
                written.append(f"{starts[column]}{row}{end}")
        if rests:
            written += (f"{starts[column]}{row}{end}" for column, end in sorted(rests))
        return f'<row r="{row}">{"".join(written)}</row>'

    def _number(self, value: object) -> str:
        """Write a cell that is no text, from the end of its address on."""
        if isinstance(value, Formatted):
            return f'" s="{self._formats.style_of(value.format)}"><v>{value.value!r}</v></c>'
        if isinstance(value, bool | np.bool_):
            return f'" t="b"><v>{int(value)}</v></c>'
        if not isinstance(value, float | Real):
            raise TypeError(f"A cell cannot hold a {type(value).__name__}.")
        number = float(value)
        is_whole = not isinstance(value, float) and isinstance(value, Integral)
        return f'"><v>{int(number) if is_whole else number!r}</v></c>' * math.isfinite(number)

    def _continuing(self, column: int, piece: int) -> int:
        if (column, piece) not in self._further:
            self._check_width(len(self.heads) + 1)
            self._further[column, piece] = len(self.heads)
            self._add_column(f"{self.heads[column][:_SURELY_FITS]} (continued {piece})")
        return self._further[column, piece]

    def _add_column(self, head: str) -> None:
        self._starts.append(f'<c r="{_letters(len(self.heads))}')
        self.heads.append(head if len(head) <= _SURELY_FITS else next(_pieces(head)))
        self._widths.append(len(head))

    def _check_width(self, count: int) -> None:
        if count > MOST_COLUMNS:
            raise InputError(
                f"The workbook was not made: its sheet “{self._name}” needs {count:,} columns, and "
                f"Excel holds {MOST_COLUMNS:,}. Remove columns from your file, or export CSV."
            )


def _text(text: str, style: int = 0) -> str:
    """Write a cell of text, from the end of its address on."""
    if not text:
        return '"/>' * bool(style)
    # Without this style, Excel turns "=1+1" into a formula as soon as its cell is edited.
    style += xlsx_parts.LITERAL * (text[0] in _FORMULA_STARTS)
    xml = escape(text, quote=False)
    if "_x" in xml or not xml.isprintable():
        xml = _ESCAPED.sub(lambda found: f"_x{ord(found[0]):04X}_", xml)
        xml = _LONE_SURROGATE.sub("\ufffd", xml).replace("\r", "&#13;")
    return f'" s="{style}" t="inlineStr"><is><t xml:space="preserve">{xml}</t></is></c>'


def _pieces(text: str) -> Iterator[str]:
    """Cut a text into pieces that each fit a cell."""
    start = 0
    while start < len(text):
        piece = text[start : start + MOST_CELL_UNITS]
        while (units := _units(piece)) > MOST_CELL_UNITS:
            piece = piece[: len(piece) * MOST_CELL_UNITS // units]
        yield piece
        start += len(piece)


def _units(text: str) -> int:
    """Count the UTF-16 units that a text takes in the file."""
    plain = len(text.encode("utf-16-le", "surrogatepass")) // 2
    return plain + _ADDED_BY_ESCAPING * len(_ESCAPED.findall(text))


@cache
def _letters(column: int) -> str:
    """Name a column as Excel does: 0 is A, and 26 is AA."""
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)
