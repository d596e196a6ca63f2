"""A table to documents: the chosen columns are the text, and the others its metadata."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from preprocessing.columns.cells import by_unique_name, take_source_types
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Corpus, Document, ReadingOptions
from preprocessing.formats.tables.line_breaks import as_typed
from preprocessing.formats.tables.table import Table
from preprocessing.formats.tables.wordiness import SAMPLED_ROWS, is_text_name, text_columns
from preprocessing.notices import counted, listed, quoted
from preprocessing.text.folding import fold

QUESTION = "question"
"""The metadata that says which column an answer stood in."""

_TITLE_NAME = re.compile(r"(?i:(?:article |document |\w+\.)?(?:title|headline))|TI")
_CASE_NAME = re.compile(r"(?i)(?:case|trace|session|process|ticket|order|patient|user)|.*id$")
_ACTIVITY_NAME = re.compile(r"(?i)activity|event|action|task|concept:name|step|operation")
_TIME_NAME = re.compile(r"(?i)time|date|start|complete")
_ROWS_THAT_SHOW_QUESTIONS = 2000


class Choice(NamedTuple):
    main: Sequence[str]
    rivals: Sequence[str] = ()
    """The other columns that hold much text."""
    is_shared: bool = False
    """It was made for several files of one shape."""
    is_closed: bool = False
    """No column holds open answers, so this is the wordiest of the others."""


def named_columns(options: ReadingOptions) -> list[str]:
    """Those that the user chose in place of the detected one."""
    return [*filter(None, [options.text_column]), *options.each_column]


def detected(
    columns: Sequence[str], records: Sequence[dict[str, str]], options: ReadingOptions
) -> Choice:
    more = {column_key(find_column(columns, each) or "") for each in options.more_text_columns}
    free = [each for each in columns if not more or column_key(each) not in more]
    ranked, is_closed = text_columns(free or columns, records)
    titles = filter(_TITLE_NAME.fullmatch, free)
    rivals = [each for each in dict.fromkeys([*titles, *ranked]) if each not in ranked[:1]]
    return Choice(ranked[:1], rivals, is_closed=is_closed)


def record_documents(
    name: str,
    records: Mapping[str, dict[str, str]],
    columns: Sequence[str],
    context: Context,
    usual: Sequence[str],
) -> list[Document]:
    """For a format that says which its `usual` columns of text are."""
    return table_documents(Table(name, records, columns), context, Choice(usual))


def table_documents(table: Table, context: Context, choice: Choice | None = None) -> list[Document]:
    """A document for each record. The user's choice of columns overrides `choice`."""
    name, columns, options = table.name, table.columns, context.options
    if not table.records:
        raise UnreadableError("this table is empty: it has no rows below its header. Add some.")
    context.table_columns += columns
    rows = list(table.records.values())
    if wanted := named_columns(options):
        choice = Choice([_named_column(columns, each) for each in wanted])
    more = [_named_column(columns, each) for each in options.more_text_columns]
    choice = choice or detected(columns, rows, options)
    main = choice.main
    if not main:
        raise UnreadableError(
            f"none of its columns ({listed(columns, 12)}) holds words. Choose the text column, "
            "or the “tokens” format for sequences of codes."
        )
    chosen = list(dict.fromkeys([*main, *more]))
    if table.is_keyed and (twin := _twin(main[0], columns, rows)) and twin not in chosen:
        for row in rows:
            row[main[0]] = row.pop(twin, "").strip() or row.get(main[0], "").strip()
        choice = choice._replace(rivals=[each for each in choice.rivals if each != twin])
    context.text_column = context.text_column or main[0 if options.each_column else -1]
    context.rival_columns += [each for each in choice.rivals if not _TITLE_NAME.fullmatch(each)]
    if _is_event_log(columns, main[0], rows):
        context.has_event_log = True
        message = (
            "looks like an event log, not text. To find patterns of events, write each case's "
            "events on one line, and read that as a token file (the “tokens” format)."
        )
        context.notices.add("structure", message, name)
    documents, types = [], {**take_source_types(rows), **table.orders}
    for document_name, text, fields in (_answers if options.each_column else _rows)(table, chosen):
        context.rows.append(Document(document_name, text, fields, types=types))
        if text:
            document, typed = context.rows[-1], as_typed(text)
            documents.append(document if typed == text else replace(document, text=typed))
            context.check_rows(len(documents), name)
    blank = len(rows) * (len(chosen) if options.each_column else 1) - len(documents)
    context.notices.add("table", _report(table, choice._replace(main=chosen), blank, options), name)
    return documents


def _twin(column: str, columns: Sequence[str], rows: list[dict[str, str]]) -> str | None:
    """Find the same field at another depth, if no record has both.

    A post's caption may be its own "title", or the "media.title" of its only picture.
    """
    for other in columns:
        if (other.endswith(f".{column}") or column.endswith(f".{other}")) and not any(
            row.get(column, "").strip() and row.get(other, "").strip() for row in rows
        ):
            return other
    return None


def _rows(table: Table, chosen: Sequence[str]) -> Iterator[tuple[str, str, dict[str, str]]]:
    first, *more = chosen
    for name, record in table.records.items():
        text = record.pop(first, "")
        if more:
            text = "\n\n".join(filter(None, [text, *(record.pop(each, "") for each in more)]))
        yield name, text, record


def _answers(table: Table, chosen: Sequence[str]) -> Iterator[tuple[str, str, dict[str, str]]]:
    for name, record in table.records.items():
        for question, answer in [(column, record.pop(column, "")) for column in chosen]:
            fields = by_unique_name([(QUESTION, question), *record.items()])
            yield f"{name}, {question}", answer, fields


def _report(table: Table, choice: Choice, blank: int, options: ReadingOptions) -> str:
    what = "a document for each answer in" if options.each_column else "the text from"
    message = f"read {what} the column{'s' * (len(choice.main) > 1)} "
    message += " and ".join(f"“{column}”" for column in choice.main)
    message += f" ({table.how})." if table.how else "."
    if choice.is_shared:
        message = f"as one table, {message}"
    elif blank and options.each_column:
        message += f" Left out {counted(blank, 'empty cell')}."
    elif blank:
        message += f" It is empty in {counted(blank, 'row')}."
    if choice.is_closed:
        message += " It repeats a few values, as a closed question does, but none suits better."
    if choice.rivals:
        others = listed([quoted(rival) for rival in choice.rivals], 3)
        message += f" There is also text in {others}; choose it as a text column to read it."
    return message


def _is_event_log(columns: Sequence[str], text_column: str, rows: list[dict[str, str]]) -> bool:
    """Whether the text is a few labels over and over, beside a case and a time."""
    has_case = any(map(_CASE_NAME.match, columns))
    signs = (
        has_case + any(map(_TIME_NAME.search, columns)) + any(map(_ACTIVITY_NAME.search, columns))
    )
    labels = [row.get(text_column, "") for row in rows[:SAMPLED_ROWS]] if signs > 1 else []
    kinds = set(labels) - {""}
    is_few = 1 < len(kinds) <= len(labels) / 5 and not is_text_name(text_column)
    return is_few and all(len(kind) < 60 and kind[-1] not in ".?!" for kind in kinds)


def find_column(columns: Sequence[str], wanted: str) -> str | None:
    """By its name, in any letter case, or by its number."""
    if wanted in columns:
        return wanted
    by_name = {column_key(column): column for column in reversed(columns)}
    by_number = {str(number): column for number, column in enumerate(columns, 1)}
    return (by_number | by_name).get(column_key(wanted))


def _named_column(columns: Sequence[str], wanted: str) -> str:
    if column := find_column(columns, wanted):
        return column
    raise UnreadableError(f"there is no column “{wanted}”. Choose one of: {listed(columns, 30)}.")


def column_key(name: str) -> str:
    return " ".join(fold(word).text for word in name[:1000].casefold().split())


def open_questions(corpus: Corpus) -> list[str]:
    """List the columns of open answers in the table's order, if one of them was read by itself."""
    read, options = corpus.text_column, corpus.options
    if not read or options.each_column or options.more_text_columns:
        return []
    rows = [row for row, _ in corpus.all_rows()]
    rows = rows[:: len(rows) // _ROWS_THAT_SHOW_QUESTIONS + 1]
    records = [{**row.metadata, read: row.text} for row in rows]
    columns = list(dict.fromkeys(corpus.table_columns))
    ranked, is_closed = text_columns(columns, records)
    others = [] if is_closed else [each for each in ranked if not _TITLE_NAME.fullmatch(each)]
    return [each for each in columns if each == read or each in others]
