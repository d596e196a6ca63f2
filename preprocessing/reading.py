"""The one path from the user's inputs to a corpus."""

from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import get_args

from preprocessing.boilerplate import handle_duplicates
from preprocessing.columns.deciding import with_column_types
from preprocessing.columns.types import COLUMN_TYPES
from preprocessing.context import CancelledError, Context, UnreadableError
from preprocessing.corpus import (
    WORD_RULES,
    Corpus,
    Document,
    InputError,
    NoEventsError,
    Progress,
    ReadingOptions,
    Unit,
    Upload,
)
from preprocessing.decoding import check_encoding
from preprocessing.files import Input
from preprocessing.formats import FORMATS
from preprocessing.formats.pdf.ahead import files_ahead
from preprocessing.formats.tokens import token_corpus
from preprocessing.gathering import Contents
from preprocessing.ledger import RULES
from preprocessing.no_answers import without_no_answers
from preprocessing.previews import Offer, first_lines, opening
from preprocessing.running_heads import without_shared_heads
from preprocessing.scanning import PULSE
from preprocessing.structure.copies import without_copies
from preprocessing.structure.file_names import metadata_of_names
from preprocessing.structure.marking import Marker
from preprocessing.structure.repetition import warn_of_structure
from preprocessing.text.detection import group_by_language
from preprocessing.text.languages import language_code
from preprocessing.text.sequences import text_corpus

_LONG_TEXT = 5000


def read_corpus(
    inputs: Iterable[Input],
    options: ReadingOptions = ReadingOptions(),  # noqa: B008
    progress: Progress | None = None,
    preview: Callable[[Offer], None] | None = None,
    with_words: bool = False,
) -> Corpus:
    """Reads files, folders, uploads and texts into event sequences.

    A file that cannot be read is named in the corpus's notices, and the rest go on. InputError
    is raised if nothing is left or a limit is passed. `progress(what, fraction)` is called
    several times a second, and may raise to cancel. `preview` is offered what has been read so far.
    `with_words` fills `Corpus.words`, which spares a search of the text a second reading.
    """
    if isinstance(inputs, str | bytes):
        raise TypeError("Give a list of inputs: [path], or [Document(name, text)] for a text.")
    context = Context(_checked(options), progress, preview, with_words)
    outer = PULSE.set(context.pulse)
    try:
        with closing(context.workers):
            contents = _gather(inputs, context)
        corpus = _build(contents, context)
    except CancelledError as cancelled:
        raise cancelled.cause from None
    except MemoryError:
        raise InputError(
            "There is not enough memory for this corpus. Read a smaller part of it at a time."
        ) from None
    finally:
        PULSE.reset(outer)
    corpus = replace(
        corpus,
        options=options,
        notices=(*context.notices.summary(), *context.ledger.entries()),
        table_columns=tuple(dict.fromkeys(context.table_columns)),
        text_column=context.text_column,
        unread_rows=unread_rows(context.rows, corpus.documents),
        rival_columns=tuple(dict.fromkeys(context.rival_columns)),
    )
    return with_column_types(corpus)


def unread_rows(
    rows: list[Document], documents: tuple[Document, ...]
) -> tuple[tuple[int, Document], ...]:
    numbers = {document.name: number for number, document in enumerate(documents)} if rows else {}
    unread, following = [], 0
    for row in rows:
        number = numbers.get(row.name)
        if number is None or documents[number].text != row.text:
            unread.append((following if number is None else number, row))
        following = following if number is None else number + 1
    return tuple(unread)


def warm_up() -> None:
    """Does the slow imports ahead of the first reading."""
    read_corpus([Document("warm-up", "Loading well-known tools takes seconds.")])


def _checked(options: ReadingOptions) -> ReadingOptions:
    for what, choice, choices in (
        ("format", options.format or "text", FORMATS),
        ("unit", options.unit, get_args(Unit)),
        *(("rule", rule, RULES) for rule in options.keep),
        *(("column type", kind, COLUMN_TYPES) for kind in dict(options.column_types).values()),
    ):
        if choice not in choices:
            raise InputError(f"“{choice}” is not a {what}. Choose one of: {', '.join(choices)}.")
    if options.word_rules not in WORD_RULES:
        known = " or ".join(map(str, WORD_RULES))
        raise InputError(f"There are no word rules {options.word_rules!r}. Choose {known}.")
    if options.encoding:
        check_encoding(options.encoding)
    if options.language:
        return replace(options, language=language_code(options.language))
    return options


def _gather(inputs: Iterable[Input], context: Context) -> Contents:
    contents = Contents()
    for item in files_ahead(inputs, context):
        if context.preview and isinstance(item, Upload) and not (contents.texts or contents.tables):
            context.preview(Offer(len(item.data), partial(_start_of_file, item, context.options)))
        if isinstance(item, Upload):
            try:
                contents.add_file(item, context)
            except UnreadableError as error:
                context.skip(item.name, error)
        else:
            contents.add_texts(item, context)
        _offer(contents, context)
    has_tables = bool(contents.tables)
    contents.settle(context)
    if has_tables:
        _offer(contents, context)
    return contents


def _offer(contents: Contents, context: Context) -> None:
    if context.preview and contents.texts:
        gathered = context.budget.characters.used
        build = partial(
            _start_of_texts, contents.texts, gathered, context.fraction, context.options
        )
        context.preview(Offer(gathered, build))


def _start_of_file(
    file: Upload, options: ReadingOptions, characters: int, _: int
) -> tuple[Corpus, float]:
    return read_corpus([first_lines(file, characters)], options), 0.0


def _start_of_texts(
    texts: list[Document],
    gathered: int,
    share: float,
    options: ReadingOptions,
    characters: int,
    _: int,
) -> tuple[Corpus, float]:
    corpus = read_corpus(opening(texts, characters), replace(options, format=None))
    return corpus, share * min(characters / gathered, 1)


def _marked(contents: Contents, context: Context) -> list[Document]:
    texts = without_shared_heads(contents.texts, context)
    marker = Marker(context, texts)
    named = metadata_of_names(list(dict.fromkeys(filter(None, contents.sources))))
    marked: list[Document | None] = list(texts)
    for count, number in enumerate(sorted(marker.suspects)):
        text, file = texts[number], contents.sources[number]
        if count % 1000 == 0 or len(text.text) > _LONG_TEXT:
            context.pulse()
        marked[number] = document = marker.marked(number, text, file)
        if document and document.name in contents.plain_files:
            warn_of_structure(document, context)
    documents = [
        _described(document, named[file]) if file else document
        for document, file in zip(marked, contents.sources, strict=True)
        if document
    ]
    if not documents:
        raise NoEventsError(
            f"{texts[0].name}: all is marked as deleted or missing. Choose another."
        )
    files = [file for document, file in zip(marked, contents.sources, strict=True) if document]
    documents = without_copies(documents, files, context)
    marker.report(documents)
    return documents


def _described(document: Document, from_name: dict[str, str]) -> Document:
    """Adds what its file's name and its turns tell. Its own fields come first."""
    if not from_name and not document.parts:
        return document
    speakers = dict.fromkeys(part.name for part in document.parts if part.kind == "turn")
    is_new = not speakers.keys() <= set(document.metadata.values())
    found = from_name | ({"speakers": "; ".join(speakers)} if is_new else {})
    own = {key.casefold() for key in document.metadata}
    own |= {"year", "date"} if own & {"year", "date", "py"} else set()
    added = {key: value for key, value in found.items() if key not in own}
    return replace(document, metadata={**document.metadata, **added})


def _build(contents: Contents, context: Context) -> Corpus:
    """Words and tokens have no alphabet in common, so the larger of the two is read."""
    token_size = sum(len(file.text) for file in contents.token_files)
    if token_size > sum(len(document.text) for document in contents.texts):
        for document in contents.texts:
            context.skip(document.name, "text cannot be mixed with token files. Read it apart.")
        return token_corpus(contents.token_files, contents.label_files, context)
    for file in contents.token_files:
        context.skip(file.name, "a token file cannot be mixed with text. Read it apart.")
    for name in contents.label_files if not contents.token_files else ():
        context.skip(name, "this only names the ids of a token file. Give its .dat file with it.")
    if not contents.texts:
        reasons = "\n".join(notice.message for notice in context.notices.of_kind("unreadable"))
        raise InputError(reasons or "There is nothing to read. Give a file, a folder or a text.")
    answers = without_no_answers(_marked(contents, context), context)
    documents, duplicates = handle_duplicates(answers, context)
    corpus = text_corpus(documents, group_by_language(documents, context), context)
    return replace(corpus, duplicates=duplicates)
