"""Word documents: body, tables, text boxes and notes, with tracked changes accepted."""

import re
from collections.abc import Iterator

from lxml import etree

from preprocessing.archives import damaged
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.formats import read_embedded
from preprocessing.formats.containers import Container
from preprocessing.formats.markup.xml_tree import Element, attribute
from preprocessing.formats.superscripts import raised
from preprocessing.structure.paragraphs import Paragraph, assembled

_BODY = re.compile(r"word/document\d*\.xml")
_NOTES = re.compile(r"word/(?:foot|end)notes\.xml")
_MARGINS = re.compile(r"word/(?:head|foot)er\d*\.xml")
_COMMENTS = re.compile(r"word/comments\.xml")
_STYLES = "word/styles.xml"
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Moved text, earlier formatting, tab stops, ruby, and each text box's second copy.
_UNSEEN = ("moveFrom", "rPrChange", "pPrChange", "tabs", "rt", "Fallback")
_SETTINGS = ("{*}vanish", "{*}vertAlign", "{*}outlineLvl", "{*}pStyle", "{*}rStyle")
_LONGEST_INHERITANCE = 20

Looks = dict[str, str]


def read_docx(file: Upload, context: Context) -> list[Document]:
    container = Container(file, "DOCX", context)
    if not any(map(_BODY.fullmatch, container.parts)):
        raise damaged("DOCX")
    styles = _styles(container.xml(_STYLES)) if _STYLES in container.parts else {}

    def paragraphs(parts: re.Pattern[str]) -> list[Paragraph]:
        names = sorted(filter(parts.fullmatch, container.parts), reverse=True)
        found = (_paragraphs(container, name, styles, context) for name in names)
        return [each for own in found for each in own if each.text]

    body, margins = paragraphs(_BODY) + paragraphs(_NOTES), paragraphs(_MARGINS)
    body += [
        each for each in margins if not context.sets_aside("page-margins", each.text, file.name)
    ]
    remarks = paragraphs(_COMMENTS)
    body += [each for each in remarks if not context.sets_aside("comments", each.text, file.name)]
    return [assembled(file.name, body)]


def _settings(properties: Element | None) -> Looks:
    found = () if properties is None else properties.iterchildren(*_SETTINGS)
    return {each.tag.rpartition("}")[2]: attribute(each, "val") for each in found}


def _styles(root: Element) -> dict[str, Looks]:
    """The settings of each style, with those that it inherits."""
    elements = {attribute(style, "styleId"): style for style in root.iter("{*}style")}

    def looks(key: str, depth: int) -> Looks:
        if key not in elements or depth > _LONGEST_INHERITANCE:
            return {}
        style = elements[key]
        named = style.iterchildren("{*}name", "{*}basedOn")
        own = {each.tag.rpartition("}")[2]: attribute(each, "val") for each in named}
        if heading := re.fullmatch(r"(?i)heading ([1-9])", own.get("name", "")):
            own["outlineLvl"] = str(int(heading[1]) - 1)
        own |= _settings(style.find("{*}pPr")) | _settings(style.find("{*}rPr"))
        return looks(own.get("basedOn", ""), depth + 1) | own

    return {key: looks(key, 0) for key in elements}


def _paragraphs(
    container: Container, part: str, styles: dict[str, Looks], context: Context
) -> Iterator[Paragraph]:
    def styled(properties: Element | None, kind: str) -> Looks:
        own = _settings(properties)
        return styles.get(own.get(kind, ""), {}) | own

    root = container.xml(part)
    etree.strip_elements(root, *(f"{{*}}{name}" for name in _UNSEEN))
    has_deletions = root.find(".//{*}del") is not None
    open_paragraphs: list[tuple[Looks, list[str]]] = [({}, [])]  # Text boxes nest them.
    tags = [f"{{*}}{name}" for name in ("p", "t", "delText", "altChunk", *_CHARACTERS)]
    for event, element in etree.iterwalk(root, events=("start", "end"), tag=tags):
        name = element.tag.rpartition("}")[2]
        if name == "p" and event == "start":
            open_paragraphs.append((styled(element.find("{*}pPr"), "pStyle"), []))
        elif name == "p":
            looks, texts = open_paragraphs.pop()
            is_contents = looks.get("name", "").lower().startswith("toc ")
            text = "".join(texts).strip()
            if not (is_contents and context.sets_aside("contents", text, container.name)):
                yield Paragraph(text, (int(looks.get("outlineLvl") or 9) + 1) % 10)  # 9 is body.
        elif name == "altChunk" and event == "start":
            yield from _embedded(
                container, container.links(part)[attribute(element, "id")], context
            )
        elif event == "start":
            looks, texts = open_paragraphs[-1]
            looks = looks | styled(element.getparent().find("{*}rPr"), "rStyle")
            text = _CHARACTERS.get(name) or element.text or ""
            is_deleted = has_deletions and next(element.iterancestors("{*}del"), None) is not None
            is_hidden = is_deleted or looks.get("vanish", "0") not in ("0", "false", "off")
            if not (is_hidden and context.sets_aside("hidden", text, container.name)):
                texts.append(raised(text) if looks.get("vertAlign") == "superscript" else text)


def _embedded(container: Container, part: str, context: Context) -> list[Paragraph]:
    """Programs that write DOCX often put the whole body in as a page or another document."""
    file = Upload(f"{container.name}/{part}", container.read(part))
    try:
        return [Paragraph(document.text) for document in read_embedded(file, context)]
    except UnreadableError as error:
        context.skip(file.name, error)
        return []
