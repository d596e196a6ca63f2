"""Sets a PDF's footnotes apart, so that a sentence can run on past them."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from preprocessing.formats.pdf.columns import Line, share_a_column
from preprocessing.formats.superscripts import SUPERSCRIPT_DIGITS

NOTE_MARK = re.compile(rf"[{SUPERSCRIPT_DIGITS}*†‡]")
_NUMBERED = re.compile(r"\d{1,3}\.?[ A-Z]")
_SMALL_PRINT = 0.93


def split_footnotes(pages: Sequence[Sequence[Line]]) -> tuple[list[Line], list[Line]]:
    """The lines of the body, and those of the notes: small print at the foot of a column."""
    limit = _SMALL_PRINT * _body_height(line for page in pages for line in page)
    body: list[Line] = []
    notes: list[Line] = []
    for page in pages:
        large = [line for line in page if line.box.height >= limit and not line.is_sideways]
        for is_small, lines in groupby(page, key=lambda line: line.box.height < limit):
            run = list(lines)
            may_continue = bool(notes) and not notes[-1].box.text.endswith(".")
            is_marked = any(NOTE_MARK.match(n.box.text) or _NUMBERED.match(n.box.text) for n in run)
            is_note = is_small and (is_marked or may_continue) and _is_at_foot(run[0], large)
            (notes if is_note else body).extend(run)
    return body, notes


def _body_height(lines: Iterable[Line]) -> float:
    """Above the median, since notes can outweigh the text that they annotate."""
    heights = sorted(line.box.height for line in lines if len(line.box.text) > 20)
    return heights[2 * len(heights) // 3] if heights else 0


def _is_at_foot(line: Line, large: Sequence[Line]) -> bool:
    """Whether its column has text above it, and at most a footer below."""
    tops = [other.box.top for other in large if share_a_column(other.box, line.box)]
    below = sum(top > line.box.top for top in tops)
    return below <= 1 and below < len(tops)
