"""Parquet tables."""

from collections.abc import Iterator

import pyarrow
from pyarrow import parquet

from preprocessing import limits
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.formats.tables.json import Json, value_documents
from preprocessing.formats.tables.workbooks import shown

_BATCH_ROWS = 64
"""Small, since a value that is stored once may stand in every row."""


def read_parquet(file: Upload, context: Context) -> list[Document]:
    table = parquet.ParquetFile(pyarrow.BufferReader(file.data))
    sizes = table.metadata
    context.budget.documents.check(sizes.num_rows, file.name)
    groups = [sizes.row_group(index) for index in range(sizes.num_row_groups)]
    chunks = [group.column(index) for group in groups for index in range(group.num_columns)]
    limits.check_cells(sum(chunk.num_values for chunk in chunks), file.name)
    limits.check_file_size(sum(chunk.total_uncompressed_size for chunk in chunks), file.name)
    return value_documents(file.name, list(_rows(table, file.name, context)), context)


def _rows(table: parquet.ParquetFile, name: str, context: Context) -> Iterator[Json]:
    size = 0
    for batch in table.iter_batches(_BATCH_ROWS, use_threads=False):
        size += batch.nbytes
        limits.check_file_size(size, name)
        context.budget.unpacked.spend(batch.nbytes, name)
        context.pulse()
        yield from map(_as_json, batch.to_pylist())


def _as_json(value: object) -> Json:
    if isinstance(value, dict):
        return {key: _as_json(field) for key, field in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_as_json, value))
    if isinstance(value, bytes):  # Older writers store text so; others, pictures.
        try:
            return value.decode()
        except UnicodeError:
            return None
    return None if value is None or value != value else shown(value)
