"""Turns the lines of a PDF's pages into flowing paragraphs."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import regex

from preprocessing.context import Context
from preprocessing.formats.pdf.columns import Line, Page, share_a_row
from preprocessing.formats.pdf.footnotes import NOTE_MARK, split_footnotes
from preprocessing.formats.superscripts import SUPERSCRIPT_DIGITS
from preprocessing.margins import MARGIN_ROWS, EdgeLine, Margins
from preprocessing.running_heads import find_running_lines
from preprocessing.text.chunks import UNSPACED
from preprocessing.text.layout import Hyphenation
from preprocessing.text.sentences import TERMINAL

_WRAP = re.compile(r"(?<!\n)\n(?!\n)")
# Lines also break where no space was: between characters, and after "2018–" or "https://".
_UNSPACED_WRAP = regex.compile(
    rf"(?<={UNSPACED}|[，。、])\n(?={UNSPACED})|(?<=\S[-–—/@])\n(?=\S)|(?<=\w)\n(?=—\w)"
)
_CLOSED = regex.compile(rf"""(?:{TERMINAL}|:)["'”’»){SUPERSCRIPT_DIGITS}]*$""")
_BULLETS = ("•", "◦", "▪", "■", "●", "\uf0b7")
_MARGIN_SHARE = 0.2
_WIDE_SPACING = 1.3


def flowing_text(pages: Sequence[Page], name: str, context: Context) -> str:
    """The body, and after it the footnotes."""
    lines = [line for page in pages for line in page.lines]
    spacing = _usual_spacing(lines)
    height = median(line.box.height for line in lines)
    margins = [_margins(page, spacing, height) for page in pages]
    running = find_running_lines(margins, [name], context)
    kept = [
        [line for number, line in enumerate(page.lines) if number not in dropped]
        for page, dropped in zip(pages, running, strict=True)
    ]
    text = "\n\n".join(_paragraphs(part, spacing) for part in split_footnotes(kept) if part)
    text = Hyphenation([text]).rejoined(text, keep_offsets=False)
    text = _WRAP.sub(" ", _UNSPACED_WRAP.sub("", text))
    if len(pages) == 1:
        context.single_pages[text] = margins[0]
    return text


def _paragraphs(lines: Sequence[Line], spacing: float) -> str:
    parts = [lines[0].box.text]
    for last, line in pairwise(lines):
        parts += ["\n\n" if _starts_paragraph(last, line, spacing) else "\n", line.box.text]
    return "".join(parts)


def _usual_spacing(lines: Sequence[Line]) -> float:
    """The distance from line to line within a paragraph, in line heights."""
    steps = [
        (_step(last, line), bool(_CLOSED.search(last.box.text)))
        for last, line in pairwise(lines)
        if last.column is line.column
    ]
    within_sentences = [step for step, is_closed in steps if not is_closed]
    return median(within_sentences or [step for step, _ in steps] or [1.2])


def _step(first: Line, second: Line) -> float:
    return abs(second.box.bottom - first.box.bottom) / max(first.box.height, second.box.height, 1)


def _margins(page: Page, spacing: float, usual_height: float) -> Margins:
    numbered = sorted(enumerate(page.lines), key=lambda item: item[1].box.top)
    upright = [item for item in numbered if not item[1].is_sideways]
    reach = _MARGIN_SHARE * page.paper.height

    def edge(inwards: list[tuple[int, Line]], paper_edge: float) -> list[EdgeLine]:
        found = []
        for place, (number, line) in enumerate(inwards[:MARGIN_ROWS]):
            if abs((line.box.top + line.box.bottom) / 2 - paper_edge) > reach:
                break
            inner = (other for _, other in inwards[place:] if not share_a_row(line.box, other.box))
            following = next(inner, None)
            is_set_apart = following is None or _step(line, following) > _WIDE_SPACING * spacing
            is_heading = line.box.height > 1.15 * usual_height
            found.append(EdgeLine(number, line.box.text, is_set_apart, is_heading))
        return found

    return Margins(
        line_count=len(page.lines),
        top=edge(upright, page.paper.top),
        bottom=edge(upright[::-1], page.paper.bottom),
        sideways=[EdgeLine(n, line.box.text, True) for n, line in numbered if line.is_sideways],
    )


def _starts_paragraph(last: Line, line: Line, spacing: float) -> bool:
    before, after = last.box, line.box
    is_closed = bool(_CLOSED.search(before.text))
    room = _room_to_spare(last, line)
    runs_on = not is_closed and (after.text[0].islower() or room < 0)
    if last.is_sideways != line.is_sideways or after.text.startswith(_BULLETS):
        return True
    if is_closed and NOTE_MARK.match(after.text):
        return True
    if abs(before.height - after.height) > (0.3 if runs_on else 0.12) * before.height:
        return True
    is_below = after.top > before.top and after.left < last.column.right
    if is_below and _step(last, line) > _WIDE_SPACING * spacing:
        return True
    if runs_on:
        return False
    if is_closed and after.left - line.column.left > 0.5 * after.height:
        # A hanging or centred paragraph is indented on every line.
        return last.column is not line.column or after.left - before.left > 0.5 * after.height
    return room > (0.15 if is_closed else 0.4)


def _room_to_spare(last: Line, line: Line) -> float:
    """The share of the column that `last` would leave empty even with the next word on it."""
    next_word = line.box.text.partition(" ")[0]
    word_width = (line.box.right - line.box.left) * (len(next_word) + 1) / len(line.box.text)
    width = last.column.right - last.column.left
    return (width - (last.box.right - last.box.left) - word_width) / max(width, 1)
