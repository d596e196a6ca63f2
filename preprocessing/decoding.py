"""Bytes to text, in the one place that every text format goes through."""

import codecs
import re
from contextlib import suppress

import regex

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
_WIDE_ENCODINGS = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
# fmt: off
_CODE_PAGES = (
    "cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp1258",
    "cp874", "cp850", "cp852", "cp866", "iso8859-2", "iso8859-5", "iso8859-6", "iso8859-7",
    "iso8859-15", "koi8-r", "koi8-u", "mac-roman", "gb18030", "big5hkscs", "cp932", "euc_jis_2004",
    "cp949",
)
# fmt: on
_WESTERN = "cp1252"
_SAMPLE = 65_536
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_NOT_TEXT = regex.compile(rf"{_CONTROL.pattern}|[\p{{Cn}}\p{{Co}}\ufffd]")
_TELLTALE = re.compile("[\n -~。，]")
"""Common in text of any script, and rare in bytes that are decoded wrongly."""
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_ESCAPED_BYTES = re.compile("[\udc80-\udcff]+")
_IS_OUTSIDE_ASCII = bytes(128) + b"\1" * 128
_UPPER_LETTER = re.compile(rb"[\xc0-\xff]")
_UPPER_WORD = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xc0-\xff]{4,}+(?![A-Za-z])")
_WESTERN_CHARACTER = regex.compile(r"[\xa0-\xff\p{Latin}\u2010-\u203a€™]")
_OTHER_ALPHABETS = regex.compile(r"[\p{Cyrillic}\p{Greek}\p{Hebrew}\p{Arabic}\p{Thai}]+")
_ISO_2022_JP = re.compile(rb"\x1b\$[@B]")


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
    marked = marked_encoding(file.data)
    if marked:
        text = _decode_unicode(file, marked, context)
    elif context.options.encoding:
        text = _decode_as_chosen(file.data, context.options.encoding)
    else:
        text = _decode_as_detected(file, context, declared)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if _is_binary(text) or (file.data and not text and not marked):
        raise _binary()
    return with_plain_line_ends(text)


def marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)


def peek(data: bytes) -> str:
    """Roughly how a file starts, to recognise its format by."""
    encoding = marked_encoding(data) or "utf-8"
    return data[:4096].decode(encoding, "ignore").replace("\x00", "").lstrip("\ufeff \t\r\n")


def with_plain_line_ends(text: str) -> str:
    for line_end in ("\r\r\n", "\r\n", "\r") if "\r" in text else ():
        text = text.replace(line_end, "\n")
    # Beside ordinary line ends, these rare ones lie within a row, and must not end it.
    return text if "\n" in text else text.replace("\x85", "\n").replace("\u2028", "\n")


def _decode_as_chosen(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError:
        raise UnreadableError(
            f"this is not valid {encoding} text. Choose another encoding, or let it be detected."
        ) from None


def _decode_unicode(file: Upload, encoding: str, context: Context) -> str:
    with suppress(UnicodeError):
        return file.data.decode(encoding)
    text = file.data.decode(encoding, "replace")
    if text.count("\ufffd") > max(2, len(text) // 50):
        raise _binary()
    message = f"some bytes are not valid {encoding.upper()}, and are shown as “\ufffd”."
    context.notices.add("encoding", message, file.name)
    return text


def _decode_as_detected(file: Upload, context: Context, declared: str | None) -> str:
    head = file.data[:_SAMPLE]
    if wide := _wide_encoding(head):
        return _decode_unicode(file, wide, context)
    if _is_binary(head.rstrip(b"\x00").decode("latin-1")):
        raise _binary()
    with suppress(UnicodeError):
        return file.data.decode("iso2022_jp" if _ISO_2022_JP.search(head) else "utf-8")
    if declared:
        with suppress(ValueError, LookupError):
            # As in browsers, a claim of Latin-1 means its Windows superset.
            name = codecs.lookup(declared).name
            if not name.startswith("utf"):
                return file.data.decode(_WESTERN if name == "iso8859-1" else name)
    if _is_damaged_utf8(_evidence(file.data)):
        message = "some bytes are not valid UTF-8, and were read as Windows-1252."
        context.notices.add("encoding", message, file.name)
        escaped = file.data.decode("utf-8", "surrogateescape")
        return _ESCAPED_BYTES.sub(_as_western, escaped)
    return file.data.decode(guess_code_page(file, context), "replace")


def guess_code_page(file: Upload, context: Context) -> str:
    """The legacy encoding of bytes that are not all ASCII. Says that it is a guess."""
    encoding = _code_page(_evidence(file.data))
    name = re.sub(r"^CP(?=125|874)", "Windows-", encoding.upper())
    message = f"read as {name}. Choose the encoding if some letters look wrong."
    context.notices.add("encoding", message, file.name)
    return encoding


def _is_binary(text: str) -> bool:
    sample = text[:_SAMPLE]
    return len(_CONTROL.findall(sample)) > max(1, len(sample) // 50)


def _wide_encoding(head: bytes) -> str | None:
    """Which of UTF-16 and UTF-32 this is, if any, when it has no byte-order mark."""
    if not any(byte in head for byte in b"\x00\x02\x0c"):  # Every telltale has one of these.
        return None
    shares = {}
    for encoding in _WIDE_ENCODINGS:
        text = head[:4096].decode(encoding, "replace")
        telltales = len(_TELLTALE.findall(text))
        if telltales > 1 and len(_NOT_TEXT.findall(text)) <= len(text) // 100:
            shares[encoding] = telltales / len(text)
    best = max(shares, key=shares.__getitem__, default=None)
    return best if best and shares[best] > 0.02 else None


def _evidence(data: bytes) -> bytes:
    """The stretches around bytes outside ASCII, wherever in the file they are."""
    parts: list[bytes] = []
    position, is_outside = 0, data.translate(_IS_OUTSIDE_ASCII)
    while len(parts) < 60 and (found := is_outside.find(1, position)) >= 0:
        start = max(position, found - 100)
        line_end = data.find(b"\n", found + 201, found + 1 + _SAMPLE)
        position = line_end if line_end >= 0 else found + 1 + _SAMPLE
        parts.append(data[start:position])
    return b"".join(parts)[:_SAMPLE]


def _is_damaged_utf8(sample: bytes) -> bool:
    # The decoder holds back a character that is cut short at the very end.
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(sample)
    damaged = text.count("\ufffd")
    is_cut_short = len(text.encode()) <= len(sample) - 2 and not damaged
    return is_cut_short or len(_NOT_ASCII.findall(text)) > 3 * damaged


def _as_western(escaped: re.Match[str]) -> str:
    return escaped[0].encode("utf-8", "surrogateescape").decode(_WESTERN, "replace")


def _code_page(sample: bytes) -> str:
    # chardet misses Western text that has little but its quotes and accents in an Asian code page.
    for encoding in ("gb18030", "cp932"):
        rare = "".join(_NOT_ASCII.findall(sample.decode(encoding, "replace")))
        if "\ufffd" not in rare and 2 * len(_WESTERN_CHARACTER.findall(rare)) > len(rare):
            return encoding
    guess = _chardet_guess(sample)
    if guess is None:
        raise _binary()
    text = sample.decode(guess, "replace")
    if text != sample.decode(_WESTERN, "replace") and not _has_stray_letters(text):
        return guess
    # No Western word is all accented letters, so such words are judged without the rest.
    foreign = b" ".join(word for word in _UPPER_WORD.findall(sample) if len(set(word)) > 2)
    is_foreign = 2 * len(foreign) > len(_UPPER_LETTER.findall(sample))
    return (_chardet_guess(foreign) if is_foreign else None) or _WESTERN


def _chardet_guess(sample: bytes) -> str | None:
    import chardet

    return chardet.detect(sample, compat_names=False, include_encodings=_CODE_PAGES)["encoding"]


def _has_stray_letters(text: str) -> bool:
    """Whether another script's letters come only in ones and twos, as misread accents do."""
    runs = [len(run) for run in _OTHER_ALPHABETS.findall(text)]
    in_words = sum(length for length in runs if length > 2)
    return 3 * in_words < sum(runs) and re.search("[a-z]{3}", text) is not None


def _binary() -> UnreadableError:
    return UnreadableError(
        "this is a binary file, not text. Save it as text, PDF, DOCX or CSV and try again."
    )
