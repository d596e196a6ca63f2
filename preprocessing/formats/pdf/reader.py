"""PDF: the text layer, a page at a time."""

import re
import threading
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from preprocessing.archives import damaged
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.formats.pdf.columns import Box, Page, lay_out
from preprocessing.formats.pdf.line_numbers import find_line_numbers
from preprocessing.formats.pdf.paragraphs import flowing_text
from preprocessing.formats.pdf.words import PageText
from preprocessing.notices import counted
from preprocessing.workers import Task

# PDFium may not be entered from two threads at once, even for different documents.
_PDFIUM_LOCK = threading.RLock()
_MANY_SHAPES = 20
_UNMAPPED = re.compile(r"[\x00-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]")
_PAGES_A_TASK = 8
_BYTES_A_PAGE = 500_000
"""Each task is sent the whole file, so a large file's tasks have a page for so many bytes."""


class _Reading(NamedTuple):
    page: Page
    is_picture: bool
    """It shows something, but has no text."""
    characters: int
    left_out: list[tuple[str, str]]
    """Each rule of the ledger, with its text."""


def read_pdf(file: Upload, context: Context) -> list[Document]:
    laid_out = list(_pages(file, context))
    pages = [each.page for each in laid_out]
    if not any(page.lines for page in pages):
        raise UnreadableError(
            "this PDF has no text, so it is probably a scan. Run text recognition (OCR) on it."
        )
    text = flowing_text(pages, file.name, context)
    if len(_UNMAPPED.findall(text)) > len(text) / 4:
        raise UnreadableError(
            "this PDF's fonts do not say which letters they show. Run text recognition (OCR) on it."
        )
    if pictures := sum(each.is_picture for each in laid_out):
        context.skip(
            file.name,
            f"found no text on {pictures:,} of {counted(len(pages), 'page')}, and read the rest. "
            "If those are scans, run text recognition (OCR) on them.",
        )
    return [Document(file.name, text)]


def begin(file: Upload, context: Context) -> list[Task[_Reading]]:
    # PDFium would read what is left of a truncated file without a word.
    if file.data.rfind(b"%%EOF") <= file.data.rfind(b" obj"):
        raise damaged("PDF")
    with _PDFIUM_LOCK, closing(_open(file.data)) as document:
        pages = range(len(document))
    step = max(_PAGES_A_TASK, len(file.data) // _BYTES_A_PAGE)
    kept = set(filter(context.keeps, ("garbled", "line-numbers")))
    return [
        context.workers.submit(_read_pages, file.data, pages[start : start + step], kept)
        for start in pages[::step]
    ]


def _pages(file: Upload, context: Context) -> Iterator[_Reading]:
    tasks = context.begun.pop(file, None) or begin(file, context)
    characters, (_, share) = 0, context.activity
    try:
        for number, task in enumerate(tasks):
            context.report(f"Reading {file.name}", share or number / len(tasks))
            for reading in context.workers.items(task, context.pulse):
                characters += reading.characters
                context.budget.characters.check(characters, file.name)
                for rule, text in reading.left_out:
                    context.ledger.add(rule, text, file.name)
                yield reading
    finally:
        context.workers.drop(tasks)


def _read_pages(data: bytes, numbers: range, kept: set[str]) -> Iterator[_Reading]:
    with _PDFIUM_LOCK:
        document = _open(data)
    try:
        for number in numbers:
            with _PDFIUM_LOCK, closing(document[number]) as page:
                left, bottom, right, top = page.get_bbox()
                with closing(page.get_textpage()) as text_page:
                    characters, text = text_page.count_chars(), PageText(text_page)
                    words, left_out = _words(text, kept)
                is_picture = not words and _shows_something(page)
            paper = Box("", left, right, -top, -bottom)
            yield _Reading(lay_out(words, paper), is_picture, characters, left_out)
    finally:
        with _PDFIUM_LOCK:
            document.close()


def _words(text: PageText, kept: set[str]) -> tuple[list[tuple[Box, int]], list[tuple[str, str]]]:
    """The words that are no boilerplate, and what was left out."""
    left_out = [] if "garbled" in kept else [("garbled", text.take_garbled_words())]
    words = list(text.words())
    upright = [] if "line-numbers" in kept else [box for box, turns in words if not turns]
    numbers = find_line_numbers(upright)
    left_out.append(("line-numbers", " ".join(box.text for box in upright if box in numbers)))
    return [word for word in words if word[0] not in numbers], left_out


def _shows_something(page: pdfium.PdfPage) -> bool:
    """A blank page may have a background and a few rules; outlined letters are many shapes."""
    kinds = [shape.type for shape in islice(page.get_objects(), _MANY_SHAPES)]
    return len(kinds) == _MANY_SHAPES or raw.FPDF_PAGEOBJ_IMAGE in kinds


def _open(data: bytes) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise UnreadableError(
                "this PDF is encrypted. Save a copy without its password."
            ) from None
        raise damaged("PDF") from None
