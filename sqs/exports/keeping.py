"""Makes a finding of a quotation, a chart or a comparison."""

import numpy as np
import regex

from preprocessing import InputError
from sqs.compare import Contrast
from sqs.exports import messages
from sqs.text.columns.speakers import speaker_column
from sqs.text.index import TextIndex
from sqs.text.kept import Kept
from sqs.text.result import Result
from sqs.text.spans import Spans, part_spans
from sqs.text.wording import one_line
from sqs.text.words.running import running_words
from sqs.themes import counted_text

LISTED_MARKERS = 12
_OPENING = regex.compile(r"""(?r)[\p{Ps}\p{Pi}\p{Sc}"'¿¡„_#@]*""")
_CLOSING = regex.compile(r"""(?:[\p{Pe}\p{Pf}\p{Po}“_]|[ \u00a0\u202f][?!»](?!\w))*""")


def kept_quotation(index: TextIndex, place: int, length: int) -> Kept:
    """Keep the whole sentences that a stretch touches, each with its own speaker or row."""
    lines: list[tuple[str, str]] = []
    sources = []
    for number, start, stop in _sentences_touched(index, place, length):
        document, origin = index.corpus.documents[number], int(index.document_places[number])
        turns = [
            (part.name, max(part.start_char, start), min(part.end_char, stop))
            for part in document.parts
            if part.kind == "turn" and part.start_char < stop and start < part.end_char
        ]
        name = _speaker_of_row(index, number) or messages.without_file(index, document.name)
        names, starts, stops = zip(*(turns or [(name, start, stop)]), strict=True)
        spans = Spans(list(names), np.add(starts, origin), np.add(stops, origin))
        lines += zip(names, counted_text(index, spans), strict=True)
        sources.append(source_of(index, number, start, stop))
    are_several = len({name for name, _ in lines}) > 1
    said = (f"{name}: " * are_several + one_line(text) if text else "[…]" for name, text in lines)
    return Kept("\n".join(said), source="; ".join(sources))


def _sentences_touched(index: TextIndex, place: int, length: int) -> list[tuple[int, int, int]]:
    """List each document that a stretch has words of, with the characters of their sentences."""
    words, place = running_words(index), min(max(place, 0), index.end_place - 1)
    stop = place + length if length else _end_of_turn(index, place)
    first, after = int(words.stops.searchsorted(place, "right")), words.starts.searchsorted(stop)
    if first >= after:
        raise InputError(
            "There is no sentence to keep there. Select some of the text that was analysed, and "
            "not a name or a speaker who is left out."
        )
    owners = index.documents_at(words.starts[first : after if length else first + 1])
    numbers, firsts, sizes = np.unique(owners, return_index=True, return_counts=True)
    return [
        (number, *_sentences_round(index, number, first + own, first + own + size - 1))
        for number, own, size in zip(numbers.tolist(), firsts.tolist(), sizes.tolist(), strict=True)
    ]


def _end_of_turn(index: TextIndex, place: int) -> int:
    """Say how far a bare place may look for its sentence: never into someone else's words."""
    turns = part_spans(index, "turn")
    turn = int(turns.holding(np.array([place]))[0])
    end_of_document = index.document_places[index.document_at(place) + 1]
    return int(turns.stops[turn] if turn >= 0 else end_of_document)


def _sentences_round(index: TextIndex, document: int, first: int, last: int) -> tuple[int, int]:
    """Give the characters of some words' sentences, of which the corpus may list none."""
    words, origin = running_words(index), int(index.document_places[document])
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
    speakers = speakers or _speaker_of_row(index, document)
    return " · ".join(filter(None, dict.fromkeys((speakers, chapters, own.name))))


def _speaker_of_row(index: TextIndex, document: int) -> str:
    column = speaker_column(index)
    return column and index.corpus.documents[document].metadata.get(column, "").strip()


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
    title = f"Words that set the groups apart, by “{contrast.name}”"
    return Kept(title=title, rows=(heads, *rows) * bool(rows), source=" ".join(said))
