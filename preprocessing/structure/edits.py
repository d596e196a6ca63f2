"""Changes a document's text so that its parts and asides stay on the same words."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from preprocessing.corpus import Document

Span = tuple[int, int]


class Edit(NamedTuple):
    """Lists of them are in text order, and do not overlap."""

    start: int
    end: int
    text: str = ""


def applied(text: str, edits: Iterable[Edit]) -> str:
    pieces, position = [], 0
    for start, end, replacement in edits:
        pieces += [text[position:start], replacement]
        position = end
    return "".join([*pieces, text[position:]])


def edited(document: Document, edits: Sequence[Edit]) -> Document:
    if not edits:
        return document
    ends, shifts = [edit.end for edit in edits], _shifts(edits)

    def moved(offset: int) -> int:
        done = bisect_right(ends, offset)
        return (min(offset, edits[done].start) if done < len(edits) else offset) + shifts[done]

    parts = (
        part._replace(start_char=moved(part.start_char), end_char=moved(part.end_char))
        for part in document.parts
    )
    return replace(
        document,
        text=applied(document.text, edits),
        parts=tuple(part for part in parts if part.start_char < part.end_char),
        asides=merged((moved(start), moved(end)) for start, end in document.asides),
    )


def undoing(text: str, edits: Sequence[Edit]) -> list[Edit]:
    """The edits that lead back to `text`."""
    return [
        Edit(start + shift, start + shift + len(new), text[start:end])
        for (start, end, new), shift in zip(edits, _shifts(edits), strict=False)
    ]


def _shifts(edits: Sequence[Edit]) -> list[int]:
    return list(accumulate((len(new) - (end - start) for start, end, new in edits), initial=0))


def excerpts(document: Document, named: Iterable[tuple[str, Span]]) -> Iterator[Document]:
    """A document for each span, with the turns and asides that lie in it."""
    turns = [part for part in document.parts if part.kind == "turn"]
    turn_spans = [(turn.start_char, turn.end_char) for turn in turns]
    for name, span in named:
        parts = tuple(
            turns[index]._replace(start_char=start, end_char=end)
            for index, (start, end) in _within(turn_spans, span)
        )
        asides = tuple(own for _, own in _within(document.asides, span))
        yield replace(
            document, name=name, text=document.text[slice(*span)], parts=parts, asides=asides
        )


def _within(spans: Sequence[Span], outer: Span) -> Iterator[tuple[int, Span]]:
    start, end = outer
    first = bisect_right(spans, start, key=lambda span: span[1])
    for index in range(first, bisect_left(spans, (end,))):
        yield index, (max(spans[index][0], start) - start, min(spans[index][1], end) - start)


def trimmed(text: str, span: Span, characters: str | None = None) -> Span:
    piece = text[slice(*span)]
    start = span[1] - len(piece.lstrip(characters))
    return start, start + len(piece.strip(characters))


def merged(spans: Iterable[Span]) -> tuple[Span, ...]:
    """The same characters, as spans in order that neither touch nor are empty."""
    result: list[Span] = []
    for start, end in sorted(spans):
        if result and start <= result[-1][1]:
            result[-1] = result[-1][0], max(end, result[-1][1])
        elif start < end:
            result.append((start, end))
    return tuple(result)


def outside(spans: Iterable[Span], length: int) -> tuple[Span, ...]:
    """The rest of a text of that length."""
    bounds = [0, *(bound for span in merged(spans) for bound in span), length]
    return merged(zip(bounds[::2], bounds[1::2], strict=True))
