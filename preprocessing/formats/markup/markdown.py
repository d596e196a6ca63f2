"""Markdown: the text as rendered, without markup, link addresses or front matter."""

import re
from itertools import count

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock

from preprocessing import limits
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode
from preprocessing.formats.markup.html import visible_paragraphs
from preprocessing.formats.markup.html_tree import UNSEEN_TAGS, parse_html
from preprocessing.structure.paragraphs import assembled

_FRONT_MATTER = re.compile(
    r"(?:---|\+\+\+)[ \t]*\n[\w-]+(?::| ?=).{0,10000}?\n(?:---|\.\.\.|\+\+\+)[ \t]*\n", re.DOTALL
)
_NOTE_LABEL = re.compile(r"\[\^[\w-]{1,50}\]")
_NOTE = re.compile(rf"^({_NOTE_LABEL.pattern}):[ \t]*", re.MULTILINE)
_HIDING_TAG = re.compile(rf"<(/?)({'|'.join(UNSEEN_TAGS)})\b", re.IGNORECASE)
_UNCLOSED_COMMENT = re.compile(r"(?s)<!--(?!(?:(?!<!--|-->).)*+-->)")
_STEPS_BETWEEN_PULSES = 2000
_DEEPEST = 40
_BROKEN_WORD = re.compile(r"(?<=\w-)\n(?=\w)")


def read_markdown(file: Upload, context: Context) -> list[Document]:
    text = decode(file, context)
    limits.check_tags(text.count("\n"), file.name)
    front_matter = _FRONT_MATTER.match(text)
    if front_matter and context.sets_aside("front-matter", front_matter[0], file.name):
        text = text[front_matter.end() :]
    markup = _parser(context).render(_without_note_labels(text))
    # The line end is kept where it may have broken a word, so that the word can be rejoined.
    markup = _BROKEN_WORD.sub("<br>", markup)
    context.pulse()
    root = parse_html(f"<body>{_without_unclosed_tags(markup)}", file.name, context)
    return [assembled(file.name, visible_paragraphs(root, context))]


def _without_unclosed_tags(markup: str) -> str:
    """A mention of "<script>" or "<!--" would hide all that follows it."""
    markup = _UNCLOSED_COMMENT.sub("&lt;!--", markup)
    closed = {tag[2].lower() for tag in _HIDING_TAG.finditer(markup) if tag[1]}
    return _HIDING_TAG.sub(
        lambda tag: tag[0] if tag[2].lower() in closed else f"&lt;{tag[2]}", markup
    )


def _without_note_labels(text: str) -> str:
    """Footnotes stay where they are written, as paragraphs."""
    labels = set(_NOTE.findall(text))
    return _NOTE_LABEL.sub(lambda mark: "" if mark[0] in labels else mark[0], _NOTE.sub("\n", text))


def _parser(context: Context) -> MarkdownIt:
    steps = count(1)

    def pulse(*_: object) -> bool:
        """A rule that matches nothing, through which a long parse can be cancelled."""
        if next(steps) % _STEPS_BETWEEN_PULSES == 0:
            context.pulse()
        return False

    def flatten(state: StateBlock, line: int, _end: int, _silent: bool) -> bool:
        """Past its limit the parser drops the rest of the file, so it is kept from going there."""
        if state.level < _DEEPEST:
            return False
        state.push("paragraph_open", "p", 1)
        inline = state.push("inline", "", 0)
        inline.content = state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]
        inline.children = []
        state.push("paragraph_close", "p", -1)
        state.line = line + 1
        return True

    parser = MarkdownIt("commonmark", {"maxNesting": _DEEPEST + 4}).enable(
        ["table", "strikethrough"]
    )
    parser.block.ruler.before("table", "pulse", pulse)
    parser.block.ruler.before("table", "flatten", flatten)
    parser.inline.ruler.before("text", "pulse", pulse)
    return parser
