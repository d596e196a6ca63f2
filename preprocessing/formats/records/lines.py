"""The lines of a file of records, and what each may be: a field, a date, or a sentence."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from preprocessing.columns.years import YEAR
from preprocessing.scanning import matches
from preprocessing.text.sentences import final_marks

DATE, LENGTH, TAGS = "<date>", "<length>", "<tags>"
"""Labels for the lines that are fields by their look alone."""
LABEL = (
    r"(?:[A-Z]{2}(?= [A-Z]?[a-z])"
    r"|[^\W\d_][\w/.()'’-]{0,29}+(?:[ \xa0][\w/.()'’-]{1,20}+){0,3}+(?= ?(?::\s|:$|：))"
    r"|[A-Z]{2,3}(?=\s|$)|\.[A-Z](?=\s|$))"
)
"""A name before a colon, or a code such as Factiva's "HD"."""
DAY = (
    rf"(?:[A-Z]\w{{2,9}}\.? \d\d?,|\d\d?\.? (?:de )?[^\W\d]{{3,10}}(?: de)?) {YEAR}"
    rf"|{YEAR}-\d\d-\d\d|\d\d?[./]\d\d?[./]{YEAR}"
)
WORD_COUNT = r"\d[\d,.]*+ (?:words|Wörter|mots|palabras|parole|palavras|woorden)"
TAG_LINE = r"""(?:\*{4}|\d{4})(?:\s+\*[^\s*]+)+|<\w+(?: [\w:-]+="[^"\n]*")+ ?>"""
"""All of a record's fields on its first line, as IRaMuTeQ and corpus tools have them."""

_LINE = re.compile(r"\S(?:[^\n\r]*\S)?")
_FIELD = re.compile(
    rf"(?P<tags>{TAG_LINE})$|(?P<name>{LABEL}) ?[:：]?\s*"
    rf"|(?:\w{{3,10}},? )??(?P<day>{DAY})(?:,? [\w:,]{{1,12}}){{0,6}}$"
    rf"|(?P<length>{WORD_COUNT})$"
)
_NUMBERED = re.compile(r"(?<!\w)[^\W\d]*+\d\w*")
_LONGEST_SEPARATOR = 120
_FEWEST_WORDS = 8


class Line(NamedTuple):
    start: int
    text: str
    label: str
    value: str
    """The end of the line, after any label; of a date, only the day."""
    opens_paragraph: bool
    indent: int
    shape: str
    """Alike for "3 of 20" and "4 of 20", and for rules of any length. Empty for no separator."""

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def read_lines(text: str) -> Iterator[Line]:
    """Those that are not blank, without the space around them."""
    end = 0
    for line in matches(_LINE, text):
        label, value = "", line[0]
        if field := _FIELD.match(value):
            if field["name"]:
                label, value = field["name"], value[field.end() :]
            else:
                label = DATE if field["day"] else LENGTH if field["length"] else TAGS
                value = field["day"] or value
        is_parted = not end or text.count("\n", end, line.start()) > 1
        indent = line.start() - max(text.rfind("\n", end, line.start()) + 1, end)
        shape = "" if label and value else _shape(line[0])
        yield Line(line.start(), line[0], label, value, is_parted, indent, shape)
        end = line.end()


def _shape(text: str) -> str:
    if len(text) > _LONGEST_SEPARATOR or text[0].islower():
        return ""
    return "".join(sorted(set(text))) if is_rule(text) else _NUMBERED.sub("0", text)


def is_rule(text: str) -> bool:
    return not any(map(str.isalnum, text))


def is_running_text(text: str) -> bool:
    """As opposed to a name, a title in capitals or a list of subjects."""
    words = text[:400].split()
    plain = sum(word[0].isalpha() and not word[0].isupper() for word in words)
    is_list = text.count(";", 0, 400) > len(words) / 6 or text.count(",", 0, 400) > len(words) / 3
    return "。" in text or (len(words) >= _FEWEST_WORDS and plain >= len(words) / 2 and not is_list)


def is_sentence(text: str) -> bool:
    last = text[-30:].rpartition(" ")[2]
    return bool(final_marks(text)) and (not last[0].isupper() or " " not in text)
