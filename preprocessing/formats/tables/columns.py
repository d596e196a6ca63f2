"""Records with fields to documents: finds the columns that hold the text."""

import re
from collections.abc import Mapping, Sequence

import regex

from preprocessing.columns.cells import take_source_types
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document
from preprocessing.notices import counted, listed, quoted
from preprocessing.text.chunks import UNSPACED
from preprocessing.text.folding import fold

_SAMPLED_ROWS = 2000
_RIVAL_SHARE = 0.08
_TEXT_NAME = re.compile(
    r"(?:.*[ _.-])?(?:texte?|texto|body|content|comment|review|response|answer|abstract|message"
    r"|speech|transcript|feedback|description|tweet|sentence|document|kommentar|текст)s?",
    re.IGNORECASE,
)
_WORD = regex.compile(rf"{UNSPACED}{{1,3}}|(?<!\S)\W*\p{{L}}\S*")
_APPARATUS_NAME = re.compile(
    r"(?i:(?:cited )?references|.*affiliations|authors?(?: full names|\(s\) id)?"
    r"|funding \w+(?: \d+)?|(?:correspondence |reprint )?address(?:es)?"
    r"|index keywords|chemicals/cas)|CR|C[13]|A[UF]|F[UX]|RP"
)
"""In exports of papers these can be longer than the abstract."""
_TITLE_NAME = re.compile(r"(?i:(?:article |document )?title|headline)|TI")
_CASE_NAME = re.compile(r"(?i)(?:case|trace|session|process|ticket|order|patient|user)|.*id$")
_ACTIVITY_NAME = re.compile(r"(?i)activity|event|action|task|concept:name|step|operation")
_TIME_NAME = re.compile(r"(?i)time|date|start|complete")


def record_documents(
    name: str,
    records: Mapping[str, dict[str, str]],
    columns: Sequence[str],
    context: Context,
    how: str = "",
    usual: Sequence[str] = (),
) -> list[Document]:
    """A document for each named record, with its other fields as metadata.

    `usual` are the text columns, where the format says which they are.
    """
    if not records:
        raise UnreadableError("this table is empty: it has no rows below its header. Add some.")
    context.table_columns += columns
    wanted, rows = context.options.text_column, [*records.values()]
    more = [_named_column(columns, each) for each in context.options.more_text_columns]
    main, rivals = [_named_column(columns, wanted)] if wanted else list(usual), []
    if not main:
        best, *rivals = _text_columns([each for each in columns if each not in more] or more, rows)
        main = [best]
        titles = filter(_TITLE_NAME.fullmatch, columns)
        rivals = [each for each in dict.fromkeys([*titles, *rivals]) if each not in (best, *more)]
    chosen = list(dict.fromkeys(main + more))
    context.text_column = context.text_column or main[-1]
    if _is_event_log(columns, main[0], rows):
        context.has_event_log = True
        message = (
            "looks like an event log, not text. To find patterns of events, write each case's "
            "events on one line, and read that as a token file (the “tokens” format)."
        )
        context.notices.add("structure", message, name)
    documents, types = [], take_source_types(rows)
    for record_name, record in records.items():
        if text := "\n\n".join(filter(None, [record.pop(column, "") for column in chosen])):
            documents.append(Document(record_name, text, record, types=types))
        context.check_rows(len(documents), name)
    message = f"read the text from the column{'s' * (len(chosen) > 1)} "
    message += " and ".join(f"“{column}”" for column in chosen) + (f" ({how})." if how else ".")
    if blank := len(records) - len(documents):
        message += f" It is empty in {counted(blank, 'row')}."
    if rivals:
        others = listed([quoted(rival) for rival in rivals], 3)
        message += f" There is also text in {others}; choose it as a text column to read it."
    context.notices.add("table", message, name)
    return documents


def _is_event_log(columns: Sequence[str], text_column: str, rows: list[dict[str, str]]) -> bool:
    """Whether the text is a few labels over and over, beside a case and a time."""
    has_case = any(map(_CASE_NAME.match, columns))
    signs = (
        has_case + any(map(_TIME_NAME.search, columns)) + any(map(_ACTIVITY_NAME.search, columns))
    )
    labels = [row.get(text_column, "") for row in rows[:_SAMPLED_ROWS]] if signs > 1 else []
    kinds = set(labels) - {""}
    is_few = 1 < len(kinds) <= len(labels) / 5 and not is_text_name(text_column)
    return is_few and all(len(kind) < 60 and kind[-1] not in ".?!" for kind in kinds)


def is_text_name(cell: str) -> bool:
    return len(cell) < 40 and cell.count(" ") < 3 and _TEXT_NAME.fullmatch(cell) is not None


def _text_columns(columns: Sequence[str], records: list[dict[str, str]]) -> list[str]:
    """The column with the most running text, then any that come near it."""
    sample = records[:: 1 + len(records) // _SAMPLED_ROWS]
    values: dict[str, list[str]] = {column: [] for column in columns}
    for record in sample:
        for column in record.keys() & values.keys():
            values[column].append(record[column])
    scores = {column: _wordiness(column, values[column]) for column in columns}
    if not any(scores.values()):
        raise UnreadableError(
            f"none of its columns ({listed(columns, 12)}) holds words. Choose the text column, "
            "or the “tokens” format for sequences of codes."
        )
    ranked = sorted(columns, key=scores.__getitem__, reverse=True)
    return [column for column in ranked if scores[column] > _RIVAL_SHARE * scores[ranked[0]]]


def _wordiness(column: str, values: list[str]) -> float:
    """Names and codes count for little, and so does a value repeated down the column."""
    counts = {value: word_count(value) for value in set(values)}
    beyond_names = {value: max(count - 2, count / 10) for value, count in counts.items()}
    score = sum(beyond_names.values()) + sum(map(beyond_names.__getitem__, values)) / 10
    if _APPARATUS_NAME.fullmatch(column):
        return score / 100
    return score * (3 if is_text_name(column) or column == "AB" else 1)


def _named_column(columns: Sequence[str], wanted: str) -> str:
    if wanted in columns:
        return wanted
    by_name = {column_key(column): column for column in reversed(columns)}
    by_number = {str(number): column for number, column in enumerate(columns, 1)}
    if column := (by_number | by_name).get(column_key(wanted)):
        return column
    raise UnreadableError(f"there is no column “{wanted}”. Choose one of: {listed(columns, 30)}.")


def column_key(name: str) -> str:
    return " ".join(fold(word).text for word in name[:1000].casefold().split())


def word_count(text: str) -> int:
    """An estimate, where the text is long."""
    head = text[:300]
    return len(_WORD.findall(head)) * len(text) // max(len(head), 1)
