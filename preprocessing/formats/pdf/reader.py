"""PDF: the text layer, a page at a time."""

import re
import threading
from collections.abc import Iterator
from contextlib import closing
from itertools import islice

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

# PDFium may not be entered from two threads at once, even for different documents.
_PDFIUM_LOCK = threading.RLock()
_MANY_SHAPES = 20
_UNMAPPED = re.compile(r"[\x00-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]")


def read_pdf(file: Upload, context: Context) -> list[Document]:
    laid_out = list(_pages(file, context))
    pages = [page for page, _ in laid_out]
    if not any(page.lines for page in pages):
        raise UnreadableError(
            "this PDF has no text, so it is probably a scan. Run text recognition (OCR) on it."
        )
    text = flowing_text(pages, file.name, context)
    if len(_UNMAPPED.findall(text)) > len(text) / 4:
        raise UnreadableError(
            "this PDF's fonts do not say which letters they show. Run text recognition (OCR) on it."
        )
    if pictures := sum(is_picture for _, is_picture in laid_out):
        context.skip(
            file.name,
            f"found no text on {pictures:,} of {counted(len(pages), 'page')}, and read the rest. "
            "If those are scans, run text recognition (OCR) on them.",
        )
    return [Document(file.name, text)]


def _pages(file: Upload, context: Context) -> Iterator[tuple[Page, bool]]:
    """Each page, and whether it shows something but has no text."""
    # PDFium would read what is left of a truncated file without a word.
    if file.data.rfind(b"%%EOF") <= file.data.rfind(b" obj"):
        raise damaged("PDF")
    with _PDFIUM_LOCK:
        document = _open(file.data)
        count = len(document)
    try:
        characters = 0
        for index in range(count):
            context.report(f"Reading {file.name}", index / count)
            with _PDFIUM_LOCK, closing(document[index]) as page:
                left, bottom, right, top = page.get_bbox()
                with closing(page.get_textpage()) as text_page:
                    characters += text_page.count_chars()
                    context.budget.characters.check(characters, file.name)
                    words = _words(PageText(text_page), file.name, context)
                is_picture = not words and _shows_something(page)
            yield lay_out(words, Box("", left, right, -top, -bottom)), is_picture
    finally:
        with _PDFIUM_LOCK:
            document.close()


def _words(text: PageText, name: str, context: Context) -> list[tuple[Box, int]]:
    if context.options.keep_boilerplate:
        return list(text.words())
    if text.without_garbled_fonts():
        context.leaves_out("text in fonts that name no letters, such as a figure's labels", name)
    words = list(text.words())
    if numbers := find_line_numbers([box for box, turns in words if not turns]):
        context.leaves_out("the line numbers in the margin", name)
    return [word for word in words if word[0] not in numbers]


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
