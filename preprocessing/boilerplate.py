"""Repetition that is not the authors' own: Project Gutenberg's wrapping, and duplicates."""

import re
from collections.abc import Sequence
from dataclasses import replace

from preprocessing.context import Context
from preprocessing.corpus import Document
from preprocessing.notices import counted, listed
from preprocessing.scanning import first_match
from preprocessing.structure.edits import Edit, edited, outside, trimmed

_FLAGS = re.IGNORECASE | re.MULTILINE
_BOOK = r"(?:(?:THE|THIS)\s+)?(?:COPYRIGHTED\s+)?PROJECT\s+GUTENBERG"
_MARKER_TAIL = r"(?:[^*]{0,300}\*{3}|.*)"
_HEADER_END = re.compile(
    rf"\*{{3}} ?START\s+OF\s+{_BOOK}{_MARKER_TAIL}|^\*END\*? ?THE SMALL PRINT.*", _FLAGS
)
_LICENCE_START = re.compile(
    rf"\*{{3}} ?END\s+OF\s+{_BOOK}|^[ *]{{0,9}}END\s+OF\s+{_BOOK}(?:['’]s|\s+E-?(?:BOOK|TEXT))",
    _FLAGS,
)
_LICENCE_END = re.compile(r"newsletter\s+to\s+hear\s+about\s+new\s+eBooks\.", _FLAGS)
_HEADER_START = re.compile(r"^\W{0,9}(?:The )?Project Gutenberg(?:['’]s| E-?(?:Book|text))", _FLAGS)
_CREDITS = re.compile(
    r"\s*(?:Produced|E-?text prepared|Transcribed|This e-?(?:book|text) was (?:produced|prepared))"
    r" (?:by|from) .{0,400}(?:\n.*\S.*){0,5}\n\s*\n",
    re.IGNORECASE,
)
GUTENBERG_HINTS = ("Gutenberg", "GUTENBERG")
_HINTS = ("utenberg", "UTENBERG", "*END", "*End", "*end")
_LONGEST_HEADER = 30_000


def without_gutenberg(document: Document, context: Context) -> Document:
    spans = outside_gutenberg(document, context)
    if len(spans) == 1:
        return document
    text = document.text
    kept = [trimmed(text, span, "\r\n") for span in spans if text[slice(*span)].strip()]
    gaps = outside(kept, len(text))
    own = tuple(part for part in document.parts if "project gutenberg" not in part.name.lower())
    return edited(
        replace(document, parts=own),
        [Edit(a, b, "\n\n" * (a > 0 and b < len(text))) for a, b in gaps],
    )


def outside_gutenberg(document: Document, context: Context) -> list[tuple[int, int]]:
    """The spans of the text to keep."""
    text = document.text
    kept, position = [], 0
    if any(hint in text for hint in GUTENBERG_HINTS):
        for start, stop in context.asides("gutenberg", text, _gutenberg_spans(text), document.name):
            kept.append((position, max(start, position)))
            position = max(stop, position)
    return [*kept, (position, len(text))]


def _gutenberg_spans(text: str) -> list[tuple[int, int]]:
    """The headers and licences, of which a file of several books has several."""
    spans: list[tuple[int, int]] = []
    position, hints = 0, [hint for hint in _HINTS if hint in text]
    while True:
        header = first_match(_HEADER_END, text, hints, position)
        if header:
            opening = _HEADER_START.search(
                text, max(position, header.start() - _LONGEST_HEADER), header.start()
            )
            is_at_top = header.start() - position <= _LONGEST_HEADER and not spans
            start = 0 if is_at_top else (opening or header).start()
            credits = _CREDITS.match(text, header.end())
            position = (credits or header).end()
            spans.append((start, position))
        licence = first_match(_LICENCE_START, text, hints, position)
        if not licence:
            return spans
        following = first_match(_HEADER_END, text, hints, licence.end())
        if following:
            position = following.start()
        else:
            closing = first_match(_LICENCE_END, text, position=licence.end())
            position = closing.end() if closing else len(text)
        spans.append((licence.start(), position))
        if not following:
            return spans


def handle_duplicates(
    documents: Sequence[Document], context: Context
) -> tuple[Sequence[Document], int]:
    """The documents to read, and how many repeat an earlier one."""
    originals: dict[str, Document] = {}
    copies = []
    for document in documents:
        text = document.text.strip()
        if text in originals:
            copies.append(f"{document.name} (same as {originals[text].name})")
        else:
            originals[text] = document
    if not copies:
        return documents, 0
    found = f"{counted(len(copies), 'exact duplicate')}: {listed(copies, 3)}."
    if context.options.drop_duplicates:
        context.notices.add("duplicates", f"Left out {found}")
        return list(originals.values()), len(copies)
    if context.has_event_log:  # Its rows repeat by nature.
        return documents, 0
    context.notices.add(
        "duplicates",
        f"Found {found} Copies make their phrases look important; "
        "drop duplicates to count each text once.",
    )
    return documents, len(copies)
