"""Moves a passage's edges from its outermost events to where a reader would put them."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import regex

from preprocessing.text.sentences import TERMINAL
from sqs.passages.repeats import sentence_places, turn_edges
from sqs.text.index import Indices, TextIndex
from sqs.text.wording import fold
from sqs.text.words.left_out import blanked

_WORD = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}]|\w+(?:['’]\w+)*"
_WORDS = {1: regex.compile(_WORD), -1: regex.compile(_WORD, regex.REVERSE)}
_CLOSING = regex.compile(rf"""(?:{TERMINAL}|[\p{{Pe}}\p{{Pf}}"'%])*""")
_OPENING = regex.compile(r"""[\p{Ps}\p{Pi}"'¿¡\p{Sc}]*""", regex.REVERSE)
_OVERHANG = 25
"""Characters: this much of a neighbouring sentence is likelier to agree by chance than be meant."""
_EDITED_END = 50


def char_spans(index: TextIndex, places: Indices) -> list[tuple[int, int, int]]:
    """(document, start_char, end_char) in text order, for rows of (first event, stop)."""
    first, stop = places[places[:, 0].argsort()].T
    documents = index.documents_of(first)
    origins = index.document_places[documents]

    def between(starts: Indices, stops: Indices) -> list[str]:
        columns = documents, starts - origins, stops - origins
        return [
            blanked(index, *span) for span in zip(*map(np.ndarray.tolist, columns), strict=True)
        ]

    starts, ends = index.corpus.start_char, index.corpus.end_char
    lows, highs = origins + starts[first], origins + ends[stop - 1]
    is_last = stop == index.document_events[documents + 1]
    next_events = np.where(is_last, index.end_place, origins + starts.take(stop, mode="clip"))
    turns = index.cached(turn_edges)
    rows = turns.searchsorted(lows, "right")
    highs += _shared(between(highs, np.minimum(next_events, turns[rows])), 1)
    limits = np.append(lows[1:], index.end_place)
    inner = origins + ends[np.maximum(stop - 3, first)]
    highs = _snapped(inner, highs, limits, *index.cached(sentence_places))

    is_first = first == index.document_events[documents]
    limits = np.append(0, highs[:-1])
    previous_events = origins + np.where(is_first, 0, ends[first - 1])
    lows -= _shared(between(np.max([previous_events, limits, turns[rows - 1]], axis=0), lows), -1)
    inner = origins + starts[np.minimum(first + 2, stop - 1)]
    lows = -_snapped(-inner, -lows, -limits, *index.cached(_mirrored_sentence_places))
    spans = documents.tolist(), (lows - origins).tolist(), (highs - origins).tolist()
    return list(zip(*spans, strict=True))


def longest_spans(index: TextIndex, places: Indices) -> Indices:
    """For rows of (first event, stop): a length that their `char_spans` cannot exceed."""
    edges = np.concatenate([[0], index.event_places, [index.end_place]])
    return edges[places[:, 1] + 1] - edges[places[:, 0]] + 2 * _EDITED_END


def _shared(margins: list[str], step: int) -> list[int]:
    """How many characters of each margin belong to the passage: the words that most share."""
    walks = [_words(margin, step) for margin in margins]
    taken = [0] * len(margins)
    alive = list(range(len(margins)))
    while True:
        rows_with = defaultdict(list)
        for row in alive:
            if word := next(walks[row], None):
                rows_with[word[0]].append((row, word[1]))
        commonest = max(rows_with.values(), key=len, default=[])
        if 2 * len(commonest) <= len(margins):
            return [_with_marks(*pair, step) for pair in zip(margins, taken, strict=True)]
        alive = [row for row, _ in commonest]
        for row, length in commonest:
            taken[row] = length


def _words(margin: str, step: int) -> Iterator[tuple[str, int]]:
    """Each word from the passage outwards, and how far it reaches."""
    for word in _WORDS[step].finditer(margin):
        yield fold(word[0]), word.end() if step > 0 else len(margin) - word.start()


def _with_marks(margin: str, taken: int, step: int) -> int:
    if step > 0:
        return taken + len(_CLOSING.match(margin, taken)[0])
    return taken + len(_OPENING.match(margin, 0, len(margin) - taken)[0])


def _snapped(
    inner: Indices, highs: Indices, limits: Indices, openings: Indices, closings: Indices
) -> Indices:
    """The places' ends, moved to the end of a sentence where one is near.

    A few words of a further sentence are let go, unless the last event but two, which ends at
    `inner`, is among them. Then, if most places end with a sentence, so does one that was edited
    just there. In a mirror, this does the same for their starts.
    """
    rows = openings.searchsorted(highs) - 1
    overhang, previous, closing = highs - openings[rows], closings[rows - 1], closings[rows]
    is_short = highs < closing
    is_slight = is_short & (overhang <= _OVERHANG) & (inner <= openings[rows])
    is_short &= ~is_slight
    if 2 * np.count_nonzero(is_short) < len(highs):
        is_near = is_short & (closing - highs <= _EDITED_END) & (closing <= limits)
        highs = np.where(is_near, closing, highs)
    return np.where(is_slight, previous, highs)


def _mirrored_sentence_places(index: TextIndex) -> Indices:
    return -index.cached(sentence_places)[::-1, ::-1]
