"""How much running text each column holds."""

import re
from collections import Counter
from collections.abc import Sequence

import regex

from preprocessing.text.chunks import UNSPACED

SAMPLED_ROWS = 2000
_RIVAL_SHARE = 0.08
_FEWEST_WORDS_OF_PROSE = 4
_TEXT_NAME = re.compile(
    r"(?:.*[ _.-])?(?:texte?|texto|body|content|comment|review|response|answer|abstract|message"
    r"|speech|transcript|feedback|description|tweet|sentence|document|kommentar|текст)s?",
    re.IGNORECASE,
)
_WORD = regex.compile(rf"{UNSPACED}{{1,3}}|(?<!\S)\W*\p{{L}}(?![a-zA-Z]{{0,3}}\d)\S*")
_ASCII_WORD = re.compile(r"(?<!\S)\W*[A-Za-z](?![a-zA-Z]{0,3}\d)\S*")
"""An id such as "ts19" is none."""
_APPARATUS_NAME = re.compile(
    r"(?i:(?:cited )?references|.*affiliations|authors?(?: full names|\(s\) id)?"
    r"|funding \w+(?: \d+)?|(?:correspondence |reprint )?address(?:es)?"
    r"|index keywords|chemicals/cas)|CR|C[13]|A[UF]|F[UX]|RP"
)
"""In exports of papers these can be longer than the abstract."""
_ID_NAME = re.compile(r"(?i:(?:\w+[ _.-])*(?:(?:uu|gu)?id|id_str|tz|time_?zone))|\w*[a-z]I[dD]")
_POINTER = re.compile(
    r"(?:[a-z]{2,8}://|www\.)\S+"
    r"|(?:[A-Za-z]:[\\/]|\\\\|[.~]{0,2}/)[^\n/\\]+[/\\][^\n,!?]+"
    r"|[\w ()\\/.-]+\w\.(?i:txt|docx?|pdf|rtf|html?|xml|json|csv|jpe?g|png|gif|mp[34]|wav|vtt)"
    r"|[\da-fA-F-]{24,}"
    r"|(?:[A-Z][\w.]+ ){1,3}(?:Standard|Daylight|Summer|Mean) Time|\w+ Time \([\w &]+\)"
    r"|\(?(?:UTC|GMT) ?[+-]\d[^\n]{0,60}|(?:Africa|America|Asia|Australia|Europe|Pacific)/[\w/-]+"
)
"""An address, a path, a hash or a time zone."""


def is_text_name(cell: str) -> bool:
    return len(cell) < 40 and cell.count(" ") < 3 and _TEXT_NAME.fullmatch(cell) is not None


def word_count(text: str) -> int:
    """An estimate, where the text is long."""
    head = text[:300]
    words = (_ASCII_WORD if head.isascii() else _WORD).findall(head)
    return len(words) * len(text) // max(len(head), 1)


def sampled(records: Sequence[dict[str, str]]) -> Sequence[dict[str, str]]:
    return records[:: 1 + len(records) // SAMPLED_ROWS]


def text_columns(columns: Sequence[str], records: Sequence[dict[str, str]]) -> list[str]:
    """The column with the most running text, then any that come near it. None if none has words."""
    values: dict[str, list[str]] = {column: [] for column in columns}
    for record in sampled(records):
        for column in record.keys() & values.keys():
            values[column].append(record[column])
    scores = {column: _wordiness(column, values[column]) for column in columns}
    ranked = sorted(columns, key=scores.__getitem__, reverse=True)
    near = [column for column in ranked if scores[column] > _RIVAL_SHARE * scores[ranked[0]]]
    # "attachments.text" and "quoted.text" are what came with a record's own "text".
    own = [each for each in ranked if scores[each] and near[0].endswith(f".{each}")]
    return list(dict.fromkeys([*filter(is_text_name, own), *near]))


def _wordiness(column: str, values: list[str]) -> float:
    """Names and codes count for little, and so does a value repeated down the column."""
    repeats = Counter(filter(None, values))
    examples = list(repeats)[:50]
    pointers = sum(len(each) < 300 and bool(_POINTER.fullmatch(each)) for each in examples)
    is_id = len(column) < 40 and _ID_NAME.fullmatch(column) and not is_prose(examples)
    if is_id or pointers > 0.8 * len(examples):
        return 0
    counts = map(word_count, repeats)
    score = sum(
        max(count - 2, count / 10) * (1 + times / 10)
        for count, times in zip(counts, repeats.values(), strict=True)
    )
    if _APPARATUS_NAME.fullmatch(column):
        return score / 100
    return score * (3 if is_text_name(column) or column == "AB" else 1)


def is_prose(cells: Sequence[str]) -> bool:
    """Whether they are longer than names and labels."""
    filled = list(filter(None, cells))
    return sum(map(word_count, filled)) >= _FEWEST_WORDS_OF_PROSE * max(len(filled), 1)
