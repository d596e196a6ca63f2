"""Documents that are stored as a ZIP of XML parts."""

import posixpath
from urllib.parse import unquote

from preprocessing import archives
from preprocessing.context import Context
from preprocessing.corpus import Upload
from preprocessing.formats.markup.xml_tree import Element, parse_xml


class Container:
    def __init__(self, file: Upload, kind: str, context: Context) -> None:
        self.name = file.name
        self._context = context
        self._archive = archives.open_zip(file, context, kind)
        self.parts = {archives.member_name(entry): entry for entry in self._archive.filelist}

    def read(self, part: str) -> bytes:
        self._context.pulse()
        return archives.read_member(self._archive, self.parts[part], self.name, self._context)

    def xml(self, part: str) -> Element:
        return parse_xml(self.read(part), self.name, self._context)

    def links(self, part: str) -> dict[str, str]:
        """The parts that an Office part refers to, by their ids."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        links = self.xml(listing) if listing in self.parts else ()
        targets = {link.get("Id"): linked_part(part, link.get("Target", "")) for link in links}
        return {key: target for key, target in targets.items() if target in self.parts}


def linked_part(origin: str, link: str) -> str:
    path = posixpath.join(posixpath.dirname(origin), unquote(link.partition("#")[0]))
    return posixpath.normpath(path).lstrip("/")
