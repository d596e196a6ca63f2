"""Markdown: the text as rendered, without markup, link addresses or front matter."""

import re

from markdown_it import MarkdownIt

from preprocessing import limits
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode
from preprocessing.formats.html import parse_html, visible_text

_FRONT_MATTER = re.compile(r"---[ \t]*\n[\w-]+:.{0,10000}?\n(?:---|\.\.\.)[ \t]*\n", re.DOTALL)
_BROKEN_WORD = re.compile(r"(?<=\w-)\n(?=\w)")


def read_markdown(file: Upload, context: Context) -> list[Document]:
    text = decode(file, context)
    limits.check_tags(text.count("\n"), file.name)
    if not context.options.keep_boilerplate and (front_matter := _FRONT_MATTER.match(text)):
        text = text[front_matter.end() :]
        context.notices.add("boilerplate", "left out the front matter.", file.name)
    markup = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(text)
    # The line end is kept where it may have broken a word, so that the word can be rejoined.
    markup = _BROKEN_WORD.sub("<br>", markup)
    return [Document(file.name, visible_text(parse_html(markup, file.name)))]
