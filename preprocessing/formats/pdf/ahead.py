"""Begins on the next PDFs of a folder while one is being read, so that every core has work."""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.files import Input, find_files
from preprocessing.limits import MEGABYTE
from preprocessing.notices import NoticeBoard

_MOST_FILES = 32
_MOST_BYTES = 100 * MEGABYTE


def files_ahead(inputs: Iterable[Input], context: Context) -> Iterator[Upload | list[Document]]:
    """As `find_files`, with its notices and its progress each in their turn."""
    scout = replace(context, notices=NoticeBoard(), progress=lambda *_: context.pulse())
    found: deque[tuple[Upload | list[Document], NoticeBoard, tuple[str, float]]] = deque()
    size = 0

    def first() -> Upload | list[Document]:
        nonlocal size
        item, notices, activity = found.popleft()
        size -= len(item.data) if isinstance(item, Upload) else 0
        context.notices.absorb(notices)
        context.report(*activity)
        return item

    for item in find_files(inputs, scout):
        found.append((item, scout.notices, scout.activity))
        scout.notices = NoticeBoard()
        size += len(item.data) if isinstance(item, Upload) else 0
        is_worth_it = (isinstance(item, Upload) and _begun(item, context)) or len(found) > 1
        while found and not (is_worth_it and len(found) < _MOST_FILES and size < _MOST_BYTES):
            yield first()
    while found:
        yield first()
    context.notices.absorb(scout.notices)


def _begun(file: Upload, context: Context) -> bool:
    if file.data.startswith(b"%PDF-") and context.options.format in (None, "pdf"):
        from preprocessing.formats.pdf.reader import begin

        with suppress(Exception):  # It is raised again in its turn.
            context.begun[file] = begin(file, context)
            return True
    return False
