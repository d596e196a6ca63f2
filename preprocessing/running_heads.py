"""Finds running headers, footers and page numbers: lines that recur at the edges of pages."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle

from preprocessing.context import Context
from preprocessing.corpus import Document
from preprocessing.margins import EdgeLine, Margins

_FEWEST_SINGLE_PAGES = 3
_NUMBER = re.compile(r"\d+|^(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3})$")
_PAGE_NUMBER = re.compile(
    r"\W*(?:(?:page|p\.|seite|página|pagina) ?)?#(?: ?(?:of|/|von|de) ?#)?\W*"
)
_SENTENCE = re.compile(r"(?:\S+ ){3}\S+[.!?][\"”’]?$")


def find_running_lines(
    pages: Sequence[Margins], names: Sequence[str], context: Context
) -> list[set[int]]:
    """The numbers of the lines to leave out of each page.

    `names` is the one file that has the pages, or a file for each page.
    """
    if context.keeps("page-margins"):
        return [set() for _ in pages]
    found: list[list[EdgeLine]] = [[] for _ in pages]
    for edges in zip(*((page.top, page.bottom, page.sideways) for page in pages), strict=True):
        counts = Counter(key for edge in edges for key in {_key(line.text) for line in edge})
        for lines, edge in zip(found, edges, strict=True):
            lines += _running(edge, counts, len(pages))
    emptied = sum(
        len({line.number for line in lines}) == page.line_count > 0
        for lines, page in zip(found, pages, strict=True)
    )
    if 2 * emptied > sum(page.line_count > 0 for page in pages):  # It is the body that repeats.
        found = [[line for line in lines if _key(line.text) == "#"] for lines in found]
    for lines, name in zip(found, cycle(names)):
        for text in {line.number: line.text for line in lines}.values():
            context.ledger.add("page-margins", text, name)
    return [{line.number for line in lines} for lines in found]


def without_shared_heads(documents: Sequence[Document], context: Context) -> list[Document]:
    """Leaves out what recurs at the edges of one-page files, as if they were pages of one."""
    singles = {each.text: each.name for each in documents if each.text in context.single_pages}
    if len(singles) < _FEWEST_SINGLE_PAGES:
        return list(documents)
    pages = [context.single_pages[text] for text in singles]
    running = find_running_lines(pages, list(singles.values()), context)
    bodies = dict(zip(singles, map(_without_lines, singles, pages, running), strict=True))
    return [replace(each, text=bodies.get(each.text) or each.text) for each in documents]


def _without_lines(text: str, page: Margins, numbers: set[int]) -> str:
    for line in {line.number: line for line in (*page.sideways, *page.bottom, *page.top)}.values():
        if line.number in numbers:
            cut = text.partition if line in page.top else text.rpartition
            before, _, after = cut(line.text)
            text = f"{before.rstrip()}\n\n{after.lstrip()}".strip()
    return text


def _running(edge: Sequence[EdgeLine], counts: Counter[str], pages: int) -> Sequence[EdgeLine]:
    """The outer lines that recur, up to where the body of the page is seen to start."""

    def is_on_most_pages(line: EdgeLine) -> bool:
        return counts[_key(line.text)] >= max(2, 0.4 * pages)

    def recurs(line: EdgeLine) -> bool:
        # A chapter's title heads only its own pages.
        could_be_title = not line.is_heading and not _SENTENCE.search(line.text.strip())
        is_title = could_be_title and counts[_key(line.text)] >= 3
        return is_on_most_pages(line) or is_title or _key(line.text) == "#"

    depth = next((index for index, line in enumerate(edge) if not recurs(line)), len(edge))
    # Lines that run straight into the body count only if they head nearly every page alone.
    is_alone = depth < min(3, len(edge)) and pages >= 3
    if is_alone and all(counts[_key(line.text)] >= 0.8 * pages for line in edge[:depth]):
        return edge[:depth]
    while depth and not edge[depth - 1].is_set_apart:
        depth -= 1
    return edge[:depth]


def _key(text: str) -> str:
    """What stays the same from page to page. The page number may change sides."""
    masked = _NUMBER.sub("#", " ".join(text[:300].lower().split()))
    return "#" if _PAGE_NUMBER.fullmatch(masked) else masked.strip("# ") or "##"
