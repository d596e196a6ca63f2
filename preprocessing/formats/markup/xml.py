"""XML: TEI, JATS, Akoma Ntoso and PubMed by their rules, and any other as records or text."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from html import escape
from html.entities import html5
from itertools import chain

from lxml import etree

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.formats.markup.html import decode_markup
from preprocessing.formats.markup.xml_speech import (
    SPEECHES,
    aside_rule,
    is_speech,
    people,
    speaker_of,
)
from preprocessing.formats.markup.xml_tree import (
    Element,
    Vocabulary,
    parse_xml,
    tag_of,
    tags,
    text_of,
    xml_paragraphs,
)
from preprocessing.formats.records.bibliographies import reference_documents
from preprocessing.formats.records.lines import is_running_text
from preprocessing.formats.tables.table import Table, keyed_table
from preprocessing.structure.paragraphs import assembled

_HEADINGS = tags("head title heading article-title")
_BLOCKS = (SPEECHES | _HEADINGS) - {"title"} | tags(
    "p para ab lg div div1 div2 div3 item cell row list trailer opener closer byline dateline front"
    " body back titlepart docauthor docimprint figure sec abstract caption list-item td th ref fn"
)
_LINES = dict.fromkeys(("l", "line", "lb", "br", "break"), "\n") | {"w": " ", "s": " "}
_INLINE = tags("b i em strong emphasis hi span a w c pc") | _LINES.keys()
_APPARATUS = tags(
    "teiheader fw listbibl facsimile figdesc journal-meta processing-meta ref-list"
    " label object-id permissions alt-title sub-article meta coverpage"
)
_FRONT_TEXT = tags("title-group abstract")
"""All that is read of a JATS article's front matter."""
_UNSEEN = (
    dict.fromkeys(_APPARATUS, "front-matter")
    | dict.fromkeys(tags("listbibl ref-list"), "references")
    | dict.fromkeys(tags("del rdg binaryobject standoff"), "hidden")
    | dict.fromkeys(tags("formula math tex-math disp-formula inline-formula"), "formulas")
    | {"fw": "page-margins", "permissions": "copyright", "toc": "contents"}
)
_SUPERSEDED = tags("sic orig abbr")
_FIELDS = {
    "title": ("titleStmt/{*}title", "title-group/{*}article-title"),
    "author": ("titleStmt/{*}author", "contrib/{*}name/{*}surname"),
    "year": ("pub-date/{*}year",),
}
_AMPERSAND = re.compile(
    r"(?s)<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?!(?:amp|lt|gt|quot|apos|#\w{1,9});)(?P<entity>[\w.:-]{1,60};)?"
)
_ENCODED = re.compile(r"\s{0,40}+(?<![A-Za-z\d+/])[A-Za-z\d+/]{60}[A-Za-z\d+/\n]{200}")
"""A picture in Base64."""
_LONGEST_FIELD = 100
_FEWEST_FIELDS = 4
_PUBMED = {
    "PMID": "*/PMID",
    "TI": ".//ArticleTitle",
    "AB": ".//Abstract/AbstractText",
    "AU": ".//Author/LastName",
    "JT": ".//Journal/Title",
    "DP": ".//PubDate/*[1]",
}


def read_xml(file: Upload, context: Context) -> list[Document] | list[Table]:
    root = _root(file, context)
    if tag_of(root) == "mediawiki":
        from preprocessing.formats.markup.wiki import wiki_documents

        return wiki_documents(root, file.name, context)
    if articles := root.findall("PubmedArticle"):
        references = (
            [(field, text_of(own)) for field, path in _PUBMED.items() for own in each.findall(path)]
            for each in articles
        )
        return reference_documents(file.name, references, ("TI", "AB"), context)
    works = list(filter(_is_work, root.iter("{*}TEI", "TEI.2", "{*}article", "{*}akomaNtoso")))
    if not works and (records := _records(root, file.name, context)):
        context.budget.documents.check(len(records), file.name)
        named = {f"{file.name}, record {n}": each for n, each in enumerate(records, 1)}
        return [keyed_table(file.name, named)]
    vocabulary = _vocabulary(root, file.name, context, is_known=bool(works))
    documents = [
        assembled(
            f"{file.name}, text {number}" if len(works) > 1 else file.name,
            xml_paragraphs(work, vocabulary, context),
            _metadata(work),
        )
        for number, work in enumerate(works or [root], 1)
    ]
    if not any(character.isalpha() for document in documents for character in document.text):
        raise UnreadableError(
            "this XML holds no running text. If it is an event log, write each case's events on "
            "one line, and read that in the “tokens” format."
        )
    return documents


def _root(file: Upload, context: Context) -> Element:
    source = _with_known_entities(decode_markup(file, context).lstrip(), file.name, context)
    try:
        data = source.encode(errors="replace")
        root = parse_xml(data, file.name, context, "utf-8", has_comments=True)
    except etree.XMLSyntaxError as error:
        raise UnreadableError(
            f"this XML is damaged or truncated at line {error.lineno}. Mend it there, or choose "
            "the “html” format to take what text there is between its tags."
        ) from None
    _take_comments(root, file.name, context)
    for element in root.iter("*") if _ENCODED.search(source) else ():
        text = element.text or ""
        if _ENCODED.match(text) and " " not in text.strip():
            element.text = "" if context.sets_aside("attachments", text, file.name) else text
    return root


def _with_known_entities(source: str, name: str, context: Context) -> str:
    """A bare "&" or an undeclared entity would cost the whole file."""
    is_declared = "<!DOCTYPE" in source

    def mended(found: re.Match[str]) -> str:
        if found[0] == "&":
            return "&amp;"
        if is_declared or not found["entity"]:
            return found[0]
        if found["entity"] not in html5:
            context.notices.add("boilerplate", "left out entities that name other text.", name)
        return escape(html5.get(found["entity"], " "))

    return _AMPERSAND.sub(mended, source) if "&" in source else source


def _take_comments(root: Element, name: str, context: Context) -> None:
    """One that is kept is read where it stands, or else at the start."""
    for comment in root.xpath("//comment()"):
        if not context.sets_aside("comments", comment.text, name):
            if comment.getparent() is None:
                root.text = f"{root.text or ''} {comment.text} "
            else:
                comment.tail = f" {comment.text} {comment.tail or ''}"
    etree.strip_elements(root, etree.Comment, with_tail=False)


def _is_work(element: Element) -> bool:
    return tag_of(element) != "article" or element.find("{*}front") is not None


def _metadata(work: Element) -> dict[str, str]:
    return {
        field: text
        for field, paths in _FIELDS.items()
        for path in paths
        if (text := text_of(work.find(f".//{{*}}{path}")))
    }


def _unseen_rule(element: Element) -> str | None:
    """The rule of the ledger that leaves out this part of a TEI, JATS or Akoma Ntoso work."""
    tag, parent = tag_of(element), tag_of(element.getparent())
    if element.get("ref-type") in ("bibr", "fn") or element.get("type") == "bibr":
        return "citations"
    if element.get("type") == "contents":
        return "contents"
    if parent == "article-meta" and tag not in _FRONT_TEXT:
        return "front-matter"
    return "hidden" if tag in _SUPERSEDED and parent == "choice" else _UNSEEN.get(tag)


def _vocabulary(root: Element, name: str, context: Context, *, is_known: bool) -> Vocabulary:
    def is_aside(element: Element) -> bool:
        rule = aside_rule(element)
        return rule is not None and not context.keeps(rule)

    def is_block(element: Element) -> bool:
        tag, parent = tag_of(element), element.getparent()
        is_passage = tag == "seg" and tag_of(parent) == "u" and not (element.tail or "").strip()
        if is_passage or is_speech(element) or aside_rule(element):
            return True
        if tag in _BLOCKS or (tag == "title" and not (parent.text or "").strip()):
            return tag != "ref" or tag_of(parent) == "ref-list"
        if is_known:
            return tag in _APPARATUS or tag_of(parent) in (*_APPARATUS, "article-meta")
        previous = element.getprevious()
        before = parent.text if previous is None else previous.tail
        return tag not in _INLINE and not f"{before or ''}{element.tail or ''}".strip()

    def is_unseen(element: Element) -> bool:
        if is_known and (rule := _unseen_rule(element)):
            return context.sets_aside(rule, " ".join(element.itertext()), name)
        if (rule := aside_rule(element)) and not any(map(is_aside, element.iterancestors())):
            context.sets_aside(rule, " ".join(element.itertext()), name)  # It is still shown.
        return False

    def level(element: Element) -> int:
        parent = element.getparent()
        is_heading = tag_of(element) in _HEADINGS and parent is not None
        if not is_heading or tag_of(parent) in ("figure", "caption", "table", "list", "lg"):
            return 0
        return sum(1 for _ in element.iterancestors())

    notes = tags("note fn footnote authorialnote") if is_known else tags("footnote")
    speaker = partial(speaker_of, names=people(root))
    return Vocabulary(is_block, is_unseen, level, notes, _LINES, speaker, is_aside)


def _records(root: Element, file: str, context: Context) -> list[dict[str, str]]:
    """The fields of like elements that hold most of the file, unless they are prose's own."""
    parent, total = root, _size(root)
    while len(parent):
        largest = max(parent, key=_size)
        name = tag_of(largest)
        alike = [child for child in parent if tag_of(child) == name]
        if len(alike) == 1:
            parent = largest
            continue
        if name in _BLOCKS - {"item", "row"} | _INLINE or sum(map(_size, alike)) < 0.6 * total:
            return []
        fields = [list(_fields(each, "")) for each in alike]
        wordy = [[key for key, value in own if value.count(" ") > 3] for own in fields]
        is_prose = sum(len(keys) > len(set(keys)) for keys in wordy) > len(alike) / 2
        is_plain = all(len(own) < 2 for own in fields)
        if is_prose or is_plain or not any(wordy):
            return []
        for each in alike:
            each.clear(keep_tail=True)
        records, around = list(map(_gathered, fields)), " ".join(" ".join(root.itertext()).split())
        if around and not context.sets_aside("front-matter", around, file):
            records.append({Counter(chain.from_iterable(wordy)).most_common(1)[0][0]: around})
        return records
    return _lone_record(root, parent)


def _lone_record(root: Element, largest: Element) -> list[dict[str, str]]:
    """Corpora often have a file for each record: several terse fields, and one of running text."""
    fields = list(_fields(root, ""))
    texts = [value for _, value in fields if is_running_text(value) and len(value) > _LONGEST_FIELD]
    is_record = texts == [(largest.text or "").strip()] and len(dict(fields)) > _FEWEST_FIELDS
    return [_gathered(fields)] if is_record else []


def _size(element: Element) -> int:
    """Its text, and the attributes that are text too."""
    values = (value for each in element.iter("*") for value in each.values() if " " in value)
    return sum(len(text.strip()) for text in element.itertext()) + sum(map(len, values))


def _fields(element: Element, path: str) -> Iterator[tuple[str, str]]:
    for key, value in element.items():
        yield f"{path}.{key.rpartition('}')[2]}".lstrip("."), value
    if (element.text or "").strip() or any((child.tail or "").strip() for child in element):
        yield path or "text", _field_text(element).strip()
    else:
        for child in element.iterchildren("*"):
            yield from _fields(child, f"{path}.{child.tag.rpartition('}')[2]}".lstrip("."))


def _field_text(element: Element) -> str:
    """An empty element, such as a line break, parts the words around it."""
    for empty in element.iterdescendants("*"):
        if not (empty.text or len(empty) or (empty.tail or " ")[0].isspace()):
            empty.tail = f" {empty.tail}"
    return "".join(element.itertext())


def _gathered(fields: list[tuple[str, str]]) -> dict[str, str]:
    values: dict[str, list[str]] = {}
    for key, value in fields:
        values.setdefault(key, []).append(value)
    return {key: "\n\n".join(own) for key, own in values.items()}
