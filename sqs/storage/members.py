"""The container of all that is stored: a ZIP of JSON and raw little-endian arrays, no pickle."""

import json
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice
from typing import Any, Protocol

import msgspec
import numpy as np

DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    msgspec.MsgspecError,
    ArithmeticError,
    AttributeError,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    TypeError,
    ValueError,
)
"""All that reading damaged members can raise."""

_ITEMS_AT_ONCE = 1000
_BYTES_AT_ONCE = 1 << 20


class Writable(Protocol):
    def write(self, data: bytes, /) -> int: ...

    def flush(self) -> None: ...


class Writer:
    """Writes members a piece at a time, so that a large corpus is never held twice."""

    def __init__(self, out: Writable, is_compressed: bool = True) -> None:
        method = zipfile.ZIP_DEFLATED if is_compressed else zipfile.ZIP_STORED
        self._archive = zipfile.ZipFile(out, "w", method, compresslevel=1)  # type: ignore[call-overload]

    def __enter__(self) -> "Writer":
        return self

    def __exit__(self, *_: object) -> None:
        self._archive.close()

    def __len__(self) -> int:
        return len(self._archive.filelist)

    def data(self, name: str, data: bytes | memoryview) -> None:
        with self._archive.open(name, "w") as member:
            for start in range(0, len(data), _BYTES_AT_ONCE):
                member.write(data[start : start + _BYTES_AT_ONCE])

    def array(self, name: str, array: np.ndarray, dtype: str) -> None:
        self.data(name, np.ascontiguousarray(array, dtype).reshape(-1).view(np.uint8).data)

    def json(self, name: str, described: object) -> None:
        """Write JSON, in which an iterator among the values of a dict stands for a list."""
        with self._archive.open(name, "w") as member:
            for piece in _json_pieces(described):
                member.write(piece.encode())


class Reader:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.data = archive.read

    def array(self, name: str, dtype: str) -> np.ndarray:
        return np.frombuffer(self.data(name), dtype).copy()

    def json(self, name: str) -> Any:  # noqa: ANN401
        return json.loads(self.data(name))


def _json_pieces(value: object) -> Iterator[str]:
    """Encode in ASCII, which also holds the lone surrogates that a user's string may have."""
    if isinstance(value, dict) and any(
        isinstance(each, dict | Iterator) for each in value.values()
    ):
        for number, (key, item) in enumerate(value.items()):
            yield f"{', ' if number else '{'}{json.dumps(key)}: "
            yield from _json_pieces(item)
        yield "}"
    elif isinstance(value, Iterator):
        yield "["
        for number, items in enumerate(iter(lambda: list(islice(value, _ITEMS_AT_ONCE)), [])):
            yield ", " * bool(number) + json.dumps(items)[1:-1]
        yield "]"
    else:
        yield json.dumps(value)
