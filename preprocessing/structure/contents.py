"""Finds a book's table of contents: a run of lines that each stand elsewhere too."""

import re
from collections import Counter

from preprocessing.languages import in_any_language
from preprocessing.scanning import first_match, matches
from preprocessing.structure.chapters import NUMBERING, is_called_chapter
from preprocessing.structure.edits import Span

_TITLE = re.compile(
    r"\n[ \t#]{0,60}+(?=[^\W\d_a-zß-ÿа-я])"
    rf"(?i:{in_any_language(lambda each: each.headings.contents)})[.:]?[^\S\n]*+(?=\n)"
)
_CHAPTERS_IN_A_ROW = re.compile(r"\n(?:\s{0,60}+(?:CHAPTER|Chapter) [\dIVX][^\n]{0,100}+\n){3}")
_LINE = re.compile(r"\S[^\n]*")
_OPENING = re.compile(r"\n[ \t]{0,60}+([^\sa-z][^\n]{0,79})")
_PAGE = re.compile(r"(?:(?:\. ?){3}|\t| {3})\s{0,80}\d{1,4}\s?$")
_NOT_LETTERS = re.compile(r"[\W\d_]+")
_FRONT = 30_000
_LONGEST_ENTRY = 250
_MOST_STRANGERS = 3
_FEWEST_ENTRIES = 3
_FIRST_ENTRIES = 5


def find_contents(text: str) -> Span | None:
    padded = f"\n{text}"
    title = first_match(_TITLE, padded)
    opening = title or _CHAPTERS_IN_A_ROW.search(padded, 0, _FRONT)
    if not opening:
        return None
    counts = Counter(key for line in matches(_OPENING, padded) for key in _keys(line[1]))
    seen: set[str] = set()
    names_chapters = False
    end = entries = strangers = 0
    for line in _LINE.finditer(text, title.end() - 1 if title else opening.start()):
        keys = _keys(line[0])
        # The book itself starts where one of the first entries stands for the second and last time.
        is_repeat = any(key in seen and counts[key] == 2 for key in keys)
        has_page = _PAGE.search(line[0][-100:])
        # Or where the first "Chapter 1" follows a list of bare titles.
        is_chapter = is_called_chapter(line[0])
        is_first = is_chapter and not names_chapters and entries > _FIRST_ENTRIES
        is_body = is_repeat or is_first or len(line[0]) > _LONGEST_ENTRY
        if strangers > _MOST_STRANGERS or (is_body and not has_page):
            break
        names_chapters |= is_chapter
        if has_page or any(counts[key] > 1 for key in keys):
            end, entries, strangers = line.end(), entries + 1, 0
            seen.update(keys if entries <= _FIRST_ENTRIES else ())
        else:
            strangers += 1
    is_list = entries >= _FEWEST_ENTRIES and end - opening.start() < len(text) / 2
    return (opening.start(), end) if is_list else None


def _keys(line: str) -> list[str]:
    """Its numbering and its title, which the book may put on lines of their own."""
    numbering = NUMBERING.match(line)
    title = _NOT_LETTERS.sub("", line[numbering.end() if numbering else 0 : 80])[:40]
    return [key.casefold() for key in (numbering[0] if numbering else "", title) if key]
