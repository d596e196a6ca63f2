"""Builds the event sequences of a corpus of texts."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.context import Context
from preprocessing.corpus import Corpus, Document, NoEventsError, ReadingOptions, Unit
from preprocessing.languages import LANGUAGES, language_of
from preprocessing.notices import listed
from preprocessing.previews import Offer, cut_short
from preprocessing.ragged import Numbering, by_first_appearance, offsets_of, ranges
from preprocessing.text.chunks import PARAGRAPH_SEPARATOR
from preprocessing.text.events import WINDOW, EventTable, Window
from preprocessing.text.masking import masked_texts
from preprocessing.text.sharing import CHARACTERS_FOR_A_WORKER, SharedFinder
from preprocessing.text.stopping import is_speech
from preprocessing.workers import Workers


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


class _Part(NamedTuple):
    """Whole sentences."""

    events: _Columns
    words: _Columns | None
    reached: int
    """How many characters of the corpus have been read with it."""


def text_corpus(
    documents: Sequence[Document], languages: dict[str, list[int]], context: Context
) -> Corpus:
    """`languages` lists the documents of each language, the main language first."""
    alphabet, spellings = Numbering(), Numbering() if context.with_words else None
    total = sum(len(document.text) + 1 for document in documents)
    parts: list[_Part] = []

    def so_far(found: list[_Part], _: int, at_most: int) -> tuple[Corpus, float]:
        found = found[: max(sum(part.reached <= at_most for part in found), 1)]
        columns = _joined([part.events for part in found])
        last = int(columns.document.max())
        stop = int(columns.sentence_end[columns.document == last][-1])
        read = [*documents[:last], cut_short(documents[last], stop)]
        corpus = _corpus(read, languages, columns, alphabet.names[:], context.options)
        return corpus, (found[-1].reached + 1) / total

    context.report("Finding words", 0)
    with closing(_find_events(documents, languages, alphabet, spellings, context)) as finding:
        for part in finding:
            parts.append(part)
            context.report("Finding words", part.reached / total)
            if context.preview:
                context.preview(Offer(part.reached, partial(so_far, parts[:])))
    events, words = [part.events for part in parts], [part.words for part in parts if part.words]
    parts.clear()
    corpus = _corpus(documents, languages, _joined(events), alphabet.names, context.options)
    if spellings is None:
        return corpus
    context.pulse()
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
) -> Generator[_Part, None, None]:
    """With their words, if there are `spellings` to number them."""
    done, has_words, has_events = 0, False, False
    most = sum(len(document.text) for document in documents) // CHARACTERS_FOR_A_WORKER
    with closing(Workers(most)) as workers:
        for language, members in languages.items():
            shared = SharedFinder(language, context.options, alphabet, spellings, context.pulse)
            shared.warm_up(workers)
            texts = masked_texts([documents[index] for index in members], context.options)
            known = language_of(language, context.options.word_rules)
            spoken = {index for index in members if is_speech(documents[index], known)}
            begun = [
                (
                    np.array(indices, np.int32),
                    offsets_of(np.array([len(text) + 1 for text in batch])),
                    shared.begin(PARAGRAPH_SEPARATOR.join(batch), indices[0] in spoken, workers),
                )
                for indices, batch in _batches(members, texts, spoken)
            ]
            for indices, starts, tasks in begun:
                for windows in _whole_sentences(shared.windows(tasks, workers)):
                    events = _split_by_document([each.content for each in windows], indices, starts)
                    own = [each.words for each in windows if each.words]
                    words = _split_by_document(own, indices, starts) if own else None
                    has_events |= len(events.events) > 0
                    yield _Part(events, words, done + windows[-1].reached)
                done += int(starts[-1])
            has_words |= shared.finder.has_met_words
    if not has_events:
        raise _no_events(documents, next(iter(languages)), has_words)


def _whole_sentences(windows: Iterable[Window]) -> Iterator[list[Window]]:
    """Each window, with those before it that ended within a sentence."""
    pending = []
    for window in windows:
        pending.append(window)
        if window.content.is_finished[-1]:
            yield pending
            pending = []


def _joined(parts: list[_Columns]) -> _Columns:
    """Empties the list, so that the parts are not held twice."""
    columns = (
        parts[0] if len(parts) == 1 else _Columns(*map(np.concatenate, zip(*parts, strict=True)))
    )
    parts.clear()
    return columns


def _batches(
    indices: Sequence[int], texts: Iterable[str], spoken: set[int]
) -> Iterator[tuple[list[int], list[str]]]:
    """Groups short texts of one kind, so that the cost of array operations is not paid for each."""
    members: list[int] = []
    batch: list[str] = []
    size = 0
    for index, text in zip(indices, texts, strict=True):
        if batch and (size + len(text) > WINDOW or (index in spoken) != (members[0] in spoken)):
            yield members, batch
            members, batch, size = [], [], 0
        members.append(index)
        batch.append(text)
        size += len(text) + 1
    yield members, batch


def _split_by_document(
    tables: list[EventTable], indices: NDArray[np.int32], starts: NDArray[np.int64]
) -> _Columns:
    """Joins the sentences that windows cut, and counts offsets from each document's start."""
    whole = EventTable._make(map(np.concatenate, zip(*tables, strict=True)))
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
