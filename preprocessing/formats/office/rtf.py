"""Rich Text Format: body, tables and notes, with tracked changes accepted."""

import codecs
import re
from contextlib import suppress

from striprtf.striprtf import rtf_to_text

from preprocessing.archives import damaged
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode, guess_code_page
from preprocessing.formats.office.rtf_groups import font_table, in_reading_order, pieces
from preprocessing.formats.superscripts import raised

_CODE_PAGE = re.compile(rb"\\ansicpg([1-9]\d*)")
_FONT_CHARSET = re.compile(rb"\\fcharset(?![012]\b)\d")
_FONT = re.compile(r"\\f(\d+)[^;]{0,200}?\\fcharset(?!1\b)(\d+)")
_DEFAULT_FONT = re.compile(r"\\deff(\d+)")
_PLAIN = re.compile(r"(\\\\)|\\plain(?![a-z]) ?")
_PLATFORM = re.compile(rb"\\rtf1?\\(mac|pca|pc)\b")
_PLATFORM_CODE_PAGES = {b"mac": "mac-roman", b"pc": "cp437", b"pca": "cp850"}
_BINARY = re.compile(rb"\\\\|\\bin(\d+) ?")
_MARKUP = re.compile(rb"\\'([0-9a-fA-F]{2})|\\[a-zA-Z]+-?\d* ?|[{}]")
_UNICODE_WITH_FALLBACK = re.compile(rb"\\u-?\d+ ?(?:\\'..)+")
_PARAGRAPH_END = re.compile(r"(\\\\)|\\(?:par|cell|nestcell)(?![a-z]) ?|\\\n")
_LINK_FIELD = re.compile(r"(\\fldinst\b[^\"]{0,200}?)HYPERLINK", re.IGNORECASE)
_SUPERSCRIPT = re.compile(r"(\\super(?:\s*\\[a-z]+-?\d*+){0,30})\s+([0-9][0-9,–-]*)(?=[}\\])")
_SECOND_BYTE = r"(?:\\'..|([@-\[\]-z|~]|\\[\\{}]))"
_DOUBLE_BYTE = {
    "cp932": re.compile(rf"(\\'[89ef].){_SECOND_BYTE}"),
    **dict.fromkeys(("gbk", "cp949", "cp950"), re.compile(rf"(\\'[89a-f].){_SECOND_BYTE}")),
}
_BLANK_LINES = re.compile(r"\n\s*\n[ \xa0]*")


def read_rtf(file: Upload, context: Context) -> list[Document]:
    file = Upload(file.name, _without_binary_data(file.data))
    encoding = context.options.encoding or _code_page(file, context)
    source = decode(file, context, encoding).lstrip()
    if not source.startswith("{\\rtf"):
        raise damaged("RTF")
    if "\\shptxt" not in source:  # Word writes each text box in the older way as well.
        source = source.replace("{\\dptxbxtext", "{\\shptxt")
    source = _with_plain_fonts(source, context)

    def text_of(whole: str) -> str:
        prepared = (_prepared(piece, encoding) for piece in pieces(whole, context))
        return "".join(rtf_to_text(each, encoding, errors="replace") for each in prepared)

    body, left_out = in_reading_order(source, context)
    fonts = source[slice(*font_table(source, context))]
    for rule, groups in left_out.items():
        context.ledger.add(rule, text_of(f"{{\\rtf1{fonts}{groups}}}"), file.name)
    return [Document(file.name, _BLANK_LINES.sub("\n\n", text_of(body)).strip())]


def _with_plain_fonts(source: str, context: Context) -> str:
    """Leaves only what says which character set holds where, and none of it if the user chose."""
    start, end = font_table(source, context)
    head, body = source[:start], source[end:]
    if context.options.encoding:
        return re.sub(r"\\ansicpg\d+", "", head + body)
    fonts = "".join(
        f"{{\\f{number}\\fcharset{charset} font;}}"
        for number, charset in _FONT.findall(source, start, end)
    )
    if not fonts:
        return head + body
    # striprtf takes no notice of the default font.
    default = "".join(f"\\f{number}" for number in _DEFAULT_FONT.findall(head))
    body = _PLAIN.sub(lambda found: found[1] or f"\\plain{default} ", body)
    return f"{head}{{\\fonttbl{fonts}}}{default}{{}}{body}"


def _prepared(source: str, encoding: str) -> str:
    """Mends what striprtf would get wrong."""
    # It would end a paragraph with one line break, and spell out each link's address.
    source = _PARAGRAPH_END.sub(lambda found: found[1] or "\\par\\par ", source)
    source = _LINK_FIELD.sub(r"\1", source)
    source = _SUPERSCRIPT.sub(lambda found: f"{found[1]} {raised(found[2])}", source)
    # Word, which marks such text with \dbch, escapes both bytes and may mix in Western accents.
    pair = _DOUBLE_BYTE.get(encoding)
    return pair.sub(_escaped_pair, source) if pair and "\\dbch" not in source else source


def _escaped_pair(pair: re.Match[str]) -> str:
    """WordPad writes the second byte of a character as a letter where it can."""
    return f"{pair[1]}\\'{ord(pair[2][-1]):02x}" if pair[2] else pair[0]


def _without_binary_data(data: bytes) -> bytes:
    """Pictures may be embedded as raw bytes, which are not text in any encoding."""
    parts, kept, position = [], 0, 0
    while found := _BINARY.search(data, position):
        position = found.end()
        if found[1]:
            parts.append(data[kept : found.start()])
            kept = position = min(position + int(found[1]), len(data))
    return b"".join([*parts, data[kept:]])


def _code_page(file: Upload, context: Context) -> str:
    """The declared one, or else a guess from the text without its markup."""
    if declared := _CODE_PAGE.search(file.data, 0, 200):
        with suppress(LookupError):
            return codecs.lookup(f"cp{int(declared[1])}").name
    if platform := _PLATFORM.search(file.data, 0, 200):
        return _PLATFORM_CODE_PAGES[platform[1]]
    fonts_tell = file.data.isascii() and _FONT_CHARSET.search(file.data)
    if fonts_tell or not file.data.lstrip().startswith(b"{\\rtf"):  # Or a byte-order mark does.
        return "cp1252"
    escaped = _UNICODE_WITH_FALLBACK.sub(b"", file.data)
    text = _MARKUP.sub(lambda found: bytes.fromhex((found[1] or b"").decode()), escaped)
    with suppress(UnicodeError):
        return "cp1252" if text.decode().isascii() else "utf-8"
    return guess_code_page(Upload(file.name, text), context)
