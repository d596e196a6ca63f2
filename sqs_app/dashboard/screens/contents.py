"""The documents, chapters and turns that a visitor can jump to."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from preprocessing import Part
from sqs.exports import messages
from sqs.text import Spans, TextIndex, document_span, fold, one_line, shortened
from sqs_app.dashboard.screens.labels import Data
from sqs_app.dashboard.screens.view_state import View

LISTED = 100
LISTED_METADATA = 6
_OPENING_CHARS = 100


class _Item(NamedTuple):
    place: int
    document: int
    part: Part | None


def about_document(index: TextIndex, number: int) -> Data:
    document = index.corpus.documents[number]
    filled = [f"{name}: {value}" for name, value in document.metadata.items() if value]
    return {
        "name": shortened(messages.without_file(index, document.name)),
        "about": shortened(" · ".join(filled[:LISTED_METADATA])),
    }


def picker(index: TextIndex, view: View, with_turns: bool) -> Data | None:
    """Where the visitor is and, while they are picking another place, those on offer."""
    items = index.cached(_all_items if with_turns else _summarised_items)
    if len(items) < 2:
        return None
    current = _at(items, view, prefers_part=with_turns)
    data = {
        "current": _described(index, items[current])
        | {"label": _label(index, items[current], view, with_turns)}
    }
    if not view.picking:
        return data
    matching: Sequence[_Item] = items
    start = max(min(current - LISTED // 2, len(items) - LISTED), 0)
    if words := fold(view.document_query).split():
        names = (fold(_name(index, item)) for item in items)
        matching = [
            i for i, name in zip(items, names, strict=True) if all(w in name for w in words)
        ]
        start = 0
    offered = [_described(index, item) for item in matching[start : start + LISTED]]
    return {**data, "offered": offered, "matching": len(matching), "query": view.document_query}


def picked(index: TextIndex, view: View) -> Spans | None:
    """The document or chapter to summarise."""
    items = index.cached(_summarised_items)
    if len(items) < 2 or not view.one_document:
        return None
    place, document, part = items[_at(items, view, prefers_part=False)]
    if part is None:
        return document_span(index, document)
    stop = place + part.end_char - part.start_char
    return Spans([part.name], np.array([place]), np.array([stop]))


def _at(items: list[_Item], view: View, prefers_part: bool) -> int:
    at = max(bisect_right(items, view.place, key=lambda item: item.place) - 1, 0)
    if view.whole_document and not prefers_part and items[0].part is None:
        return bisect_right(items, items[at].document - 1, key=lambda item: item.document)
    return at


def _label(index: TextIndex, item: _Item, view: View, is_reading: bool) -> str:
    """The reader may be before the first part, or past the end of one."""
    place, document, part = item
    names = [messages.without_file(index, index.corpus.documents[document].name)] * (
        len(index.texts) > 1
    )
    if part and (not is_reading or 0 <= view.place - place < part.end_char - part.start_char):
        names.append(part.name)
    return shortened(" · ".join(dict.fromkeys(names)) or "Go to…")


def _name(index: TextIndex, item: _Item) -> str:
    return (item.part or index.corpus.documents[item.document]).name


def _described(index: TextIndex, item: _Item) -> Data:
    place, document, part = item
    if part is None:
        return about_document(index, document) | {"place": place, "is_part": False}
    start = part.start_char if part.kind == "turn" else part.end_char
    said = index.texts[document][start : min(start + 2 * _OPENING_CHARS, part.end_char)]
    opening = shortened(one_line(said), _OPENING_CHARS)
    return {"name": shortened(part.name), "about": opening, "place": place, "is_part": True}


def _all_items(index: TextIndex) -> list[_Item]:
    items = []
    for number, document in enumerate(index.corpus.documents):
        origin = int(index.document_places[number])
        items += [_Item(origin, number, None)] * (len(index.texts) > 1)
        chapters = [part for part in document.parts if part.kind == "chapter"]
        items += [
            _Item(origin + part.start_char, number, part) for part in chapters or document.parts
        ]
    return items


def _summarised_items(index: TextIndex) -> list[_Item]:
    return [item for item in index.cached(_all_items) if not item.part or item.part.kind != "turn"]
