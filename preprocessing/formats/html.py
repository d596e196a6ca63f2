"""Web pages: the content, without menus and scripts."""

import re
from itertools import islice

from lxml import etree

from preprocessing import limits
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode, peek
from preprocessing.formats.superscripts import raised

# fmt: off
_BLOCKS = frozenset({
    "address", "article", "aside", "blockquote", "caption", "center", "dd", "details", "div", "dl",
    "dt", "fieldset", "figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6",
    "header", "hr", "li", "main", "nav", "ol", "p", "pre", "section", "summary", "table", "td",
    "th", "tr", "ul",
})
UNSEEN_TAGS = (
    "title", "script", "style", "noscript", "template", "svg", "iframe", "object", "canvas",
    "video", "audio", "select", "textarea", "rt", "rp", "annotation",
)
_FURNITURE_ROLES = frozenset({
    "navigation", "banner", "contentinfo", "complementary", "search", "menu", "menubar", "dialog",
})
# fmt: on
_FURNITURE_TAGS = frozenset({"nav", "aside", "menu", "button", "dialog"})
_TITLED_TAGS = frozenset({"section", "h1", "h2", "h3", "h4", "h5", "h6"})
_FURNITURE_NAME = re.compile(
    r"(?:^|[\s_-])(?:nav|navbar|navbox|navigation|menu|sidebar|footer|masthead|breadcrumbs?"
    r"|cookies?|share|advert|ads|editsection|skip-link|pagenum)(?:$|[\s_-])",
    re.IGNORECASE,
)
_NOTE_LINK = re.compile(r"noteref|footnote-?(?:ref|anc|sym)|fnanchor")
_NUMBERS = re.compile(r"[0-9\s,\[\]()–-]{1,40}")
_HIDDEN_STYLE = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_DECLARED_ENCODING = re.compile(
    r"""<(?:meta[^>]*charset|\?xml[^>]*encoding)\s*=\s*["']?([\w-]+)""", re.I
)
_SELF_CLOSED = re.compile(r"<(title|script|style|textarea|iframe|a)\b([^<>]*)/>")
_SPACES = re.compile(r"[ \t\r\n\f]+")
_LOOSE_SPACES = re.compile(r" {2,}")
_BLANK_LINES = re.compile(r"\n\s*\n")


def read_html(file: Upload, context: Context) -> list[Document]:
    root = parse_html(decode_html(file, context), file.name)
    if not context.options.keep_boilerplate and _remove_furniture(root):
        message = "left out the menus, banners and footers around the content."
        context.notices.add("boilerplate", message, file.name)
    return [Document(file.name, visible_text(root, context))]


def decode_html(file: Upload, context: Context) -> str:
    declared = _DECLARED_ENCODING.search(peek(file.data))
    return decode(file, context, declared[1] if declared else None)


def parse_html(markup: str, name: str) -> etree._Element:
    """The tree of what a browser would show."""
    limits.check_tags(markup.count("<"), name)
    parser = etree.HTMLParser(
        encoding="utf-8", remove_comments=True, remove_pis=True, no_network=True, huge_tree=True
    )
    # In XHTML "<title/>" is closed; to an HTML parser it would swallow the page.
    markup = _SELF_CLOSED.sub(r"<\1\2></\1>", markup)
    # Parsers drop what follows these, where browsers show it.
    markup = re.sub(r"(?i)</(?:body|html)\s*>", "", markup)
    root = etree.fromstring(markup.encode(errors="replace") + b"<p>", parser)
    if root is None:
        return etree.Element("html")
    if any("depth" in error.message for error in parser.error_log.filter_from_fatals()):
        raise UnreadableError("this page's tags are nested too deeply. Save it as text.")
    for element in root.xpath("//body//*[@hidden or @style]"):
        if "hidden" in element.attrib or _HIDDEN_STYLE.search(element.get("style")):
            element.tag = "template"
    etree.strip_elements(root, *UNSEEN_TAGS, with_tail=False)
    _raise_note_marks(root)
    return root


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


def visible_text(root: etree._Element, context: Context) -> str:
    """A blank line between blocks, and white space collapsed as in a browser."""
    parts = []
    preformatted = 0
    for step, (event, element) in enumerate(etree.iterwalk(root, events=("start", "end"))):
        if step % 5000 == 0:
            context.pulse()
        is_start = event == "start"
        if element.tag == "pre":
            preformatted += 1 if is_start else -1
        if element.tag in _BLOCKS:
            parts.append("\n\n")
        elif is_start and element.tag == "br":
            parts.append("\n")
        if text := element.text if is_start else element.tail:
            parts.append(text if preformatted else _SPACES.sub(" ", text))
    text = _LOOSE_SPACES.sub(" ", "".join(parts)).replace(" \n", "\n").replace("\n ", "\n")
    return _BLANK_LINES.sub("\n\n", text).strip()


def _remove_furniture(root: etree._Element) -> bool:
    """Whether there was any. What holds most of the page's text is content, whatever its name."""
    total = _length(root)
    mains = [main for main in root.xpath("//main|//*[@role='main']") if _length(main) > total / 10]
    removed = False
    for main in mains if len(mains) == 1 else ():
        removed = _length(main) < total
        main.tail = None
        root.clear()
        root.append(main)
    prose = _prose_length(root)
    walk = etree.iterwalk(root, events=("start",))
    for _, element in walk:
        if _is_furniture(element):
            is_wrapper = element.tag not in ("nav", "footer") and _prose_length(element) > prose / 2
            if prose and not is_wrapper:
                removed |= _length(element) > 0
                element.tag = "template"
                walk.skip_subtree()
    etree.strip_elements(root, "template", with_tail=False)
    return removed


def _is_furniture(element: etree._Element) -> bool:
    tag = element.tag
    if tag in ("html", "body", "main", "article"):
        return False
    if tag in _FURNITURE_TAGS or element.get("role") in _FURNITURE_ROLES:
        return True
    if tag in ("header", "footer") or element.get("id") == "header":
        is_own = next(element.iterancestors("article", "main", "section"), None) is not None
        return not is_own
    if tag == "div" and element.get("title") in ("header", "footer"):  # As LibreOffice writes them.
        return True
    classes = element.get("class", "")
    # The id of a section is made from its title, such as "market-share".
    is_titled = tag in _TITLED_TAGS or "section" in classes.split()
    if _FURNITURE_NAME.search(classes if is_titled else f"{element.get('id', '')} {classes}"):
        return True
    is_link_list = tag in ("ul", "div", "td") and len(element.xpath("a[@href]|li/a[@href]")) >= 3
    return is_link_list and _prose_length(element) < _length(element) / 5


def _length(element: etree._Element) -> int:
    return sum(len(text.strip()) for text in element.itertext())


def _prose_length(element: etree._Element) -> int:
    """The length of the text outside links."""
    return _length(element) - sum(_length(link) for link in element.iterfind(".//a[@href]"))
