"""Puts the user's table together again from the documents that were read from it."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from preprocessing import Corpus, Document, InputError, ReadingOptions, Upload
from preprocessing.context import Context, UnreadableError
from preprocessing.files import find_files
from preprocessing.formats.tables.columns import QUESTION, find_column
from preprocessing.formats.tables.table import Table
from preprocessing.gathering import Contents
from sqs.project import Project, Source
from sqs.text.filtering import meeting, rows_meeting
from sqs.text.index import TextIndex
from sqs.text.result import IN_FILE

_RULES_THAT_DROP_ROWS = ("totals", "app-notices")
_DISPLACED_QUESTION = re.compile(rf"{QUESTION} \(\d+\)")


class Answer(NamedTuple):
    """A row's text, or one of them if each question was read apart."""

    question: str
    """Empty unless they were."""
    document: Document
    number: int | None
    """Its position among the documents that were analysed, if it is one of them."""


@dataclass
class Row:
    name: str
    cells: dict[str, str]
    answers: list[Answer] = field(default_factory=list)
    """Those that meet the filter, blank ones too."""


class OwnTable(NamedTuple):
    columns: list[str]
    rows: list[Row]


def own_table(index: TextIndex, project: Project | None = None) -> OwnTable:
    """Give the rows that meet the filter, also those with no answer.

    The documents hold nearly every table whole. The `project`'s files are parsed again only for
    what they lack: text columns that were joined, and rows that nobody wrote.
    """
    corpus = index.whole.corpus
    text_column = _text_heading(corpus)
    rows = list(_rows(index, text_column))
    filled = _names(rows)
    if project and _lacks_something(corpus, filled):
        tables = [each for source in project.sources for each in _tables(source, project, corpus)]
        rows = list(_as_in_files(rows, tables, text_column))
        filled = _names(rows) | dict.fromkeys(name for each in tables for name in each.columns)
    known = [text_column if each == corpus.text_column else each for each in corpus.table_columns]
    known = known if text_column in filled else list(corpus.table_columns)
    columns = dict.fromkeys(name for name in (*known, text_column, *filled) if name in filled)
    return OwnTable(
        list(columns), [row for row in rows if row.answers or not index.scope.conditions]
    )


def _names(rows: Iterable[Row]) -> dict[str, None]:
    return dict.fromkeys(chain.from_iterable(row.cells for row in rows))


def _text_heading(corpus: Corpus) -> str:
    """Name the column of the documents' texts. Those that were joined are all named."""
    options = corpus.options
    more = () if options.each_column else options.more_text_columns
    names = [corpus.text_column or "text", *(find_column(corpus.table_columns, n) for n in more)]
    name = " + ".join(dict.fromkeys(filter(None, names)))
    if corpus.text_column is None:  # Texts from Python may come with metadata of any name.
        while any(name == column.name for column in corpus.columns):
            name += " (analysed)"
    return name


def _rows(index: TextIndex, text_column: str) -> Iterator[Row]:
    """Make a row of each document, or of all the answers of one person."""
    corpus, row = index.whole.corpus, None
    is_apart = bool(corpus.options.each_column)
    for document, number, is_kept in _documents(index):
        question = document.metadata.get(QUESTION, "") if is_apart else ""
        name = document.name.removesuffix(f", {question}") if question else document.name
        question = question if name != document.name else ""
        if not (question and row and row.name == name and question not in row.cells):
            if row:
                yield row
            cells = document.metadata
            row = Row(name, _without_question(cells, corpus) if question else dict(cells))
        row.cells[question or text_column] = document.text
        if is_kept:
            row.answers.append(Answer(question, document, number))
    if row:
        yield row


def _without_question(metadata: Mapping[str, str], corpus: Corpus) -> dict[str, str]:
    """Take out the column that reading added, and give its name back to the user's own."""
    return {
        QUESTION
        if _DISPLACED_QUESTION.fullmatch(name) and name not in corpus.table_columns
        else name: cell
        for name, cell in metadata.items()
        if name != QUESTION
    }


def _documents(index: TextIndex) -> Iterator[tuple[Document, int | None, bool]]:
    """List all that were read or left out, with their numbers and whether they meet the filter."""
    whole, conditions = index.whole, index.scope.conditions
    rows = _with_files_metadata(list(whole.corpus.all_rows()), whole.corpus)
    if not conditions:
        yield from ((row, number, True) for row, number in rows)
        return
    kept = np.unique(whole.documents_at(meeting(whole, conditions).starts)).tolist()
    numbers = {old: new for new, old in enumerate(kept)}
    # A row that was left out, or has no text, is judged by its other cells.
    has_unread = len(rows) > len(whole.texts)
    meets = rows_meeting(whole, [row for row, _ in rows], conditions) if has_unread else ()
    for place, (row, old) in enumerate(rows):
        if old is None or (new := numbers.get(old)) is None:
            yield row, None, old is None and bool(meets[place])
        elif index.texts[new] == whole.texts[old]:
            yield row, new, True
        else:  # The filter keeps only a chapter or a speaker of it.
            yield replace(row, text=index.texts[new]), new, True


def _with_files_metadata(
    rows: list[tuple[Document, int | None]], corpus: Corpus
) -> list[tuple[Document, int | None]]:
    """Give the rows that were left out what the others got from their file's name or its sheet."""
    added = {each.name for each in corpus.columns} - {*corpus.table_columns, QUESTION, "speakers"}
    if not (added and corpus.unread_rows):
        return rows

    def file_of(row: Document) -> str:
        return found[1] if (found := IN_FILE.match(row.name)) else row.name

    examples = {file_of(document): document for document in corpus.documents}

    def described(row: Document) -> Document:
        example = examples.get(file_of(row), row).metadata
        more = {name: example[name] for name in example if name in added}
        return replace(row, metadata={**row.metadata, **more, **row.metadata})

    return [(described(row) if number is None else row, number) for row, number in rows]


def _lacks_something(corpus: Corpus, filled: Mapping[str, None]) -> bool:
    # One table's text column may be an ordinary column of another.
    is_overwritten = any(column.name == corpus.text_column for column in corpus.columns)
    return (
        is_overwritten
        or any(name not in filled for name in corpus.table_columns)
        or any(entry.rule in _RULES_THAT_DROP_ROWS for entry in corpus.ledger)
    )


def _tables(source: Source, project: Project, corpus: Corpus) -> Iterator[Table]:
    """Parse the tables of one batch, in the first layout that gives the columns that were read."""
    options = project.options.reading
    options = replace(options, keep=(*options.keep, *_RULES_THAT_DROP_ROWS))
    layouts = [options]
    if source is not project.sources[0]:
        options = replace(options, text_column=corpus.text_column)
        layouts = [
            replace(
                options,
                format=own.format,
                encoding=own.encoding,
                header=own.header,
                delimiter=own.delimiter,
            )
            for own in filter(None, (source.layout, options, ReadingOptions()))
        ]
    known, seen = set(corpus.table_columns), set()
    for layout in dict.fromkeys(layouts):
        contents, context = Contents(), Context(layout)
        with suppress(InputError):
            for file in find_files(source.content.inputs, context):
                with suppress(UnreadableError):
                    if isinstance(file, Upload):
                        contents.add_file(file, context)
        context.workers.close()
        for table in contents.tables:
            if table.name not in seen and known.issuperset(table.columns):
                seen.add(table.name)
                yield table
        if seen:
            return


def _as_in_files(rows: Sequence[Row], tables: Sequence[Table], text_column: str) -> Iterator[Row]:
    """Put each table's own records in place of the rows that were read from it."""
    table_of = {name: table for table in tables for name in table.records}
    read, done = {row.name: row for row in rows}, set()
    for row in rows:
        if (table := table_of.get(row.name)) is None:
            yield row
        elif table not in done:
            done.add(table)
            for name, record in table.records.items():
                own = read.get(name) or Row(name, {})
                own.cells.pop(text_column, None)
                own.cells.update(record)
                yield own
