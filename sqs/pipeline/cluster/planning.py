"""Divides the input into shards, by its files' names and sizes alone."""

import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import BinaryIO, Literal, NamedTuple

from preprocessing import InputError, ReadingOptions, Upload
from preprocessing.context import Context
from preprocessing.files import DiskFile, listed_inputs
from preprocessing.formats import detect_format, extension
from preprocessing.formats.tables.delimited import is_tab_separated
from preprocessing.notices import NoticeBoard

LARGEST_SHARD_BYTES = 24_000_000
"""A worker needs about 30 times this to read and search a shard."""
_SMALLEST_SHARD_BYTES = 1_000_000
_FEWEST_SHARDS = 16
_LONGEST_WHOLE_TEXT = 8_000_000  # A book stays one document.
_PACKED = ("gz", "zip")
_PACKING = 4
_RECORDS = ("jsonl", "lines", "tokens", "spmf")
_RECORD = re.compile(rb"\{.*\}\r?\n\{")
_WIDE_MARKS = (b"\xff\xfe", b"\xfe\xff")
_INSIDE_CHARACTERS = bytes(range(0x80, 0xC0))  # In UTF-8.
_PROSE_ENDS = (b"\n\n", b"\n\r\n", b".\n", b".\r\n", b". ", b"\n", b" ")
_LOOKAHEAD = 1 << 16

Layout = Literal["prose", "records"]


class Piece(NamedTuple):
    """A file, or the lines of it that start between two offsets."""

    name: str
    path: str
    size: int
    start: int
    stop: int
    layout: Layout | None = None
    """Given if it is only a span of the file."""
    part: int = 0


Plan = list[list[Piece]]


def planned(
    paths: Sequence[Path], options: ReadingOptions, notices: NoticeBoard, shard_bytes: int | None
) -> Plan:
    files = _files(paths, Context(options, notices=notices))
    total = sum(map(_weight, files))
    usual = min(max(-(-total // _FEWEST_SHARDS), _SMALLEST_SHARD_BYTES), LARGEST_SHARD_BYTES)
    shard_bytes = shard_bytes or usual
    plan: Plan = []
    room = 0
    for file in files:
        for piece in _pieces(file, options, shard_bytes):
            if piece.part or _weight(piece) > 2 * room:
                plan.append([])
                room = 0 if piece.part else shard_bytes
            plan[-1].append(piece)
            room -= _weight(piece)
    return plan


def spread(count: int, most: int) -> list[int]:
    """At most so many numbers under `count`, evenly spaced."""
    return [count * step // min(count, most) for step in range(min(count, most))]


def _weight(piece: Piece) -> int:
    return max(piece.stop - piece.start, 1) * (_PACKING if extension(piece.name) in _PACKED else 1)


def _files(paths: Sequence[Path], context: Context) -> list[Piece]:
    """Found and named as in an ordinary run, without its limits on size."""
    return [
        Piece(file.name, str(file.path.absolute()), file.size, 0, file.size)
        for file in listed_inputs(paths, context)
        # Labels are read with their token file.
        if isinstance(file, DiskFile) and extension(file.name) != "lab"
    ]


def _pieces(file: Piece, options: ReadingOptions, shard_bytes: int) -> list[Piece]:
    layout = layout_of(file, options) if file.size > shard_bytes else None
    if layout is None or (layout == "prose" and file.size <= _LONGEST_WHOLE_TEXT):
        return [file]
    count = -(-file.size // shard_bytes)
    edges = pairwise(file.size * part // count for part in range(count + 1))
    return [
        file._replace(start=start, stop=stop, layout=layout, part=part)
        for part, (start, stop) in enumerate(edges, start=1)
    ]


def layout_of(file: Piece, options: ReadingOptions) -> Layout | None:
    """None unless each span of the file's lines can be read without the rest."""
    try:
        with Path(file.path).open("rb") as stream:
            head = stream.read(_LOOKAHEAD)
        name = detect_format(Upload(file.name, head), Context(options))
    except (OSError, InputError):  # Reading will say so.
        return None
    if b"\0" in head[:4096] or head.startswith(_WIDE_MARKS):  # Packed, or in UTF-16.
        return None
    if name == "text":
        is_table = not options.format and is_tab_separated(head.decode(errors="replace"))
        return None if is_table else "prose"
    return "records" if name in _RECORDS or (name == "json" and _RECORD.match(head)) else None


def lines_of(piece: Piece) -> bytes:
    with Path(piece.path).open("rb") as stream:
        start, stop = (_boundary(stream, at, piece) for at in (piece.start, piece.stop))
        stream.seek(start)
        return stream.read(max(stop - start, 0))


def _boundary(stream: BinaryIO, offset: int, piece: Piece) -> int:
    """Where the next record starts or, in prose, the next paragraph if one is near."""
    if not 0 < offset < piece.size:
        return offset
    stream.seek(offset)
    if piece.layout == "records":
        return offset + len(stream.readline())
    ahead = stream.read(_LOOKAHEAD)
    ends = (ahead.index(end) + len(end) for end in _PROSE_ENDS if end in ahead)
    return offset + next(ends, len(ahead) - len(ahead.lstrip(_INSIDE_CHARACTERS)))
