"""Bytes to text, in the one place that every text format goes through."""

import codecs
import re

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import InputError, Upload

# UTF-32 comes first because its little-endian mark starts with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f\ufffd]")
_LINE_END = re.compile(r"\r\r\n|\r\n?|[\x85\u2028]")
_SAMPLE = 65_536


def check_encoding(name: str) -> None:
    try:
        b"0000".decode(name, "replace")
    except (LookupError, ValueError):
        raise InputError(
            f"“{name}” is not a known encoding. Try utf-8, utf-16, windows-1252, windows-1251 "
            "or gb18030, or leave it to be detected."
        ) from None


def decode(file: Upload, context: Context, declared: str | None = None) -> str:
    """The file's text with "\\n" line ends. `declared` is the encoding that it claims to have."""
    if chosen := context.options.encoding:
        text = _decode_as_chosen(file.data, chosen)
    else:
        text = _decode_as_detected(file, context, declared)
    text = text.removeprefix("\ufeff").rstrip("\x1a\x00")
    sample = text[:_SAMPLE]
    if len(_CONTROL.findall(sample)) > max(1, len(sample) // 20):
        raise _binary()
    return _LINE_END.sub("\n", text) if any(end in text for end in "\r\x85\u2028") else text


def _decode_as_chosen(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError:
        raise UnreadableError(
            f"this is not valid {encoding} text. Choose another encoding, or let it be detected."
        ) from None


def _decode_as_detected(file: Upload, context: Context, declared: str | None) -> str:
    try:
        return file.data.decode()
    except UnicodeError:
        return file.data.decode("cp1252", "replace")


def _binary() -> UnreadableError:
    return UnreadableError(
        "this is a binary file, not text. Save it as text, PDF, DOCX or CSV and try again."
    )
