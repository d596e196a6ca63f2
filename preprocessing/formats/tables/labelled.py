"""SPSS and Stata files, whose columns and values have labels."""

from collections.abc import Mapping, Sequence
from functools import partial
from importlib.util import find_spec
from typing import Any

from preprocessing import limits
from preprocessing.columns.cells import by_unique_name
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Upload
from preprocessing.formats.tables.columns import column_key, named_columns
from preprocessing.formats.tables.readstat_process import parsed
from preprocessing.formats.tables.table import Table
from preprocessing.formats.tables.workbooks import shown


def read_spss(file: Upload, context: Context) -> list[Table]:
    if file.data[8:17] == b"ENCRYPTED":
        raise UnreadableError("this file is encrypted. Save a copy without its password.")
    return _tables("read_sav", file, context)


def read_stata(file: Upload, context: Context) -> list[Table]:
    return _tables("read_dta", file, context)


def _tables(function: str, file: Upload, context: Context) -> list[Table]:
    if not find_spec("pyreadstat"):  # The other process would only end, as it does on damage.
        raise UnreadableError("reading this needs the package pyreadstat. Install SQS again.")
    options = context.options
    parse = partial(parsed, function, file.data, output_format="dict", encoding=options.encoding)
    # The library sets room aside for all that the header declares, so that is checked first.
    _, header = parse(metadataonly=True)
    width = max(header["number_columns"], 1)
    row_bytes = max(sum(header["variable_storage_width"].values()), 1)

    def check(rows: int) -> None:
        context.budget.documents.check(rows, file.name)
        limits.check_cells(rows * width, file.name)
        context.budget.unpacked.check(rows * row_bytes, file.name)

    check(header["number_rows"] or 0)
    # A file need not say how many rows it has. Then one more than the limits allow is read.
    most = min(
        limits.MAX_DOCUMENTS, limits.MAX_CELLS // width, limits.MAX_UNPACKED_BYTES // row_bytes
    )
    values, _ = parse(row_limit=header["number_rows"] or most + 1)
    check(max(map(len, values.values()), default=0))

    asked = set(map(column_key, (*named_columns(options), *options.more_text_columns)))
    named = []
    for name, own in values.items():
        context.pulse()
        label = " ".join((header["column_names_to_labels"].get(name) or name).split())
        cells = _cells(own, header["variable_value_labels"].get(name, {}))
        named.append((name if column_key(name) in asked else label, cells))
    columns = by_unique_name(named)
    rows = zip(*(cells for cells, _ in columns.values()), strict=True)
    records = {
        f"{file.name}, row {number}": dict(zip(columns, row, strict=True))
        for number, row in enumerate(rows, 1)
    }
    orders = {name: order for name, (_, order) in columns.items() if order}
    return [Table(file.name, records, list(columns), orders=orders)]


def _cells(
    values: Sequence[object], labels: Mapping[Any, str]
) -> tuple[list[str], tuple[str, ...]]:
    """Give a column's cells and, if they are labels, the order of their codes.

    A scale that only labels its ends, as most ratings do, stays numbers.
    """
    distinct = {value for value in values if value == value and value not in (None, "")}
    if 2 * len(distinct & labels.keys()) <= len(distinct):
        labels = {}
    cells = {value: shown(labels.get(value) or _plain(value)) for value in distinct}
    order = [cells[value] for value in sorted(distinct)] if labels else []  # type: ignore[type-var]
    return [cells.get(value, "") for value in values], tuple(map(str, dict.fromkeys(order)))


def _plain(value: object) -> object:
    """Give a whole number without its decimals, as these files store all numbers with them."""
    return int(value) if isinstance(value, float) and value.is_integer() else value
