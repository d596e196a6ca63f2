"""Makes a finding of a quotation, a chart or a comparison."""

import numpy as np
import regex

from preprocessing import InputError
from sqs.compare import Contrast
from sqs.exports import messages
from sqs.text.index import TextIndex
from sqs.text.kept import Kept
from sqs.text.result import Result
from sqs.text.spans import Spans
from sqs.text.wording import one_line
from sqs.text.words.running import running_words
from sqs.themes import counted_text

LISTED_MARKERS = 12
_OPENING = regex.compile(r"""(?r)[\p{Ps}\p{Pi}\p{Sc}"'¿¡„_#@]*""")
_CLOSING = regex.compile(r"""(?:[\p{Pe}\p{Pf}\p{Po}“_]|[ \u00a0\u202f][?!»](?!\w))*""")


def kept_quotation(index: TextIndex, place: int, length: int) -> Kept:
    """The whole sentences that a stretch touches, within its document."""
    number = index.document_at(min(max(place, 0), index.end_place - 1))
    document, origin = index.corpus.documents[number], int(index.document_places[number])
    start, stop = _sentences_round(index, number, place, place + length)
    turns = [
        (part.name, max(part.start_char, start), min(part.end_char, stop))
        for part in document.parts
        if part.kind == "turn" and part.start_char < stop and start < part.end_char
    ]
    names, starts, stops = zip(*(turns or [("", start, stop)]), strict=True)
    said = counted_text(index, Spans(list(names), np.add(starts, origin), np.add(stops, origin)))
    lines = (
        f"{name}: " * (len(set(names)) > 1) + one_line(text) if text else "[…]"
        for name, text in zip(names, said, strict=True)
    )
    return Kept("\n".join(lines), source=source_of(index, number, start, stop))


def _sentences_round(index: TextIndex, document: int, start: int, stop: int) -> tuple[int, int]:
    """From places to characters. The corpus lists no sentence of stop words, so words are used."""
    words, (origin, end) = (
        running_words(index),
        index.document_places[document : document + 2].tolist(),
    )
    first = int(words.stops.searchsorted(start, "right"))
    if first == len(words) or words.starts[first] >= end:
        raise InputError("There is no sentence to keep there. Select some of the text.")
    last = max(int(words.starts.searchsorted(min(stop, end))) - 1, first)
    first = int(words.sentence.searchsorted(words.sentence[first]))
    last = int(words.sentence.searchsorted(words.sentence[last], "right")) - 1
    text, start, stop = (
        index.texts[document],
        words.starts[first] - origin,
        words.stops[last] - origin,
    )
    opening, closing = _OPENING.match(text, 0, start), _CLOSING.match(text, stop)
    return opening.start(), closing.end()


def source_of(index: TextIndex, document: int, start: int, stop: int) -> str:
    """Who spoke, in which chapter of which document."""
    own = index.corpus.documents[document]
    parts = [part for part in own.parts if part.start_char < stop and start < part.end_char]
    speakers, chapters = (
        ", ".join(dict.fromkeys(part.name for part in parts if part.kind == kind))
        for kind in ("turn", "chapter")
    )
    return " · ".join(filter(None, dict.fromkeys((speakers, chapters, own.name))))


def kept_comparison(result: Result, contrast: Contrast) -> Kept:
    unit = f"per 10,000 {messages.event_noun(result.corpus)}s"
    rows: list[tuple[str | float, ...]] = [
        (
            group.label,
            marker.phrase,
            marker.count,
            round(marker.rate, 1),
            round(marker.rate_outside, 1),
            f"{marker.documents:,} of {group.documents:,}",
        )
        for group in contrast.comparison.groups
        for marker in group.markers[:LISTED_MARKERS]
    ]
    heads = contrast.name, "phrase", "count", unit, "elsewhere", "found in"
    said = [*contrast.notes, *(f"{each}." for each in result.index.scope.described())]
    title = f"What sets each {contrast.name} apart"
    return Kept(title=title, rows=(heads, *rows) * bool(rows), source=" ".join(said))
