"""Builds the event sequences of a corpus of texts."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.context import Context
from preprocessing.corpus import Corpus, Document, NoEventsError, ReadingOptions, Unit
from preprocessing.notices import listed
from preprocessing.previews import Offer, cut_short
from preprocessing.ragged import Numbering, by_first_appearance, offsets_of, ranges
from preprocessing.text.chunks import PARAGRAPH_SEPARATOR
from preprocessing.text.events import WINDOW, EventFinder, Passage
from preprocessing.text.languages import LANGUAGES
from preprocessing.text.masking import masked_texts


class _Columns(NamedTuple):
    """Three columns with a row for each event, then five with a row for each sentence."""

    events: NDArray[np.int32]
    start_char: NDArray[np.int32]
    end_char: NDArray[np.int32]
    document: NDArray[np.int32]
    sentence_start: NDArray[np.int32]
    sentence_end: NDArray[np.int32]
    event_count: NDArray[np.int32]
    ends_paragraph: NDArray[np.bool_]


class _Batch(NamedTuple):
    """Texts that are read as one: what was found, their documents, and where each starts."""

    passages: list[Passage]
    indices: NDArray[np.int32]
    starts: NDArray[np.int64]


def text_corpus(
    documents: Sequence[Document], languages: dict[str, list[int]], context: Context
) -> Corpus:
    """`languages` lists the documents of each language, the main language first."""
    alphabet, spellings = Numbering(), Numbering() if context.with_words else None
    events, words = _find_events(documents, languages, alphabet, spellings, context)
    corpus = _corpus(documents, languages, _joined(events), alphabet.names, context.options)
    if spellings is None:
        return corpus
    options = word_options(context.options)
    return replace(
        corpus, words=_corpus(documents, languages, _joined(words), spellings.names, options)
    )


def word_options(options: ReadingOptions) -> ReadingOptions:
    """The options under which a text reads as its `Corpus.words`."""
    return replace(options, unit="sentence", stop_words=(), keep_stop_words=True, stem=False)


def _corpus(
    documents: Sequence[Document],
    languages: dict[str, list[int]],
    columns: _Columns,
    alphabet: Sequence[str],
    options: ReadingOptions,
) -> Corpus:
    if len(languages) > 1:
        columns = _in_document_order(columns)
    events, names = by_first_appearance(columns.events, alphabet)
    offsets, sequence_document = _sequences(columns, options.unit)
    sentences = np.column_stack([columns.document, columns.sentence_start, columns.sentence_end])
    language, *other_languages = languages
    return Corpus(
        documents=tuple(documents),
        alphabet=names,
        events=events,
        start_char=columns.start_char,
        end_char=columns.end_char,
        offsets=offsets,
        sequence_document=sequence_document,
        sentences=sentences[columns.event_count > 0],
        language=language,
        options=options,
        other_languages=tuple(other_languages),
    )


def _find_events(
    documents: Sequence[Document],
    languages: dict[str, list[int]],
    alphabet: Numbering,
    spellings: Numbering | None,
    context: Context,
) -> tuple[list[_Columns], list[_Columns]]:
    """The events of each batch, and its words if there are `spellings` to number them."""
    total = sum(len(document.text) + 1 for document in documents)
    done, has_words = 0, False
    parts: list[_Columns] = []
    word_parts: list[_Columns] = []

    def so_far(whole: list[_Columns], begun: _Batch, share: float, _: int) -> tuple[Corpus, float]:
        columns = _joined([*whole, _split_by_document(*begun)])
        last = int(columns.document.max())
        stop = int(columns.sentence_end[columns.document == last][-1])
        read = [*documents[:last], cut_short(documents[last], stop)]
        return _corpus(read, languages, columns, alphabet.names[:], context.options), share

    for language, members in languages.items():
        context.report("Finding words", done / total)
        finder = EventFinder(language, context.options, alphabet, context.pulse, spellings)
        texts = masked_texts([documents[index] for index in members], context.options)
        for indices, batch in _batches(members, texts):
            starts = offsets_of(np.array([len(text) + 1 for text in batch]))
            found = _Batch([], np.array(indices, np.int32), starts)
            all_words: list[Passage] = []
            for passage, reached, words in finder.passages(PARAGRAPH_SEPARATOR.join(batch)):
                all_words += [words] if words else []
                found = found._replace(passages=[*found.passages, passage])
                context.report("Finding words", (done + reached) / total)
                if context.preview and passage.is_finished[-1]:
                    context.preview(
                        Offer(done + reached, partial(so_far, parts[:], found, context.fraction))
                    )
            if found.passages:
                parts.append(_split_by_document(*found))
            if all_words:
                word_parts.append(_split_by_document(all_words, found.indices, starts))
            done += int(starts[-1])
        has_words |= finder.has_met_words
    if not any(len(part.events) for part in parts):
        raise _no_events(documents, next(iter(languages)), has_words)
    return parts, word_parts


def _joined(parts: list[_Columns]) -> _Columns:
    """Empties the list, so that the parts are not held twice."""
    columns = (
        parts[0] if len(parts) == 1 else _Columns(*map(np.concatenate, zip(*parts, strict=True)))
    )
    parts.clear()
    return columns


def _batches(indices: Sequence[int], texts: Iterable[str]) -> Iterator[tuple[list[int], list[str]]]:
    """Groups short texts, so that the cost of array operations is not paid for each."""
    members: list[int] = []
    batch: list[str] = []
    size = 0
    for index, text in zip(indices, texts, strict=True):
        if batch and size + len(text) > WINDOW:
            yield members, batch
            members, batch, size = [], [], 0
        members.append(index)
        batch.append(text)
        size += len(text) + 1
    yield members, batch


def _split_by_document(
    passages: list[Passage], indices: NDArray[np.int32], starts: NDArray[np.int64]
) -> _Columns:
    """Joins the sentences that windows cut, and counts offsets from each document's start."""
    whole = Passage._make(map(np.concatenate, zip(*passages, strict=True)))
    last = np.flatnonzero(whole.is_finished)
    first = np.append(0, last[:-1] + 1)
    event_count = np.add.reduceat(whole.event_count, first, dtype=np.int32)
    member = np.searchsorted(starts, whole.sentence_start[first], "right") - 1
    shift = starts[member].astype(np.int32)
    event_shift = np.repeat(shift, event_count)
    return _Columns(
        events=whole.events,
        start_char=np.subtract(whole.start_char, event_shift, out=whole.start_char),
        end_char=np.subtract(whole.end_char, event_shift, out=whole.end_char),
        document=indices[member],
        sentence_start=whole.sentence_start[first] - shift,
        sentence_end=whole.sentence_end[last] - shift,
        event_count=event_count,
        ends_paragraph=whole.ends_paragraph[last],
    )


def _in_document_order(columns: _Columns) -> _Columns:
    sentences = np.argsort(columns.document, kind="stable")
    events = ranges(offsets_of(columns.event_count)[sentences], columns.event_count[sentences])
    return _Columns._make(
        [column[events] for column in columns[:3]] + [column[sentences] for column in columns[3:]]
    )


def _sequences(columns: _Columns, unit: Unit) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    """The offsets and the documents of the sequences that hold an event."""
    if unit == "sentence":
        last = np.arange(len(columns.document))
    elif unit == "paragraph":
        last = np.flatnonzero(columns.ends_paragraph)
    else:
        last = np.flatnonzero(np.diff(columns.document, append=-1))
    offsets = np.append(0, offsets_of(columns.event_count)[last + 1])
    has_events = np.diff(offsets) > 0
    return np.append(0, offsets[1:][has_events]), columns.document[last][has_events]


def _no_events(documents: Sequence[Document], language: str, has_words: bool) -> NoEventsError:
    names = listed([document.name for document in documents])
    if has_words:
        return NoEventsError(
            f"{names}: the text holds only stop words (language: {LANGUAGES[language]}). "
            "Keep the stop words, or choose a longer text."
        )
    return NoEventsError(
        f"{names}: the text holds no words, only punctuation or symbols. "
        "To count those, read it in the “tokens” format."
    )
