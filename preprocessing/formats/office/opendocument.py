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
    xml_paragraphs,
)
from preprocessing.formats.superscripts import raised
from preprocessing.structure.paragraphs import assembled

_UNSEEN = tags(
    "tracked-changes annotation note-citation ruby-text desc title binary-data hidden-text"
    " table-of-content-source page-number"
)
_RULE_OF_TAG = {
    "table-of-content": "contents",
    "header": "page-margins",
    "footer": "page-margins",
    "annotation": "comments",
    "tracked-changes": "hidden",
    "hidden-text": "hidden",
}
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
    body.extend(list(roots[0].iter("{*}header", "{*}footer")) if len(roots) > 1 else [])
    _raise_superscripts(body, roots)
    hidden = {
        attribute(look.getparent(), "name")
        for root in roots
        for look in root.iter("{*}text-properties", "{*}drawing-page-properties")
        if attribute(look, "display") == "none" or attribute(look, "visibility") == "hidden"
    }

    def is_unseen(element: Element) -> bool:
        is_hidden = attribute(element, "display") == "none"
        is_hidden |= bool(hidden) and attribute(element, "style-name") in hidden
        if rule := _RULE_OF_TAG.get(tag_of(element), "hidden" * is_hidden):
            return context.sets_aside(rule, " ".join(element.itertext()), file.name)
        return tag_of(element) in _UNSEEN

    return [assembled(file.name, xml_paragraphs(body, TEXT._replace(is_unseen=is_unseen), context))]


def _raise_superscripts(body: Element, roots: list[Element]) -> None:
    positions = {
        attribute(look.getparent(), "name"): attribute(look, "text-position")
        for root in roots
        for look in root.iter("{*}text-properties")
    }
    for element in body.iter("{*}span", "{*}p", "{*}h"):
        if positions.get(attribute(element, "style-name"), "").startswith(("super", *"123456789")):
            element.text = raised(element.text or "")
