"""Finds the lines that open or close most documents, such as a mailing list's footer."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, takewhile

from preprocessing.structure.edits import Span

_FEWEST_DOCUMENTS = 5
_SAMPLED_DOCUMENTS = 200
_SHARE = 0.6
_REACH = 1000
_RULE = re.compile(r"[-_=*~#]{2,}")
_BRACKETED = re.compile(r"[\[<].*[\]>]")
_LINE = re.compile(r"\S(?:[^\n]*\S)?")


def recurring_lines(texts: Sequence[str]) -> frozenset[str]:
    """Copies of one text count once."""
    step = 1 + len(texts) // _SAMPLED_DOCUMENTS
    sample = set(texts[::step])
    fewest = max(_FEWEST_DOCUMENTS, _SHARE * len(sample))
    lined = [text for text in sample if "\n" in text]
    if len(lined) < fewest:
        return frozenset()
    edges = (f"{text[:_REACH]}\n{text[-_REACH:]}".split("\n") for text in lined)
    counts = Counter(chain.from_iterable(set(map(str.strip, lines)) for lines in edges))
    return frozenset(line for line, count in counts.items() if line and count >= fewest)


def find_recurring(text: str, recurring: frozenset[str]) -> list[Span]:
    """Those above and below the document's own words. A text that has no others keeps them."""

    def recurs(line: re.Match[str]) -> bool:
        return line[0] in recurring

    last = list(_LINE.finditer(text, max(0, len(text) - _REACH)))
    footer = list(takewhile(recurs, reversed(last)))[::-1]
    header = list(takewhile(recurs, _LINE.finditer(text, 0, _REACH)))
    if header and footer and footer[0].start() < header[-1].end():
        return []
    return [*_standard(header), *_standard(footer)]


def _standard(lines: list[re.Match[str]]) -> Iterator[Span]:
    """A program sets its lines apart. Plain ones may be a campaign's, which many people sent."""
    is_ruled_off = False
    for line in lines:
        is_ruled_off |= _RULE.fullmatch(line[0]) is not None
        if is_ruled_off or _BRACKETED.fullmatch(line[0]):
            yield line.span()
