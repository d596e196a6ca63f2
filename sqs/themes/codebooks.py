"""Lays a project's codebook on a reading of its texts, and turns changed themes into edits.

A `Codebook` knows texts by their ids. A `Theming` knows them by their places in one reading.
"""

from collections import deque
from dataclasses import replace
from itertools import groupby, repeat
from zlib import crc32

import numpy as np

from preprocessing import InputError
from sqs.project import (
    Checks,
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
from sqs.text.spans import Spans, document_spans, event_counts
from sqs.text.theming import OTHER_ID, Cues, Judgements, MentionTable, ThemedTexts, Theming
from sqs.text.words.running import quotes
from sqs.themes.meaning import Report, silent
from sqs.themes.sorting import by_words_warning, sorted_in, vectors_like
from sqs.themes.subject_themes import with_mentions_in
from sqs.themes.subjects import counted_units
from sqs.themes.texts import grouped_texts

_OPENING_CHARS = 40
_NO_THEME = -2
"""The group of a text that the codebook lacks, or whose theme has gone meanwhile."""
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
    kind = question_of(whole.corpus), theming.is_several
    if book is None or (book.question, book.is_several) != kind:
        edit = replacing(project, theming)
        return edit.codebook.id, [edit]
    after = _codebook(theming, book.id)
    documents = np.union1d(
        _changed_documents(book.mentions, after.mentions, whole),
        _changed_documents(book.checks, after.checks, whole),
    )
    if len(book.vectors) and not len(after.vectors):  # The model is missing just now.
        after = replace(after, model=book.model)
    as_before = replace(after, mentions=book.mentions, checks=book.checks, vectors=book.vectors)
    if not len(documents) and as_before == book:
        return book.id, []
    changed = replace(
        after,
        mentions=after.mentions.take(np.isin(after.mentions.documents, documents)),
        checks=after.checks.take(np.isin(after.checks.documents, documents)),
        vectors=after.vectors.take(book.vectors.rows_at(after.vectors.places) < 0),
    )
    return book.id, [edits.RecodeTexts(changed, documents)]


def _changed_documents(old: Mentions | Checks, new: Mentions | Checks, whole: TextIndex) -> Indices:
    """List the documents whose rows differ. Those that this reading lacks keep theirs."""
    old_keys, new_keys = old.keys, new.keys
    gone = old.documents[~np.isin(old_keys, new_keys)]
    gone = gone[document_numbers(whole, gone) >= 0]
    return np.union1d(gone, new.documents[~np.isin(new_keys, old_keys)])


def text_keys(texts: ThemedTexts) -> Indices:
    """Give each text a number that stays the same when others are added or left out."""
    return texts.cached(_stretches).places


def replacing(project: Project, theming: Theming) -> edits.SetCodebook:
    """Give the edit that puts these themes in place of those that their question has."""
    old = codebook_for(project, theming.texts.index)
    unused = max((each.id for each in project.codebooks), default=0) + 1
    return edits.SetCodebook(_codebook(theming, old.id if old else unused))


def codes_of(theming: Theming) -> tuple[Code, ...]:
    rows = zip(theming.ids, theming.labels, theming.terms or repeat(()), strict=False)
    return tuple(
        Code(own, name, name in theming.named, terms, *theming.cues.get(own, Cues()))
        for own, name, terms in rows
        if name
    )


def _has_any(whole: TextIndex, documents: Indices) -> bool:
    """Say whether a reading has any of the documents. The first few mostly settle it."""
    return any((document_numbers(whole, each) >= 0).any() for each in (documents[:100], documents))


def _recent_themings(_: TextIndex) -> deque[tuple[Codebook, Theming]]:
    return deque(maxlen=_REMEMBERED)


def _recent_texts(_: TextIndex) -> deque[ThemedTexts]:
    """Hold texts with their words counted, which takes far longer than an edit of their themes."""
    return deque(maxlen=_REMEMBERED)


def _codebook(theming: Theming, own_id: int) -> Codebook:
    texts, ids = theming.texts, np.array([*theming.ids, OTHER_ID], np.int32)
    if texts not in (recent := texts.index.cached(_recent_texts)):
        recent.append(texts)
    mentions = replace(
        texts.cached(_stretches), themes=ids[theming.groups], by_user=theming.is_placed
    )
    vectors = Vectors() if texts.vectors is None else Vectors(mentions.places, texts.vectors)
    if (clauses := theming.clauses) is not None:
        shifts = (mentions.starts - texts.spans.starts)[clauses.texts]
        blanks = np.full(len(clauses), "", object)
        inner = Mentions(
            mentions.documents[clauses.texts],
            (clauses.starts + shifts).astype(np.int32),
            (clauses.stops + shifts).astype(np.int32),
            ids[clauses.groups],
            clauses.by_user,
            blanks,
            blanks,
            np.ones(len(clauses), np.bool_),
            clauses.strengths.astype(np.int32),
            clauses.user_tones.astype(np.int32),
        )
        mentions = replace(mentions, details=texts.cached(_checksums)).joined(inner)
    judged, stretches = theming.judged, texts.cached(_stretches)
    checks = Checks(
        stretches.documents[judged.texts],
        stretches.starts[judged.texts],
        judged.themes.astype(np.int32),
        judged.is_guessed,
        judged.is_random,
    )
    return Codebook(
        own_id,
        question_of(texts.index.corpus),
        codes_of(theming),
        mentions.in_order(),
        texts.unit,
        vectors,
        texts.model,
        theming.notes,
        theming.warnings,
        theming.is_regrouped,
        theming.is_several,
        theming.rating,
        checks.in_order(),
        theming.has_learnt,
    )


def _checksums(texts: ThemedTexts) -> np.ndarray:
    """Give a number for each text that changes if other options shift its clauses."""
    said = quotes(texts.index, texts.spans.starts, texts.spans.stops)
    return np.array([crc32(each.encode(errors="replace")) >> 1 for each in said], np.int32)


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
    zeros, documents = np.zeros(len(spans), np.int32), document_ids(whole)[numbers]
    return Mentions(
        documents, starts, ends, zeros, zeros > 0, names, openings, zeros > 0, zeros, zeros
    )


def _laid_on(book: Codebook, index: TextIndex, report: Report) -> Theming:
    whole = index.whole
    rows, known = _located(book.mentions, whole)
    if book.unit != "text":  # A speaker may have been left out since.
        has_words = event_counts(whole, known) > 0
        rows, known = rows[has_words], known.take(has_words)
    new = _uncovered(known, book, index)
    starts, stops = np.append(known.starts, new.starts), np.append(known.stops, new.stops)
    order, names = np.argsort(starts, kind="stable"), [*known.names, *new.names]
    spans = Spans([names[row] for row in order.tolist()], starts[order], stops[order])
    rows = np.append(rows, np.full(len(new), -1))[order]

    warnings = book.warnings
    vector_rows = np.where(rows < 0, -1, book.vectors.rows_at(book.mentions.places[rows]))
    try:
        texts = _texts(book, whole, spans, vector_rows, report)
    except InputError as error:
        warnings, by_words = (by_words_warning(error),), replace(book, vectors=Vectors(), model="")
        texts = _texts(by_words, whole, spans, vector_rows, report)
    groups = _groups(book, np.where(rows < 0, -1, book.mentions.themes[rows]))
    is_new = groups == _NO_THEME
    theming = Theming(
        texts,
        groups.clip(-1),
        book.mentions.by_user[rows] & ~is_new,
        tuple(code.label for code in book.codes),
        tuple(code.id for code in book.codes),
        frozenset(code.label for code in book.codes if code.is_named),
        book.notes,
        warnings,
        book.is_regrouped,
        rating=book.rating,
    )
    if not book.is_several:
        return sorted_in(theming, is_new)
    clauses, judged = _clauses(book, rows, spans), _judgements(book, rows)
    # A text that reads differently now is sorted afresh, unless the user has had a hand in it.
    touched = np.append(judged.texts, clauses.texts[clauses.by_user])
    is_shifted = book.mentions.details[rows] != texts.cached(_checksums)
    is_new |= is_shifted & ~np.isin(np.arange(len(texts)), touched)
    theming = replace(
        theming,
        clauses=clauses.take(~is_new[clauses.texts]),
        terms=tuple(code.terms for code in book.codes),
        judged=judged,
        has_learnt=book.has_learnt,
        cues={code.id: Cues(code.learnt, code.struck) for code in book.codes},
    )
    return with_mentions_in(theming, is_new, report)


def _judgements(book: Codebook, rows: Indices) -> Judgements:
    """Place the checks of the texts that have these rows in the codebook, or -1."""
    checks, known = book.checks, np.flatnonzero(rows >= 0)
    if not (len(checks) and len(known)):
        return Judgements()
    places = book.mentions.places[rows[known]]
    order = np.argsort(places)
    at = order.take(places.searchsorted(checks.places, sorter=order), mode="clip")
    found = Judgements(
        known[at], checks.themes.astype(np.int64), checks.is_guessed, checks.is_random
    )
    return found.take((places[at] == checks.places) & (_groups(book, checks.themes) >= 0))


def _groups(book: Codebook, themes: np.ndarray) -> Indices:
    """Turn the ids of themes into their places in the codebook."""
    groups = np.where(themes == OTHER_ID, -1, _NO_THEME)
    for group, code in enumerate(book.codes):
        groups[themes == code.id] = group
    return groups


def _clauses(book: Codebook, rows: Indices, spans: Spans) -> MentionTable:
    """Place the clauses of the texts that have these rows in the codebook, or -1, and spans."""
    mentions = book.mentions
    text_of_row = np.full(len(mentions) + 1, -1)
    text_of_row[rows] = np.arange(len(rows))
    heads = np.maximum.accumulate(np.where(mentions.is_clause, 0, np.arange(len(mentions))))
    groups = _groups(book, mentions.themes)
    own = np.flatnonzero(mentions.is_clause & (text_of_row[heads] >= 0) & (groups != _NO_THEME))
    texts = text_of_row[heads[own]]
    shifts = spans.starts[texts] - mentions.starts[heads[own]]
    limits = spans.stops[texts] - (mentions.ends[heads[own]] == 0)
    starts, stops = (
        np.minimum(each[own] + shifts, limits) for each in (mentions.starts, mentions.ends)
    )
    strengths, tones = (each[own].astype(np.int64) for each in (mentions.details, mentions.tones))
    found = MentionTable(starts, stops, texts, groups[own], mentions.by_user[own], strengths, tones)
    return found.take(starts < stops).joined()


def _located(mentions: Mentions, whole: TextIndex) -> tuple[Indices, Spans]:
    """Find the texts that this reading has: their rows and their spans, in text order."""
    numbers = np.where(mentions.is_clause, -1, document_numbers(whole, mentions.documents))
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


def _uncovered(known: Spans, book: Codebook, index: TextIndex) -> Spans:
    """Find the texts of `index` that overlap no known one."""
    whole = index.whole
    if book.unit == "text":
        usual = whole.cached(document_spans)
    else:
        usual = counted_units(whole)[0] if book.is_several else whole.cached(grouped_texts).spans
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
