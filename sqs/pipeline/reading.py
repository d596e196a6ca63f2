"""Reads one batch: files, texts that keep their positions, or an earlier corpus."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from preprocessing import Corpus, Document, ReadingOptions, read_corpus
from preprocessing.columns.deciding import with_column_types
from preprocessing.corpus import Progress
from preprocessing.previews import Offer
from preprocessing.reading import unread_rows
from sqs.project import Input

FILE_OPTIONS = ("format", "encoding", "header", "delimiter", "metadata_file")
"""The options that say how one file is laid out, and may not suit another."""
COLUMN_OPTIONS = ("text_column", "more_text_columns", "each_column")


def rereading_options(corpus: Corpus) -> ReadingOptions:
    """The options under which its documents, which have lost their file types, read as before."""
    return replace(corpus.options, format="tokens" if corpus.language is None else None)


def with_earlier_facts(reread: Corpus, before: Corpus) -> Corpus:
    """Add what only the first reading knew, when its documents are read again without the files.

    A sample, the start of a text or a table is still that, and what was cut out is still gone.
    """
    rules = {notice.rule for notice in reread.ledger}
    said = [notice for notice in before.notices if notice.kind in ("sample", "partial")]
    said += [each for each in before.ledger if each.rule not in (*rules, *reread.options.keep)]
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
