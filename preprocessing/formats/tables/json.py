"""JSON and JSON Lines: records whose fields are a table's columns."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from preprocessing import limits
from preprocessing.columns.cells import NumberCell, by_unique_name
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode, with_plain_line_ends
from preprocessing.formats.detection import SCRIPT_OPENING
from preprocessing.formats.records.chats import exported_messages, message_documents
from preprocessing.formats.records.slack import is_slack_message, plain_message
from preprocessing.formats.tables.rows import Row, tables_of
from preprocessing.formats.tables.table import Table, keyed_table
from preprocessing.notices import listed

Json = dict[str, Any] | list[Any] | str | bool | None

_MOST_BROKEN = 20
_NOT_SPACE = re.compile(r"[^\s\x1e]")
# Numbers stay as they were written, and a raw line break in a string is allowed.
_DECODER = json.JSONDecoder(
    strict=False,
    parse_int=str,
    parse_float=NumberCell,
    parse_constant=lambda _: None,
    object_pairs_hook=by_unique_name,
)


def read_json(file: Upload, context: Context) -> list[Document] | list[Table]:
    values = list(_values(file, context))
    if len(values) == 1 and (messages := exported_messages(values[0])):
        return message_documents(file.name, messages, context)
    records = _records(values[0]) if len(values) == 1 else values
    prose = [each for each in records if not _is_code_cell(each, file.name, context)]
    plain = [plain_message(each) if is_slack_message(each) else each for each in prose]
    return value_tables(file.name, plain, context)


def _is_code_cell(record: Json, name: str, context: Context) -> bool:
    """A notebook's, with what it printed."""
    if not isinstance(record, dict) or record.get("cell_type") != "code":
        return False
    return context.sets_aside("code", "\n".join(text for _, text in _fields(record, "")), name)


def _values(file: Upload, context: Context) -> Iterator[Json]:
    """One value, or one after another as in JSON Lines."""
    text = decode(file, context)
    limits.check_cells(text.count(","), file.name)
    position = count = 0
    broken: list[str] = []
    if script := SCRIPT_OPENING.match(text):
        text, position = text.rstrip("); \t\n"), script.end()
    while start := _NOT_SPACE.search(text, position):
        try:
            value, position = _DECODER.raw_decode(text, start.start())
        except json.JSONDecodeError as error:
            if count < 2 or len(broken) >= _MOST_BROKEN:
                raise UnreadableError(
                    f"this JSON is damaged or truncated at line {error.lineno}, column "
                    f"{error.colno}. Mend it there, or export it again."
                ) from None
            broken.append(str(text.count("\n", 0, start.start()) + 1))
            position = text.find("\n", start.start()) + 1 or len(text)
            continue
        count += 1
        context.check_rows(count, file.name)
        yield value
    if broken:
        reason = f"left out what is damaged or truncated on line {listed(broken)}. Mend it there."
        context.skip(file.name, reason)


def _records(value: Json) -> list[Json]:
    """The records in the shapes that programs export."""
    if isinstance(value, list):
        return value
    if not isinstance(value, dict) or not value:
        return [value]
    segments = value.get("segments") or value.get("utterances")
    if isinstance(segments, list) and isinstance(segments[0], dict) and "start" in segments[0]:
        return segments  # A transcriber gives the talk again, whole or word by word.
    fields = list(value.values())
    if columns := _as_columns(value):
        return [dict(zip(value, cells, strict=True)) for cells in zip(*columns, strict=True)]
    bulk = max(fields, key=_size)
    is_wrapper = isinstance(bulk, list | dict) and _size(bulk) > _size(value) / 2
    is_keyed = len(fields) > 1 and all(isinstance(field, dict) for field in fields)
    if is_keyed and len({tuple(field) for field in fields}) <= len(fields) / 2:
        return [{"key": key} | field for key, field in value.items()]
    is_one_text = (
        len(fields) > 1 and isinstance(bulk, list) and all(isinstance(part, str) for part in bulk)
    )
    if is_wrapper and not is_one_text:
        return _records(bulk)
    if len(fields) > 1 and all(isinstance(field, str) and field.count(" ") > 3 for field in fields):
        is_named_record = not value.keys().isdisjoint(("text", "title", "body", "content"))
        return [value] if is_named_record else [{"key": k, "text": v} for k, v in value.items()]
    return [value]


def _as_columns(value: dict[str, Any]) -> list[list[Json]]:
    """The columns, if each field is one: a list, or an object keyed by row number."""
    columns = [
        list(field.values()) if isinstance(field, dict) and all(map(str.isdigit, field)) else field
        for field in value.values()
    ]
    is_table = all(
        isinstance(column, list)
        and len(column) == len(columns[0])
        and not any(isinstance(cell, list | dict) for cell in column)
        for column in columns
    )
    return columns if is_table else []


def _size(value: Json) -> int:
    if isinstance(value, dict | list):
        return sum(map(_size, value.values() if isinstance(value, dict) else value))
    return len(value) if isinstance(value, str) else 0


def value_tables(name: str, values: list[Json], context: Context) -> list[Table]:
    context.budget.documents.check(len(values), name)
    if all(isinstance(value, list) for value in values):
        cells = ([_shown(cell) for cell in value] for value in values if isinstance(value, list))
        rows = [Row(number, row) for number, row in enumerate(cells, 1) if any(row)]
        return tables_of(name, rows, context)
    records = {}
    for number, value in enumerate(values, 1):
        context.check_rows(number, name)
        records[f"{name}, record {number}"] = by_unique_name(list(_fields(value, "")))
    return [keyed_table(name, records)] if any(records.values()) else []


def _fields(value: Json, path: str) -> Iterator[tuple[str, str]]:
    """Nested fields get dotted names. Those of a list of objects are gathered by name."""
    if isinstance(value, dict):
        for key, field in value.items():
            name = _field_name(path, key)
            if isinstance(field, str):  # The usual case, without a generator of its own.
                yield name or "text", _shown(field)
            else:
                yield from _fields(field, name)
    elif isinstance(value, list) and (runs := _runs(value)):
        yield path or "text", _shown("".join(runs))
    elif isinstance(value, list):
        gathered: dict[str, list[str]] = {}
        for item in value:
            for name, text in _fields(item, path):
                gathered.setdefault(name, []).append(text)
        for name, texts in gathered.items():
            yield name, ("\n\n" if any(" " in text for text in texts) else " ").join(texts)
    elif value is not None:
        yield path or "text", _shown(value)


@lru_cache(maxsize=1024)
def _field_name(path: str, key: str) -> str:
    return f"{path}.{_shown(key)}" if path else _shown(key)


def _runs(parts: list[Json]) -> list[str]:
    """The pieces of one text, of which those that are bold or links come as objects."""
    texts = [part.get("text") if isinstance(part, dict) else part for part in parts]
    runs = [text for text in texts if isinstance(text, str)]
    kinds = set(map(type, parts))
    is_spaced = any(run != run.strip(" ") for run in runs)
    is_one_text = dict in kinds and (str in kinds or is_spaced) and len(runs) == len(parts)
    return runs if is_one_text else []


def _shown(value: Json) -> str:
    if not isinstance(value, str):
        return "" if value is None else json.dumps(value)
    if type(value) is not str:  # A number, or a Parquet table's date or time.
        return value
    if value.isprintable():  # So it has no line end, and no half of a UTF-16 pair.
        return value.strip()
    return with_plain_line_ends(value.encode(errors="replace").decode()).strip()
