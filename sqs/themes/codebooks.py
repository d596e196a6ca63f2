"""Lays a project's codebook on a reading of its texts, and turns changed themes into edits.

A `Codebook` knows texts by their ids. A `Theming` knows them by their places in one reading.
"""

from collections import deque
from dataclasses import replace
from itertools import groupby

import numpy as np

from preprocessing import InputError
from sqs.project import (
    Code,
    Codebook,
    Edit,
    Mentions,
    Project,
    Vectors,
    document_ids,
    document_numbers,
    edits,
    question_of,
)
from sqs.text.filtering import spans_in_part
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans, document_spans
from sqs.text.theming import OTHER_ID, ThemedTexts, Theming
from sqs.themes.meaning import Report, silent
from sqs.themes.sorting import by_words_warning, sorted_in, vectors_like
from sqs.themes.texts import grouped_texts

_OPENING_CHARS = 40
_REMEMBERED = 3
"""Enough for an edit and its Undo in two tabs. Each costs megabytes for a large survey."""


def codebook_for(project: Project, whole: TextIndex) -> Codebook | None:
    """Find the codebook of the question that was read, if the project has one.

    One that was made while the reading was stopped early does not know its question.
    """
    for question in (question_of(whole.corpus), ""):
        for book in project.codebooks:
            known = book.mentions.documents
            if book.question == question and _has_any(whole, known):
                return book
    return None


def theming_from(codebook: Codebook, index: TextIndex, report: Report = silent) -> Theming:
    """Give the texts their themes. Those of `index` that the codebook lacks are sorted in."""
    known = index.cached(_recent_themings)
    found = next((theming for book, theming in list(known) if book is codebook), None)
    if found is None:
        known.append((codebook, found := _laid_on(codebook, index, report)))
    return found


def fixing(project: Project, theming: Theming) -> tuple[int, list[Edit]]:
    """Give the id of a codebook that has these themes, and the edits that make it so."""
    whole = theming.texts.index
    book = codebook_for(project, whole)
    if book is None or book.question != question_of(whole.corpus):
        edit = replacing(project, theming)
        return edit.codebook.id, [edit]
    old, (new, vectors) = book.mentions, _tables(theming)
    is_gone = ~np.isin(old.keys, new.keys) & (document_numbers(whole, old.documents) >= 0)
    documents = np.union1d(old.documents[is_gone], new.documents[~np.isin(new.keys, old.keys)])
    said = theming.notes, theming.warnings, theming.is_regrouped
    is_same = (codes_of(theming), *said) == (
        book.codes,
        book.notes,
        book.warnings,
        book.is_regrouped,
    )
    if is_same and not len(documents):
        return book.id, []
    changed = new.take(np.isin(new.documents, documents))
    added = vectors.take(book.vectors.rows_at(vectors.places) < 0)
    return book.id, [
        edits.RecodeTexts(book.id, codes_of(theming), documents, changed, added, *said)
    ]


def replacing(project: Project, theming: Theming) -> edits.SetCodebook:
    """Give the edit that puts these themes in place of those that their question has."""
    texts = theming.texts
    question, old = question_of(texts.index.corpus), codebook_for(project, texts.index)
    unused = max((each.id for each in project.codebooks), default=0) + 1
    mentions, vectors = _tables(theming)
    book = Codebook(
        old.id if old else unused,
        question,
        codes_of(theming),
        mentions,
        texts.unit,
        vectors,
        texts.model,
        theming.notes,
        theming.warnings,
        theming.is_regrouped,
    )
    return edits.SetCodebook(book)


def codes_of(theming: Theming) -> tuple[Code, ...]:
    named = zip(theming.ids, theming.labels, strict=True)
    return tuple(Code(own, label, label in theming.named) for own, label in named if label)


def _has_any(whole: TextIndex, documents: Indices) -> bool:
    """Say whether a reading has any of the documents. The first few mostly settle it."""
    return any((document_numbers(whole, each) >= 0).any() for each in (documents[:100], documents))


def _recent_themings(_: TextIndex) -> deque[tuple[Codebook, Theming]]:
    return deque(maxlen=_REMEMBERED)


def _recent_texts(_: TextIndex) -> deque[ThemedTexts]:
    """Hold texts with their words counted, which takes far longer than an edit of their themes."""
    return deque(maxlen=_REMEMBERED)


def _tables(theming: Theming) -> tuple[Mentions, Vectors]:
    texts = theming.texts
    if texts not in (recent := texts.index.cached(_recent_texts)):
        recent.append(texts)
    themes = np.array([*theming.ids, OTHER_ID], np.int32)[theming.groups]
    mentions = replace(texts.cached(_stretches), themes=themes, by_user=theming.is_placed)
    vectors = Vectors() if texts.vectors is None else Vectors(mentions.places, texts.vectors)
    return mentions.in_order(), vectors


def _stretches(texts: ThemedTexts) -> Mentions:
    """Describe where each text is, in the texts' order and without a theme."""
    whole, spans = texts.index, texts.spans
    numbers = whole.documents_at(spans.starts)
    origins = whole.document_places[numbers]
    is_part = (spans.starts > origins) | (spans.stops < whole.document_places[numbers + 1])
    starts, ends = (
        ((each - origins) * is_part).astype(np.int32) for each in (spans.starts, spans.stops)
    )
    names, openings = np.full((2, len(spans)), "", object)
    for row in np.flatnonzero(is_part).tolist():
        names[row] = spans.names[row]
        openings[row] = whole.texts[numbers[row]][starts[row] : starts[row] + _OPENING_CHARS]
    nothing = np.zeros(len(spans), np.int32)
    return Mentions(
        document_ids(whole)[numbers], starts, ends, nothing, nothing > 0, names, openings
    )


def _laid_on(book: Codebook, index: TextIndex, report: Report) -> Theming:
    whole, ids = index.whole, tuple(code.id for code in book.codes)
    rows, known = _located(book.mentions, whole)
    mentions, new = book.mentions.take(rows), _uncovered(known, book.unit, index)
    starts, stops = np.append(known.starts, new.starts), np.append(known.stops, new.stops)
    order, names = np.argsort(starts, kind="stable"), [*known.names, *new.names]
    spans = Spans([names[row] for row in order.tolist()], starts[order], stops[order])

    def padded(column: np.ndarray, filler: object) -> np.ndarray:
        return np.append(column, np.full(len(new), filler, column.dtype))[order]

    warnings, vector_rows = book.warnings, padded(book.vectors.rows_at(mentions.places), -1)
    try:
        texts = _texts(book, whole, spans, vector_rows, report)
    except InputError as error:
        warnings = (by_words_warning(error),)
        texts = _texts(
            replace(book, vectors=Vectors(), model=""), whole, spans, vector_rows, report
        )
    themes, groups = padded(mentions.themes, -1), np.full(len(spans), -1)
    for group, own in enumerate(ids):
        groups[themes == own] = group
    is_new = (groups < 0) & (themes != OTHER_ID)  # Also if its theme has gone meanwhile.
    theming = Theming(
        texts,
        groups,
        padded(mentions.by_user, False) & ~is_new,
        tuple(code.label for code in book.codes),
        ids,
        frozenset(code.label for code in book.codes if code.is_named),
        book.notes,
        warnings,
        book.is_regrouped,
    )
    return sorted_in(theming, is_new)


def _located(mentions: Mentions, whole: TextIndex) -> tuple[Indices, Spans]:
    """Find the mentions that this reading has: their rows and their spans, in text order."""
    numbers = document_numbers(whole, mentions.documents)
    starts, ends = mentions.starts.astype(np.int64), mentions.ends.astype(np.int64)
    parts = np.flatnonzero((numbers >= 0) & (ends > 0)).tolist()
    for number, own in groupby(parts, numbers.__getitem__):
        text, shift, done = whole.texts[number], 0, 0
        for row in own:
            opening, start = mentions.openings[row], starts[row] + shift
            if start < done or not text.startswith(opening, start):
                start = text.find(opening, done)
            if start < 0:
                numbers[row] = -1
                continue
            shift, done = start - starts[row], start + 1
            starts[row], ends[row] = start, min(ends[row] + shift, len(text) + 1)
    rows = np.flatnonzero(numbers >= 0)
    rows = rows[np.lexsort((starts[rows], numbers[rows]))]
    origins, limits = whole.document_places[[numbers[rows], numbers[rows] + 1],]
    starts, stops = origins + starts[rows], np.where(ends[rows] > 0, origins + ends[rows], limits)
    stops[:-1] = np.minimum(stops[:-1], starts[1:])  # A part may have lost some of its text.
    documents = whole.cached(document_spans).names
    owners = zip(mentions.names[rows].tolist(), numbers[rows].tolist(), strict=True)
    return rows, Spans([name or documents[number] for name, number in owners], starts, stops)


def _uncovered(known: Spans, unit: str, index: TextIndex) -> Spans:
    """Find the texts of `index` that overlap no known one."""
    whole = index.whole
    usual = whole.cached(document_spans) if unit == "text" else whole.cached(grouped_texts).spans
    overlaps = known.starts.searchsorted(usual.stops) > known.stops.searchsorted(
        usual.starts, "right"
    )
    new = usual.take(~overlaps)
    return new.take(spans_in_part(index, new)[0]) if len(new) else new


def _texts(
    book: Codebook, whole: TextIndex, spans: Spans, vector_rows: Indices, report: Report
) -> ThemedTexts:
    """Give the texts with their vectors, where `vector_rows` is -1 for one that needs the model."""
    is_lacking = vector_rows < 0
    vectors = book.vectors.rows[vector_rows] if len(book.vectors) else None
    recent = whole.cached(_recent_texts)
    for each in list(recent):
        if (
            (each.unit, each.model, each.vectors is None)
            == (book.unit, book.model, vectors is None)
            and np.array_equal([each.spans.starts, each.spans.stops], [spans.starts, spans.stops])
            and (
                vectors is None
                or each.vectors is None
                or np.array_equal(each.vectors[~is_lacking], vectors[~is_lacking])
            )
        ):
            return each
    if vectors is not None and is_lacking.any():
        lacking = spans.take(is_lacking)
        vectors[is_lacking] = vectors_like(vectors, book.model, whole, lacking, report)
    recent.append(texts := ThemedTexts(whole, spans, book.unit, vectors, book.model))
    return texts
