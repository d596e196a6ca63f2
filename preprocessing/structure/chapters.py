"""Finds the headings of plain text, and makes chapters of any text's headings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from preprocessing.corpus import Part
from preprocessing.languages import in_any_language
from preprocessing.scanning import matches

_ROMAN = r"(?-i:(?=[IVXLC])C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3}))"
_SPELLED = in_any_language(lambda each: each.headings.spelled_number)
_CHAPTER = in_any_language(lambda each: each.headings.chapter)
_BOOK = in_any_language(lambda each: each.headings.book)
NUMBERING = re.compile(
    rf"(?:(?P<chapter>{_CHAPTER})|(?P<book>{_BOOK}))[ \xa0]+"
    rf"(?:\d{{1,3}}|{_ROMAN}|{_SPELLED})(?<=\w)\b"
    rf"|(?P<chapter_last>{in_any_language(lambda each: each.headings.numbered_chapter)})"
    rf"|(?P<act>{in_any_language(lambda each: each.headings.numbered_act)})"
    rf"|(?P<number>{_ROMAN}(?<=\w)|\d{{1,2}})(?=\.?(?:\s|$))",
    re.IGNORECASE,
)
_FRAME = re.compile(rf"(?i:{in_any_language(lambda each: each.headings.frame)})\b")
_LINE = re.compile(
    rf"\n[ \t\u3000]{{0,60}}+(?=[^\W_a-z]|#)"
    rf"(?P<name>(?:(?i:{NUMBERING.pattern})|(?P<frame>{_FRAME.pattern})"
    r"|(?P<hashes>#{1,4}) )(?P<title>[^\n]{0,150}+))(?=\n)"
)
_WRAPPED = re.compile(r"\n[^\S\n]*+(\S[^\n]{0,100}+)(?=\n[^\S\n]*\n)")
_TITLE_BELOW = re.compile(r"\s{2,60}+(\w[^\n.,:]{1,70}+)(?=\n[^\S\n]*\n)")
_BLANK_AFTER = re.compile(r"\n[^\S\n]*\n")
_TITLE = re.compile(r"\s*+(?:$|[.:—–-]|[^\W\d_]|[\"“‘'(\[])")
_LONGEST_NAME = 120
_SHORTEST_SECTION = 400


class Heading(NamedTuple):
    level: int
    name: str
    start: int


def chapter_parts(headings: Sequence[Heading], length: int) -> list[Part]:
    """The parts at the level that is called chapters, or else the highest that divides the text."""
    if len(headings) < 2:
        return []
    counts = Counter(heading.level for heading in headings)
    called = Counter(heading.level for heading in headings if is_called_chapter(heading.name))
    levels = [level for level in sorted(counts) if called[level] > max(1, counts[level] / 2)]
    levels += [level for level in sorted(counts) if counts[level] > 1]
    if not levels:
        return []
    bounds = [heading for heading in headings if heading.level <= levels[0]]
    repeats = Counter(heading.name for heading in bounds)
    parts, book = [], ""
    for (level, name, start), following in pairwise([*bounds, Heading(0, "", length)]):
        if level < levels[0]:
            book = f"{_one_line(name).rstrip('.')}, "
        else:
            shown = (book if repeats[name] > 1 else "") + _one_line(name)
            parts.append(Part("chapter", shown, start, following.start))
    return parts


def is_called_chapter(name: str) -> bool:
    found = NUMBERING.match(name)
    return bool(found and (found["chapter"] or found["chapter_last"]))


def _one_line(name: str) -> str:
    line = " ".join(name.split())
    return line if len(line) <= _LONGEST_NAME else f"{line[: _LONGEST_NAME - 1]}…"


def find_headings(text: str, skipped: tuple[int, int], *, is_speech: bool) -> list[Heading]:
    """Those of the surest style that the text has. `skipped` is its table of contents."""
    styles: dict[str, list[Heading]] = {"named": [], "hashes": [], "number": [], "frame": []}
    for style, heading in _candidates(text):
        if not skipped[0] <= heading.start < skipped[1]:
            styles[style].append(heading)
    named, numbered = styles["named"], _counting_up(styles["number"], len(text))
    if not is_speech and not any(heading.level == 2 for heading in named):
        named = named + numbered
    if len(named) < 2:
        # In a program's code "#" starts a comment.
        is_markdown = text.startswith("#") or any(each.level > 1 for each in styles["hashes"])
        return styles["hashes"] if is_markdown else []
    deepest = max(heading.level for heading in named)
    frame = [heading._replace(level=deepest) for heading in styles["frame"]]
    return sorted(named + frame, key=lambda heading: heading.start)


def _candidates(text: str) -> Iterator[tuple[str, Heading]]:
    text = f"\n{text}\n\n"  # So a match starts at the offset that its line has in the text.
    for line in matches(_LINE, text):
        start, name, title = line.start(), line["name"].strip(), line["title"].strip()
        before = text[max(0, start - 80) : start].rstrip(" \t\r")
        follows_blank = not before or before.endswith("\n")
        stands_alone = bool(_BLANK_AFTER.match(text, line.end()))
        if line["hashes"]:
            if follows_blank and title:
                yield "hashes", Heading(len(line["hashes"]), title, start)
        elif not _TITLE.match(title) or title[:1].islower():
            continue
        elif line["number"] or line["frame"]:
            is_sentence = title.strip(". ") and title.endswith((".", ",", ";", ":", "?"))
            if follows_blank and stands_alone and len(title) < 80 and not is_sentence:
                yield "frame" if line["frame"] else "number", Heading(2, name, start)
        elif follows_blank or not (before[-1].islower() or before[-1] == ","):
            if (wrapped := _WRAPPED.match(text, line.end())) and not NUMBERING.match(wrapped[1]):
                name = f"{name} {wrapped[1]}" if len(name) > 55 or len(wrapped[1]) < 45 else name
            elif not title.strip(".:") and (below := _TITLE_BELOW.match(text, line.end())):
                name = name if NUMBERING.match(below[1]) else f"{name} {below[1]}"
            if stands_alone or wrapped or len(name) < 55:
                yield "named", Heading(1 if line["book"] or line["act"] else 2, name, start)


def _counting_up(headings: Sequence[Heading], length: int) -> list[Heading]:
    """Bare numbers head sections if they count from 1, with more than a list's item between."""
    run: list[Heading] = []
    last = 0
    for heading in headings:
        numeral = re.split(r"\W", heading.name)[0]
        is_page_number = heading.name.isdigit()
        value = int(numeral) if numeral.isdecimal() else _roman_value(numeral)
        if not is_page_number and (value == last + 1 or (value == 1 and not numeral.isdigit())):
            run.append(heading)
            last = value
    lengths = [second.start - first.start for first, second in pairwise(run)]
    spans_text = len(run) > 2 and last > 1 and run[0].start < length / 2
    return run if spans_text and median(lengths) > _SHORTEST_SECTION else []


def _roman_value(numeral: str) -> int:
    values = [{"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}[letter] for letter in numeral]
    return sum(-value if value < after else value for value, after in pairwise([*values, 0]))
