"""HTML source to the tree that a browser would build, the same on every platform."""

import re
from collections import Counter
from itertools import islice

from lxml import etree
from selectolax.lexbor import LexborHTMLParser, LexborNode

from preprocessing import limits
from preprocessing.context import Context, UnreadableError
from preprocessing.formats.superscripts import raised

# fmt: off
UNSEEN_TAGS = (
    "title", "script", "style", "noscript", "template", "svg", "iframe", "object", "canvas",
    "video", "audio", "select", "textarea", "rt", "rp", "annotation", "noembed",
)
_SELF_ENDING = frozenset({
    "area", "base", "br", "col", "dd", "dt", "embed", "hr", "img", "input", "li", "link", "meta",
    "option", "p", "param", "source", "td", "th", "tr", "track", "wbr",
})
# fmt: on
_FORMATTING = ("b", "big", "code", "em", "i", "s", "small", "strike", "strong", "tt", "u")
_TAG = re.compile(r"<(/?[A-Za-z][\w:-]{0,30}+)")
_SELF_CLOSED = re.compile(rf"(?i)<(?!(?:{'|'.join(_SELF_ENDING)})\b)([a-z][\w:-]*+)([^<>]*)/>")
_LOOKS = re.compile(
    rf"(?i)<(?:/?font|({'|'.join(_FORMATTING)}))(?=[\s>])(?![^<>]*(?:hidden|none))[^<>]*+>"
)
_NOTE_LINK = re.compile(r"noteref|footnote-?(?:ref|anc|sym)|fnanchor")
_NUMBERS = re.compile(r"[0-9\s,\[\]()–-]{1,40}")
_HIDDEN_STYLE = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ATTRIBUTES = frozenset({"id", "class", "role", "href", "title", "type", "epub:type", "rel"})
_PLAIN_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*")
_MOST_UNCLOSED = 20_000
"""The parser's time grows with the square of the nesting."""
_DEEPEST = 512
"""As in browsers, what lies deeper is kept at this depth."""


def parse_html(markup: str, name: str, context: Context) -> etree._Element:
    """What a browser would show."""
    limits.check_tags(markup.count("<"), name)
    # In XHTML "<title/>" is closed; to an HTML parser it would swallow the page.
    markup = _SELF_CLOSED.sub(r"<\1\2></\1>", markup)
    # Each unclosed tag with looks of its own would be opened again in every later paragraph.
    markup = _LOOKS.sub(lambda tag: f"<{tag[1]}>" if tag[1] else "", markup)
    tags = Counter(map(str.lower, _TAG.findall(markup)))
    opening = (tag for tag in tags if tag[0] != "/" and tag not in _SELF_ENDING)
    if sum(max(0, tags[tag] - tags[f"/{tag}"]) for tag in opening) > _MOST_UNCLOSED:
        raise UnreadableError("this page's tags are nested too deeply. Save it as text.")
    root = _copied(LexborHTMLParser(markup.encode(errors="replace")).body, name, context)
    _raise_note_marks(root)
    return root


def spaced_text(element: etree._Element) -> str:
    return " ".join(element.itertext())


def _copied(body: LexborNode | None, name: str, context: Context) -> etree._Element:
    """Lexbor builds the right tree, and lxml can search and prune it."""
    builder = etree.TreeBuilder()
    builder.start("body", {})
    ancestors: list[tuple[LexborNode, str]] = []
    node = body.first_child if body else None
    while node is not None or ancestors:
        if node is None:
            node, tag = ancestors.pop()
            if len(ancestors) < _DEEPEST:
                builder.end(tag)
        elif node.is_text_node:
            builder.data(_NOT_XML.sub(" ", node.text_content or ""))
        elif node.is_comment_node:
            comment = node.comment_content or ""
            if not context.sets_aside("comments", comment, name):
                builder.data(f" {_NOT_XML.sub(' ', comment)} ")
        elif node.is_element_node and _is_read(node, attributes := node.attributes, name, context):
            tag = node.tag if node.tag and _PLAIN_NAME.fullmatch(node.tag) else "span"
            if len(ancestors) < _DEEPEST:
                builder.start(tag, _wanted(attributes))
            else:
                builder.start(tag, {})
                builder.end(tag)
            ancestors.append((node, tag))
            node = node.first_child
            continue
        node = node.next
    builder.end("body")
    return builder.close()


def _is_read(
    node: LexborNode, attributes: dict[str, str | None], name: str, context: Context
) -> bool:
    if node.tag in ("script", "style", "template"):
        return False
    is_hidden = "hidden" in attributes or _HIDDEN_STYLE.search(attributes.get("style") or "")
    if not is_hidden and node.tag not in UNSEEN_TAGS:
        return True
    node.strip_tags(["script", "style"])
    return not context.sets_aside("hidden", node.text(separator=" "), name)


def _wanted(attributes: dict[str, str | None]) -> dict[str, str]:
    return {
        key.rpartition(":")[2]: _NOT_XML.sub("", value or "")
        for key, value in attributes.items()
        if key in _ATTRIBUTES
    }


def _raise_note_marks(root: etree._Element) -> None:
    """A footnote's mark is no part of the word before it, and no word itself."""
    for element in list(root.iter("sup", "a")):
        is_link_to_note = element.tag == "a" and _NOTE_LINK.search(" ".join(element.values()))
        if element.tag != "sup" and not is_link_to_note:
            continue
        mark = "".join(text[:50] for text in islice(element.itertext(), 20))
        if _NUMBERS.fullmatch(mark):
            element.text, element[:] = raised(mark), []
        elif is_link_to_note or element.find("a") is not None:
            element.text = f" {element.text or ''}"
