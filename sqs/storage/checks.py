"""Checks that the parts of a saved analysis fit together, so that no view fails on it later."""

from collections.abc import Sequence
from typing import Any, get_args

import numpy as np

from preprocessing import COLUMN_TYPES, RULES, Corpus, Document
from preprocessing.corpus import WORD_RULES, PartKind, Unit
from sqs.project import Project
from sqs.text.theming import NO_USER_TONE
from sqs_engine import Summary


def check_corpus(corpus: Corpus) -> None:
    """Raise ValueError, or whatever indexing raises, if they do not."""
    _check_strings(corpus)
    _check_columns(corpus)
    check_documents(corpus.documents)
    _check_events(corpus)


def _require(*conditions: Any) -> None:  # noqa: ANN401
    if not all(np.all(condition) for condition in conditions):
        raise ValueError("The parts of the analysis do not fit together.")


def _check_strings(corpus: Corpus) -> None:
    strings = [*corpus.alphabet, *corpus.other_languages, corpus.language or ""]
    for notice in corpus.notices:
        strings += [notice.kind, notice.message, *notice.files, *notice.examples]
        _require(notice.rule in (None, *RULES), type(notice.words) is int)
    _require(all(isinstance(string, str) for string in strings))
    _require(corpus.options.unit in get_args(Unit))
    _require(corpus.options.word_rules in WORD_RULES, RULES.keys() >= {*corpus.options.keep})


def _check_columns(corpus: Corpus) -> None:
    named = [*corpus.options.column_types]
    for column in corpus.columns:
        named += [(column.name, column.type), (column.language, column.rival or column.type)]
        _require([isinstance(each, str) for each in column.source or ()])
    _require([isinstance(name, str) and kind in COLUMN_TYPES for name, kind in named])


def check_documents(documents: Sequence[Document]) -> None:
    kinds, fits = get_args(PartKind), []
    for document in documents:
        strings = document.name, document.text, *document.metadata.values()
        fits.append(all(isinstance(string, str) for string in strings))
        fits += [part.kind in kinds and isinstance(part.name, str) for part in document.parts]
        fits += [
            type(start) is type(end) is int and 0 <= start <= end <= len(document.text)
            for *_, start, end in (*document.asides, *document.parts)
        ]
    _require(fits)


def _check_events(corpus: Corpus) -> None:
    sizes = np.diff(corpus.offsets)
    _require(sizes > 0, corpus.offsets[[0, -1]] == (0, len(corpus.events)))
    _require(corpus.events >= 0, corpus.events < len(corpus.alphabet))
    _require(np.diff(corpus.sequence_document, prepend=0) >= 0, corpus.sentences >= 0)
    _require(len(corpus.start_char) == len(corpus.end_char) == len(corpus.events))
    text_lengths = np.array([len(document.text) for document in corpus.documents])
    limits = np.repeat(text_lengths[corpus.sequence_document], sizes)
    _require(corpus.start_char >= 0, corpus.start_char <= corpus.end_char)
    _require(corpus.end_char <= limits)
    _require(corpus.sentences[:, 2] <= text_lengths[corpus.sentences[:, 0]])


def check_patterns(corpus: Corpus, summary: Summary) -> None:
    patterns = [*summary.patterns, *summary.near_misses]
    named = [pattern.events for pattern in patterns]
    named += [events for step in summary.steps for events in (*step.added, *step.removed)]
    _require(set(corpus.alphabet).issuperset(event for events in named for event in events))
    _require([len(events) > 1 for events in named])
    _require([pattern.gap_bits > 0 for pattern in summary.patterns])
    _require([0 < pattern.usage == len(pattern.windows) for pattern in patterns])
    if patterns:
        sequences, starts, stops = np.concatenate([pattern.windows for pattern in patterns]).T
        lengths = np.repeat([len(p.events) for p in patterns], [p.usage for p in patterns])
        _require(sequences >= 0, starts >= 0, stops - starts >= lengths)
        _require(stops <= np.diff(corpus.offsets)[sequences])


def check_project(project: Project) -> None:
    _require(
        len(project.sources) > 0, [each.content.corpus is None for each in project.sources[1:]]
    )
    for book in project.codebooks:
        mentions, vectors = book.mentions, book.vectors
        columns = (*mentions.columns, *book.checks.columns)
        kinds = "".join(column.dtype.kind for column in (*columns, *vectors.columns))
        _require(kinds == "iiiibOObiiiiibbii", [column.ndim == 1 for column in columns])
        _require(mentions.tones >= -1, mentions.tones <= NO_USER_TONE)
        _require(vectors.places.ndim == 1, vectors.rows.ndim == 2)
        _require(mentions.starts >= 0, mentions.starts <= mentions.ends)
        _require(mentions.documents[:-1] <= mentions.documents[1:])
        ids, labels = [each.id for each in book.codes], [each.label for each in book.codes]
        _require(len(set(ids)) == len(set(labels)) == len(ids), [0 < own < 2**31 for own in ids])
