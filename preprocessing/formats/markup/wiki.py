"""MediaWiki's exports: the prose of each page, as its latest revision has it."""

import re
from collections.abc import Iterator

import mwparserfromhell
from mwparserfromhell import nodes
from mwparserfromhell.wikicode import Wikicode

from preprocessing.context import Context
from preprocessing.corpus import Document
from preprocessing.formats.markup.html import HEADING_MARK, marked_paragraphs
from preprocessing.formats.markup.xml_tree import Element, text_of
from preprocessing.structure.paragraphs import assembled

_RULE_OF_TAG = {"ref": "references", "math": "formulas", "chem": "formulas", "gallery": "templates"}
_RULE_OF_TAG |= dict.fromkeys(["syntaxhighlight", "source", "timeline", "score"], "code")
_BLOCK_TAGS = frozenset({"li", "dt", "dd", "td", "th", "table", "p", "div", "blockquote", "hr"})
_FILES_AND_CATEGORIES = ("6", "14")
"""The numbers of those namespaces, whatever a wiki's language calls them."""
_LOOKS = re.compile(r"'{2,5}|__[A-Z]{3,20}__")


def wiki_documents(root: Element, name: str, context: Context) -> list[Document]:
    spaces = (
        each for each in root.iter("{*}namespace") if each.get("key") in _FILES_AND_CATEGORIES
    )
    prefixes = {"file", "image", "category", *(text_of(each).lower() for each in spaces)}
    page_text = _PageText(tuple(f"{prefix}:" for prefix in prefixes), name, context)
    documents = []
    for number, page in enumerate(root.iter("{*}page"), 1):
        context.check_rows(number, name)
        context.pulse()
        sources = [each.text or "" for each in page.iterfind("{*}revision/{*}text")]
        is_redirect = page.find("{*}redirect") is not None
        read = [each for each in sources[:-1] if not context.sets_aside("hidden", each, name)]
        if sources and not (is_redirect and context.sets_aside("templates", sources[-1], name)):
            read.append(sources[-1])
        parsed = mwparserfromhell.parse("\n\n".join(read), skip_style_tags=True)
        text = re.sub(" {2,}", " ", _LOOKS.sub("", page_text.of(parsed)))
        title = text_of(page.find("{*}title"))
        dates = [text_of(each) for each in page.iterfind("{*}revision/{*}timestamp")]
        metadata = {"title": title} | ({"date": dates[-1]} if dates else {})
        documents.append(assembled(f"{name}, {title or number}", marked_paragraphs(text), metadata))
    return documents


class _PageText:
    def __init__(self, unlinked_prefixes: tuple[str, ...], name: str, context: Context) -> None:
        self._prefixes, self._name, self._context = unlinked_prefixes, name, context

    def of(self, code: Wikicode | None) -> str:
        return "" if code is None else "".join(text for n in code.nodes for text in self._texts(n))

    def _texts(self, node: nodes.Node) -> Iterator[str]:
        if rule := self._rule(node):
            inner = str(node.contents if isinstance(node, nodes.Tag | nodes.Comment) else node)
            if not self._context.sets_aside(rule, inner, self._name):
                yield f" {inner} "
        elif isinstance(node, nodes.Heading):
            yield f"\n\n{HEADING_MARK}{node.level}{self.of(node.title)}\n\n"
        elif isinstance(node, nodes.Wikilink):
            yield self.of(node.text or node.title)
        elif isinstance(node, nodes.ExternalLink):
            yield self.of(node.title or node.url)
        elif isinstance(node, nodes.Tag):
            tag = str(node.tag).lower()
            edge = "\n\n" if tag in _BLOCK_TAGS else "\n" * (tag == "br")
            yield edge + self.of(node.contents) + edge
        else:
            yield node.normalize() if isinstance(node, nodes.HTMLEntity) else str(node)

    def _rule(self, node: nodes.Node) -> str | None:
        if isinstance(node, nodes.Tag):
            return _RULE_OF_TAG.get(str(node.tag).lower())
        if isinstance(node, nodes.Wikilink):
            return "templates" if str(node.title).lower().startswith(self._prefixes) else None
        if isinstance(node, nodes.Comment):
            return "comments"
        return "templates" if isinstance(node, nodes.Template | nodes.Argument) else None
