"""EML and mbox: each message's own words."""

import email
import re
from collections.abc import Iterator
from contextlib import suppress
from email.errors import HeaderParseError
from email.header import decode_header, make_header
from email.message import Message
from email.utils import parsedate_to_datetime

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode
from preprocessing.formats.markup.html import visible_text
from preprocessing.formats.markup.html_tree import parse_html, spaced_text
from preprocessing.formats.records.replies import is_forwarded, own_words
from preprocessing.notices import counted

_SEPARATOR = re.compile(
    rb"(?m)^From (?:\S[^\n]{0,200}\d:\d\d(?::\d\d| [^\n]{0,10}\d{4})[^\n]{0,40}\n(?=[\w-]{1,80}:)"
    rb"|\S{0,200}[ \t]{0,9}\n(?=(?:[\w-]{1,80}:.*\n(?:[ \t].*\n){0,20}){0,60}?(?i:from|subject):))"
)
"""With a sender and a time, or bare before a header. A line of prose may start "From " too."""
_ESCAPED_FROM = re.compile(rb"(?<=\n)>(?=>{0,9}From )")
_PADDED_BREAK = re.compile(rb"=[ \t]{1,80}\n")
_HEADERS = ("From", "To", "Date", "Subject")
_QUOTED_HTML = (
    "//blockquote[@type='cite']|//*[contains(@class,'gmail_quote') or contains(@class,'signature')"
    " or contains(@class,'yahoo_quoted') or contains(@class,'moz-cite') or @id='Signature']"
)


def read_mail(file: Upload, context: Context) -> list[Document]:
    is_wide = b"\x00" in file.data[:100]
    data = decode(file, context).encode() if is_wide else file.data.removeprefix(b"\xef\xbb\xbf")
    data = re.sub(rb"\r\r?\n|\r", b"\n", data).lstrip()
    data = _PADDED_BREAK.sub(b"=\n", data)
    is_box = data.startswith(b"From ")
    sources = filter(None, _SEPARATOR.split(data)) if is_box else [data]
    documents, empty = [], 0
    for number, source in enumerate(sources, 1):
        context.check_rows(number, file.name)
        message = email.message_from_bytes(_ESCAPED_FROM.sub(b"", source) if is_box else source)
        name = f"{file.name}, message {number}" if is_box else file.name
        text = "\n\n".join(_texts(message, file.name, context)).strip()
        text = own_words(text, file.name, context)
        empty += not text
        documents.append(Document(name, text, _metadata(message)))
    if 0 < empty < len(documents):
        context.skip(file.name, f"found no words of their own in {counted(empty, 'message')}.")
    return documents


def _texts(part: Message, name: str, context: Context) -> Iterator[str]:
    kind = part.get_content_type()
    rule = "forwarded" if kind == "message/rfc822" else ""
    rule = rule or "attachments" * (part.get_content_disposition() == "attachment")
    for text in _contents(part, name, context):
        if not (rule and context.sets_aside(rule, text, name)):
            yield text


def _contents(part: Message, name: str, context: Context) -> Iterator[str]:
    kind, payload = part.get_content_type(), part.get_payload()
    if isinstance(payload, list):
        children = [child for child in payload if isinstance(child, Message)]
        texts = (list(filter(str.strip, _texts(child, name, context))) for child in children)
        if kind == "multipart/alternative":  # The plainest comes first.
            yield from next(filter(None, texts), [])
        else:
            yield from (text for own in texts for text in own)
    elif not (kind in ("text/plain", "text/html") or kind.startswith("multipart/")):
        message = "left out attachments that are not plain text. Save them to read them."
        context.notices.add("boilerplate", message, name)
    elif isinstance(data := part.get_payload(decode=True), bytes):
        try:
            text = decode(Upload(name, data), context, part.get_content_charset())
        except UnreadableError as error:
            context.skip(f"{name}, a message", error)
        else:
            yield _from_html(text, name, context) if kind == "text/html" else _unwrapped(text, part)


def _unwrapped(text: str, part: Message) -> str:
    """RFC 3676: under "delsp=yes" the space that ends a line only marks a break, even in a word."""
    settings = [str(part.get_param(name)).lower() for name in ("format", "delsp")]
    if settings != ["flowed", "yes"]:
        return text
    lines: list[list[str]] = []
    open_depth = None
    for line in text.split("\n"):
        content = line.lstrip(">")
        depth, content = len(line) - len(content), content.removeprefix(" ")
        if depth != open_depth or content == "-- ":
            lines.append([">" * depth])
        is_flowed = content.endswith(" ") and content != "-- "
        lines[-1].append(content[:-1] if is_flowed else content)
        open_depth = depth if is_flowed else None
    return "\n".join(map("".join, lines))


def _from_html(markup: str, name: str, context: Context) -> str:
    root = parse_html(markup, name, context)
    for element in root.xpath(_QUOTED_HTML):
        text, names = spaced_text(element), " ".join(element.values()).lower()
        rule = "signatures" if "signature" in names else "quoted"
        rule = "forwarded" if is_forwarded(text) else rule
        if root in element.iterancestors() and context.sets_aside(rule, text, name):
            element.clear(keep_tail=True)
    return visible_text(root, context)


def _metadata(message: Message) -> dict[str, str]:
    raw = {key.title(): value for key, value in message.raw_items()}
    fields = {key: _header(raw[key]) for key in _HEADERS if key in raw}
    with suppress(KeyError, ValueError, OverflowError):
        fields["Date"] = f"{parsedate_to_datetime(fields['Date']):%Y-%m-%d %H:%M:%S}"
    return fields


def _header(value: str) -> str:
    text = value.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    with suppress(LookupError, ValueError, HeaderParseError):
        text = str(make_header(decode_header(text[:2000])))
    return " ".join(text.split())
