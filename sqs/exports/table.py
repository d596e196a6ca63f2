"""One shape for every table, which becomes a DataFrame, a CSV file or JSON."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from pandas import DataFrame

_FORMULA_STARTS = tuple("=+-@＝＋－＠")
_ITEMS_AT_ONCE = 100


class Table(NamedTuple):
    columns: Sequence[str]
    rows: Iterable[Sequence[object]]
    """May be a generator: a table is used once."""

    def extended(self, **columns: Iterable[object]) -> "Table":
        """With these columns at the end."""
        rows = zip(self.rows, *columns.values(), strict=False)
        return Table((*self.columns, *columns), ((*row, *more) for row, *more in rows))

    def led_by(self, *first: str) -> "Table":
        """With these columns at the start."""
        leading = [self.columns.index(name) for name in first]
        order = [*leading, *(n for n in range(len(self.columns)) if n not in leading)]
        return Table(
            [self.columns[n] for n in order], ([row[n] for n in order] for row in self.rows)
        )

    def without(self, *names: str) -> "Table":
        kept = [n for n, name in enumerate(self.columns) if name not in names]
        return Table([self.columns[n] for n in kept], ([row[n] for n in kept] for row in self.rows))

    def frame(self) -> "DataFrame":
        import pandas as pd

        return pd.DataFrame(list(self.rows), columns=self._distinct_columns())

    def csv(self) -> bytes:
        out = io.StringIO()
        out.write("\ufeff")  # Without the mark, Excel reads UTF-8 as a legacy code page.
        writer = csv.writer(out)
        writer.writerow(map(_inert, self.columns))
        writer.writerows(map(_inert, row) for row in self.rows)
        return utf8(out.getvalue())

    def records(self) -> list[dict[str, object]]:
        columns = self._distinct_columns()
        return [dict(zip(columns, row, strict=True)) for row in self.rows]

    def _distinct_columns(self) -> list[str]:
        """A user's column may have the name of one of ours."""
        names: dict[str, None] = {}
        for name in self.columns:
            while name in names:
                name += " (metadata)"
            names[name] = None
        return list(names)


def _inert(cell: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(cell, list):
        cell = "\n".join(map(str, cell))
    if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_STARTS):
        return f"'{cell}"
    return cell


def json_bytes(described: object) -> bytes:
    """An iterator, alone or as a value of a dict, is a list that is never held whole."""
    out = io.BytesIO()
    out.writelines(map(utf8, _json_pieces(described)))
    out.write(b"\n")
    return out.getvalue()


def _json_pieces(value: object) -> Iterator[str]:
    encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
    if isinstance(value, dict):
        yield "{"
        for number, (key, item) in enumerate(value.items()):
            yield f"{', ' * bool(number)}{encode(str(key))}: "
            yield from _json_pieces(item)
        yield "}"
    elif isinstance(value, Iterator):
        yield "["
        for number, items in enumerate(iter(lambda: list(islice(value, _ITEMS_AT_ONCE)), [])):
            yield ", " * bool(number) + encode(items)[1:-1]
        yield "]"
    else:
        yield encode(value)


def utf8(text: str) -> bytes:
    """UTF-8, also for a file name that the system could not decode."""
    return text.encode("utf-8", "replace")
