"""Each use of a pattern with the text on either side: keyword in context."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from sqs.phrases.wording import fold, one_line
from sqs.result import Result
from sqs.text_index import Indices
from sqs_engine import Pattern

CONTEXT_CHARS = 70

_WORD = re.compile(r"[\u3040-\u9fff]|[^\s!-/:-@\[-`{-~«»\u2010-\u2027\u3000-\u303f\uff01-\uff0f]+")


@dataclass(frozen=True)
class Line:
    document: str
    place: int
    left: str
    match: str
    right: str


_SORT_KEYS: dict[str, Callable[[Line], list[str]]] = {
    "left": lambda line: _WORD.findall(fold(line.left))[::-1],
    "match": lambda line: [fold(line.match), *_WORD.findall(fold(line.right))],
    "right": lambda line: _WORD.findall(fold(line.right)),
}


def concordance(
    result: Result, pattern: Pattern, order: str = "text", rows: slice = slice(None)
) -> Iterator[Line]:
    """Lines in text order, or sorted by "left" (nearest word first), "match" or "right"."""
    return lines(result, pattern, ordered_uses(result, pattern, order)[rows])


def ordered_uses(result: Result, pattern: Pattern, order: str) -> Indices:
    if order not in _SORT_KEYS:
        return np.arange(pattern.usage)
    keys = [_SORT_KEYS[order](line) for line in concordance(result, pattern)]
    return np.array(sorted(range(len(keys)), key=keys.__getitem__))


def lines(result: Result, pattern: Pattern, uses: Indices) -> Iterator[Line]:
    index, corpus = result.index, result.corpus
    first, last = index.bounds(pattern.windows[uses])
    columns = (
        index.documents_of(first),
        index.places_of(first),
        corpus.start_char[first],
        corpus.end_char[last],
    )
    for document, place, start, end in zip(*(column.tolist() for column in columns), strict=True):
        text = index.texts[document]
        yield Line(
            corpus.documents[document].name,
            place,
            _left_context(text, start),
            one_line(text[start:end]),
            _right_context(text, end),
        )


def _left_context(text: str, start: int) -> str:
    raw = text[max(0, start - CONTEXT_CHARS) : start]
    context = one_line(raw)
    if start > CONTEXT_CHARS and " " in context[:20]:
        context = context.partition(" ")[2]  # The first word may have been cut.
    return f"{context} " if context and raw[-1].isspace() else context


def _right_context(text: str, end: int) -> str:
    raw = text[end : end + CONTEXT_CHARS]
    context = one_line(raw)
    if end + CONTEXT_CHARS < len(text) and " " in context[-20:]:
        context = context.rpartition(" ")[0]
    return f" {context}" if context and raw[0].isspace() else context
