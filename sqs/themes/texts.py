"""What is grouped: the documents, or the parts of a few long ones."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from hashlib import blake2b

import numpy as np

from preprocessing.no_answers import is_no_answer
from preprocessing.ragged import offsets_of
from sqs.text.arrays import Flags
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans, document_spans, even_pieces, event_counts, part_spans
from sqs.text.theming import ThemedTexts

WHOLE_CHARS = 400
"""A text up to this length is an answer, which can be quoted whole."""
_ENOUGH_DOCUMENTS = 12
_ENOUGH_CHAPTERS = 24
_LONG_TEXT_EVENTS = 1000
_PIECES = 200
_SHORTEST_PIECE_EVENTS = 60
_EVENTS_THAT_SHOW_A_LIST = 1_000_000
_COHESION = 1.25
"""In running text, a paragraph shares this many times more words with the next than with others."""


def grouped_texts(index: TextIndex) -> ThemedTexts:
    """Every document, or else the parts that have an event."""
    documents = document_spans(index)
    texts, total = _with_events(index, documents), len(index.corpus.events)
    is_long = len(texts) == 1 or total > _LONG_TEXT_EVENTS * len(texts)
    if len(texts) >= _ENOUGH_DOCUMENTS or not is_long:
        return ThemedTexts(index, documents, "text")
    chapters = _with_events(index, part_spans(index, "chapter"))
    reach_all = len(np.unique(texts.holding(chapters.starts))) == len(texts)
    if reach_all and 2 * event_counts(index, chapters).sum() > total:
        if len(chapters) >= _ENOUGH_CHAPTERS:
            return ThemedTexts(index, chapters, "chapter")
        texts = chapters
    elif _is_list(index, openers := _paragraph_openers(index)):
        return ThemedTexts(index, _with_events(index, _paragraphs(index, openers)), "paragraph")
    pieces = even_pieces(index, texts, max(total // _PIECES, _SHORTEST_PIECE_EVENTS))
    return ThemedTexts(index, pieces, "part")


def texts_like(old: ThemedTexts, index: TextIndex) -> ThemedTexts:
    """What is sorted into the themes of `old`. Answers may be rows one month and lines the next."""
    usual = index.cached(grouped_texts)
    if old.unit == "text":
        if usual.unit == "paragraph" and np.mean(old.spans.stops - old.spans.starts) <= WHOLE_CHARS:
            return usual
        return ThemedTexts(index, document_spans(index), "text")
    if old.unit == "paragraph" and len(index.texts) == 1 and len(index.corpus.events):
        paragraphs = _paragraphs(index, _paragraph_openers(index))
        return ThemedTexts(index, _with_events(index, paragraphs), "paragraph")
    return usual


def counted_text(index: TextIndex, spans: Spans) -> Iterator[str]:
    """Each span's text, without what reading set aside, such as a speaker's name."""
    owners = index.documents_at(spans.starts)
    starts, stops = (edges - index.document_places[owners] for edges in (spans.starts, spans.stops))
    for owner, start, stop in zip(owners.tolist(), starts.tolist(), stops.tolist(), strict=True):
        document, pieces = index.corpus.documents[owner], []
        if not document.asides:
            yield document.text[start:stop].strip()
            continue
        asides = document.asides
        inside = slice(max(bisect_left(asides, (start,)) - 1, 0), bisect_left(asides, (stop,)))
        for first, last in asides[inside]:
            pieces.append(document.text[start:first])
            start = max(start, last)
        yield " ".join([*pieces, document.text[start:stop]]).strip()


def fingerprints(texts: ThemedTexts) -> Indices:
    """The same for texts that say the same, whatever their rows, and else as good as random."""
    said = (each.encode("utf-8", "replace") for each in counted_text(texts.index, texts.spans))
    digests = b"".join(blake2b(each, digest_size=8).digest() for each in said)
    return np.frombuffer(digests, "<i8").astype(np.int64)


def _with_events(index: TextIndex, texts: Spans) -> Spans:
    return texts.take(event_counts(index, texts) > 0)


def _paragraph_openers(index: TextIndex) -> Indices:
    """The sentences that open a document or follow a line break."""
    sentences = index.corpus.sentences
    gaps = zip(*sentences[1:, :2].T.tolist(), sentences[:-1, 2].tolist(), strict=True)
    opens = np.diff(sentences[:, 0], prepend=-1) != 0
    opens[1:] |= np.array(["\n" in index.texts[n][end:start] for n, start, end in gaps], bool)
    return np.flatnonzero(opens)


def _paragraphs(index: TextIndex, openers: Indices) -> Spans:
    sentences, documents = index.corpus.sentences, index.corpus.documents
    owners = sentences[openers, 0]
    numbers = np.arange(len(owners)) - owners.searchsorted(owners) + 1
    names = [
        f"{documents[owner].name}, paragraph {number}"
        for owner, number in zip(owners.tolist(), numbers.tolist(), strict=True)
    ]
    origins, closers = index.document_places[owners], np.roll(openers, -1) - 1
    return Spans(names, origins + sentences[openers, 1], origins + sentences[closers, 2])


def _is_list(index: TextIndex, openers: Indices) -> bool:
    """Whether each paragraph stands alone, as in a file with an answer or an abstract a line."""
    events = index.corpus.events
    sizes = np.diff(
        index.event_places.searchsorted(index.sentence_places[openers]), append=len(events)
    )
    sizes = sizes[sizes > 0]
    if (count := len(sizes)) < _ENOUGH_DOCUMENTS:
        return False
    if len(events) > _EVENTS_THAT_SHOW_A_LIST:
        edges = offsets_of(sizes)
        middle = np.array([-1, 1]) * _EVENTS_THAT_SHOW_A_LIST // 2 + len(events) // 2
        first, stop = edges.searchsorted(middle).tolist()
        if stop - first >= _ENOUGH_DOCUMENTS:
            events, sizes, count = (
                events[edges[first] : edges[stop]],
                sizes[first:stop],
                stop - first,
            )
    pairs = np.sort(events * np.int64(count) + np.repeat(np.arange(count), sizes))
    pairs = pairs[np.diff(pairs, prepend=-1) > 0]  # `np.unique` takes thirty times as long.
    owners = pairs % count

    def shared(distance: int) -> int:
        later = pairs + np.where(owners < count - distance, distance, distance - count)
        return int(np.sum(pairs.take(pairs.searchsorted(later), mode="clip") == later))

    far = (shared(count // 3) + shared(count // 3 + 1)) / 2
    return shared(1) <= _COHESION * far + 2 * math.sqrt(far)


def are_answers(texts: ThemedTexts) -> Flags:
    """Mark all but the blanks and the like, which hold a Python caller's places and no base."""
    corpus = texts.index.corpus
    is_read, is_empty = np.zeros(len(corpus.documents), np.bool_), is_no_answer(corpus.options)
    is_read[corpus.sequence_document] = True
    for number in np.flatnonzero(~is_read).tolist():
        is_read[number] = not is_empty(corpus.documents[number].text)
    return is_read[texts.index.documents_at(texts.spans.starts)]
