"""Divides the input into shards, by its files' names and sizes alone."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO, NamedTuple

from preprocessing import ReadingOptions
from preprocessing.files import _is_clutter, _natural, _printable, expanded
from preprocessing.formats import extension
from preprocessing.notices import NoticeBoard

LARGEST_SHARD_BYTES = 24_000_000
"""A worker needs about 30 times this to read and search a shard."""
_SMALLEST_SHARD_BYTES = 1_000_000
_FEWEST_SHARDS = 16
_LONGEST_WHOLE_TEXT = 8_000_000  # A book stays one document.
_PACKED = ("gz", "zip")
_PACKING = 4
_RECORDS = ("jsonl", "ndjson", "dat", "spmf", "lines", "tokens")
_PROSE = ("txt", "text", "")
_WIDE_MARKS = (b"\xff\xfe", b"\xfe\xff", b"\0\0\xfe\xff")
_NOT_LINES = (b"%PDF-", b"PK\x03\x04", b"\x1f\x8b", b"{\\rtf", *_WIDE_MARKS)
_PROSE_ENDS = (b"\n\n", b"\n\r\n", b".\n", b".\r\n", b". ", b"\n", b" ")
_LOOKAHEAD = 1 << 16


class Piece(NamedTuple):
    """A file, or the lines of it that start between two offsets."""

    name: str
    path: str
    size: int
    start: int
    stop: int
    part: int = 0
    """From 1, if the file is split."""


Plan = list[list[Piece]]


def planned(
    paths: Sequence[Path], options: ReadingOptions, notices: NoticeBoard, shard_bytes: int | None
) -> Plan:
    given = [Path(name) for path in paths for name in expanded(str(path))]
    files = [file for path in given for file in _files(path, given, notices)]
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


def _weight(piece: Piece) -> int:
    return max(piece.stop - piece.start, 1) * (_PACKING if extension(piece.name) in _PACKED else 1)


def _files(path: Path, given: Sequence[Path], notices: NoticeBoard) -> list[Piece]:
    """Named as in an ordinary run."""
    is_ambiguous = len(given) > 1 and len({each.name for each in given}) < len(set(given))
    name = path.as_posix() if is_ambiguous or not path.name else path.name
    pending = [(path.absolute(), "" if len(given) == 1 and path.is_dir() else name)]
    found = []
    while pending:
        at, name = pending.pop()
        try:
            if at.is_dir():
                inside = (each for each in at.iterdir() if not _is_clutter(each.name))
                for each in inside:
                    inner = _printable(f"{name}/{each.name}" if name else each.name)
                    if each.is_symlink():
                        notices.add("unreadable", "this is a link, which is not followed.", inner)
                    elif each.is_dir() or each.is_file():
                        pending.append((each, inner))
            elif extension(name) != "lab":  # Labels are read with their token file.
                size = at.stat().st_size
                found.append(Piece(_printable(name), str(at), size, 0, size))
        except OSError as error:
            reason = f"this cannot be opened ({error.strerror}). Check the path and access."
            notices.add("unreadable", reason, _printable(name or str(path)))
    return sorted(found, key=lambda file: _natural(file.name))


def _pieces(file: Piece, options: ReadingOptions, shard_bytes: int) -> Iterator[Piece]:
    longest = max(shard_bytes, _LONGEST_WHOLE_TEXT) if is_prose(file, options) else shard_bytes
    if file.size <= longest or not has_lines(file, options):
        yield file
        return
    count = -(-file.size // shard_bytes)
    for part in range(count):
        start, stop = file.size * part // count, file.size * (part + 1) // count
        yield file._replace(start=start, stop=stop, part=part + 1)


def is_prose(file: Piece, options: ReadingOptions) -> bool:
    return (options.format or extension(file.name)) in _PROSE


def has_lines(file: Piece, options: ReadingOptions) -> bool:
    """Whether each stretch of its lines can be read without the rest."""
    is_wide = any(width in (options.encoding or "") for width in ("16", "32"))
    if is_wide or (options.format or extension(file.name)) not in (*_RECORDS, *_PROSE):
        return False
    try:
        with Path(file.path).open("rb") as stream:
            head = stream.read(4096)
    except OSError:  # Reading will say so.
        return False
    return not head.startswith(_NOT_LINES) and b"\0" not in head


def lines_of(piece: Piece, options: ReadingOptions) -> bytes:
    with Path(piece.path).open("rb") as stream:
        prose = is_prose(piece, options)
        start, stop = (_boundary(stream, at, prose) for at in (piece.start, piece.stop))
        stream.seek(start)
        return stream.read(max(stop - start, 0))


def _boundary(stream: BinaryIO, offset: int, is_prose: bool) -> int:
    """Where the next record starts or, in prose, the next paragraph if one is near."""
    if offset in (0, os.fstat(stream.fileno()).st_size):
        return offset
    stream.seek(offset)
    if is_prose and not (ahead := stream.read(_LOOKAHEAD)).count(b'}\n{"'):
        for end in _PROSE_ENDS:
            if end in ahead:
                return offset + ahead.index(end) + len(end)
    stream.seek(offset)
    return offset + len(stream.readline())
