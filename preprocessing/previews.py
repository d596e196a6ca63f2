"""What has been read so far, for a caller who shows it while reading goes on."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from preprocessing.corpus import Corpus, Document, Upload


class Offer(NamedTuple):
    """Making one is free. The caller builds those that it has time for, from any thread."""

    characters: int
    """How much text is on offer."""
    build: Callable[[int, int], tuple[Corpus, float]]
    """Takes how many characters it may read anew, and about how many it may hold of those that
    are read already. Gives a corpus and its share of the whole."""


def opening(documents: Iterable[Document], characters: int) -> list[Document]:
    """The first so many characters, in which every place is where it will be in the whole."""
    kept: list[Document] = []
    for document in documents:
        if len(document.text) >= characters:
            return [
                *kept,
                cut_short(document, document.text.rfind(" ", 0, characters) + 1 or characters),
            ]
        kept.append(document)
        characters -= len(document.text)
    return kept


def cut_short(document: Document, stop: int) -> Document:
    if stop >= len(document.text):
        return document
    parts = (part for part in document.parts if part.start_char < stop)
    asides = document.asides[: bisect_left(document.asides, (stop,))]
    return replace(
        document,
        text=document.text[:stop],
        parts=tuple(part._replace(end_char=min(part.end_char, stop)) for part in parts),
        asides=tuple((start, min(end, stop)) for start, end in asides),
    )


def first_lines(file: Upload, size: int) -> Upload:
    """Text and tables can be read from their first lines. Other formats then count as damaged."""
    head = file.data[:size]
    ends = [line.end() for line in re.finditer(b"\n", head)]
    quotes = accumulate(head.count(b'"', *line) for line in pairwise([0, *ends]))
    # A table's row ends only where its quotation marks are closed.
    closed = [end for end, count in zip(ends, quotes, strict=True) if count % 2 == 0]
    stop = closed[-1] if closed and closed[-1] > size // 10 else size
    return Upload(file.name, file.data[: stop + stop % 2])  # An even length, for UTF-16.
