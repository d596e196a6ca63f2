"""EPUB books: the chapters in the order of the spine."""

import posixpath
from urllib.parse import unquote

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.formats.containers import Container
from preprocessing.formats.html import decode_html, parse_html, visible_text

_ENCRYPTION = "META-INF/encryption.xml"


def read_epub(file: Upload, context: Context) -> list[Document]:
    container = Container(file, "EPUB", context)
    chapters = _chapters(container)
    if _encrypted_parts(container) & chapters.keys():
        raise UnreadableError("this book is encrypted (DRM). Use a copy without protection.")
    texts = []
    for part, is_contents in chapters.items():
        if is_contents and not context.options.keep_boilerplate:
            context.notices.add("boilerplate", "left out the table of contents.", file.name)
        else:
            markup = decode_html(Upload(file.name, container.read(part)), context)
            texts.append(visible_text(parse_html(markup, file.name), context))
    return [Document(file.name, "\n\n".join(filter(None, texts)))]


def _chapters(container: Container) -> dict[str, bool]:
    """The parts to read, and whether each is the table of contents."""
    path = container.xml("META-INF/container.xml").find(".//{*}rootfile").get("full-path")
    package = container.xml(path)
    items = {item.get("id"): item for item in package.iter("{*}item")}
    chapters = {}
    for reference in package.iter("{*}itemref"):
        item = items.get(reference.get("idref"))
        if item is not None and not item.get("media-type", "").startswith("image/"):
            link = unquote(item.get("href").partition("#")[0])
            part = posixpath.normpath(posixpath.join(posixpath.dirname(path), link))
            chapters[part] = "nav" in item.get("properties", "").split()
    return chapters


def _encrypted_parts(container: Container) -> set[str]:
    if _ENCRYPTION not in container.parts:
        return set()
    references = container.xml(_ENCRYPTION).iter("{*}CipherReference")
    return {unquote(reference.get("URI", "")) for reference in references}
