"""Reads a later batch of texts as the earlier ones were read, and joins it to them."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from preprocessing import Corpus, Document, InputError, Notice, ReadingOptions, Upload
from preprocessing.columns.deciding import with_column_types
from preprocessing.corpus import NoEventsError, Progress
from preprocessing.ledger import added_up
from preprocessing.notices import counted, listed, quoted
from preprocessing.ragged import by_first_appearance
from preprocessing.reading import unread_rows
from sqs.pipeline import reading
from sqs.project import Content, Project, Source
from sqs.text import cutting
from sqs.text.batches import BATCH_COLUMNS
from sqs.text.index import TextIndex
from sqs.text.result import IN_FILE
from sqs.text.spans import document_spans

_UNLIKELY_TWICE = 40
"""Two people seldom write the same answer of this many characters."""
_ZERO_DECIMALS = re.compile(r"^(-?\d+)[.,]0{1,2}$")
_BEFORE_EXTENSION = re.compile(r"(?=\.[^/]*$)|$")


def named_apart(source: Source, project: Project, earlier: Corpus) -> Source:
    """Rename a batch, its files and its texts where earlier ones have those names.

    Next month's export is often called the same, and a text is identified by its name.
    """
    names = {row.name for row, _ in earlier.all_rows()}
    names |= {found[1] for name in names if (found := IN_FILE.match(name))}
    names |= {name for each in project.sources for name in (each.name, *each.file_names)}
    number = len(project.sources) + 1

    def numbered(name: str) -> str:
        return _BEFORE_EXTENSION.sub(f" ({number})", name, count=1)

    inputs = source.content.inputs
    if any(each.name in names for each in inputs):
        inputs = tuple(
            replace(each, name=numbered(each.name)) if isinstance(each, Upload | Document) else each
            for each in inputs
        )
    name = source.name or f"batch {number}"
    return replace(source, name=numbered(name) if name in names else name, content=Content(inputs))


def with_batch(earlier: Corpus, project: Project, progress: Progress, with_words: bool) -> Corpus:
    """Read the last source of a project, and put it after the corpus of all the others."""
    source, options = project.sources[-1], project.options
    batch = _read_like(earlier, source, progress, with_words)
    notices = list(_notices_of_columns(earlier, batch, source.name))
    is_known = _known_rows(earlier, batch)
    if is_known.any():
        notices.append(_notice_of_known_rows(source, int(is_known.sum())))
    notices += _notices_of_near_rows(earlier, batch, is_known, source.name)
    is_dropped = is_known & source.skips_known_rows
    said = {document.text.strip() for document in earlier.documents} - {""}
    is_copy = np.array([each.text.strip() in said for each in batch.documents], np.bool_)
    is_copy &= ~is_dropped
    batch = replace(batch, duplicates=batch.duplicates + int(is_copy.sum()))
    is_dropped |= is_copy & options.reading.drop_duplicates
    rows = [row for row, _ in batch.all_rows()]
    batch = _without(batch, is_dropped, source.keeps_positions) if is_dropped.any() else batch

    names = tuple(each.name or "batch 1" for each in project.sources)
    column = _batch_column(earlier, batch, names)
    earlier_rows = _in_batch([row for row, _ in earlier.all_rows()], column, names, names[0])
    old = _in_batch(earlier.documents, column, names, names[0])
    documents = (*old, *_in_batch(batch.documents, column, names, names[-1], is_new=True))
    rows = _in_batch(rows, column, names, names[-1], is_new=True)
    joined = replace(
        _joined(earlier, batch, documents),
        notices=_merged((*notices, *earlier.notices, *batch.notices)),
        table_columns=tuple(dict.fromkeys((*earlier.table_columns, *batch.table_columns))),
        other_languages=tuple(
            each
            for each in dict.fromkeys(
                (*earlier.other_languages, batch.language, *batch.other_languages)
            )
            if each and each != earlier.language
        ),
        duplicates=earlier.duplicates + batch.duplicates,
        unread_rows=unread_rows([*earlier_rows, *rows], documents),
    )
    return with_column_types(joined)


def _read_like(earlier: Corpus, source: Source, progress: Progress, with_words: bool) -> Corpus:
    """Read a batch from the same column and in the same language, or as nearly so as it allows."""
    alike = reading.options_learned_from(earlier, {"column_types": ()})
    if not alike.each_column:
        alike = replace(alike, text_column=earlier.text_column)

    def detecting(*names: str) -> ReadingOptions:
        own = set(names) - ({"format"} if earlier.language is None else set())
        return replace(alike, **{name: getattr(ReadingOptions(), name) for name in own})

    own_layout = detecting(*reading.FILE_OPTIONS)
    own_columns = detecting(*reading.FILE_OPTIONS, *reading.COLUMN_OPTIONS)
    usual = vars(ReadingOptions())
    given = {
        name: value
        for name, value in vars(source.layout or ReadingOptions()).items()
        if value != usual[name]
    }
    inputs, errors = source.content.inputs, []
    texts = [each for each in inputs if isinstance(each, Document)]
    for tried in dict.fromkeys(replace(each, **given) for each in (alike, own_layout, own_columns)):
        try:
            batch = reading.read(inputs, tried, progress, source.keeps_positions, None, with_words)
        except InputError as error:
            is_blank = isinstance(error, NoEventsError) or not any(t.text.strip() for t in texts)
            if texts and is_blank and source.keeps_positions:
                return reading.without_events(earlier, texts)
            errors.append(error)
            continue
        # A column that the earlier tables have too is another question, not this one renamed.
        if (
            "text_column" in given
            or batch.text_column in (None, earlier.text_column)
            or (batch.text_column not in earlier.table_columns)
        ):
            return batch
    said = Notice("batch", f"Nothing was read from {source.name}. {errors[0] if errors else ''}")
    return replace(reading.without_events(earlier, []), notices=(said,))


def _own_columns(corpus: Corpus) -> list[str]:
    named = [*corpus.table_columns, *(column.name for column in corpus.columns)]
    return [name for name in dict.fromkeys(named) if name != corpus.text_column]


def _notices_of_columns(earlier: Corpus, batch: Corpus, name: str) -> Iterable[Notice]:
    if not batch.documents:
        return
    if earlier.text_column and batch.text_column not in (None, earlier.text_column):
        yield Notice(
            "batch",
            f"{name} has no column {quoted(earlier.text_column)}, so its texts were read from "
            f"{quoted(batch.text_column or '')}.",
        )
    old, new = _own_columns(earlier), _own_columns(batch)
    if missing := [quoted(each) for each in old if each not in (*new, *BATCH_COLUMNS)]:
        what = f"{'column' if len(missing) == 1 else 'columns'} {listed(missing)}"
        yield Notice("batch", f"{name} lacks the {what}. Its texts are blank there.")
    if extra := [quoted(each) for each in new if each not in old]:
        what = f"{'column' if len(extra) == 1 else 'columns'} {listed(extra)}"
        yield Notice("batch", f"{name} adds the {what}. The earlier texts are blank there.")


def _shared_columns(earlier: Corpus, batch: Corpus) -> list[str]:
    old = {column.name for column in earlier.columns}
    return [column.name for column in batch.columns if column.name in old]


def _value(row: Document, column: str) -> str:
    """Give a cell without the zero decimals that one export writes and the next does not."""
    return _ZERO_DECIMALS.sub(r"\1", row.metadata.get(column, "").strip())


def _notices_of_near_rows(
    earlier: Corpus, batch: Corpus, is_known: np.ndarray, name: str
) -> Iterable[Notice]:
    """Point out long texts that are there already, in rows that differ in another cell."""
    by_text = {
        row.text.strip(): row for row in earlier.documents if len(row.text) >= _UNLIKELY_TWICE
    }
    unknown = (row for row, known in zip(batch.documents, is_known, strict=True) if not known)
    pairs = [(old, new) for new in unknown if (old := by_text.get(new.text.strip()))]
    differing = [
        quoted(column)
        for column in _shared_columns(earlier, batch)
        if any(_value(old, column) != _value(new, column) for old, new in pairs)
    ]
    if differing:
        yield Notice(
            "batch",
            f"{name} repeats {counted(len(pairs), 'earlier text')} word for word, but with "
            f"another value in {listed(differing)}. Both are counted.",
        )


def _known_rows(earlier: Corpus, batch: Corpus) -> np.ndarray:
    """Mark the new rows that equal an earlier one in their text and in every shared column."""
    shared = _shared_columns(earlier, batch)

    def cells(row: Document) -> tuple[str, ...]:
        return row.text.strip(), *(_value(row, name) for name in shared)

    # Each earlier row accounts for one new row: two people may well give the same answer.
    unmatched = Counter(cells(row) for row in earlier.documents if row.text.strip())
    is_known = np.zeros(len(batch.documents), np.bool_)
    for number, row in enumerate(map(cells, batch.documents)):
        if unmatched.get(row):
            unmatched[row] -= 1
            is_known[number] = True
    return is_known


def _notice_of_known_rows(source: Source, count: int) -> Notice:
    found = (
        f"{counted(count, 'row')} of {source.name} {'is' if count == 1 else 'are'} already there"
    )
    outcome = "and left out" if source.skips_known_rows else "and now counted twice"
    return Notice("known rows", f"{found}, {outcome}.", (source.name,))


def _without(batch: Corpus, is_dropped: np.ndarray, keeps_positions: bool) -> Corpus:
    index = TextIndex(batch)
    if keeps_positions:
        return cutting.set_aside(index, document_spans(index).take(is_dropped))
    if is_dropped.all():
        empty = reading.without_events(batch, [])
        return replace(empty, notices=batch.notices, duplicates=batch.duplicates)
    return cutting.cut(index, document_spans(index).take(~is_dropped))


def _batch_column(earlier: Corpus, batch: Corpus, names: tuple[str, ...]) -> str:
    if len(names) > 2:
        return next(each.name for each in earlier.columns if each.source == names[:-1])
    taken = {name.casefold() for each in (earlier, batch) for name in _own_columns(each)}
    return BATCH_COLUMNS[BATCH_COLUMNS[0] in taken]


def _in_batch(
    rows: Sequence[Document], column: str, names: tuple[str, ...], name: str, is_new: bool = False
) -> list[Document]:
    """Give each row its batch's name, unless it has one. The batches' order is the column's."""
    shared = {id(row.types): row.types for row in rows}
    tables = {key: {**types, column: names} for key, types in shared.items()}
    return [
        Document(
            row.name,
            row.text,
            {**row.metadata, column: name}
            if is_new or column not in row.metadata
            else row.metadata,
            row.parts,
            row.asides,
            tables[id(row.types)],
        )
        for row in rows
    ]


def _joined(first: Corpus, second: Corpus, documents: tuple[Document, ...]) -> Corpus:
    """Put the events of one corpus after those of another."""
    ids = {
        event: number
        for number, event in enumerate(dict.fromkeys((*first.alphabet, *second.alphabet)))
    }
    renumbered = np.array([ids[event] for event in second.alphabet], np.int32)[second.events]
    events, alphabet = by_first_appearance(np.append(first.events, renumbered), tuple(ids))
    before = len(first.documents)
    return replace(
        first,
        documents=documents,
        alphabet=alphabet,
        events=events,
        start_char=np.append(first.start_char, second.start_char),
        end_char=np.append(first.end_char, second.end_char),
        offsets=np.append(first.offsets, second.offsets[1:] + len(first.events)),
        sequence_document=np.append(first.sequence_document, second.sequence_document + before),
        sentences=np.concatenate(
            [first.sentences, second.sentences + np.array([before, 0, 0], np.int32)]
        ),
        words=first.words and second.words and _joined(first.words, second.words, documents),
    )


def _merged(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """Say each thing once, with one entry of the ledger for each rule."""
    merged: dict[str, Notice] = {}
    for notice in notices:
        key = notice.rule or notice.message
        if notice.rule and (known := merged.get(key)):
            notice = added_up(known, notice)
        merged[key] = notice
    return tuple(merged.values())
