"""Web pages: the content, without menus and scripts."""

import re
from collections.abc import Iterator

from lxml import etree

from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode, peek
from preprocessing.formats.markup.html_tree import parse_html, spaced_text
from preprocessing.formats.records.chats import Message, message_documents, messenger_message
from preprocessing.structure.paragraphs import Paragraph, assembled

HEADING_MARK = "\x01"
"""With a digit for the level, it opens a paragraph that is a heading."""

# fmt: off
_BLOCKS = frozenset({
    "address", "article", "aside", "blockquote", "caption", "center", "dd", "details", "div", "dl",
    "dt", "fieldset", "figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6",
    "header", "hr", "li", "main", "nav", "ol", "p", "pre", "section", "summary", "table", "td",
    "th", "tr", "ul",
})
_FURNITURE_ROLES = frozenset({
    "navigation", "banner", "contentinfo", "complementary", "search", "menu", "menubar", "dialog",
})
# fmt: on
_FURNITURE_TAGS = frozenset({"nav", "aside", "menu", "button", "dialog"})
_HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})
_TITLED_TAGS = _HEADINGS | {"section"}
_FURNITURE_NAME = re.compile(
    r"(?:^|[\s_-])(?:nav|navbar|navbox|navigation|menu|sidebar|footer|masthead|breadcrumbs?"
    r"|cookies?|share|advert|ads|editsection|skip-link|pagenum)(?:$|[\s_-])",
    re.IGNORECASE,
)
_DECLARED_ENCODING = re.compile(
    r"""<(?:meta[^>]*charset|\?xml[^>]*encoding)\s*=\s*["']?([\w-]+)""", re.I
)
_SPACES = re.compile(r"[ \t\r\n\f]+")
_LOOSE_SPACES = re.compile(r" {2,}")
_BLANK_LINES = re.compile(r"\n\s*\n")


def read_html(file: Upload, context: Context) -> list[Document]:
    root = parse_html(decode_markup(file, context), file.name, context)
    is_messenger = re.search(r"\bmessage_\d+[^/]*$", file.name)
    if messages := list(
        (_messenger_messages if is_messenger else _telegram_messages)(root, context)
    ):
        return message_documents(file.name, messages, context)
    if not context.keeps("menus"):
        for text in _take_furniture(root):
            context.ledger.add("menus", text, file.name)
    return [assembled(file.name, visible_paragraphs(root, context))]


def _telegram_messages(root: etree._Element, context: Context) -> Iterator[Message]:
    """Telegram exports a chat as pages unless asked for JSON. It names a sender once for a run."""
    sender = ""
    for body in root.xpath(
        "div//div[@class='history']/div[contains(@class,'default')]/div[@class='body']"
    ):
        sender = (body.findtext("div[@class='from_name']") or sender).strip()
        date = "".join(body.xpath("div[contains(@class,'date')]/@title"))[:19]
        texts = (visible_text(each, context) for each in body.iterfind(".//div[@class='text']"))
        yield Message(sender, date, "\n\n".join(texts))


def _messenger_messages(root: etree._Element, context: Context) -> Iterator[Message]:
    """Facebook's and Instagram's pages have the newest first, and reactions in a list."""
    for body in reversed(
        root.xpath("//div[contains(@class,'_a6-g')]/div[contains(@class,'_a6-p')]")
    ):
        sender = body.xpath("normalize-space(../*[contains(@class,'_a6-h')])")
        date = body.xpath("normalize-space(../*[contains(@class,'_a6-o')])")
        etree.strip_elements(body, "ul", "audio", "video", with_tail=False)
        yield messenger_message(sender, date, visible_text(body, context))


def decode_markup(file: Upload, context: Context) -> str:
    declared = _DECLARED_ENCODING.search(peek(file.data))
    return decode(file, context, declared[1] if declared else None)


def visible_text(root: etree._Element, context: Context) -> str:
    return "\n\n".join(paragraph.text for paragraph in visible_paragraphs(root, context))


def visible_paragraphs(root: etree._Element, context: Context) -> Iterator[Paragraph]:
    """One for each block, with white space collapsed as in a browser."""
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
            if is_start and element.tag in _HEADINGS:
                parts.append(HEADING_MARK + element.tag[1])
        elif is_start and element.tag == "br":
            parts.append("\n")
        if text := element.text if is_start else element.tail:
            parts.append(text if preformatted else _SPACES.sub(" ", text))
    text = _LOOSE_SPACES.sub(" ", "".join(parts)).replace(" \n", "\n").replace("\n ", "\n")
    return marked_paragraphs(text)


def marked_paragraphs(text: str) -> Iterator[Paragraph]:
    level = 0
    for block in map(str.strip, _BLANK_LINES.split(text)):
        if block.startswith(HEADING_MARK):
            level, block = int(block[1]), block[2:].strip()
        if block:
            yield Paragraph(block, level)
            level = 0


def _take_furniture(root: etree._Element) -> list[str]:
    """Its texts. What holds most of the page's text is content, whatever its name."""
    total = _length(root)
    mains = [main for main in root.xpath("//main|//*[@role='main']") if _length(main) > total / 10]
    removed = []
    for main in mains if len(mains) == 1 else ():
        removed.append(main.tail or "")
        main.tail = None
        main.getparent().remove(main)
        removed.append(spaced_text(root))
        root.clear()
        root.append(main)
    prose = _prose_length(root)
    walk = etree.iterwalk(root, events=("start",))
    for _, element in walk:
        if _is_furniture(element):
            is_wrapper = element.tag not in ("nav", "footer") and _prose_length(element) > prose / 2
            if prose and not is_wrapper:
                removed.append(spaced_text(element))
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
