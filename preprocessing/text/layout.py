"""Undoes line layout: words broken at line ends, and paragraphs written one to a line."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import regex

from preprocessing.scanning import PULSE, blocks, matches, replaced
from preprocessing.text.chunks import PARAGRAPH_SEPARATOR
from preprocessing.text.folding import fold

SOFT_HYPHEN = "\xad"
_LINE_END = r"(?<=[^\s-].)[ \t]*(?:\r\n?|\n)[ \t]*(?=[^\W\d_])"
_ANY_GAP, _ASCII_GAP = re.compile(f"[-‐\xad]{_LINE_END}"), re.compile(f"-{_LINE_END}")
_TAIL = regex.compile(r"[\p{L}\p{M}]{1,60}")
_HEAD = regex.compile(rf"\d?{_TAIL.pattern}", regex.REVERSE)
_COMPOUND = regex.compile(r"[\p{L}\p{M}]+(?:-[\p{L}\p{M}]+)*")
_PARAGRAPH_BREAK = re.compile(r"\n[^\S\n]*\n\s*")
_SOLID = re.compile(r"\S")
_LONGEST_WRAPPED_LINE = 200
_EVIDENCE_CHARACTERS = 5_000_000
# These follow a hyphen that stands for a shared ending, as in "pre- and post-war".
_CONJUNCTIONS = frozenset({"and", "or", "und", "oder", "og", "och"})


class Hyphenation:
    """Tells "inter-/national" from "well-/known" by how the texts write them elsewhere."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._known: set[str] = set()
        breaks: set[tuple[str, str]] = set()
        room = _EVIDENCE_CHARACTERS
        for text in texts:
            if room > 0 and any(_gaps(text)):
                self._learn(text[:room])
                breaks.update(filter(None, map(_halves, _gaps(text[:room]))))
                room -= len(text)
        # Most programs never hyphenate, and break a word only where it has a hyphen already.
        seen = Counter(self._evident_joint(*halves) for halves in breaks)
        self._usual_joint = "-" if seen["-"] >= 3 * (seen[""] + 1) else ""

    def rejoined(self, text: str, *, keep_offsets: bool) -> str:
        """The text with its broken words whole; soft hyphens pad it to keep its offsets."""

        def mend(gap: re.Match[str]) -> str:
            halves = _halves(gap)
            if not halves:
                return gap[0]
            joint = "" if gap[0][0] == SOFT_HYPHEN else self._evident_joint(*halves)
            joint = self._usual_joint if joint is None else joint
            return joint.ljust(len(gap[0]), SOFT_HYPHEN) if keep_offsets else joint

        return replaced(text, _gaps(text), mend)

    def _learn(self, text: str) -> None:
        # A digit glued between the halves of each broken word marks them as no evidence.
        chunks = set(replaced(text, _gaps(text), lambda _: "0").lower().split())
        PULSE.get()()
        lines = "\n".join(c if c.isascii() else fold(c).text for c in chunks if "0" not in c)
        for compound in set(_COMPOUND.findall(lines)):
            parts = compound.split("-")
            self._known.update(parts, map("-".join, pairwise(parts)))

    def _evident_joint(self, written_head: str, written_tail: str) -> str | None:
        head, tail = fold(written_head).text.lower(), fold(written_tail).text.lower()
        if head + tail in self._known:
            return ""
        if tail in _CONJUNCTIONS:
            return "- "
        is_compound = (
            f"{head}-{tail}" in self._known
            or written_head[0].isdigit()
            or (written_tail[0].isupper() and not written_head.isupper())
            or all(len(part) > 2 and part in self._known for part in (head, tail))
        )
        return "-" if is_compound else None


def _gaps(text: str) -> Iterator[re.Match[str]]:
    """The hyphens at line ends. One character is found five times as fast as any of three."""
    return matches(_ANY_GAP if "‐" in text or SOFT_HYPHEN in text else _ASCII_GAP, text)


def _halves(gap: re.Match[str]) -> tuple[str, str] | None:
    head = _HEAD.match(gap.string, 0, gap.start())
    tail = _TAIL.match(gap.string, gap.end())
    return (head[0], tail[0]) if head and tail else None


def without_layout(texts: Sequence[str]) -> Iterator[str]:
    """Copies of the texts to find words in. Every character keeps its offset."""
    hyphenation = Hyphenation(text for text in texts if "\n" in text or "\r" in text)
    for text in texts:
        if "\n" in text or "\r" in text:
            yield _mark_paragraph_lines(hyphenation.rejoined(text, keep_offsets=True))
        else:
            yield text


def _mark_paragraph_lines(text: str) -> str:
    """Where lines are too long to have been wrapped and none is blank, each is a paragraph."""
    line_ends = sum(block.count("\n") for block in blocks(text))
    if not line_ends or len(text) <= _LONGEST_WRAPPED_LINE * (line_ends + 1):
        return text
    first = _SOLID.search(text)
    blank = first and _PARAGRAPH_BREAK.search(text, first.start())
    return text if blank and blank.end() < len(text) else text.replace("\n", PARAGRAPH_SEPARATOR)
