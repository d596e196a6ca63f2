"""The words of a PDF page and their places, from PDFium."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import pypdfium2 as pdfium
import regex
from pypdfium2 import raw

from preprocessing.formats.pdf.columns import Box, around
from preprocessing.formats.superscripts import raised
from preprocessing.structure.edits import Edit, applied

_LINE_END_HYPHENS = str.maketrans("\x02\ufffe", "--")
_WORD = re.compile(r"[^\s\x00\x02\ufffe]+[\x02\ufffe]?")
_LOOSE_HYPHEN = re.compile(r"(?<=[^\W\d]) -(?=\r|$)")
_DIGITS = re.compile(r"[0-9]+")
_RIGHT_TO_LEFT_WORD = regex.compile(r"\p{P}*(?:[\p{Bidi_Class=AL}\p{Bidi_Class=R}]\p{M}*)+\p{P}*")
_CLUSTER = regex.compile(r"\X")
_FIRST_CODES = re.compile(r'[!"#$%&]')
_PLAUSIBLE = re.compile(
    r"""[a-z]{3}|^\W{0,3}[^\W\d]+(?:[&'][^\W\d]+)?\W{0,3}$"""
    r"""|^[(\["<>~=±+−-]{0,2}(?:[A-Z]{0,2}\$|#)?\d[\d.,]*%?"""
    r"""(?:[-–/]\$?[\d.,]+%?)?[A-Za-z]{0,2}[)\]".,;:!*]{0,3}$"""
)
"""Words, and numbers with their units."""
_FEWEST_GARBLED = 3
_ALEFS, _LAM = "\u0622\u0623\u0625\u0627", "\u0644"
_ASCENT = 0.8
"""The share of a font's size that lies above the baseline."""


class PageText:
    def __init__(self, text_page: pdfium.PdfTextPage) -> None:
        self._handle = text_page.raw
        # One code at a time, because the bulk call drops some and would shift the indices.
        count = text_page.count_chars()
        codes = (raw.FPDFText_GetUnicode(self._handle, index) for index in range(count))
        self._text = "".join(chr(code) if code <= 0x10FFFF else "\ufffd" for code in codes)

    def take_garbled_words(self) -> str:
        """Blanks the text of fonts that do not say which letters they show, and gives it.

        Their glyphs are numbered as they are first used, and so come out as "3$4%56".
        """
        words = list(_WORD.finditer(self._text))
        if sum(_is_garbled(word[0]) for word in words) < _FEWEST_GARBLED:
            return ""
        fonts = [self._font(word.start()) for word in words]
        sizes, garbled = Counter[int | None](), Counter[int | None]()
        for word, font in zip(words, fonts, strict=True):
            sizes[font] += len(word[0])
            garbled[font] += len(word[0]) * _is_garbled(word[0])
        unusable = {font for font in sizes if garbled[font] > max(sizes[font] / 2, 10)}
        blanks = [word for word, font in zip(words, fonts, strict=True) if font in unusable]
        self._text = applied(
            self._text, [Edit(*each.span(), " " * len(each[0])) for each in blanks]
        )
        return " ".join(each[0] for each in blanks)

    def _font(self, index: int) -> int | None:
        font = raw.FPDFTextObj_GetFont(raw.FPDFText_GetTextObject(self._handle, index))
        return ctypes.cast(font, ctypes.c_void_p).value

    def words(self) -> Iterator[tuple[Box, int]]:
        """Each word in the order it was drawn, with the quarter turns of its direction."""
        text = _DIGITS.sub(self._raised_if_superscript, self._text)
        for word in _WORD.finditer(_LOOSE_HYPHEN.sub(self._attached_hyphen, text)):
            turns = round(raw.FPDFText_GetCharAngle(self._handle, word.start()) / (math.pi / 2)) % 4
            written = word[0].translate(_LINE_END_HYPHENS)
            measure = self._extent if turns else self._on_baseline
            ends = [measure(word.start()), measure(word.end() - 1)]
            if not turns and _RIGHT_TO_LEFT_WORD.fullmatch(written):
                ends = [measure(index) for index in range(*word.span())]
                written = in_logical_order(written, [box.left for box in ends])
            yield around(ends)._replace(text=written), turns

    def _extent(self, index: int) -> Box:
        box = raw.FS_RECTF()
        raw.FPDFText_GetLooseCharBox(self._handle, index, box)
        return Box("", box.left, box.right, -box.top, -box.bottom)

    def _on_baseline(self, index: int) -> Box:
        """A character's box by the size of its font, since its extent varies with its shape."""
        extent, matrix = self._extent(index), raw.FS_MATRIX()
        raw.FPDFText_GetMatrix(self._handle, index, matrix)
        size = abs(raw.FPDFText_GetFontSize(self._handle, index) * matrix.d)
        if not extent.height / 3 < size < 3 * extent.height:  # Bitmap fonts have no true size.
            return extent
        x, y = ctypes.c_double(), ctypes.c_double()
        raw.FPDFText_GetCharOrigin(self._handle, index, x, y)
        top = -y.value - _ASCENT * size
        return Box("", extent.left, extent.right, top, top + size)

    def _raised_if_superscript(self, digits: re.Match[str]) -> str:
        """A mark can touch a number, as in "1851²", so each digit is judged."""
        start, stop = digits.span()
        beside = [self._visible(start - 1, -1), self._visible(stop, 1), start, stop - 1]
        neighbours = [self._on_baseline(index) for index in beside if index is not None]

        def is_raised(own: Box) -> bool:
            return any(
                own.height < 0.85 * other.height
                and 0.2 < (other.bottom - own.bottom) / other.height < 0.8
                and max(own.left - other.right, other.left - own.right) < 3 * other.height
                for other in neighbours
            )

        return "".join(
            raised(digit) if is_raised(self._on_baseline(index)) else digit
            for index, digit in enumerate(digits[0], start)
        )

    def _visible(self, start: int, step: int) -> int | None:
        """The nearest character that is not white space, if there is one close by."""
        near = (i for i in range(start, start + 4 * step, step) if 0 <= i < len(self._text))
        return next((index for index in near if not self._text[index].isspace()), None)

    def _attached_hyphen(self, loose: re.Match[str]) -> str:
        """PDFium makes up a space before a hyphen that is drawn a little apart from its word."""
        space = loose.start()
        letter, hyphen = self._on_baseline(space - 1), self._extent(space + 1)
        is_made_up = raw.FPDFText_IsGenerated(self._handle, space) == 1
        return "- " if is_made_up and hyphen.left - letter.right < letter.height / 2 else loose[0]


def _is_garbled(word: str) -> bool:
    return len(word) > 2 and bool(_FIRST_CODES.search(word)) and not _PLAUSIBLE.search(word)


def in_logical_order(word: str, lefts: Sequence[float]) -> str:
    """PDFium gives some Arabic and Hebrew words as they were drawn, last letter first."""
    clusters = [(lefts[found.start()], found[0]) for found in _CLUSTER.finditer(word)]
    places = [left for left, cluster in clusters if cluster[0].isalpha()]
    if places and places[0] < places[-1]:
        clusters.sort(key=lambda cluster: -cluster[0])
    for index, ((left, cluster), (next_left, following)) in enumerate(pairwise(list(clusters))):
        # Letters in one place are a ligature, in which lam always comes before alef.
        if left == next_left and cluster[0] in _ALEFS and following[0] == _LAM:
            clusters[index : index + 2] = clusters[index + 1], clusters[index]
    return "".join(cluster for _, cluster in clusters)
