"""Inputs to a corpus: files, texts that keep their positions, or a saved analysis."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from preprocessing import Corpus, Document, InputError, ReadingOptions, Upload, read_corpus
from preprocessing.columns.deciding import with_column_types
from preprocessing.corpus import Progress
from preprocessing.previews import Offer
from preprocessing.reading import unread_rows
from sqs.storage import saved
from sqs.text.result import Result

Input = Path | Upload | Document


def open_saved(inputs: Sequence[Input]) -> Result | None:
    """The saved analysis among the inputs, if there is one."""
    files = (item for item in inputs if not isinstance(item, Document))
    found = next(filter(saved.is_saved, files), None)
    if found is not None and len(inputs) > 1:
        raise InputError(f"{found.name} is a saved analysis, which opens alone. Give only it.")
    return None if found is None else saved.load(found)


def rereading_options(corpus: Corpus) -> ReadingOptions:
    """The options under which its documents, which have lost their file types, read as before."""
    return replace(corpus.options, format="tokens" if corpus.language is None else None)


def with_sample_notice(reread: Corpus, before: Corpus) -> Corpus:
    """A sample of an archive, the start of a text or a table is still that when read again."""
    said = [notice for notice in before.notices if notice.kind in ("sample", "partial")]
    reread = replace(reread, notices=(*said, *reread.notices))
    if reread.text_column or not before.text_column:
        return reread
    unread = unread_rows([row for row, _ in before.all_rows()], reread.documents)
    return replace(
        reread,
        text_column=before.text_column,
        table_columns=before.table_columns,
        unread_rows=unread,
    )


def options_learned_from(corpus: Corpus, changes: Mapping[str, Any]) -> ReadingOptions:
    """The options that give new files the same events. A short one may not show its language."""
    if corpus.language is None:
        return replace(rereading_options(corpus), **changes)
    language = None if corpus.other_languages else corpus.language
    return replace(corpus.options, **{"language": language, **changes})


def read(
    inputs: Sequence[Input],
    options: ReadingOptions,
    progress: Progress,
    keeps_positions: bool = False,
    preview: Callable[[Offer], None] | None = None,
    with_words: bool = False,
) -> Corpus:
    """As `read_corpus`, except that an empty document keeps its place among the others.

    With `keeps_positions`, so does one that is left out as a duplicate.
    """
    documents = [item for item in inputs if isinstance(item, Document)]
    filled = [document for document in documents if document.text.strip()]
    if len(documents) < len(inputs) or not filled:
        return read_corpus(inputs, options, progress, preview, with_words=with_words)
    corpus = read_corpus(filled, options, progress, preview, with_words=with_words)
    is_whole = len(filled) == len(documents) and not keeps_positions
    if is_whole:
        return corpus
    restored = _with_documents(corpus, documents)
    has_more_cells = len(restored.documents) > len(corpus.documents)
    return with_column_types(restored) if has_more_cells else restored


def _with_documents(corpus: Corpus, documents: Sequence[Document]) -> Corpus:
    """The corpus with those of `documents` that reading left out back in place, without events."""
    positions, position = [], -1
    for kept in corpus.documents:
        later = range(position + 1, len(documents))
        position = next((n for n in later if documents[n].name == kept.name), -1)
        if position < 0:  # Reading has split them into lines.
            return corpus
        positions.append(position)
    kept_at = dict(zip(positions, corpus.documents, strict=True))
    moved, sentences = np.array(positions, np.int32), corpus.sentences.copy()
    sentences[:, 0] = moved[sentences[:, 0]]
    return replace(
        corpus,
        documents=tuple(kept_at.get(n, document) for n, document in enumerate(documents)),
        sequence_document=moved[corpus.sequence_document],
        sentences=sentences,
        words=corpus.words and _with_documents(corpus.words, documents),
    )


def without_events(corpus: Corpus, documents: Sequence[Document]) -> Corpus:
    """Documents that hold no event, as a corpus in the language of another."""
    none = np.empty(0, np.int32)
    offsets, sentences = np.zeros(1, np.int64), none.reshape(0, 3)
    arrays = none, none, none, offsets, none, sentences
    return with_column_types(Corpus(tuple(documents), (), *arrays, corpus.language, corpus.options))
