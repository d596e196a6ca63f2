"""The tables of a result."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import repeat, starmap
from operator import attrgetter

import numpy as np

from preprocessing import Document
from sqs.exports.query_tables import parts_at
from sqs.exports.table import Table
from sqs.find import concordance_lines, concordance_order
from sqs.passages import passages
from sqs.phrases import (
    PhraseRow,
    kind_of,
    occurrences,
    pattern_uses,
    phrase_query,
    phrase_rows,
    rows_of,
)
from sqs.summary import key_phrases
from sqs.text.result import Result, mean_gap
from sqs.text.spans import Spans, document_span
from sqs.text.wording import one_line
from sqs.themes import KEY_PHRASES, THEME, document_themes, summary_sentences, themes
from sqs_engine import Pattern


def pattern_table(result: Result) -> Table:
    """The whole code table. `rank` counts all its rows, and `phrase_rank` is the list's."""
    rows = rows_of(result, list(result.whole_summary.patterns))
    kinds = [kind_of(result, row.pattern) for row in rows]
    return _ranked(result, rows, kind=kinds).extended(phrase_rank=[row.rank for row in rows])


def phrase_table(result: Result) -> Table:
    return _ranked(result, phrase_rows(result))


def _ranked(result: Result, rows: Sequence[PhraseRow], **last: Iterable[object]) -> Table:
    """Columns stand in the order of their release, since scripts may go by position."""
    columns = ("rank", "phrase", "bits_saved", "uses", "mean_gap", "length", "events")
    cells = (
        (
            rank,
            phrase,
            round(pattern.delta_bits, 2),
            pattern.usage,
            round(mean_gap(pattern), 2),
            len(pattern.events),
            " ".join(map(str, pattern.events)),
        )
        for rank, (pattern, phrase, *_) in enumerate(rows, start=1)
    )
    table = Table(columns, cells)
    if result.archive:
        table = table.extended(
            documents=[row.documents for row in rows],
            examples=[list(map(str, row.examples)) for row in rows],
            counts_of=repeat("archive"),
        )
    return table.extended(
        **last,
        count=[row.occurrences for row in rows],
        query=[phrase_query(result.index, row.phrase) for row in rows],
    )


def passage_table(result: Result) -> Table:
    documents = result.corpus.documents
    rows = (
        (
            number,
            document,
            start,
            end,
            documents[document].name,
            documents[document].text[start:end],
        )
        for number, passage in enumerate(passages(result), start=1)
        for document, start, end in passage.places
    )
    return Table(("passage", "document", "start_char", "end_char", "name", "text"), rows)


def document_table(result: Result) -> Table:
    columns = result.index.metadata_columns
    rows = (
        (document.name, document.text, *(document.metadata.get(name, "") for name in columns))
        for document in result.corpus.documents
    )
    return _with_themes(result, Table(("name", "text", *columns), rows))


def _with_themes(result: Result, of_documents: Table) -> Table:
    if result.theming is None:
        return of_documents
    ours = (THEME, "themes") if result.theming.is_several else (THEME,)
    columns = [f"{name} (metadata)" if name in ours else name for name in of_documents.columns]
    table = of_documents._replace(columns=columns).extended(theme=document_themes(result))
    if not result.theming.is_several:
        return table
    raised: list[list[str]] = [[] for _ in result.index.texts]
    for theme in themes(result).listed:
        for document in theme.documents.tolist():
            raised[document].append(theme.label)
    return table.extended(themes=raised)


def concordance_table(result: Result, patterns: Iterable[Pattern], order: str = "text") -> Table:
    """The uses that the summary gives to each pattern."""
    index, documents, columns = (
        result.index,
        result.corpus.documents,
        result.index.metadata_columns,
    )
    every = [
        (uses, concordance_order(index, uses, order))
        for uses in map(partial(pattern_uses, result), patterns)
    ]
    rows = (
        (
            uses.terms[0],
            documents[line.document].name,
            line.left.strip(),
            line.match,
            line.right.strip(),
            *(documents[line.document].metadata.get(name, "") for name in columns),
        )
        for uses, ordered in every
        for line in concordance_lines(index, uses, ordered)
    )
    places = np.concatenate(
        [np.empty(0, np.int64), *(uses.starts[ordered] for uses, ordered in every)]
    )
    table = Table(("phrase", "document", "left", "match", "right", *columns), rows)
    return table.extended(**parts_at(index, places))


def key_phrase_table(result: Result, count: int, within: Spans | None) -> Table:
    found = key_phrases(result, count, within)
    hits = occurrences(result.index, [phrase.text for phrase in found])
    counts = (int((within.holding(own.starts) >= 0).sum()) if within else len(own) for own in hits)
    return Table(("phrase", "uses"), ((each.text, each.uses) for each in found)).extended(
        count=counts
    )


def key_sentence_table(result: Result, count: int, within: Spans | None) -> Table:
    columns = ("rank", "document", "start_char", "end_char", "text")
    return Table(columns, map(attrgetter(*columns), summary_sentences(result, count, within)))


def document_summary_table(result: Result, sentence_count: int) -> Table:
    columns = result.index.metadata_columns

    def row(number: int, document: Document) -> tuple[object, ...]:
        within = document_span(result.index, number)
        return (
            document.name,
            [phrase.text for phrase in key_phrases(result, KEY_PHRASES, within)],
            [one_line(each.text) for each in summary_sentences(result, sentence_count, within)],
            *(document.metadata.get(name, "") for name in columns),
        )

    rows = starmap(row, enumerate(result.corpus.documents))
    return _with_themes(result, Table(("document", "key_phrases", "key_sentences", *columns), rows))
