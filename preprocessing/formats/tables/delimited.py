"""CSV and TSV, with any of the usual delimiters."""

import importlib.util
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from operator import itemgetter
from types import ModuleType

from preprocessing import limits
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import InputError, Upload
from preprocessing.decoding import decode
from preprocessing.formats.tables.rows import Row, looks_like_header, tables_of
from preprocessing.formats.tables.table import Table
from preprocessing.notices import counted

_NAMES = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "bar"}
_NO_DELIMITER = "\x1f"
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\n')
_LINE = re.compile(r".*\n|.+")
_SAMPLED_ROWS = 200


def _own_csv() -> ModuleType:
    """A second instance of the module behind `csv`, whose limit on a cell's length is ours."""
    spec = importlib.util.find_spec("_csv")
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.field_size_limit(limits.MAX_UPLOAD_BYTES)
    return module


csv = _own_csv()


def read_csv(file: Upload, context: Context) -> list[Table]:
    return delimited_tables(file.name, decode(file, context), ",", context)


def read_tsv(file: Upload, context: Context) -> list[Table]:
    return delimited_tables(file.name, decode(file, context), "\t", context)


def is_tab_separated(text: str) -> bool:
    """Whether plain text is a table with a header all through, as spreadsheets save in .txt."""
    if "\t" not in text[:1000].partition("\n")[0].strip():
        return False
    readings = (_rows(text, "\t"), _line_rows(text, "\t"))
    rows = next(filter(_is_regular, (list(islice(each, _SAMPLED_ROWS)) for each in readings)), [])
    if len(rows) < 3:
        return False
    has_labels = all(len(cell) < 200 for cell in rows[0].cells) and all(rows[0].cells[1:-1])
    return has_labels and looks_like_header(rows)


def _is_regular(rows: list[Row]) -> bool:
    """Whether all are as wide as the first, but for a delimiter at the end of a line."""
    width = len(rows[0].cells) - (not rows[0].cells[-1]) if rows else 0
    return width > 1 and all(len(row.cells) >= width and not any(row.cells[width:]) for row in rows)


def delimited_tables(name: str, text: str, expected: str, context: Context) -> list[Table]:
    text = text.replace("\x00", "")
    context.budget.characters.check(len(text) // 2, name)
    delimiter = _chosen_delimiter(context.options.delimiter)
    if hint := _EXCEL_HINT.match(text):
        text, delimiter = text[hint.end() :], delimiter or hint[1]
    delimiter = delimiter or _detect_delimiter(text, expected)
    limits.check_cells(text.count(delimiter), name)
    rows = _all_rows(text, delimiter, name, context)
    if delimiter == _NO_DELIMITER:
        return tables_of(name, rows, context, "one column")
    _mend_overlong_rows(rows, delimiter, name, context)
    how = f"{_NAMES.get(delimiter, f'“{delimiter}”')}-separated"
    return tables_of(name, rows, context, how)


def _chosen_delimiter(given: str | None) -> str | None:
    by_name = {name: delimiter for delimiter, name in _NAMES.items()} | {"\\t": "\t"}
    delimiter = by_name.get(given.lower(), given) if given else None
    if delimiter and (len(delimiter) != 1 or delimiter in '"\r\n'):
        raise InputError(f"“{given}” is not a delimiter. Give one character, or “tab”.")
    return delimiter


def _rows(text: str, delimiter: str, *, strict: bool = False, quoted: bool = True) -> Iterator[Row]:
    reader = csv.reader(
        map(itemgetter(0), _LINE.finditer(text)),
        delimiter=delimiter,
        skipinitialspace=True,
        strict=strict,
        quoting=csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE,
    )
    for number, cells in enumerate(reader, 1):
        trimmed = list(map(str.strip, cells))
        if any(trimmed):
            yield Row(number, trimmed)


def _line_rows(text: str, delimiter: str) -> Iterator[Row]:
    """Each line as a row, in which quotation marks that do not pair up are a part of the text."""
    for number, line in enumerate(_LINE.finditer(text), 1):
        try:
            rows = list(_rows(line[0], delimiter, strict=True))
        except csv.Error:
            rows = list(_rows(line[0], delimiter, quoted=False))
        yield from (Row(number, row.cells) for row in rows)


def _all_rows(text: str, delimiter: str, name: str, context: Context) -> list[Row]:
    def collect(source: Iterator[Row], rows: list[Row]) -> list[Row]:
        for row in source:
            rows.append(row)
            context.check_rows(len(rows), name)
        return rows

    rows: list[Row] = []
    try:
        collect(_rows(text, delimiter, strict=True), rows)
        if delimiter != "\t":
            return rows
    except csv.Error:
        if delimiter in ("\t", _NO_DELIMITER):  # These are often written with no quoting at all.
            return collect(_rows(text, delimiter, quoted=False), [])
        if text.count('"') % 2 and not _closes_its_quotes(text, delimiter):
            raise UnreadableError(
                f"a quotation mark in row {rows[-1].number + 1 if rows else 1} is never closed, so "
                "the file is damaged or truncated. Mend that row, or export the table again."
            ) from None
        rows = collect(_rows(text, delimiter), [])
    # Two stray quotation marks make one cell of the rows between them.
    if any("\n" in cell and delimiter in cell for row in rows for cell in row.cells):
        lines = collect(_line_rows(text, delimiter), [])
        return lines if _were_rows(lines, rows) else rows
    return rows


def _were_rows(lines: list[Row], rows: list[Row]) -> bool:
    """Whether the lines that were joined are as wide as the table, whatever stands around it."""
    whole = {tuple(row.cells) for row in rows}
    joined = [line for line in lines if tuple(line.cells) not in whole]
    wide = [line for line in lines if tuple(line.cells) in whole and any(line.cells[1:])]
    fullest = max(wide or joined, key=lambda row: sum(map(bool, row.cells)))
    return _is_regular([fullest, *joined])


def _closes_its_quotes(text: str, delimiter: str) -> bool:
    """Whether each line can stand alone, so that an odd quotation mark is only an inch sign."""
    lines = (line[0] for line in _LINE.finditer(text) if '"' in line[0])
    return all(len(list(_rows(f"{line}\nend", delimiter))) > 1 for line in lines)


def _detect_delimiter(text: str, expected: str) -> str:
    """The delimiter that gives the most rows of one width, if any does."""
    head = text[: 2 * limits.MEGABYTE]
    present = [each for each in dict.fromkeys([expected, *_NAMES]) if each in head]
    scores = {delimiter: _regularity(head, delimiter) for delimiter in present}
    best = max(present, key=scores.__getitem__, default=_NO_DELIMITER)
    return best if scores.get(best, 0) >= 0.6 else _NO_DELIMITER


def _regularity(head: str, delimiter: str) -> float:
    rows = list(islice(_rows(head, delimiter), _SAMPLED_ROWS))
    wide = [row for row in rows if len(row.cells) > 1]
    if not wide:
        return 0
    has_header = looks_like_header(wide) and wide[0] in rows[:8]
    has_labels = has_header and len(rows) > 1 and all(len(cell) < 40 for cell in wide[0].cells)
    if _is_punctuation(head, delimiter) and not has_labels:
        return 0
    usual = Counter(len(row.cells) for row in wide).most_common(1)[0][1]
    below_title = len(rows) - min(rows.index(wide[0]), 8 if has_header else 0)
    if has_header:
        return 0.1 + (usual + 2 * len(wide)) / (3 * below_title)
    return usual / below_title


def _is_punctuation(head: str, delimiter: str) -> bool:
    """In prose a comma or a semicolon is followed by a space; as a delimiter it seldom is."""
    rows = islice(csv.reader(head.split("\n"), delimiter=delimiter), _SAMPLED_ROWS)
    spaced = [cell.startswith(" ") for cells in rows for cell in cells[1:]]
    return delimiter in ",;" and sum(spaced) > 0.8 * len(spaced)


def _mend_overlong_rows(rows: list[Row], delimiter: str, name: str, context: Context) -> None:
    """Gives a last cell back the delimiters that were left in it without quotation marks."""
    if not rows or context.options.header is False or not looks_like_header(rows):
        return
    width = len(rows[0].cells)
    overlong = [row for row in rows if any(row.cells[width:])] if width > 1 else []
    for row in overlong:
        row.cells[width - 1 :] = [f"{delimiter} ".join(row.cells[width - 1 :])]
    if overlong:
        context.notices.add(
            "table",
            f"found more cells than the header has in {counted(len(overlong), 'row')}, first in "
            f"row {overlong[0].number}, and added them to the last column.",
            name,
        )
