"""Widens the places of a passage over the stop words and marks that they share."""

from collections.abc import Iterator
from itertools import pairwise

import regex

from sqs.phrases.wording import fold
from sqs.text_index import Indices, TextIndex

_WORD = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}]|\w+(?:['’]\w+)*"
_WORDS = {1: regex.compile(_WORD), -1: regex.compile(_WORD, regex.REVERSE)}
_BREAK = regex.compile(r"\p{Sentence_Terminal}|\n\s*\n")
_CLOSING = regex.compile(r"""[\p{Sentence_Terminal}\p{Pe}\p{Pf}"'%]*""")
_OPENING = regex.compile(r"""[\p{Ps}\p{Pi}"'¿¡\p{Sc}]*""", regex.REVERSE)
_FURTHEST = 200


def char_spans(index: TextIndex, places: Indices) -> list[tuple[int, int, int]]:
    """(document, start_char, end_char) in text order, for rows of (first event, stop)."""
    corpus = index.corpus
    first, last = places[places[:, 0].argsort()].T - [[0], [1]]
    documents = index.documents_of(first).tolist()
    starts, ends = corpus.start_char[first].tolist(), corpus.end_char[last].tolist()
    texts = [index.texts[document] for document in documents]
    follows = [False, *(a == b for a, b in pairwise(documents)), False]

    # No place grows into its neighbour.
    after = [
        text[end : min(end + _FURTHEST, starts[row + 1] if follows[row + 1] else len(text))]
        for row, (text, end) in enumerate(zip(texts, ends, strict=True))
    ]
    ends = [end + more for end, more in zip(ends, _shared(after, 1), strict=True)]
    before = [
        text[max(start - _FURTHEST, ends[row - 1] if follows[row] else 0) : start]
        for row, (text, start) in enumerate(zip(texts, starts, strict=True))
    ]
    starts = [start - more for start, more in zip(starts, _shared(before, -1), strict=True)]
    return list(zip(documents, starts, ends, strict=True))


def _shared(margins: list[str], step: int) -> list[int]:
    """How many characters of each margin belong to the passage: the words that most share."""
    walks = [_words(margin, step) for margin in margins]
    taken = [0] * len(margins)
    alive = list(range(len(margins)))
    while True:
        groups: dict[str, list[tuple[int, int]]] = {}
        for row in alive:
            if word := next(walks[row], None):
                groups.setdefault(word[0], []).append((row, word[1]))
        largest = max(groups.values(), key=len, default=[])
        if 2 * len(largest) <= len(margins):
            return [_with_marks(*pair, step) for pair in zip(margins, taken, strict=True)]
        alive = [row for row, _ in largest]
        for row, length in largest:
            taken[row] = length


def _words(margin: str, step: int) -> Iterator[tuple[str, int]]:
    """Each word from the passage outwards and how far it reaches, up to the sentence's end."""
    for word in _WORDS[step].finditer(margin):
        reach = word.end() if step > 0 else len(margin) - word.start()
        yield fold(word[0]), reach


def _with_marks(margin: str, taken: int, step: int) -> int:
    if step > 0:
        marks = _CLOSING.match(margin, taken)
    else:
        marks = _OPENING.match(margin, 0, len(margin) - taken)
    return taken + len(marks[0])
