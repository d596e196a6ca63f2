"""One workbook: the user's own rows with their themes, then a sheet for each table."""

from collections.abc import Mapping
from itertools import starmap
from typing import Any, cast

from preprocessing import Document
from sqs.exports import messages, methods, tables, theme_tables
from sqs.exports.keeping import source_of
from sqs.exports.table import Table
from sqs.exports.xlsx import xlsx_bytes
from sqs.summary import key_phrases
from sqs.text.result import Result
from sqs.text.spans import document_span
from sqs.text.theming import OTHER
from sqs.text.wording import one_line
from sqs.themes import KEY_PHRASES, THEME, document_themes, summary_sentences, themes

_PHRASES_OF_A_ROW = 5
_JOINT = "; "


def workbook(
    result: Result,
    sentence_count: int,
    command: str | None,
    more: Mapping[str, Table] | None = None,
) -> bytes:
    """`more` are further sheets, by name. One with no row is left out."""
    sheets = {
        "Texts": _texts(result),
        "Themes": _themes(result),
        **(_subject_sheets(result) if themes(result).is_several else {}),
        "Parts": _parts(result),
        "Kept": _kept(result),
        **(more or {}),
        "Phrases": tables.phrase_table(result).led_by("rank", "phrase", "count", "uses"),
        # A key phrase's uses are not those of the sheet before, and would contradict them.
        "Key phrases": tables.key_phrase_table(result, KEY_PHRASES, None).without("uses"),
        "Key sentences": _key_sentences(result, sentence_count),
        "Passages": tables.passage_table(result).led_by("passage", "name", "text"),
        "Methods": _methods(result, command),
    }
    return xlsx_bytes(sheets)


def _texts(result: Result) -> Table:
    """Rows without a text are there too, so that the sheet lines up with the user's own."""
    corpus, text_column = result.corpus, result.corpus.text_column or "text"
    rows, labels = list(corpus.all_rows()), document_themes(result)
    known = dict.fromkeys(name for row, _ in rows for name in row.metadata)
    first = [name for name in corpus.table_columns if name in known or name == text_column]
    own = list(dict.fromkeys([*first, text_column, *known]))
    other = OTHER * themes(result).has_themes
    subjects = themes(result).listed * themes(result).is_several
    raising = [set(theme.documents.tolist()) for theme in subjects]

    def cells(row: Document, number: int | None) -> list[object]:
        given = [row.metadata.get(name, row.text * (name == text_column)) for name in own]
        if number is None:
            return [*given, "", "", row.name, *[None] * len(subjects)]
        found = key_phrases(result, _PHRASES_OF_A_ROW, document_span(result.index, number))
        phrases = _JOINT.join(each.text for each in found)
        ticks = [int(number in each) if row.text.strip() else None for each in raising]
        return [*given, labels[number] or other, phrases, row.name, *ticks]

    added = THEME, "key_phrases", "source", *(theme.label for theme in subjects)
    taken = set(map(str.casefold, added))
    heads = [f"{name} (yours)" if name.casefold() in taken else name for name in own]
    return Table((*heads, *added), starmap(cells, rows))


def _themes(result: Result) -> Table:
    found = themes(result)
    rows = (
        (
            theme.label,
            len(theme.members),
            round(100 * theme.share_of_texts, 1),
            _JOINT.join(phrase.text for phrase in theme.phrases),
            one_line(theme.sentence.text) if theme.sentence else "",
        )
        for theme in found.with_other
    )
    table = Table((THEME, "count", f"percent of {found.unit}s", "key_phrases", "example"), rows)
    has_tone = found.is_several or found.rating or found.has_tone
    return (
        table.extended(**theme_tables.tone_columns(result, found.with_other)) if has_tone else table
    )


def _subject_sheets(result: Result) -> dict[str, Table]:
    mentions, documents = theme_tables.mention_table(result), result.corpus.documents
    rows = (
        (documents[document].name, theme, text, tone, "yes" * by_user, start, end)
        for document, theme, start, end, text, tone, by_user in cast(list[Any], mentions.rows)
    )
    heads = "source", THEME, "text", "tone", "by_user", "start_char", "end_char"
    return {
        "Points": theme_tables.point_table(result).without("documents"),
        "Mentions": Table(heads, rows),
    }


def _parts(result: Result) -> Table:
    """The themes of a long text are of its parts."""
    found = themes(result)
    members = (
        (start, name, theme.label)
        for theme in found.with_other * (found.unit != "text")
        for start, name in zip(theme.members.starts.tolist(), theme.members.names, strict=True)
    )
    return Table((found.unit, THEME), (row[1:] for row in sorted(members)))


def _kept(result: Result) -> Table:
    rows = ((each.quotation or each.title, each.source, each.note) for each in result.kept)
    return Table(("finding", "source", "note"), rows)


def _key_sentences(result: Result, count: int) -> Table:
    rows = (
        (
            one_line(each.text),
            source_of(result.index, each.document, each.start_char, each.end_char),
        )
        for each in summary_sentences(result, count)
    )
    return Table(("sentence", "source"), rows)


def _methods(result: Result, command: str | None) -> Table:
    rows = [("methods", methods.paragraph(result)), ("citation", methods.CITATION)]
    rows += [("command", command)] if command else []
    rows += [("note", messages.NEEDS_SAVED)] * (messages.SAVED_SUFFIX in (command or ""))
    rows += [("note", notice.message) for notice in result.corpus.notices]
    return Table(
        ("what", "text"), rows + [("note", note) for note in messages.notes_on(themes(result))]
    )
