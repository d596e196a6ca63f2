"""Rich Text Format."""

import re

from striprtf.striprtf import rtf_to_text

from preprocessing.archives import damaged
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode

_CODE_PAGE = re.compile(rb"\\ansicpg(\d+)")
_ESCAPE = re.compile(r"\\[\\{}]")
_PARAGRAPH_END = re.compile(r"(\\\\)|\\(?:par|cell|nestcell)(?![a-z]) ?|\\\n")
_MARGIN_GROUP = re.compile(r"\{\\(?:header|footer)[lrf]?(?![a-z])")
_LINK_FIELD = re.compile(r"(\\fldinst\b[^\"]{0,200}?)HYPERLINK", re.IGNORECASE)
_BLANK_LINES = re.compile(r"\n\s*\n")


def read_rtf(file: Upload, context: Context) -> list[Document]:
    code_page = _CODE_PAGE.search(file.data, 0, 200)
    declared = f"cp{int(code_page[1])}" if code_page else None
    # Pictures may be embedded as raw bytes, which are not text in any encoding.
    has_raw_bytes = b"\\bin" in file.data
    source = file.data.decode("latin-1") if has_raw_bytes else decode(file, context, declared)
    braces = _ESCAPE.sub("", source)
    is_closed = has_raw_bytes or braces.count("{") <= braces.count("}")
    if not source.lstrip().startswith("{\\rtf") or not is_closed:
        raise damaged("RTF")
    if context.options.keep_boilerplate:
        source = _MARGIN_GROUP.sub("{", source)
    elif _MARGIN_GROUP.search(source):
        context.notices.add("boilerplate", "left out the page headers and footers.", file.name)
    # striprtf would end a paragraph with one line break, and spell out each link's address.
    source = _PARAGRAPH_END.sub(lambda found: found[1] or "\\par\\par ", source)
    text = rtf_to_text(_LINK_FIELD.sub(r"\1", source), errors="replace")
    return [Document(file.name, _BLANK_LINES.sub("\n\n", text).strip())]
