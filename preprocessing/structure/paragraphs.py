"""The shape that readers of formatted text share: paragraphs, some of them headings or speech."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from preprocessing.corpus import Document, Part
from preprocessing.structure.chapters import Heading, chapter_parts
from preprocessing.structure.edits import Span


class Paragraph(NamedTuple):
    text: str
    level: int = 0
    """Of a heading, from 1 for the highest."""
    speaker: str = ""
    label: str = ""
    """Shown before the text but never counted, such as a time and a name."""


def assembled(
    name: str, paragraphs: Iterable[Paragraph], metadata: Mapping[str, str] | None = None
) -> Document:
    texts: list[str] = []
    headings: list[Heading] = []
    turns: list[Part] = []
    asides: list[Span] = []
    start, last_speaker = 0, ""
    for text, level, speaker, label in paragraphs:
        if not (shown := f"{label} {text}".strip()):
            continue
        end = start + len(shown)
        if label:
            asides.append((start, start + len(label)))
        if level and text:
            headings.append(Heading(level, text, start))
        if speaker:
            opening = turns.pop().start_char if speaker == last_speaker else start
            turns.append(Part("turn", speaker, opening, end))
        texts.append(shown)
        start, last_speaker = end + 2, speaker
    whole = "\n\n".join(texts)
    parts = in_text_order([*chapter_parts(headings, len(whole)), *turns])
    return Document(name, whole, metadata or {}, parts, tuple(asides))


def in_text_order(parts: Iterable[Part]) -> tuple[Part, ...]:
    return tuple(sorted(parts, key=lambda part: part.start_char))
