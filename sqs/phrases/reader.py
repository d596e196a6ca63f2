"""Cuts the corpus into pages, and a page into plain text and marked windows."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.structure.marking import speaker_key
from sqs.find import Hits
from sqs.text.cover import window_bits
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs_engine import Pattern

PAGE_CHARS = 5000
_HEADING_CHARS = 150  # The room that a document's name takes on a page.
_BREAKS = ("\n\n", ".\n", ". ", "。", "\n", " ")
_WRAPPED_LINE_CHARS = range(40, 101)

Role = Literal["word", "gap", "plain", "aside"]


@dataclass(frozen=True)
class Mark:
    """One use of a pattern: its own words, the events in its gaps, and the rest.

    Without a pattern, it is what a query found or an aside.
    """

    pattern: Pattern | None
    place: int
    bits: float
    parts: list[tuple[str, Role]]


@dataclass(frozen=True)
class Section:
    """The part of one document that is on a page."""

    document: int
    place: int
    runs: list[str | Mark]


class Pages:
    """Long documents are cut at paragraphs; short ones share a page."""

    def __init__(self, index: TextIndex) -> None:
        self.starts = list(_page_starts(index))
        self._end = index.end_place

    def __len__(self) -> int:
        return len(self.starts)

    def at(self, place: int) -> int:
        return bisect_right(self.starts, place) - 1

    def span(self, page: int) -> tuple[int, int]:
        return self.starts[page], self.starts[page + 1] if page + 1 < len(self) else self._end


def _page_starts(index: TextIndex) -> Iterator[int]:
    room = 0
    for text, place in zip(index.texts, index.document_places.tolist(), strict=False):
        if len(text) + _HEADING_CHARS > room:
            yield place
            room = PAGE_CHARS
        room -= len(text) + _HEADING_CHARS
        start = 0
        while len(text) - start > PAGE_CHARS * 5 // 4:
            start = _page_break(text, start + PAGE_CHARS // 2, start + PAGE_CHARS)
            yield place + start


def _page_break(text: str, earliest: int, latest: int) -> int:
    for separator in _BREAKS:
        if (found := text.rfind(separator, earliest, latest)) >= 0:
            return found + len(separator)
    return latest


def sections(
    result: Result,
    span: tuple[int, int],
    selected: Pattern | Hits | None = None,
    only_selected: bool = False,
) -> Iterator[Section]:
    """The text between two places. Where marks overlap, those of the selection win."""
    index = result.index
    found = _found(selected, span) if isinstance(selected, Hits) else []
    uses = _uses(result, span, selected if isinstance(selected, Pattern) else None, only_selected)
    wanted = [*found, *uses]
    left_out = set(map(speaker_key, result.corpus.options.without_speakers))
    for number in range(index.document_at(span[0]), index.document_at(span[1] - 1) + 1):
        document, origin = result.corpus.documents[number], int(index.document_places[number])
        start = max(span[0], origin)
        text = document.text[start - origin : span[1] - origin]
        if result.corpus.language is not None and not any(p.kind == "turn" for p in document.parts):
            text = _unwrap(text)
        first = max(bisect_left(document.asides, (start - origin,)) - 1, 0)
        last = bisect_left(document.asides, (span[1] - origin,))
        silent = (
            part[2:]
            for part in document.parts
            if part.kind == "turn" and speaker_key(part.name) in left_out
        )
        asides = [
            _Wanted(None, [origin + begin, origin + end], ["aside"])
            for begin, end in (*silent, *document.asides[first:last])
        ]
        yield Section(number, start, list(_runs(text, start, [*wanted, *asides])))


class _Wanted(NamedTuple):
    """A mark to be: `roles[n]` is that of the text from place `edges[n]` to the next."""

    pattern: Pattern | None
    edges: list[int]
    roles: list[Role]


def _found(hits: Hits, span: tuple[int, int]) -> list[_Wanted]:
    first, last = hits.starts.searchsorted(span).tolist()
    edges = np.column_stack(
        [hits.starts[max(first - 1, 0) : last], hits.stops[max(first - 1, 0) : last]]
    )
    return [_Wanted(None, each, ["word"]) for each in edges.tolist()]


def _uses(
    result: Result, span: tuple[int, int], selected: Pattern | None, only_selected: bool
) -> Iterator[_Wanted]:
    index, corpus = result.index, result.corpus
    windows: list[tuple[Pattern, NDArray[np.int32]]] = []
    if selected is not None:
        start, end = np.searchsorted(result.places(selected), span).tolist()
        windows.append((selected, selected.windows[max(start - 1, 0) : end]))
    if not only_selected:
        cover = result.cover
        inside = cover.overlapping(max(index.event_from(span[0]) - 1, 0), index.event_from(span[1]))
        ranks, rows = cover.ranks[inside], cover.windows[inside]
        windows += [(result.patterns[rank], rows[ranks == rank]) for rank in np.unique(ranks)]
    for pattern, rows in windows:
        matches = index.matches(pattern, rows)
        origins = index.document_places[index.documents_of(matches[:, 0])]
        for match, origin in zip(matches, origins, strict=True):
            events = slice(match[0], match[-1] + 1)
            chars = np.column_stack((corpus.start_char[events], corpus.end_char[events])).ravel()
            roles: list[Role] = ["gap", "plain"] * (len(chars) // 2)
            for offset in (match - match[0]).tolist():
                roles[2 * offset] = "word"
            yield _Wanted(pattern, (origin + np.maximum.accumulate(chars)).tolist(), roles[:-1])


def _runs(text: str, start: int, wanted: list[_Wanted]) -> Iterator[str | Mark]:
    """`text` begins at place `start`. Marks are clipped to it, and an earlier one wins."""
    is_taken, marks = np.zeros(len(text), np.bool_), []
    for pattern, places, roles in wanted:
        if places[-1] <= start or places[0] >= start + len(text):
            continue
        edges = [min(max(place - start, 0), len(text)) for place in places]
        if not is_taken[edges[0] : edges[-1]].any():
            is_taken[edges[0] : edges[-1]] = True
            pieces = zip(pairwise(edges), roles, strict=True)
            parts = [(text[begin:end], role) for (begin, end), role in pieces if begin < end]
            bits = window_bits(pattern, len(edges) // 2) if pattern else 0.0
            marks += [(edges[0], edges[-1], Mark(pattern, places[0], bits, parts))] * bool(parts)
    done = 0
    for begin, end, mark in sorted(marks, key=lambda placed: placed[0]):
        yield text[done:begin]
        yield mark
        done = end
    yield text[done:]


def _unwrap(text: str) -> str:
    """Let hard-wrapped paragraphs flow, keeping every character where it is."""
    paragraphs = (list(lines) for _, lines in groupby(text.split("\n"), key=_is_blank))
    return "\n".join((" " if _is_wrapped(lines) else "\n").join(lines) for lines in paragraphs)


def _is_wrapped(lines: list[str]) -> bool:
    """Verse, lists and tables are not."""
    return (
        all(len(line) in _WRAPPED_LINE_CHARS for line in lines[:-1])
        and not all(line.rstrip().endswith((".", "!", "?")) for line in lines[:-1])
        and not any(line.startswith(tuple(" \t-*•|")) for line in lines[1:])
    )


def _is_blank(line: str) -> bool:
    return not line.strip()
