"""Plain text: whole, or one document a line."""

import re
from collections.abc import Iterator
from itertools import pairwise

from preprocessing.boilerplate import outside_gutenberg
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode
from preprocessing.formats.tables.delimited import delimited_tables, is_tab_separated
from preprocessing.formats.tables.table import Table
from preprocessing.margins import MARGIN_ROWS, EdgeLine, Margins
from preprocessing.running_heads import find_running_lines
from preprocessing.structure.edits import Span, excerpts, trimmed
from preprocessing.structure.marking import with_turns

_LINE = re.compile(r"^[^\S\n]*\S.*", re.MULTILINE)


def read_verbatim(file: Upload, context: Context) -> list[Document]:
    return [Document(file.name, decode(file, context))]


def read_text(file: Upload, context: Context) -> list[Document] | list[Table]:
    text = decode(file, context)
    if not context.options.format and is_tab_separated(text):
        return delimited_tables(file.name, text, "\t", context)
    if "\f" in text:
        text = _without_running_lines(text, file.name, context)
    return [Document(file.name, text)]


def read_lines(file: Upload, context: Context) -> list[Document]:
    return split_lines(Document(file.name, decode(file, context)), context)


def split_lines(document: Document, context: Context) -> list[Document]:
    return list(excerpts(with_turns(document, context), _named_lines(document, context)))


def _named_lines(document: Document, context: Context) -> Iterator[tuple[str, Span]]:
    text, number, position = document.text, 1, 0
    spans = outside_gutenberg(document, context)
    for count, line in enumerate((own for span in spans for own in _LINE.finditer(text, *span)), 1):
        number += text.count("\n", position, line.start())
        position = line.start()
        context.check_rows(count, document.name)
        yield f"{document.name}, line {number}", trimmed(text, line.span())


def _without_running_lines(text: str, name: str, context: Context) -> str:
    """Text printed to a file, or taken from a PDF, has a form feed between its pages."""
    pages = [page.split("\n") for page in text.split("\f") if page.strip()]
    running = find_running_lines(list(map(_margins, pages)), [name], context)
    if not any(running):
        return text
    bodies = (
        "\n".join(line for index, line in enumerate(lines) if index not in dropped).strip("\n")
        for lines, dropped in zip(pages, running, strict=True)
    )
    return "\n".join(filter(None, bodies))


def _margins(lines: list[str]) -> Margins:
    def edge(inwards: list[int]) -> list[EdgeLine]:
        return [
            EdgeLine(index, lines[index], is_set_apart=abs(following - index) > 1)
            for index, following in pairwise(inwards[: MARGIN_ROWS + 1])
        ]

    filled = [index for index, line in enumerate(lines) if line.strip()]
    return Margins(len(filled), edge(filled), edge(filled[::-1]))
