"""PowerPoint: each slide's text and then its notes, with the slides as chapters."""

from collections.abc import Iterator

from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.formats.containers import Container
from preprocessing.formats.markup.xml_tree import Element, tag_of
from preprocessing.formats.superscripts import raised
from preprocessing.structure.paragraphs import Paragraph, assembled

_PRESENTATION = "ppt/presentation.xml"
_MARGINS = ("ftr", "hdr", "dt", "sldNum")


def read_pptx(file: Upload, context: Context) -> list[Document]:
    container = Container(file, "PPTX", context)
    paragraphs: list[Paragraph] = []
    links = container.links(_PRESENTATION)
    for entry in container.xml(_PRESENTATION).iterfind("{*}sldIdLst/{*}sldId"):
        part = next(links[value] for value in entry.values() if value in links)
        slide = container.xml(part)
        linked = container.links(part).values()
        others = [each for each in linked if "/notesSlide" in each or "/diagrams/data" in each]
        roots = [slide, *map(container.xml, sorted(others))]
        found = [each for root in roots for each in _paragraphs(root, file.name, context)]
        text = "\n".join(each.text for each in found)
        if slide.get("show") in ("0", "false") and context.sets_aside("hidden", text, file.name):
            continue
        title = " ".join(each.text for each in found if each.level)
        paragraphs += [Paragraph(title, 1), *(each for each in found if not each.level)]
    return [assembled(file.name, paragraphs)]


def _paragraphs(root: Element, name: str, context: Context) -> Iterator[Paragraph]:
    for fallback in root.findall(".//{*}Fallback"):
        fallback.clear()
    for paragraph in root.iter("{*}p"):
        text = "".join(map(_text, paragraph.iter("{*}t", "{*}br"))).strip()
        holder = paragraph.getparent().getparent().find("{*}nvSpPr/{*}nvPr/{*}ph")
        kind = "" if holder is None else holder.get("type")
        if text and not (kind in _MARGINS and context.sets_aside("page-margins", text, name)):
            yield Paragraph(text, int(kind in ("title", "ctrTitle")))


def _text(element: Element) -> str:
    if tag_of(element) == "br":
        return "\n"
    looks = element.getparent().find("{*}rPr")
    is_raised = looks is not None and looks.get("baseline", "0")[0] not in "0-"
    return raised(element.text or "") if is_raised else element.text or ""
