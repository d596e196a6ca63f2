"""Finds the columns of a table that hold what people wrote."""

import re
from collections.abc import Sequence

from preprocessing.columns import roles
from preprocessing.columns.roles import is_prose, role_of, word_count

SAMPLED_ROWS = 2000
_RIVAL_SHARE = 0.08
_TEXT_NAME = re.compile(
    r"(?:.*[ _.-])?(?:texte?|texto|body|content|comment|review|response|answer|abstract|message"
    r"|speech|transcript|feedback|description|tweet|sentence|document|kommentar|текст)s?",
    re.IGNORECASE,
)
_APPARATUS_NAME = re.compile(
    r"(?i:(?:cited )?references|.*affiliations|authors?(?: full names|\(s\) id)?"
    r"|funding \w+(?: \d+)?|(?:correspondence |reprint )?address(?:es)?"
    r"|index keywords|chemicals/cas)|CR|C[13]|A[UF]|F[UX]|RP"
)
"""In exports of papers these can be longer than the abstract."""
_SENTENCE_ENDS = tuple(".!?。！？")

# How well a column suits as the text. Only among equals does the amount of text decide.
_UNREADABLE, _OPTIONS, _DOUBTFUL, _SHORT, _WRITTEN = range(5)


def is_text_name(cell: str) -> bool:
    return len(cell) < 40 and cell.count(" ") < 3 and _TEXT_NAME.fullmatch(cell) is not None


def sampled(records: Sequence[dict[str, str]]) -> Sequence[dict[str, str]]:
    return records[:: 1 + len(records) // SAMPLED_ROWS]


def text_columns(
    columns: Sequence[str], records: Sequence[dict[str, str]]
) -> tuple[list[str], bool]:
    """List the column to read, then any that come near it, and say whether it only has options.

    The list is empty if no column has words.
    """
    values: dict[str, list[str]] = {column: [] for column in columns}
    for record in sampled(records):
        for column in record.keys() & values.keys():
            values[column].append(record[column].strip())
    fits = {column: _fitness(column, values[column]) for column in columns}
    # Short values may be answers or names, so they compete by amount with the best of the rest.
    top = _WRITTEN if any(fit == _WRITTEN and size for fit, size in fits.values()) else _DOUBTFUL
    fits = {each: (top if fit == _SHORT else fit, size) for each, (fit, size) in fits.items()}
    ranked = sorted((each for each in fits if all(fits[each])), key=fits.__getitem__, reverse=True)
    if not ranked:
        return [], False
    best, most = fits[ranked[0]]
    near = [each for each in ranked if fits[each] > (best, _RIVAL_SHARE * most)]
    # "attachments.text" and "quoted.text" are what came with a record's own "text".
    own = [each for each in ranked if near[0].endswith(f".{each}")]
    return list(dict.fromkeys([*filter(is_text_name, own), *near])), best == _OPTIONS


def _fitness(column: str, values: list[str]) -> tuple[int, float]:
    """Give how well a column's role suits, and how much text its distinct cells hold."""
    role = role_of(column, values).name
    if role in (roles.ADDRESS, roles.IDENTIFIER):
        return _UNREADABLE, 0
    distinct = list(filter(None, dict.fromkeys(values)))
    amount = sum(map(_amount, distinct))
    is_named = is_text_name(column) or column == "AB"
    if _APPARATUS_NAME.fullmatch(column):
        return _DOUBTFUL, amount / 100
    if role == roles.REPLY:
        return _DOUBTFUL, amount / 10
    amount *= 3 if is_named else 1
    if role == roles.OPEN:
        is_written = is_named or "?" in column or is_prose(distinct[:200])
        return _WRITTEN if is_written else _SHORT, amount
    # Many people may have sent the same sentences, as in a campaign.
    are_sentences = 2 * sum(each.endswith(_SENTENCE_ENDS) for each in distinct) > len(distinct)
    if is_named and is_prose(distinct[:200]):
        return _WRITTEN if are_sentences else _DOUBTFUL, amount
    return _DOUBTFUL if are_sentences else _OPTIONS, amount


def _amount(cell: str) -> float:
    """Count a cell's words, but a label's for little and a name's for less."""
    count = word_count(cell)
    return count / 50 if 1 < count < 4 and cell.istitle() else max(count - 2, count / 10)
