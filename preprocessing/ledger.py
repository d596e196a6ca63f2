"""The account of the text that reading sets aside: under which rule, how much, and examples."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from preprocessing.corpus import Notice, ReadingOptions
from preprocessing.notices import counted, listed, shortened

_BOILERPLATE = {
    "gutenberg": "Project Gutenberg's header and licence",
    "page-margins": "page headers, footers and page numbers",
    "line-numbers": "line numbers in the margin",
    "garbled": "text in fonts that name no letters, as in a figure's labels",
    "contents": "the table of contents",
    "menus": "menus, banners and footers",
    "front-matter": "front matter",
    "references": "reference lists",
    "citations": "citation marks",
    "abstract-headings": "headings within abstracts",
    "copyright": "copyright lines",
    "tags": "HTML tags or colour codes",
    "codes": "stray codes, which were mended",
    "addresses": "web addresses",
    "handles": "handles and mail addresses",
    "placeholders": "marks of missing text",
    "speakers": "speakers' names and times",
    "remarks": "remarks on the speech",
    "quoted": "quoted replies",
    "forwarded": "forwarded messages",
    "signatures": "signatures",
    "app-notices": "notices that a program added",
    "record-fields": "the records' labels and fields",
    # No reading uses this one now. Saved analyses and users' scripts still name it.
    "scaffolding": "markup, labels and code that recur in a file of no known kind",
    "recurring-lines": "lines that recur in most documents",
    "totals": "a table's totals",
    "copies": "texts that another file has in another format",
    "side-files": "lists that only stand beside the texts",
}
RULES = _BOILERPLATE | {
    "hidden": "hidden or deleted text",
    "comments": "comments",
    "formulas": "formulas",
    "code": "program code",
    "templates": "wiki templates and picture links",
    "attachments": "attached text",
}
"""What each rule sets aside. `keep_boilerplate` switches off only the first group."""

_RECURRING = frozenset(
    {"signatures", "menus", "page-margins", "gutenberg", "copyright", "app-notices"}
)
"""What these give back recurs by nature, and "recurring-lines" would take it again."""

_EXAMPLES = 3
_EXAMPLE_WIDTH = 60
_UNSPACED_PAIR = re.compile("[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff]{1,2}")
_WORD = re.compile(r"[^\W_][\w'’.:/@%\u0300-\u036f\u0590-\u0dff-]*")


def keeps(options: ReadingOptions, rule: str) -> bool:
    """Whether the user has switched the rule off."""
    if rule == "recurring-lines" and not _RECURRING.isdisjoint(options.keep):
        return True
    return rule in options.keep or (options.keep_boilerplate and rule in _BOILERPLATE)


def count_words(text: str) -> int:
    """An address or a time is one word, and so are two characters of a script without spaces."""
    return _WORD.subn("", text if text.isascii() else _UNSPACED_PAIR.sub(" x ", text))[1]


@dataclass
class _Entry:
    words: int = 0
    examples: dict[str, None] = field(default_factory=dict)
    files: dict[str, None] = field(default_factory=dict)


class Ledger:
    def __init__(self) -> None:
        self.characters = 0
        self._entries: dict[str, _Entry] = {}

    def add(self, rule: str, text: str, name: str) -> None:
        self.characters += len(text)
        if words := count_words(text):
            self._enter(rule, words, [text], [name])

    def absorb(self, entry: Notice) -> None:
        """Adds an entry of another reading's ledger."""
        self._enter(entry.rule or "", entry.words, entry.examples, entry.files)

    def _enter(self, rule: str, words: int, texts: Iterable[str], names: Iterable[str]) -> None:
        entry = self._entries.get(rule) or self._entries.setdefault(rule, _Entry())
        entry.words += words
        for name in names:
            entry.files[name] = None
        for text in texts:
            if len(entry.examples) < _EXAMPLES:
                entry.examples[shortened(text.strip(), _EXAMPLE_WIDTH)] = None

    def entries(self) -> list[Notice]:
        """The largest first."""
        ordered = sorted(self._entries.items(), key=lambda item: (-item[1].words, item[0]))
        return [
            _notice(rule, entry.words, tuple(entry.files), tuple(entry.examples))
            for rule, entry in ordered
        ]


def added_up(first: Notice, second: Notice) -> Notice:
    """Give one entry for two of the same rule, from two readings."""
    assert first.rule
    files = tuple(dict.fromkeys((*first.files, *second.files)))
    return _notice(first.rule, first.words + second.words, files, first.examples or second.examples)


def _notice(rule: str, words: int, files: tuple[str, ...], examples: tuple[str, ...]) -> Notice:
    message = (
        f"Left out {counted(words, 'word')} of {RULES[rule]}, such as “{examples[0]}”, "
        f"in {listed(files, 2)} (rule: {rule})."
    )
    return Notice("boilerplate", message, files, rule, words, examples)
