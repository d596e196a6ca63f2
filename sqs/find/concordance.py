"""Each occurrence with the text on either side: keyword in context."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from sqs.find.hits import Hits
from sqs.text.index import Indices, TextIndex
from sqs.text.wording import Wording, count_wordings, fold, one_line

CONTEXT_CHARS = 70

_WORD = re.compile(r"[\u3040-\u9fff]|[^\s!-/:-@\[-`{-~«»\u2010-\u2027\u3000-\u303f\uff01-\uff0f]+")


@dataclass(frozen=True)
class ConcordanceLine:
    document: int
    start_char: int
    end_char: int
    left: str
    match: str
    right: str


_SORT_KEYS: dict[str, Callable[[ConcordanceLine], list[str]]] = {
    "left": lambda line: _WORD.findall(fold(line.left))[::-1],
    "match": lambda line: [fold(line.match), *_WORD.findall(fold(line.right))],
    "right": lambda line: _WORD.findall(fold(line.right)),
}


def concordance_order(index: TextIndex, hits: Hits, order: str) -> Indices:
    """The rows of `hits` in text order, or by "left" (nearest word first), "match" or "right"."""
    if order not in _SORT_KEYS:
        return np.arange(len(hits))
    keys = list(map(_SORT_KEYS[order], concordance_lines(index, hits)))
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), np.int64)


def concordance_lines(
    index: TextIndex, hits: Hits, rows: Indices | slice = slice(None), chars: int = CONTEXT_CHARS
) -> Iterator[ConcordanceLine]:
    for document, start, end in _spans(index, hits, rows):
        yield _line(index.texts[document], document, start, end, chars)


def quotation(
    index: TextIndex, start: int, stop: int, chars: int = CONTEXT_CHARS
) -> ConcordanceLine:
    """The line for one range of places."""
    document = index.document_at(start)
    origin = int(index.document_places[document])
    return _line(index.texts[document], document, start - origin, stop - origin, chars)


def _line(text: str, document: int, start: int, end: int, chars: int) -> ConcordanceLine:
    left, right = _left_context(text, start, chars), _right_context(text, end, chars)
    return ConcordanceLine(document, start, end, left, one_line(text[start:end]), right)


def hit_wordings(index: TextIndex, hits: Hits) -> list[Wording]:
    spans = _spans(index, hits, slice(None))
    return count_wordings([index.texts[document][start:end] for document, start, end in spans])


def _spans(index: TextIndex, hits: Hits, rows: Indices | slice) -> Iterator[tuple[int, int, int]]:
    documents = index.documents_at(hits.starts[rows])
    starts, ends = [hits.starts[rows], hits.stops[rows]] - index.document_places[documents]
    return zip(documents.tolist(), starts.tolist(), ends.tolist(), strict=True)


def _left_context(text: str, start: int, chars: int) -> str:
    raw = text[max(0, start - chars) : start]
    context = one_line(raw)
    if start > chars and " " in context[:20]:
        context = context.partition(" ")[2]  # The first word may have been cut.
    return f"{context} " if context and raw[-1].isspace() else context


def _right_context(text: str, end: int, chars: int) -> str:
    raw = text[end : end + chars]
    context = one_line(raw)
    if end + chars < len(text) and " " in context[-20:]:
        context = context.rpartition(" ")[0]
    return f" {context}" if context and raw[0].isspace() else context
