"""Word documents: body, tables, text boxes and notes, with tracked changes accepted."""

import re
from collections.abc import Iterator

from lxml import etree

from preprocessing.archives import damaged
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.formats.containers import Container
from preprocessing.formats.superscripts import raised

_BODY = re.compile(r"word/document\d*\.xml")
_NOTES = re.compile(r"word/(?:foot|end)notes\.xml")
_MARGINS = re.compile(r"word/(?:head|foot)er\d*\.xml")
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Formatting, deleted and moved text, ruby glosses, and the second copy of each text box.
_UNSEEN = ("{*}pPr", "{*}del", "{*}moveFrom", "{*}rt", "{*}Fallback")


def read_docx(file: Upload, context: Context) -> list[Document]:
    container = Container(file, "DOCX", context)

    def paragraphs(parts: re.Pattern[str]) -> list[str]:
        names = sorted(filter(parts.fullmatch, container.parts), reverse=True)
        return [text for name in names for text in _paragraphs(container.xml(name)) if text]

    if not any(map(_BODY.fullmatch, container.parts)):
        raise damaged("DOCX")
    texts = paragraphs(_BODY) + paragraphs(_NOTES)
    margins = paragraphs(_MARGINS)
    if context.options.keep_boilerplate:
        texts += margins
    elif margins:
        context.notices.add("boilerplate", "left out the page headers and footers.", file.name)
    return [Document(file.name, "\n\n".join(texts))]


def _apply_formatting(root: etree._Element) -> None:
    """Empties hidden runs, and raises the digits of superscripts."""
    for setting in root.iter("{*}vanish", "{*}vertAlign"):
        values = setting.values()
        is_hidden = setting.tag.endswith("vanish") and values not in (["0"], ["false"], ["off"])
        if is_hidden or values == ["superscript"]:
            for text in setting.getparent().getparent().iterfind("{*}t"):
                text.text = "" if is_hidden else raised(text.text or "")


def _paragraphs(root: etree._Element) -> Iterator[str]:
    etree.strip_elements(root, *_UNSEEN)
    _apply_formatting(root)
    open_paragraphs: list[list[str]] = [[]]  # A text box nests paragraphs in a paragraph.
    tags = [f"{{*}}{name}" for name in ("p", "t", *_CHARACTERS)]
    for event, element in etree.iterwalk(root, events=("start", "end"), tag=tags):
        name = element.tag.rpartition("}")[2]
        if name == "p" and event == "start":
            open_paragraphs.append([])
        elif name == "p":
            yield "".join(open_paragraphs.pop()).strip()
        elif event == "start":
            open_paragraphs[-1].append(_CHARACTERS.get(name) or element.text or "")
