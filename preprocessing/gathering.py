"""Gathers the texts of all the files. Tables wait to the end, to be seen beside the others."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from preprocessing.boilerplate import GUTENBERG_HINTS, without_gutenberg
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, InputError, ReadingOptions, Upload
from preprocessing.decoding import decode
from preprocessing.files import is_metadata_file
from preprocessing.formats import TOKEN_FORMATS, detect_format, extension, read_documents
from preprocessing.formats.plain import split_lines
from preprocessing.formats.tables.collection import choices
from preprocessing.formats.tables.columns import table_documents
from preprocessing.formats.tables.joining import Sheet, chosen_sheet, find_sheets
from preprocessing.formats.tables.other_rows import without_other_rows
from preprocessing.formats.tables.speech import as_talk, with_speakers
from preprocessing.formats.tables.table import Table
from preprocessing.scanning import blocks, holding
from preprocessing.shortfall import warn_of_shortfall
from preprocessing.structure.edits import Edit, edited
from preprocessing.structure.items import with_items

_SURROGATES = re.compile("[\ud800-\udfff]+")
_EMPTY = "this is empty: it holds no text. Choose a file or text with words."


@dataclass
class Contents:
    texts: list[Document] = field(default_factory=list)
    sources: list[str | None] = field(default_factory=list)
    """The file of each text, or None where the caller gave the text itself."""
    plain_files: set[str] = field(default_factory=set)
    """Those of no known kind."""
    token_files: list[Document] = field(default_factory=list)
    label_files: dict[str, str] = field(default_factory=dict)
    tables: dict[Table, tuple[str, int]] = field(default_factory=dict)
    """Each with its file, and how many of the texts come before it."""
    metadata: list[Table] = field(default_factory=list)
    """Those of the file that the user gave as the metadata."""

    def add_texts(self, given: list[Document], context: Context) -> None:
        format_name = context.options.format
        if format_name == "lines":
            batches = [(each.name, split_lines(each, context)) for each in given]
        elif format_name in TOKEN_FORMATS or not context.budget.has_room_for(given):
            batches = [(each.name, [each]) for each in given]
        else:
            batches = [("", given)]
        for name, batch in batches:
            documents, empty = _admitted(batch, name, context, format_name in TOKEN_FORMATS)
            for unread in [name] * (not documents) if name else empty:
                context.skip(unread, _EMPTY)
            self._keep(documents, None, format_name)

    def add_file(self, file: Upload, context: Context) -> None:
        if extension(file.name) == "lab":
            self.label_files[file.name] = decode(file, context)
            return
        if is_metadata_file(file.name, context.options):
            self.metadata = _metadata_tables(file, context)
            return
        format_name = detect_format(file, context)
        documents, tables = _read(file, format_name, context)
        if tables:
            self._hold(tables, file.name, context)
            return
        documents, _ = _admitted(documents, file.name, context, format_name in TOKEN_FORMATS)
        if not documents:
            raise UnreadableError(_EMPTY)
        self._keep(documents, file.name, format_name)

    def _keep(self, documents: list[Document], file: str | None, format_name: str | None) -> None:
        if format_name in TOKEN_FORMATS:
            self.token_files += documents
            return
        self.texts += documents
        self.sources += [file] * len(documents)
        if format_name == "text":
            self.plain_files.update([file] if file else (each.name for each in documents))

    def _hold(self, tables: Sequence[Table], file: str, context: Context) -> None:
        for table in tables:
            context.budget.documents.spend(len(table.records), file)
            own = without_other_rows(table, context)
            if own.records or not table.records:
                self.tables[own] = file, len(self.texts)

    def settle(self, context: Context) -> None:
        """Turns the tables into texts, each in its file's place, or into the others' metadata."""
        sheets = self._sheets(context)
        for sheet in sheets:
            self.tables.pop(sheet.table, None)
        if self.tables:
            self._read_tables(context)
        for sheet in sheets:
            self.texts = list(map(sheet.described, self.texts, self.sources))

    def _sheets(self, context: Context) -> list[Sheet]:
        if not (self.tables or self.metadata):
            return []
        tables = {table: file for table, (file, _) in self.tables.items()}
        files = list(dict.fromkeys([*filter(None, self.sources), *tables.values()]))
        if self.metadata and files:
            return [chosen_sheet(self.metadata, files, context)]
        if self.metadata and (self.texts or self.token_files):
            context.skip(self.metadata[0].name, "it can only describe files of text. Leave it out.")
        return list(find_sheets(tables, files, context))

    def _read_tables(self, context: Context) -> None:
        texts: list[Document] = []
        sources: list[str | None] = []
        done, size = 0, sum(len(each.text) for each in self.texts)
        chosen = choices(list(self.tables), size, context)
        for table, (file, place) in self.tables.items():
            if table not in chosen:
                continue
            context.pulse()
            context.budget.documents.used -= len(table.records)  # Its documents take their place.
            choice = chosen[table]
            try:
                documents, _ = _admitted(table_documents(table, context, choice), file, context)
                if not documents and not (choice and choice.is_shared):
                    raise UnreadableError(_EMPTY)
            except UnreadableError as error:
                context.skip(table.name, error)
                continue
            texts += [*self.texts[done:place], *with_speakers(with_items(documents), table)]
            sources += [*self.sources[done:place], *[file] * len(documents)]
            done = place
        self.texts, self.sources = texts + self.texts[done:], sources + self.sources[done:]
        self.tables = {}
        questions = {context.text_column, *context.rival_columns}
        if not all(questions <= set(table.columns) for table in chosen):
            context.rival_columns.clear()


def _read(file: Upload, format_name: str, context: Context) -> tuple[list[Document], list[Table]]:
    before = context.ledger.characters
    found = read_documents(file, format_name, context)
    if len(found) == 1 and isinstance(found[0], Table):
        found = [as_talk(found[0], context)]
    documents = [each for each in found if isinstance(each, Document)]
    tables = [each for each in found if isinstance(each, Table)]
    if all(table.is_keyed for table in tables):  # A grid holds all of its file.
        records = (record for table in tables for record in table.records.values())
        cells = Document("", "\n".join(cell for record in records for cell in record.values()))
        warn_of_shortfall(file, [*documents, cells], context.ledger.characters - before, context)
    return documents, tables


def _metadata_tables(file: Upload, context: Context) -> list[Table]:
    """The options that say how to read the texts are not meant for it."""
    plain = replace(context, options=ReadingOptions())
    found = read_documents(file, detect_format(file, plain), plain)
    tables = [each for each in found if isinstance(each, Table) and each.records]
    if not tables:
        raise InputError(
            f"{file.name}: this is no table with rows. Give the metadata as CSV or a workbook, "
            "with a column that names the files."
        )
    return tables


def _admitted(
    documents: list[Document], name: str, context: Context, are_tokens: bool = False
) -> tuple[list[Document], list[str]]:
    """Those that hold text, and the names of the others."""
    texts = [each.text for each in documents]
    context.budget.documents.spend(len(texts), name)
    context.budget.characters.spend(sum(map(len, texts)), name)
    documents = documents.copy()
    for number in () if are_tokens else sorted(holding(texts, GUTENBERG_HINTS)):
        documents[number] = without_gutenberg(documents[number], context)
    filled = [
        each if each.text.isascii() else _well_formed(each)
        for each in documents
        if each.text and not each.text.isspace()
    ]
    if len(filled) == len(documents):
        return filled, []
    return filled, [each.name for each in documents if not each.text.strip()]


def _well_formed(document: Document) -> Document:
    """JSON and RTF write characters as UTF-16 halves; a lone half cannot be printed or saved."""
    with suppress(UnicodeError):
        for block in blocks(document.text):
            block.encode("utf-16")  # Far quicker than a search for what it cannot encode.
        return document
    runs = _SURROGATES.finditer(document.text)
    return edited(document, [Edit(*run.span(), _joined(run[0])) for run in runs])


def _joined(halves: str) -> str:
    return halves.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
