"""The sources of a REFI-QDA project, as NVivo, MAXQDA and ATLAS.ti export it."""

from collections.abc import Iterator
from dataclasses import replace

from preprocessing.columns.cells import by_unique_name
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.formats import extension, read_embedded
from preprocessing.formats.containers import Container
from preprocessing.formats.markup.xml_tree import Element

_PATHS = ("plainTextPath", "richTextPath", "path")
"""Where a source's text may be, the cheapest to read first."""
_RECORDINGS = ("AudioSource", "VideoSource", "PictureSource")


def read_qdpx(file: Upload, context: Context) -> list[Document]:
    container = Container(file, "QDPX", context)
    # Programs differ over "Sources" and "sources", and over the name of the project's own part.
    parts = {part.casefold().rpartition("/")[2]: part for part in container.parts}
    project = container.xml(next(part for part in container.parts if extension(part) == "qde"))
    described = _variables(project)
    sources = project.findall("{*}Sources/*")
    context.budget.documents.check(len(sources), file.name)
    documents = []
    for title, source in by_unique_name(
        [(each.get("name") or "source", each) for each in sources]
    ).items():
        name = f"{file.name}/{title}"
        try:
            found = read_embedded(_text_of(source, name, container, parts), context)
        except UnreadableError as error:
            context.skip(name, error)
            continue
        fields = described.get(source.get("guid", "").casefold(), {})
        for number, document in enumerate(found, 1):
            own = name if len(found) == 1 else f"{name}, record {number}"
            documents.append(replace(document, name=own, metadata={**fields, **document.metadata}))
    if not documents:
        raise UnreadableError("this project holds no source with text. Export it with its sources.")
    return documents


def _text_of(source: Element, name: str, container: Container, parts: dict[str, str]) -> Upload:
    """Find a source's text: its own, or else its transcript. No file outside is opened."""
    is_recording = source.tag.endswith(_RECORDINGS)
    holders = [*[source] * (not is_recording), *source.findall("{*}Representation")]
    for holder in (*holders, *source.findall("{*}Transcript")):
        if text := holder.findtext("{*}PlainTextContent"):
            return Upload(f"{name}.txt", text.encode("utf-8-sig"))
        for path in (holder.get(each, "") for each in _PATHS):
            part = parts.get(path.casefold().rpartition("/")[2])
            if part and path.startswith("internal:"):
                return Upload(f"{name}.{extension(part)}", container.read(part))
    if is_recording:
        raise UnreadableError("this recording or picture has no transcript. Add one to read it.")
    raise UnreadableError("this source is not inside the project. Export it with its sources.")


def _variables(project: Element) -> dict[str, dict[str, str]]:
    """Give each source's variables, with those of the cases that it belongs to, by its id."""
    names = {
        each.get("guid", "").casefold(): each.get("name", "")
        for each in project.iterfind("{*}Variables/{*}Variable")
    }

    def values(owner: Element) -> Iterator[tuple[str, str]]:
        for value in owner.iterfind("{*}VariableValue"):
            for reference in value.iterfind("{*}VariableRef"):
                if name := names.get(reference.get("targetGUID", "").casefold()):
                    yield name, "".join(value.itertext()).strip()

    found: dict[str, dict[str, str]] = {}
    for case in project.iterfind("{*}Cases/{*}Case"):
        own = dict(values(case))
        for member in case.iterfind("{*}SourceRef"):
            found.setdefault(member.get("targetGUID", "").casefold(), {}).update(own)
    for source in project.iterfind("{*}Sources/*"):
        found.setdefault(source.get("guid", "").casefold(), {}).update(values(source))
    return found
