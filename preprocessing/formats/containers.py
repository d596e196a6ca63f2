"""Documents that are stored as a ZIP of XML parts."""

from lxml import etree

from preprocessing import archives, limits
from preprocessing.context import Context
from preprocessing.corpus import Upload


class Container:
    def __init__(self, file: Upload, kind: str, context: Context) -> None:
        self._name = file.name
        self._context = context
        self._archive = archives.open_zip(file, context, kind)
        self.parts = {archives.member_name(entry): entry for entry in self._archive.filelist}

    def read(self, part: str) -> bytes:
        self._context.pulse()
        return archives.read_member(self._archive, self.parts[part], self._name, self._context)

    def xml(self, part: str) -> etree._Element:
        """The part's tree. Entities are not expanded and nothing outside it is loaded."""
        data = self.read(part)
        limits.check_tags(data.count(b"<"), self._name)
        parser = etree.XMLParser(
            resolve_entities=False, load_dtd=False, no_network=True, huge_tree=True
        )
        return etree.fromstring(data, parser)
