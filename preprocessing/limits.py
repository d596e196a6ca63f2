"""How much one reading may take in."""

from collections.abc import Sequence
from dataclasses import dataclass

from preprocessing.corpus import Document, InputError

MEGABYTE = 1_000_000

MAX_UPLOAD_BYTES = 400 * MEGABYTE
MAX_TOTAL_BYTES = 2_000 * MEGABYTE
MAX_UNPACKED_BYTES = 1_000 * MEGABYTE
MAX_CHARACTERS = 250_000_000
MAX_FILES = 200_000
MAX_DOCUMENTS = 1_000_000
MAX_NESTING = 4
MAX_TAGS = 5_000_000
MAX_CELLS = 20_000_000

_CLUSTER_COMMAND = "sqs summarise --cluster local"
_CLUSTER = f", or summarise all of it with “{_CLUSTER_COMMAND}”"


class LimitError(InputError):
    """Too much input. Unlike an unreadable file, it ends the whole reading."""


@dataclass
class Allowance:
    """A running total that may not pass its limit."""

    limit: int
    unit: str
    other_way: str = ""
    used: int = 0

    def check(self, amount: int, name: str) -> None:
        if self.used + amount > self.limit:
            raise LimitError(
                f"{name} takes the input past the limit of {self.limit:,} {self.unit}. "
                f"Read a smaller part of the corpus at a time{self.other_way}."
            )

    def spend(self, amount: int, name: str) -> None:
        self.check(amount, name)
        self.used += amount


class Budget:
    def __init__(self) -> None:
        self.bytes = Allowance(MAX_TOTAL_BYTES, "bytes in all", _CLUSTER)
        self.unpacked = Allowance(MAX_UNPACKED_BYTES, "bytes once unpacked")
        self.characters = Allowance(MAX_CHARACTERS, "characters of text", _CLUSTER)
        self.files = Allowance(MAX_FILES, "files", _CLUSTER)
        self.documents = Allowance(MAX_DOCUMENTS, "documents", _CLUSTER)

    def has_room_for(self, documents: Sequence[Document]) -> bool:
        size = sum([len(each.text) for each in documents])
        return (
            self.documents.used + len(documents) <= self.documents.limit
            and self.characters.used + size <= self.characters.limit
        )


def check_file_size(size: int, name: str) -> None:
    if size > MAX_UPLOAD_BYTES:
        raise LimitError(
            f"{name} is larger than the limit of {MAX_UPLOAD_BYTES // MEGABYTE} MB for one file, "
            "packed or unpacked. Split it, or read a part of it. If it is plain text or JSON "
            f"Lines, “{_CLUSTER_COMMAND}” reads it whole."
        )


def check_nesting(depth: int, name: str) -> None:
    if depth > MAX_NESTING:
        raise LimitError(
            f"{name} is past the limit of {MAX_NESTING} archives nested in one another. "
            "Unpack it first."
        )


def check_tags(count: int, name: str) -> None:
    Allowance(MAX_TAGS, "markup tags in one document").check(count, name)


def check_cells(count: int, name: str) -> None:
    Allowance(MAX_CELLS, "cells or values in one table").check(count, name)
