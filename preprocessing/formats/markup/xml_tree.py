"""XML to a tree, and a tree to paragraphs, for any vocabulary of tags."""

import re
from collections.abc import Callable, Mapping
from html.entities import html5
from typing import NamedTuple, TypeAlias

from lxml import etree

from preprocessing import limits
from preprocessing.context import Context
from preprocessing.formats.superscripts import raised
from preprocessing.structure.paragraphs import Paragraph

Element: TypeAlias = etree._Element

_SPACES = re.compile(r"[ \t\r\n]+")
_GLUE = "\x00"
_GLUED = re.compile(f" ?{_GLUE} ?")


def parse_xml(
    data: bytes,
    name: str,
    context: Context,
    encoding: str | None = None,
    *,
    has_comments: bool = False,
) -> Element:
    """Entities are not expanded and nothing outside the data is loaded."""
    limits.check_tags(data.count(b"<"), name)
    parser = etree.XMLParser(
        encoding=encoding,
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        huge_tree=True,
        remove_comments=not has_comments,
        remove_pis=True,
    )
    root = etree.fromstring(data, parser)
    if b"<!DOCTYPE" in data:
        _replace_entities(root, name, context)
    return root


def _replace_entities(root: Element, name: str, context: Context) -> None:
    """Only HTML's well-known names are looked up."""
    for entity in root.iter(etree.Entity):
        if f"{entity.name};" not in html5:
            context.notices.add("boilerplate", "left out entities that name other text.", name)
        entity.tail = html5.get(f"{entity.name};", " ") + (entity.tail or "")
    etree.strip_elements(root, etree.Entity, with_tail=False)


def tag_of(element: Element) -> str:
    """In lower case and without its namespace."""
    return element.tag.rpartition("}")[2].lower()


def attribute(element: Element, name: str) -> str:
    """In whichever namespace."""
    return next((own for key, own in element.items() if key.rpartition("}")[2] == name), "")


def text_of(element: Element | None) -> str:
    return "" if element is None else " ".join("".join(element.itertext()).split())


def tags(names: str) -> frozenset[str]:
    return frozenset(names.split())


class Vocabulary(NamedTuple):
    is_block: Callable[[Element], bool]
    is_unseen: Callable[[Element], bool]
    level: Callable[[Element], int] = lambda _: 0
    """Of a heading."""
    notes: frozenset[str] = frozenset()
    """Read after the body, so that they do not break a sentence."""
    characters: Mapping[str, str] = {}
    """What a tag puts before its text."""
    speaker: Callable[[Element], str | None] = lambda _: None
    """Of a speech."""
    is_aside: Callable[[Element], bool] = lambda _: False


def xml_paragraphs(root: Element, vocabulary: Vocabulary, context: Context) -> list[Paragraph]:
    flow = _Flow(vocabulary, context)
    flow.read(root, "")
    for note in flow.notes:  # The list grows by the notes within notes.
        flow.read(note, "")
    return flow.paragraphs


class _Flow:
    def __init__(self, vocabulary: Vocabulary, context: Context) -> None:
        self.paragraphs: list[Paragraph] = []
        self.notes: list[Element] = []
        self._vocabulary = vocabulary
        self._context = context
        self._pending: list[str] = []

    def read(self, block: Element, speaker: str) -> None:
        if (named := self._vocabulary.speaker(block)) is not None:
            speaker = named
        self._gather(block, speaker)
        self._end(block, speaker)

    def _gather(self, element: Element, speaker: str) -> None:
        vocabulary = self._vocabulary
        self._add(element.text, element)
        for child in element:
            tag = tag_of(child)
            if vocabulary.is_unseen(child):
                pass
            elif tag in vocabulary.notes and child.get("type") != "speaker":
                self.notes.append(child)
            elif vocabulary.is_block(child):
                self._end(element, speaker)
                self.read(child, speaker)
            else:
                is_glued = child.get("break") == "no"
                self._pending.append(_GLUE if is_glued else vocabulary.characters.get(tag, ""))
                self._gather(child, speaker)
            self._add(child.tail, element)

    def _add(self, text: str | None, parent: Element) -> None:
        if text:
            spaced = _SPACES.sub(" ", text)
            self._pending.append(raised(spaced) if tag_of(parent) == "sup" else spaced)

    def _end(self, block: Element, speaker: str) -> None:
        joined = _GLUED.sub("", re.sub(" {2,}", " ", "".join(self._pending)))
        self._pending = []
        if text := "\n".join(filter(None, map(str.strip, joined.split("\n")))):
            if any(map(self._vocabulary.is_aside, (block, *block.iterancestors()))):
                self.paragraphs.append(Paragraph("", 0, speaker, text))
            else:
                self.paragraphs.append(Paragraph(text, self._vocabulary.level(block), speaker))
            if len(self.paragraphs) % 2000 == 0:
                self._context.pulse()
