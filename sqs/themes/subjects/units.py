"""The units in which subjects are counted: texts, turns, or the parts of a long text."""

from typing import Literal

import numpy as np

from sqs.text.index import TextIndex
from sqs.text.spans import Spans, document_spans, even_pieces, event_counts, part_spans
from sqs.themes.texts import grouped_texts

UnitName = Literal["text", "turn", "chapter", "paragraph", "part"]

_PART_EVENTS = 60
"""The content words of a fair paragraph."""
_SHORT_CHAPTER_EVENTS = 3 * _PART_EVENTS
"""Nearly every longer chapter raises all the chief subjects, so counting those tells little."""


def counted_units(index: TextIndex) -> tuple[Spans, UnitName]:
    """Return the stretches of text that a subject's count is of, and what one of them is called.

    With "text" they are all the documents, even those without a content word. Other units have one.
    """
    return index.cached(_find_units)


def _find_units(index: TextIndex) -> tuple[Spans, UnitName]:
    turns = part_spans(index, "turn")
    sizes = event_counts(index, turns)
    # Rows that each name another person are answers, and no conversation.
    is_talk = len(turns) > len(index.texts) or 2 * len(set(turns.names)) <= len(turns)
    if is_talk and 2 * sizes.sum() > len(index.corpus.events):
        return _with_other_documents(index, turns.take(sizes > 0)), "turn"
    texts = index.cached(grouped_texts)
    if texts.unit in ("text", "paragraph"):
        return texts.spans, texts.unit
    if texts.unit == "chapter" and event_counts(index, texts.spans).mean() <= _SHORT_CHAPTER_EVENTS:
        return texts.spans, "chapter"
    chapters, documents = part_spans(index, "chapter"), document_spans(index)
    is_in_chapters = len(np.unique(index.documents_at(chapters.starts))) == len(documents)
    is_in_chapters &= 2 * event_counts(index, chapters).sum() > len(index.corpus.events)
    wholes = chapters if is_in_chapters else documents
    return even_pieces(index, wholes.take(event_counts(index, wholes) > 0), _PART_EVENTS), "part"


def _with_other_documents(index: TextIndex, turns: Spans) -> Spans:
    """Return the turns, and as one turn each the documents that name no speaker."""
    documents = document_spans(index)
    is_wanted = event_counts(index, documents) > 0
    is_wanted[index.documents_at(turns.starts)] = False
    others = documents.take(is_wanted)
    names = turns.names + others.names
    starts, stops = np.append(turns.starts, others.starts), np.append(turns.stops, others.stops)
    order = np.argsort(starts)
    return Spans([names[row] for row in order.tolist()], starts[order], stops[order])
