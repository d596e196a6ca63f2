"""Nexis downloads, as text, DOCX, RTF or PDF: each article's headline and body."""

import re
from itertools import takewhile

from preprocessing.columns.years import YEAR
from preprocessing.context import Context
from preprocessing.corpus import Document

_END = re.compile(r"(?m)^[^\S\n]{0,80}End of Document[^\S\n]*$")
_OLD_START = re.compile(
    r"(?m)^[^\S\n]{0,80}(?:\d{1,5} of \d{1,5} DOCUMENTS?|Dokument \d+ von \d+)\s?$"
)
_BODY = re.compile(r"(?m)^[^\S\n]{0,80}Body[^\S\n]*$")
_LABELS = (
    "section|length|byline|dateline|highlight|load-date|language|publication-type|journal-code"
    "|document-type|subject|industry|geographic|organization|company|person|ticker|graphic|url"
    "|headline|distribution|rubrik|länge|autor|update|sprache"
)
_FIELD = re.compile(rf"(?i)({_LABELS}):\s")
_FIELD_START = re.compile(rf"(?im)^(?=(?:{_LABELS}):\s)|\s(?=(?:Length|Byline|Load-Date):\s)")
_TRAILER = re.compile(
    r"(?m)^[^\S\n]{0,80}(?:Classification\s?$|Load-Date:|(?:LOAD-DATE|LANGUAGE|GRAPHIC|UPDATE):)"
)
_INNER_HEADING = re.compile(r"(?m)^(?:BODY:|Graphic[^\S\n]*$)")
_DATE = re.compile(
    r"(?:\w{3,10},? )??"
    rf"((?:[A-Z]\w{{2,9}} \d\d?,|\d\d?\.? (?:de )?\w{{3,10}}(?: de)?) {YEAR})"
)
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n\s*")
_HINT = re.compile(r"(?:Length|LENGTH|LÄNGE):\s{1,3}\d+ |Load-Date:|LOAD-DATE:")


def split_articles(document: Document, context: Context) -> list[Document]:
    """The document itself, if it is no such download."""
    text = document.text
    if "End of Document" in text and _BODY.search(text) and _HINT.search(text):
        sources, parse = _END.split(text), _article
    elif _HINT.search(text, 0, 20_000) and _OLD_START.search(text, 0, 20_000):
        sources, parse = _OLD_START.split(text)[1:], _old_article
    else:
        return [document]
    is_bare = context.leaves_out("Nexis's cover page, fields and copyright lines", document.name)
    documents = []
    for number, source in enumerate(filter(str.strip, sources), 1):
        context.check_rows(number, document.name)
        headline, body, fields = parse(_INNER_HEADING.sub("\n\n", source).strip())
        own = f"{headline}\n\n{body.strip()}" if is_bare else source
        documents.append(Document(f"{document.name}, article {number}", own.strip(), fields))
    return documents


def _article(source: str) -> tuple[str, str, dict[str, str]]:
    """Headline, publication, date, copyright, fields, "Body", the text, and more fields."""
    marker = _BODY.search(source)
    if not marker:
        return "", source, {}
    head, (body, tail) = source[: marker.start()], _cut_trailer(source[marker.end() :])
    opening, *labelled = _FIELD_START.split(head)
    lines = [line.strip() for line in opening.split("\n") if line.strip()]
    # From the end, because a cover page may stand before the first article.
    dated = [index for index, line in enumerate(lines) if index and _DATE.match(line)]
    fields = _fields([*labelled, *_FIELD_START.split(tail)])
    if not dated:
        return lines[0] if lines else "", body, fields
    at = dated[-1]
    has_cover = lines[0].startswith(("Date and Time", "User Name", "Job Number"))
    headline = " ".join(lines[max(at - 2, 0) if has_cover else 0 : max(at - 1, 1)])
    return headline, body, _origin(lines[at - 1], lines[at]) | fields


def _old_article(source: str) -> tuple[str, str, dict[str, str]]:
    """Publication, date, headline, fields in capitals, the text, and more fields."""
    blocks = _BLANK_LINE.split(source)
    opening = takewhile(lambda block: not _TRAILER.match(block), blocks[:8])
    first = next((n for n, block in enumerate(opening) if _FIELD.match(block)), 0)
    end = next((n for n in range(first, len(blocks)) if not _FIELD.match(blocks[n])), len(blocks))
    at = next((n for n, block in enumerate(blocks[:first]) if n and _DATE.match(block)), 0)
    origin = _origin(blocks[at - 1], blocks[at]) if at else {}
    body, tail = _cut_trailer("\n\n".join(blocks[end:]))
    fields = origin | _fields(_FIELD_START.split("\n\n".join([*blocks[first:end], tail])))
    return fields.pop("Headline", "\n\n".join(blocks[at + 1 : first])), body, fields


def _cut_trailer(text: str) -> tuple[str, str]:
    trailer = _TRAILER.search(text)
    return (text[: trailer.start()], text[trailer.start() :]) if trailer else (text, "")


def _origin(publication: str, date_line: str) -> dict[str, str]:
    return {"Publication": " ".join(publication.split()), "Date": _DATE.findall(date_line)[0]}


def _fields(pieces: list[str]) -> dict[str, str]:
    return {
        label[1].title(): " ".join(_BLANK_LINE.split(piece[label.end() :].strip())[0].split())
        for piece in pieces
        if (label := _FIELD.match(piece))
    }
