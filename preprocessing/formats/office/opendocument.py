"""OpenDocument texts and slides, with tracked changes accepted."""

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.formats.containers import Container
from preprocessing.formats.markup.xml_tree import (
    Element,
    Vocabulary,
    attribute,
    tag_of,
    tags,
    text_of,
    xml_paragraphs,
)
from preprocessing.formats.superscripts import raised
from preprocessing.structure.paragraphs import assembled

_UNSEEN = tags(
    "tracked-changes annotation note-citation ruby-text desc title binary-data hidden-text"
    " table-of-content-source page-number"
)
TEXT = Vocabulary(
    is_block=lambda element: tag_of(element) in ("p", "h"),
    is_unseen=lambda each: tag_of(each) in _UNSEEN or attribute(each, "display") == "none",
    level=lambda each: int(attribute(each, "outline-level") or 1) if tag_of(each) == "h" else 0,
    notes=tags("note"),
    characters={"s": " ", "tab": "\t", "line-break": "\n"},
)


def open_document(file: Upload, kind: str, context: Context) -> Container:
    container, manifest = Container(file, kind, context), "META-INF/manifest.xml"
    if manifest in container.parts and b"encryption-data" in container.read(manifest):
        raise UnreadableError("this file is encrypted. Save a copy without its password.")
    return container


def read_odt(file: Upload, context: Context) -> list[Document]:
    container = open_document(file, "OpenDocument", context)
    roots = [
        container.xml(part) for part in ("styles.xml", "content.xml") if part in container.parts
    ]
    body = roots[-1].find("{*}body")
    _apply_styles(body, roots)
    for contents in body.findall(".//{*}table-of-content"):
        if context.leaves_out("the table of contents", file.name):
            contents.clear(keep_tail=True)
    margins = [each for each in roots[0].iter("{*}header", "{*}footer") if text_of(each)]
    if margins and not context.leaves_out("the page headers and footers", file.name):
        body.extend(margins)
    return [assembled(file.name, xml_paragraphs(body, TEXT, context))]


def _apply_styles(body: Element, roots: list[Element]) -> None:
    """Empties what a style hides, and raises the digits of superscripts."""
    looks = {
        attribute(each.getparent(), "name"): each
        for root in roots
        for each in root.iter("{*}text-properties")
    }
    hidden = {name for name, look in looks.items() if attribute(look, "display") == "none"}
    positions = {name: attribute(look, "text-position") for name, look in looks.items()}
    for element in list(body.iter("{*}span", "{*}p", "{*}h")):
        style = attribute(element, "style-name")
        if style in hidden:
            element.clear(keep_tail=True)
        elif positions.get(style, "").startswith(("super", *"123456789")):
            element.text = raised(element.text or "")
