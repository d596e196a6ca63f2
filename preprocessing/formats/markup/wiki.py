"""MediaWiki's exports: the prose of each page, as its latest revision has it.

mwparserfromhell is not used, since it can take minutes over a page of unclosed brackets.
"""

import html
import re

from preprocessing.context import Context
from preprocessing.corpus import Document
from preprocessing.formats.markup.html import HEADING_MARK, marked_paragraphs
from preprocessing.formats.markup.xml_tree import Element, text_of
from preprocessing.structure.edits import Edit, Span, applied
from preprocessing.structure.paragraphs import assembled

_RULE_OF_TAG = {"ref": "references", "math": "formulas", "chem": "formulas", "gallery": "templates"}
_RULE_OF_TAG |= dict.fromkeys(["syntaxhighlight", "source", "timeline", "score"], "code")
_OPAQUE = re.compile(
    r"(?is)<!--(?P<inner>(?:(?!<!--|-->).)*+)-->"
    rf"|<(?P<tag>nowiki|{'|'.join(_RULE_OF_TAG)})(?:\s[^<>]{{0,500}})?(?<!/)>"
    r"(?P<content>(?:(?!</?(?P=tag)\b).)*+)</(?P=tag)\s*>"
)
_TEMPLATE_EDGE, _LINK_EDGE = re.compile(r"(\{\{)|\}\}"), re.compile(r"(\[\[)|\]\]")
_ATTRIBUTES = r"""(?:[ \t]*+[\w-]{1,30} ?= ?(?:"[^"\n]{0,300}"|'[^'\n]{0,300}'|[^\s|<>]{1,99}))*+"""
_LAYOUT = re.compile(
    rf"(?m)^(?:\{{\||\|-+){_ATTRIBUTES}|^\|\}}|^[*#:;]+|^-{{4,}}"
    rf"|(?:^(?:\|\+|[|!])|\|\||!!)(?:{_ATTRIBUTES} ?\|(?!\|))?"
)
"""Of tables and lists."""
_LOOKS = re.compile(
    rf"'{{2,5}}|__[A-Z]{{3,20}}__|(<br ?/?>)|</?[a-z]{{1,15}}{_ATTRIBUTES} ?/?>"
    r"|\[(?:https?:)?//[^\s\[\]]{1,2000}+ (?P<label>[^\[\]\n]{1,500})\]"
)
_HEADING = re.compile(r"(?m)^(={1,6})([^\n]{1,300}?)\1[ \t]*$")
_LITERAL = {ord(sign): f"&#{ord(sign)};" for sign in "{}[]<|'"}
_FILES_AND_CATEGORIES = ("6", "14")
"""The numbers of those namespaces, whatever a wiki's language calls them."""


def wiki_documents(root: Element, name: str, context: Context) -> list[Document]:
    spaces = (
        each for each in root.iter("{*}namespace") if each.get("key") in _FILES_AND_CATEGORIES
    )
    prefixes = {"file", "image", "category", *(text_of(each).lower() for each in spaces)}
    unlinked = tuple(f"[[{prefix}:" for prefix in prefixes)
    documents = []
    for number, page in enumerate(root.iter("{*}page"), 1):
        context.check_rows(number, name)
        context.pulse()
        sources = [each.text or "" for each in page.iterfind("{*}revision/{*}text")]
        is_redirect = page.find("{*}redirect") is not None
        read = [each for each in sources[:-1] if not context.sets_aside("hidden", each, name)]
        if sources and not (is_redirect and context.sets_aside("templates", sources[-1], name)):
            read.append(sources[-1])
        text = _prose("\n\n".join(read), unlinked, name, context)
        title = text_of(page.find("{*}title"))
        dates = [text_of(each) for each in page.iterfind("{*}revision/{*}timestamp")]
        metadata = {"title": title} | ({"date": dates[-1]} if dates else {})
        documents.append(assembled(f"{name}, {title or number}", marked_paragraphs(text), metadata))
    return documents


def _prose(source: str, unlinked: tuple[str, ...], name: str, context: Context) -> str:
    """`unlinked` are the openings of the links that show a picture or file the page."""

    def unless_set_aside(rule: str | None, text: str) -> str:
        is_left_out = rule and context.sets_aside(rule, text, name)
        return "" if is_left_out else f" {text.translate(_LITERAL)} "

    def opaque(found: re.Match[str]) -> str:
        rule = _RULE_OF_TAG.get(found["tag"].lower()) if found["tag"] else "comments"
        return unless_set_aside(rule, found["content"] or found["inner"] or "")

    def shown(piece: str) -> str:
        if piece.startswith("{{") or piece.lower().startswith(unlinked):
            return unless_set_aside("templates", piece)
        target, _, label = piece[2:-2].partition("|")
        return piece[2:-2] if "\n" in target else label or target

    text = _OPAQUE.sub(opaque, source.replace(HEADING_MARK, " "))
    for edge in (_TEMPLATE_EDGE, _LINK_EDGE):
        text = applied(text, [Edit(a, b, shown(text[a:b])) for a, b in _outermost(edge, text)])
    text = _LOOKS.sub(
        lambda found: "\n" if found[1] else found["label"] or "", _LAYOUT.sub("\n\n", text)
    )
    text = _HEADING.sub(lambda found: f"\n\n{HEADING_MARK}{len(found[1])}{found[2]}\n\n", text)
    return re.sub(" {2,}", " ", html.unescape(text))


def _outermost(edge: re.Pattern[str], text: str) -> list[Span]:
    """The pairs of brackets that lie in no other. One that is not closed is text."""
    opened: list[int] = []
    pairs: list[Span] = []
    for found in edge.finditer(text):
        if found[1]:
            opened.append(found.start())
        elif opened:
            start = opened.pop()
            while pairs and pairs[-1][0] > start:
                pairs.pop()
            pairs.append((start, found.end()))
    return pairs
