"""Parquet tables."""

from collections.abc import Iterator
from dataclasses import replace

import pyarrow
from pyarrow import parquet

from preprocessing import limits
from preprocessing.columns.cells import by_unique_name, ranked_categories
from preprocessing.context import Context
from preprocessing.corpus import Upload
from preprocessing.formats.tables.json import Json, value_tables
from preprocessing.formats.tables.table import Table
from preprocessing.formats.tables.workbooks import shown

_UNNAMED_INDEX = "__index_level_"
"""As pandas writes it. Row numbers are no data, but dates and labels are."""
_BATCH_ROWS = 64
"""Small, since a value that is stored once may stand in every row."""


def read_parquet(file: Upload, context: Context) -> list[Table]:
    table = parquet.ParquetFile(pyarrow.BufferReader(file.data))
    sizes = table.metadata
    context.budget.documents.check(sizes.num_rows, file.name)
    groups = [sizes.row_group(index) for index in range(sizes.num_row_groups)]
    limits.check_cells(sizes.num_rows * sizes.num_columns, file.name)
    limits.check_file_size(sum(group.total_byte_size for group in groups), file.name)
    # This raises on a column's damaged metadata, where `group.column` would abort the process.
    table.scan_contents()
    chunks = [group.column(index) for group in groups for index in range(group.num_columns)]
    limits.check_cells(sum(chunk.num_values for chunk in chunks), file.name)
    limits.check_file_size(sum(chunk.total_uncompressed_size for chunk in chunks), file.name)
    orders: dict[str, tuple[str, ...]] = {}
    found = value_tables(file.name, list(_rows(table, orders, file.name, context)), context)
    ranked = {name: order for name, order in orders.items() if order}
    return [replace(each, orders=ranked, is_keyed=False) for each in found]


def _rows(
    table: parquet.ParquetFile, orders: dict[str, tuple[str, ...]], name: str, context: Context
) -> Iterator[Json]:
    """Fills `orders` with the categories of each column that ranks them."""
    size = 0
    for batch in table.iter_batches(_BATCH_ROWS, use_threads=False):
        size += batch.nbytes
        limits.check_file_size(size, name)
        context.budget.unpacked.spend(batch.nbytes, name)
        context.pulse()
        stored = zip(batch.schema.names, batch.columns, strict=True)
        columns = by_unique_name(
            [
                ("index" if key.startswith(_UNNAMED_INDEX) else key, column)
                for key, column in stored
                if not (key.startswith(_UNNAMED_INDEX) and pyarrow.types.is_integer(column.type))
            ]
        )
        for key, column in columns.items():
            if key not in orders or len(orders[key]) < len(getattr(column, "dictionary", ())):
                orders[key] = ranked_categories(column)
        for row in zip(*map(_cells, columns.values()), strict=True):
            yield dict(zip(columns, row, strict=True))


def _cells(column: pyarrow.Array) -> list[Json]:
    values: list[Json] = column.to_pylist()
    is_text = pyarrow.types.is_string(column.type) or pyarrow.types.is_large_string(column.type)
    return values if is_text else list(map(_as_json, values))


def _as_json(value: object) -> Json:
    if isinstance(value, dict):
        return {key: _as_json(field) for key, field in value.items()}
    if isinstance(value, (list, tuple)):
        return list(map(_as_json, value))
    if isinstance(value, bytes):  # Older writers store text so; others, pictures.
        try:
            return value.decode()
        except UnicodeError:
            return None
    return None if value is None or value != value else shown(value)
