"""The text that is shown but holds no word: asides, and the turns of speakers left out."""

from bisect import bisect_left

from preprocessing.structure.edits import Span, merged
from preprocessing.structure.marking import speaker_key
from sqs.text.index import TextIndex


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


def _left_out(index: TextIndex) -> dict[int, tuple[Span, ...]]:
    silent = set(map(speaker_key, index.corpus.options.without_speakers))
    found = {}
    for number, document in enumerate(index.corpus.documents):
        turns = (part for part in document.parts if silent and part.kind == "turn")
        unwanted = [turn[2:] for turn in turns if speaker_key(turn.name) in silent]
        if unwanted or document.asides:
            found[number] = merged([*document.asides, *unwanted])
    return found
