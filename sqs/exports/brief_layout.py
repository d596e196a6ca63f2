"""The brief's paragraphs and tables, each with the height that it takes on paper.

No browser is at hand to measure them, so heights are worked out from the letters, on the high side.
Word drops style sheets' backgrounds and SVG, so colours are attributes of table cells.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from html import escape, unescape
from typing import NamedTuple

WIDTH = 510
"""In points, as all lengths here. A4 is the narrower paper."""
_HEIGHT = 706
"""Letter is the shorter paper."""
_REPEATED_HEADS, _TALLEST_PICTURE = 30, 250
PRAISE_INK, COMPLAINT_INK, PLAIN_INK = "#1b8a6b", "#d55e00", "#9db4c6"
_SIZE, _LINE, _GAP, _PADDING = 9.5, 12.5, 4, 8
_TITLE_SIZE, _TITLE_LINE, _HEADING = 17, 21, 29
STYLE = f"""
@page {{ margin: 15mm }}
html {{ background: #fff; print-color-adjust: exact; -webkit-print-color-adjust: exact }}
body {{ max-width: {WIDTH}pt; margin: 0 auto; color: #1d2329; overflow-wrap: anywhere }}
body, td, th {{ font: {_SIZE}pt/{_LINE}pt Arial, Helvetica, sans-serif }}
h1 {{ font-size: {_TITLE_SIZE}pt; line-height: {_TITLE_LINE}pt; margin: 0 0 {_GAP}pt }}
h2 {{ font-size: 12pt; line-height: 15pt; margin: 10pt 0 4pt; color: #1f6798; break-after: avoid }}
p {{ margin: 0 0 {_GAP}pt }}
p, tr {{ break-inside: avoid }}
table {{ border-collapse: collapse; table-layout: fixed }}
.rows {{ margin-bottom: {_GAP}pt }}
.rows > * > tr > * {{ padding: 2pt {_PADDING}pt 2pt 0; border-bottom: 0.75pt solid #dde1e5 }}
th, .quiet {{ color: #59636d }}
img {{ max-width: 100%; object-fit: contain }}
@media screen {{ body {{ padding: 2rem 1rem; zoom: 1.2 }} }}
"""
_TAG = re.compile("<[^>]*>")


class Block(NamedTuple):
    html: str = ""
    heights: tuple[float, ...] = ()
    """Of each piece that a page break may not split."""

    @property
    def pages(self) -> int:
        pages, used = 1, 0.0
        for height in self.heights:
            if used + height > _HEIGHT:
                pages, used = pages + 1, _REPEATED_HEADS
            used += height
        return pages


class Column(NamedTuple):
    head: str
    width: int
    align: str = "left"


def joined(blocks: Iterable[Block]) -> Block:
    blocks = list(blocks)
    heights = tuple(height for each in blocks for height in each.heights)
    return Block("\n".join(each.html for each in blocks if each.html), heights)


def _headed(html: str, height: float, block: Block) -> Block:
    """Put a heading over a block. It stays on the page of the first piece."""
    first, *rest = block.heights
    return Block(html + block.html, (height + first, *rest))


def own(text: str) -> str:
    """Turn a user's text into HTML, which keeps its own direction among our words."""
    return f"<bdi>{escape(text)}</bdi>"


def quiet(html: str) -> str:
    return f'<span class="quiet">{html}</span>'


def title(text: str) -> Block:
    lines = _lines(own(text), 0.9 * WIDTH * _SIZE / _TITLE_SIZE)
    return Block(f"<h1>{own(text)}</h1>", (lines * _TITLE_LINE + _GAP,))


def section(heading: str, *blocks: Block) -> Block:
    """Put a heading over some blocks, unless they are all empty."""
    body = joined(blocks)
    return _headed(f"<h2>{heading}</h2>", _HEADING, body) if body.html else body


def paragraph(html: str) -> Block:
    return Block(f"<p>{html}</p>", (_lines(html, WIDTH) * _LINE + _GAP,)) if html else Block()


def table(columns: Sequence[Column], rows: Sequence[Sequence[str]]) -> Block:
    """Lay out one or more rows of HTML under their heads."""

    def row(tag: str, cells: Sequence[str]) -> Block:
        pairs = list(zip(columns, cells, strict=True))
        html = "".join(
            f'<{tag} width="{each.width / WIDTH:.0%}" align="{each.align}" valign="top">'
            f"{cell}</{tag}>"
            for each, cell in pairs
        )
        lines = max(_lines(cell, each.width - _PADDING) for each, cell in pairs)
        return Block(f"<tr>{html}</tr>", (lines * _LINE + 5,))

    head, body = row("th", [each.head for each in columns]), joined(row("td", r) for r in rows)
    start = f'<table class="rows" width="100%"><thead>{head.html}</thead>'
    return _headed(start, head.heights[0] + _GAP, body._replace(html=f"{body.html}</table>"))


def bar(shares: Iterable[tuple[float, str]]) -> str:
    """Draw a bar of coloured stretches, each a share of the full width."""
    parts = [(round(100 * share, 1), f' bgcolor="{ink}"') for share, ink in shares]
    parts.append((round(100 - sum(width for width, _ in parts), 1), ""))
    cells = "".join(
        f'<td width="{width}%" height="14"{ink} style="font-size:1pt;line-height:1pt">&nbsp;</td>'
        for width, ink in parts
        if width > 0
    )
    return f'<table width="100%" cellspacing="0" cellpadding="0"><tr>{cells}</tr></table>'


def key(ink: str, name: str) -> str:
    return f'<span style="color:{ink}">■</span>&nbsp;{name}'


def picture(address: str, name: str, pixels: tuple[int, int]) -> Block:
    """Show a picture as wide as the page, or narrower if it would take too much of its height."""
    scale = min(WIDTH / pixels[0], _TALLEST_PICTURE / pixels[1])
    width, height = (round(each * scale * 4 / 3) for each in pixels)
    image = f'<img src="{escape(address)}" alt="{escape(name)}" width="{width}" height="{height}">'
    return Block(f"<p>{image}</p>", (pixels[1] * scale + 2 * _GAP,))


def _lines(html: str, width: float) -> int:
    """Count the lines that a text is wrapped into."""
    lines = 0
    for line in html.split("<br>"):
        lines, used = lines + 1, 0.0
        for word in unescape(_TAG.sub("", line)).split(" "):
            length = _SIZE * sum(map(_ems, word))
            if used and used + length > width:
                lines, used = lines + 1, 0
            more, used = divmod(used + length, width)
            lines, used = lines + int(more), used + 0.28 * _SIZE
    return lines


def _ems(letter: str) -> float:
    if letter in "iljtfr.,:;'!()I\u00a0":
        return 0.33
    if letter in "mwMW%@…—" or ord(letter) >= 0x900:
        return 1.3 if unicodedata.category(letter) == "So" else 1
    return 0.76 if letter.isupper() else 0.57 if letter.isascii() else 0.64
