"""Cuts the corpus into pages, and a page into plain text and marked windows."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from sqs.phrases.cover import window_bits
from sqs.result import Result
from sqs.text_index import Indices, TextIndex
from sqs_engine import Pattern

PAGE_CHARS = 5000
_HEADING_CHARS = 150  # The room that a document's name takes on a page.
_BREAKS = ("\n\n", ".\n", ". ", "。", "\n", " ")
_WRAPPED_LINE_CHARS = range(40, 101)

Role = Literal["word", "gap", "plain"]


@dataclass(frozen=True)
class Mark:
    """One use of a pattern: its own words, the events in its gaps, and the rest."""

    pattern: Pattern
    place: int
    bits: float
    parts: list[tuple[str, Role]]


@dataclass(frozen=True)
class Passage:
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


def passages(
    result: Result, span: tuple[int, int], selected: Pattern | None, only_selected: bool
) -> Iterator[Passage]:
    """The text between two places. The selected pattern wins where a near miss overlaps another."""
    index = result.index
    marked = _marked_windows(result, span, selected, only_selected)
    for document in range(index.document_at(span[0]), index.document_at(span[1] - 1) + 1):
        origin = int(index.document_places[document])
        start = max(span[0], origin)
        text = index.texts[document][start - origin : span[1] - origin]
        if result.corpus.language is not None:
            text = _unwrap(text)
        first, stop = index.document_events[document : document + 2].tolist()
        inside = [(pattern, match) for pattern, match in marked if first <= match[0] < stop]
        yield Passage(document, start, list(_runs(index, text, start, origin, inside)))


def _marked_windows(
    result: Result, span: tuple[int, int], selected: Pattern | None, only_selected: bool
) -> list[tuple[Pattern, Indices]]:
    index = result.index
    first, stop = max(index.event_from(span[0]) - 1, 0), index.event_from(span[1])
    windows: list[tuple[Pattern, NDArray[np.int32]]] = []
    if selected is not None:
        places = result.places(selected)
        start, end = np.searchsorted(places, span).tolist()
        windows.append((selected, selected.windows[max(start - 1, 0) : end]))
    if not only_selected:
        cover = result.cover
        inside = cover.overlapping(first, stop)
        ranks, rows = cover.ranks[inside], cover.windows[inside]
        windows += [(result.patterns[rank], rows[ranks == rank]) for rank in np.unique(ranks)]
    marked, taken = [], set[int]()
    for pattern, rows in windows:
        for match in index.matches(pattern, rows):
            events = range(match[0], match[-1] + 1)
            if match[-1] >= first and taken.isdisjoint(events):
                taken.update(events)
                marked.append((pattern, match))
    return sorted(marked, key=lambda use: use[1][0])


def _runs(
    index: TextIndex, text: str, start: int, origin: int, marked: list[tuple[Pattern, Indices]]
) -> Iterator[str | Mark]:
    """`text` begins at place `start` and its document at `origin`. Windows are clipped to it."""
    done = 0
    for pattern, match in marked:
        events = slice(match[0], match[-1] + 1)
        spans = np.column_stack((index.corpus.start_char[events], index.corpus.end_char[events]))
        edges = np.maximum.accumulate(np.clip(spans.ravel() - (start - origin), done, len(text)))
        roles: list[Role] = ["gap", "plain"] * len(spans)
        for offset in (match - match[0]).tolist():
            roles[2 * offset] = "word"
        pieces = zip(pairwise(edges.tolist()), roles, strict=False)
        if parts := [(text[begin:end], role) for (begin, end), role in pieces if begin < end]:
            yield text[done : edges[0]]
            yield Mark(pattern, origin + int(spans[0, 0]), window_bits(pattern, len(spans)), parts)
            done = int(edges[-1])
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
