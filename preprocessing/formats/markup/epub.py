"""EPUB books: the chapters in the order of the spine."""

from urllib.parse import unquote

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.formats.containers import Container, linked_part
from preprocessing.formats.markup.html import decode_markup, visible_paragraphs
from preprocessing.formats.markup.html_tree import parse_html, spaced_text
from preprocessing.formats.markup.xml_tree import Element, text_of
from preprocessing.structure.paragraphs import Paragraph, assembled

_ENCRYPTION = "META-INF/encryption.xml"
_LONGEST_ENTRY = 200


def read_epub(file: Upload, context: Context) -> list[Document]:
    container = Container(file, "EPUB", context)
    chapters = _chapters(container)
    if _encrypted_parts(container) & chapters.keys():
        raise UnreadableError("this book is encrypted (DRM). Use a copy without protection.")
    paragraphs: list[Paragraph] = []
    for part, is_named in chapters.items():
        markup = decode_markup(Upload(file.name, container.read(part)), context)
        root = parse_html(markup, file.name, context)
        is_contents = _is_contents(root, is_named)
        if not (is_contents and context.sets_aside("contents", spaced_text(root), file.name)):
            paragraphs += visible_paragraphs(root, context)
    return [assembled(file.name, paragraphs)]


def _is_contents(root: Element, is_named: bool) -> bool:
    """A page that the book calls its contents may hold the first chapters too."""
    links = root.findall(".//a[@href]")
    if is_named and all(len(text_of(each)) < _LONGEST_ENTRY for each in root.iter("p")):
        return True
    return len(links) > 2 and sum(len(text_of(link)) for link in links) > 0.7 * len(text_of(root))


def _chapters(container: Container) -> dict[str, bool]:
    """The parts to read, and whether the book calls each its table of contents."""
    path = container.xml("META-INF/container.xml").find(".//{*}rootfile").get("full-path")
    package = container.xml(path)
    items = {item.get("id"): item for item in package.iter("{*}item")}
    guide = (each for each in package.iter("{*}reference") if each.get("type") == "toc")
    contents = {linked_part(path, each.get("href", "")) for each in guide}
    chapters = {}
    for reference in package.iter("{*}itemref"):
        item = items.get(reference.get("idref"))
        if item is not None and not item.get("media-type", "").startswith("image/"):
            part = linked_part(path, item.get("href"))
            chapters[part] = part in contents or "nav" in item.get("properties", "").split()
    return chapters


def _encrypted_parts(container: Container) -> set[str]:
    if _ENCRYPTION not in container.parts:
        return set()
    references = container.xml(_ENCRYPTION).iter("{*}CipherReference")
    return {unquote(reference.get("URI", "")) for reference in references}
