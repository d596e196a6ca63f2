"""Puts the words of a PDF page into lines, and the lines into reading order.

The order in which a page was drawn is nearly always the order to read it in. It is changed only
where the geometry plainly disagrees.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from statistics import mean, median
from typing import NamedTuple

import regex

_RIGHT_TO_LEFT = regex.compile(r"[\p{Arabic}\p{Hebrew}]")
_LATIN = regex.compile(r"\p{Latin}")
_FEWEST_COLUMN_LINES = 3
_FEWEST_COLUMN_CHARACTERS = 18
_MOST_BLOCKS_TO_SORT = 100


class Box(NamedTuple):
    """Text and its place. `top` is less than `bottom`."""

    text: str
    left: float
    right: float
    top: float
    bottom: float

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def turned(self, quarters: int) -> "Box":
        if not quarters:
            return self
        return Box(self.text, self.top, self.bottom, -self.right, -self.left).turned(quarters - 1)


class Line(NamedTuple):
    box: Box
    column: Box
    """The block of lines that it is one of."""
    is_sideways: bool = False


class Page(NamedTuple):
    lines: list[Line]
    paper: Box


_Row = list[Box]


def lay_out(words: Sequence[tuple[Box, int]], paper: Box) -> Page:
    """`words` come in drawing order, each with the quarter turns of its direction."""
    directions = [turns for turns, _ in Counter(turns for _, turns in words).most_common()]
    lines = []
    for direction in directions:
        upright = [word.turned(turns) for word, turns in words if turns == direction]
        is_reversed = _is_right_to_left(upright)
        rows = _untangled(_rows(upright), is_reversed)
        for block in _in_reading_order(_blocks([_joined(row) for row in rows]), is_reversed):
            column = _column(block)
            lines += [Line(box, column, direction != directions[0]) for box in block]
    return Page(lines, paper.turned(directions[0]) if directions else paper)


def share_a_row(first: Box, second: Box) -> bool:
    overlap = min(first.bottom, second.bottom) - max(first.top, second.top)
    return overlap >= 0.5 * min(first.height, second.height)


def _rows(words: Sequence[Box]) -> list[_Row]:
    rows: list[_Row] = []
    for word in words:
        if rows and share_a_row(rows[-1][-1], word):
            rows[-1].append(word)
        else:
            rows.append([word])
    return rows


def _joined(row: _Row) -> Box:
    """Medians, so that a superscript or a drop capital does not change a line's height."""
    top, bottom = median(word.top for word in row), median(word.bottom for word in row)
    text = _from_the_right(row) if _is_right_to_left(row) else " ".join(word.text for word in row)
    return around(row)._replace(text=text, top=top, bottom=bottom)


def _is_right_to_left(words: Sequence[Box]) -> bool:
    text = "".join(word.text for word in words)
    return not text.isascii() and len(_RIGHT_TO_LEFT.findall(text)) > len(_LATIN.findall(text))


def _from_the_right(row: _Row) -> str:
    """Punctuation and Latin words are often drawn after the rest of such a row."""
    by_place = sorted(row, key=lambda word: -(word.left + word.right))
    words: list[Box] = []
    for is_latin, run in groupby(by_place, key=lambda word: bool(_LATIN.search(word.text))):
        words += list(run)[:: -1 if is_latin else 1]
    parts = [words[0].text]
    for last, word in pairwise(words):
        touches = abs(last.left - word.right) < 0.1 * word.height
        parts.append(word.text if touches else f" {word.text}")
    return "".join(parts)


def around(boxes: Sequence[Box]) -> Box:
    _, lefts, rights, tops, bottoms = zip(*boxes, strict=True)
    return Box("", min(lefts), max(rights), min(tops), max(bottoms))


def _column(block: Sequence[Box]) -> Box:
    """The block's extent, leaving out the few lines that are wider, such as a page's header."""
    outliers = len(block) // 6
    left = sorted(line.left for line in block)[outliers]
    right = sorted(line.right for line in block)[-1 - outliers]
    return around(block)._replace(left=left, right=right)


def _untangled(rows: list[_Row], is_reversed: bool) -> list[_Row]:
    """Separates columns that were drawn a row at a time, across the page."""
    result: list[_Row] = []
    start = 0
    while start < len(rows):
        stop, gutter = max(_gutters(rows, start), default=(start + 1, None))
        run = rows[start:stop]
        sides = [] if gutter is None else _sides(run, gutter)
        if sides and all(map(_is_prose, sides)):
            for side in reversed(sides) if is_reversed else sides:
                result += _untangled(side, is_reversed)
        else:
            result += run
        start = stop
    return result


def _gutters(rows: list[_Row], start: int) -> Iterator[tuple[int, float]]:
    """For each wide gap in row `start`: the row that first closes it, and where it lies."""
    words = sorted(rows[start], key=lambda word: word.left)
    for before, after in pairwise(words):
        width = 0.7 * after.height
        if after.left - before.right >= width > 0:
            left, right = after.left - width, after.left - 0.1 * width
            stop = start + 1
            while stop < len(rows) and not any(
                word.left < right and word.right > left for word in rows[stop]
            ):
                stop += 1
            if stop - start >= _FEWEST_COLUMN_LINES:
                yield stop, right


def _sides(rows: list[_Row], gutter: float) -> list[list[_Row]]:
    left = [[word for word in row if word.left < gutter] for row in rows]
    right = [[word for word in row if word.left >= gutter] for row in rows]
    straddling = sum(all(halves) for halves in zip(left, right, strict=True))
    if straddling < _FEWEST_COLUMN_LINES:
        return []
    return [list(filter(None, left)), list(filter(None, right))]


def _is_prose(rows: list[_Row]) -> bool:
    """As opposed to bullets, line numbers or a table's short cells."""
    return mean(sum(len(word.text) for word in row) for row in rows) >= _FEWEST_COLUMN_CHARACTERS


def _blocks(lines: Sequence[Box]) -> list[list[Box]]:
    """Runs of lines that each lie just below the last."""
    blocks: list[list[Box]] = []
    for line in lines:
        last = blocks[-1][-1] if blocks else None
        if last and share_a_column(last, line) and 0 < line.top - last.top < 3 * last.height:
            blocks[-1].append(line)
        else:
            blocks.append([line])
    return blocks


def share_a_column(first: Box, second: Box) -> bool:
    return first.left < second.right and second.left < first.right


def _in_reading_order(blocks: list[list[Box]], is_reversed: bool) -> list[list[Box]]:
    """Drawing order, except that a block waits for those above it and those beside it."""
    if len(blocks) > _MOST_BLOCKS_TO_SORT:
        return blocks
    boxes = [around(block) for block in blocks]

    def precedes(first: Box, second: Box) -> bool:
        if share_a_column(first, second):
            return first.bottom <= second.top + 1
        is_beside = first.top < second.bottom and second.top < first.bottom
        return is_beside and (first.left < second.left) != is_reversed

    waiting = {
        index: {other for other, box in enumerate(boxes) if other != index and precedes(box, own)}
        for index, own in enumerate(boxes)
    }
    order = []
    while waiting:
        ready = (index for index, before in waiting.items() if before.isdisjoint(waiting))
        order.append(next(ready, min(waiting)))
        del waiting[order[-1]]
    return [blocks[index] for index in order]
