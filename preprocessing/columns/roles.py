"""Tells from a column's cells what it is for: open answers, a closed question, a date and so on."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import regex

from preprocessing.text.chunks import UNSPACED

OPEN, CLOSED, TICK_BOXES, REPLY = "open answer", "closed answer", "tick boxes", "reply"
IDENTIFIER, ADDRESS, NUMBER, DATE = "identifier", "address or path", "number", "date or time"

SEPARATORS = ";|,；，、"
"""What exports put between the options that someone ticked, the least doubtful first."""

_FEWEST_WORDS_OF_PROSE = 4
_CHOSEN_SHARE = 0.7
"""The share of a closed question's letters that are in its options. "Other: …" has the rest."""
_TIMES_CHOSEN = 3
"""How often an option is chosen on average, at least. A row that was sent twice makes none."""
_MOST_BOXES = 60
_EXAMPLES = 50
_WORD = regex.compile(rf"{UNSPACED}{{1,3}}|(?<!\S)\W*\p{{L}}(?![a-zA-Z]{{0,3}}\d)\S*")
_ASCII_WORD = re.compile(r"(?<!\S)\W*[A-Za-z](?![a-zA-Z]{0,3}\d)\S*")
"""An id such as "ts19" is none."""
_ID_NAME = re.compile(r"(?i:(?:\w+[ _.-])*(?:(?:uu|gu)?id|id_str|tz|time_?zone))|\w*[a-z]I[dD]")
_REPLY_NAME = re.compile(
    r"(?i)repl(?:y|ies)|(?=.*(?:respon|answer|antwort|réponse|respuesta|resposta|risposta))"
    r".*(?:owner|developer|manage(?:r|ment)|business|seller|company|inhaber|entwickler|propri?[eé]t)"
)
_POINTER = re.compile(
    r"(?:[a-z]{2,8}://|www\.)\S+|[\w.+-]+@[\w-]+\.[\w.-]+"
    r"|(?:[A-Za-z]:[\\/]|\\\\|[.~]{0,2}/)[^\n/\\]+[/\\][^\n,!?]+"
    r"|[\w ()\\/.-]+\w\.(?i:txt|docx?|pdf|rtf|html?|xml|json|csv|jpe?g|png|gif|webp|heic|mp[34]"
    r"|mov|wav|vtt)"
    r"|[\da-fA-F-]{24,}"
    r"|(?:[A-Z][\w.]+ ){1,3}(?:Standard|Daylight|Summer|Mean) Time|\w+ Time \([\w &]+\)"
    r"|\(?(?:UTC|GMT) ?[+-]\d[^\n]{0,60}|(?:Africa|America|Asia|Australia|Europe|Pacific)/[\w/-]+"
)
"""An address, a path, a hash or a time zone."""
_SPACE_IN_A_LABEL = re.compile(r"(?<!\d) | (?!\d)")


class Role(NamedTuple):
    name: str
    separator: str = ""
    """What stands between the options, if these are tick boxes."""


def role_of(column: str, cells: Iterable[str]) -> Role:
    """Decide the role of a column of words. Numbers and dates are told by their type instead."""
    counts = Counter(filter(None, cells))
    examples = list(counts)[:_EXAMPLES]
    if sum(map(_is_pointer, examples)) > 0.8 * len(examples):
        return Role(ADDRESS)
    if separator := next((each for each in SEPARATORS if _are_ticks(counts, each)), ""):
        return Role(TICK_BOXES, separator)
    if _are_options(counts.items()):
        return Role(CLOSED)
    if len(column) < 40 and _ID_NAME.fullmatch(column) and not is_prose(examples):
        return Role(IDENTIFIER)
    # A question may speak of a reply, but is longer than a field's name.
    is_field = len(column) < 40 and column.count(" ") < 4 and "?" not in column
    return Role(REPLY if is_field and _REPLY_NAME.search(column) else OPEN)


def ticked(cell: str, separator: str) -> list[str]:
    """List the options in a cell of tick boxes.

    An option may itself hold the separator: in brackets, or as a comma before lower case.
    """
    options: list[str] = []
    for piece in cell.split(separator):
        last = options[-1] if options else ""
        runs_on = (
            separator == "," and piece[1:2].islower() and piece[0] == " " and cell[0].isupper()
        )
        if options and (runs_on or last.count("(") > last.count(")")):
            options[-1] += separator + piece
        else:
            options.append(piece)
    return list(filter(None, map(str.strip, options)))


def label_key(label: str) -> str:
    """Give a key that two values share if they differ only in letter case or spaces."""
    key = label.casefold()
    return key if key.isalnum() else _SPACE_IN_A_LABEL.sub("", " ".join(key.split()))


def word_count(text: str) -> int:
    """Count a text's words, or estimate them if it is long."""
    head = text[:300]
    words = (_ASCII_WORD if head.isascii() else _WORD).findall(head)
    return len(words) * len(text) // max(len(head), 1)


def is_prose(cells: Sequence[str]) -> bool:
    """Say whether the cells are longer than names and labels."""
    filled = list(filter(None, cells))
    return sum(map(word_count, filled)) >= _FEWEST_WORDS_OF_PROSE * max(len(filled), 1)


def _is_pointer(cell: str) -> bool:
    """Say whether a cell is an address or a path, or a list of them such as a post's pictures."""

    def is_one(text: str) -> bool:
        return len(text) < 300 and _POINTER.fullmatch(text) is not None

    return is_one(cell) or all(map(is_one, cell[:1000].split()[:3]))


def _are_options(counts: Iterable[tuple[str, int]]) -> bool:
    """Say whether most of what was written is a few values over and over.

    It goes by letters, as most people may answer "No" to an open question and a few write a lot.
    """
    chosen, letters, all_letters = [], 0, 0
    for value, count in counts:
        all_letters += len(value) * count
        if count > 1:
            chosen.append(count)
            letters += len(value) * count
    return letters > _CHOSEN_SHARE * all_letters and sum(chosen) >= _TIMES_CHOSEN * len(chosen)


def _are_ticks(counts: Mapping[str, int], separator: str) -> bool:
    """Say whether the cells are lists of a few options.

    An option comes first in one cell and later in another, unlike the halves of "Yes, often".
    """
    if not any(separator in cell for cell in counts):
        return False
    options: Counter[str] = Counter()
    first, later = set(), set()
    for number, (cell, count) in enumerate(counts.items()):
        own = ticked(cell, separator)
        first.update(own[:1])
        later.update(own[1:])
        for option in own:
            options[option] += count
        if len(options) > 4 * _MOST_BOXES and len(options) > number:
            return False  # Running text, which need not be split to its end.
    moving = [each for each in first & later if any(map(str.isalpha, each)) or separator in ";|"]
    boxes = sum(count > 1 for count in options.values())
    return bool(moving) and boxes <= _MOST_BOXES and _are_options(options.items())
