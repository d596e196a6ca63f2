"""What is grouped: the documents, or the parts of a few long ones."""

import math

import numpy as np

from preprocessing.ragged import ranges
from sqs import stretches
from sqs.stretches import Stretches
from sqs.text_index import Indices, TextIndex

_ENOUGH_DOCUMENTS = 12
_ENOUGH_CHAPTERS = 24
_LONG_TEXT_EVENTS = 1000
_PIECES = 200
_SHORTEST_PIECE_EVENTS = 60
_COHESION = 1.25
"""In running text, a paragraph shares this many times more words with the next than with others."""


def grouped_texts(index: TextIndex) -> Stretches:
    """Only stretches with an event."""
    texts = _with_events(index, stretches.documents(index))
    total = len(index.corpus.events)
    is_long = len(texts) == 1 or total > _LONG_TEXT_EVENTS * len(texts)
    if len(texts) >= _ENOUGH_DOCUMENTS or not is_long:
        return texts
    chapters = _with_events(index, stretches.parts(index, "chapter"))
    reach_all = len(np.unique(texts.holding(chapters.starts))) == len(texts)
    if reach_all and 2 * event_counts(index, chapters).sum() > total:
        if len(chapters) >= _ENOUGH_CHAPTERS:
            return chapters
        texts = chapters
    elif _is_list(index, paragraphs := _paragraphs(index)):
        return paragraphs
    return stretches.pieces(index, texts, max(total // _PIECES, _SHORTEST_PIECE_EVENTS))


def event_counts(index: TextIndex, texts: Stretches) -> Indices:
    first, stop = index.event_places.searchsorted([texts.starts, texts.stops])
    return stop - first


def owned_events(index: TextIndex, texts: Stretches) -> tuple[Indices, Indices]:
    """For each event in the texts: its text's row, and its id."""
    sizes = event_counts(index, texts)
    events = index.corpus.events[ranges(index.event_places.searchsorted(texts.starts), sizes)]
    return np.repeat(np.arange(len(texts)), sizes), events.astype(np.int64)


def _with_events(index: TextIndex, texts: Stretches) -> Stretches:
    return texts.take(event_counts(index, texts) > 0)


def _paragraphs(index: TextIndex) -> Stretches:
    """Runs of sentences with no line break between them."""
    names: list[str] = []
    spans: list[list[int]] = []
    origins, previous, number = index.document_places.tolist(), (-1, 0), 0
    for document, start, end in index.corpus.sentences.tolist():
        is_same = document == previous[0]
        if not is_same or "\n" in index.texts[document][previous[1] : start]:
            number = number + 1 if is_same else 1
            names.append(f"{index.corpus.documents[document].name}, paragraph {number}")
            spans.append([origins[document] + start, 0])
        spans[-1][1], previous = origins[document] + end, (document, end)
    return _with_events(index, Stretches(names, *np.array(spans).T))


def _is_list(index: TextIndex, paragraphs: Stretches) -> bool:
    """Whether each paragraph stands alone, as in a file with an answer or an abstract a line."""
    count = len(paragraphs)
    if count < _ENOUGH_DOCUMENTS:
        return False
    owners, events = owned_events(index, paragraphs)
    events, owners = np.divmod(np.unique(events * count + owners), count)

    def shared(distance: int) -> int:
        later = events * count + (owners + distance) % count
        return len(np.intersect1d(events * count + owners, later, assume_unique=True))

    far = (shared(count // 3) + shared(count // 3 + 1)) / 2
    return shared(1) <= _COHESION * far + 2 * math.sqrt(far)
