"""One workbook: the user's own rows with their themes, then a sheet for each table."""

from collections.abc import Iterator, Mapping
from itertools import repeat
from typing import Any, cast

from sqs.compare import theme_shares
from sqs.exports import messages, methods, tables, theme_tables
from sqs.exports.coded_rows import JOINT, CodedRows
from sqs.exports.keeping import source_of
from sqs.exports.own_table import own_table
from sqs.exports.table import Table
from sqs.exports.xlsx import SparseTable, xlsx_bytes
from sqs.project import Project
from sqs.text.columns.groupings import comparable_groupings, timelines
from sqs.text.result import Result
from sqs.text.wording import one_line
from sqs.themes import KEY_PHRASES, THEME, summary_sentences, themes


def workbook(
    result: Result,
    sentence_count: int,
    command: str | None,
    more: Mapping[str, Table] | None = None,
    project: Project | None = None,
) -> bytes:
    """Write the workbook. InputError is raised if a sheet has more columns than Excel holds.

    `more` are further sheets, by name. One with no row is left out. Without the `project`, and
    so without the user's files, text columns that were read as one stay joined.
    """
    rows = CodedRows(result, own_table(result.index, project))
    sheets: dict[str, Table | SparseTable] = {
        "Texts": rows.texts(),
        **({"Answers": rows.answers()} if len(rows.questions) > 1 else {}),
        "Themes": _themes(result),
        "Themes by group": _themes_by_group(result),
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


def _themes(result: Result) -> Table:
    found = themes(result)
    rows = (
        (
            theme.label,
            len(theme.members),
            round(100 * theme.share_of_texts, 1),
            JOINT.join(phrase.text for phrase in theme.phrases),
            one_line(theme.sentence.text) if theme.sentence else "",
        )
        for theme in found.with_other
    )
    table = Table((THEME, "count", f"percent of {found.unit}s", "key_phrases", "example"), rows)
    has_tone = found.is_several or found.rating or found.has_tone
    if has_tone:
        table = table.extended(**theme_tables.tone_columns(result, found.with_other))
    table = table.extended(base=repeat(len(found.texts)))
    if not found.is_several:
        return table
    estimates = theme_tables.estimate_columns(found.with_other)
    return table.extended(**estimates, checking=repeat(messages.describe_checking(found)))


def _themes_by_group(result: Result) -> Table:
    """Count each theme in each group of each column, beside what it is out of."""
    found, index = themes(result), result.index

    def rows() -> Iterator[tuple[object, ...]]:
        dated = [each for each in timelines(index) if each.is_dated]
        for grouping in {
            each.name: each for each in (*comparable_groupings(index), *dated)
        }.values():
            shares = theme_shares(result, grouping)
            unit = "words" if shares.counts_words else f"{found.unit}s"
            groups = zip(
                shares.labels, shares.counts.T.tolist(), shares.bases.tolist(), strict=True
            )
            for group, counts, base in groups:
                for theme, count in zip(shares.themes, counts, strict=True) if base else ():
                    percent = round(100 * count / base, 1)
                    yield grouping.name, group, theme.label, count, base, percent, unit

    heads = "column", "group", THEME, "count", "base", "percent", "counted in"
    return Table(heads, rows() if found.has_themes else ())


def _subject_sheets(result: Result) -> dict[str, Table]:
    mentions, documents = theme_tables.mention_table(result), result.corpus.documents
    rows = (
        (documents[document].name, theme, text, tone, "yes" * by_user, start, end)
        for document, theme, start, end, text, tone, by_user in cast(list[Any], mentions.rows)
    )
    heads = "source", THEME, "text", "tone", "by_user", "start_char", "end_char"
    return {
        "Codebook": theme_tables.codebook_table(result),
        "Points": theme_tables.point_table(result).without("documents"),
        "Mentions": Table(heads, rows),
    }


def _parts(result: Result) -> Table:
    """List the parts of a long text, since those are what its themes count."""
    found = themes(result)
    subjects = found.listed * found.is_several
    labels: dict[int, list[str]] = {}
    for theme in found.with_other * (found.unit != "text"):
        for part in found.rows_of(theme).tolist():
            labels.setdefault(part, []).append(theme.label)
    rows = (
        (found.texts.names[part], JOINT.join(own), *(int(each.label in own) for each in subjects))
        for part, own in sorted(labels.items())
    )
    return Table((found.unit, THEME, *(each.label for each in subjects)), rows)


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
