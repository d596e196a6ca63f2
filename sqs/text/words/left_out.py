"""The text that is shown but holds no word: asides, and the turns of speakers left out."""

from bisect import bisect_left

import numpy as np

from preprocessing.structure.edits import Span, merged
from preprocessing.structure.marking import speaker_key
from sqs.text.index import Indices, TextIndex


def blanked(index: TextIndex, document: int, start: int, end: int) -> str:
    """A document's `text[start:end]`, with spaces in place of what was left out."""
    text, spans = index.texts[document][start:end], index.cached(_left_out).get(document)
    if not spans:
        return text
    pieces, done = [], 0
    for first, stop in spans[max(bisect_left(spans, (start,)) - 1, 0) : bisect_left(spans, (end,))]:
        first, stop = max(first - start, 0), min(stop - start, len(text))
        if first < stop:
            pieces += [text[done:first], " " * (stop - first)]
            done = stop
    return "".join([*pieces, text[done:]])


def analysed_quotes(index: TextIndex, first: Indices, last: Indices) -> list[str]:
    """The text from each first event to its last, blanked."""
    quotes, starts = index.quotes(first, last), index.cached(_left_out_places)
    if len(starts):
        before, through = starts.searchsorted(index.window_places(first, last))
        corpus, rows = index.corpus, np.flatnonzero(before < through)
        first, last = first[rows], last[rows]
        columns = rows, index.documents_of(first), corpus.start_char[first], corpus.end_char[last]
        for row, *span in zip(*(column.tolist() for column in columns), strict=True):
            quotes[row] = blanked(index, *span)
    return quotes


def _left_out_places(index: TextIndex) -> Indices:
    """Where each span starts."""
    spans, origins = index.cached(_left_out), index.document_places.tolist()
    return np.array(
        [origins[at] + start for at, own in spans.items() for start, _ in own], np.int64
    )


def _left_out(index: TextIndex) -> dict[int, tuple[Span, ...]]:
    silent = set(map(speaker_key, index.corpus.options.without_speakers))
    found = {}
    for number, document in enumerate(index.corpus.documents):
        turns = (part for part in document.parts if silent and part.kind == "turn")
        unwanted = [turn[2:] for turn in turns if speaker_key(turn.name) in silent]
        if unwanted or document.asides:
            found[number] = merged([*document.asides, *unwanted])
    return found
