"""PDF: the words and their places, from PDFium."""

import math
import re
import threading
from collections.abc import Iterator
from contextlib import closing

import pypdfium2 as pdfium
import regex
from pypdfium2 import raw

from preprocessing.archives import damaged
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.formats.pdf_columns import Box, Page, lay_out
from preprocessing.formats.pdf_paragraphs import flowing_text
from preprocessing.notices import counted

# PDFium may not be entered from two threads at once, even for different documents.
_PDFIUM_LOCK = threading.RLock()
_LINE_END_HYPHENS = str.maketrans("\x02\ufffe", "--")
_WORD = re.compile(r"[^\s\x00\x02\ufffe]+[\x02\ufffe]?")
_RIGHT_TO_LEFT_WORD = regex.compile(r"\p{P}*(?:[\p{Bidi_Class=AL}\p{Bidi_Class=R}]\p{M}*)+\p{P}*")
_UNMAPPED = re.compile(r"[\x00-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]")


def read_pdf(file: Upload, context: Context) -> list[Document]:
    pages = list(_pages(file, context))
    blank = sum(not page.lines for page in pages)
    if blank == len(pages):
        raise UnreadableError(
            "this PDF has no text, so it is probably a scan. Run text recognition (OCR) on it."
        )
    text = flowing_text(pages, file.name, context)
    if len(_UNMAPPED.findall(text)) > len(text) / 4:
        raise UnreadableError(
            "this PDF's fonts do not say which letters they show. Run text recognition (OCR) on it."
        )
    if blank:
        context.skip(
            file.name,
            f"found no text on {blank:,} of {counted(len(pages), 'page')}, and read the rest. "
            "If those are scans, run text recognition (OCR) on them.",
        )
    return [Document(file.name, text)]


def _pages(file: Upload, context: Context) -> Iterator[Page]:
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
                    words = list(_words(text_page))
            yield lay_out(words, Box("", left, right, -top, -bottom))
    finally:
        with _PDFIUM_LOCK:
            document.close()


def _open(data: bytes) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise UnreadableError(
                "this PDF is encrypted. Save a copy without its password."
            ) from None
        raise damaged("PDF") from None


def _words(text_page: pdfium.PdfTextPage) -> Iterator[tuple[Box, int]]:
    """Each word in the order it was drawn, with the quarter turns of its direction."""
    handle = text_page.raw
    # One code at a time, because the bulk call drops some and would shift the indices.
    codes = (raw.FPDFText_GetUnicode(handle, index) for index in range(text_page.count_chars()))
    text = "".join(chr(code) if code <= 0x10FFFF else "\ufffd" for code in codes)
    first, last = raw.FS_RECTF(), raw.FS_RECTF()
    for word in _WORD.finditer(text):
        raw.FPDFText_GetLooseCharBox(handle, word.start(), first)
        raw.FPDFText_GetLooseCharBox(handle, word.end() - 1, last)
        turns = round(raw.FPDFText_GetCharAngle(handle, word.start()) / (math.pi / 2)) % 4
        box = Box(
            _in_logical_order(
                word[0].translate(_LINE_END_HYPHENS), not turns and first.left < last.left
            ),
            left=min(first.left, last.left),
            right=max(first.right, last.right),
            top=-max(first.top, last.top),
            bottom=-min(first.bottom, last.bottom),
        )
        yield box, turns


def _in_logical_order(word: str, runs_rightwards: bool) -> str:
    """PDFium gives some Arabic and Hebrew words as they were drawn, last letter first."""
    is_backwards = runs_rightwards and _RIGHT_TO_LEFT_WORD.fullmatch(word)
    return "".join(reversed(regex.findall(r"\X", word))) if is_backwards else word
