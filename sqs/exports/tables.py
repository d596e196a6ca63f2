"""The tables of a result."""

from collections.abc import Iterable, Sequence
from itertools import starmap
from operator import add, attrgetter

import numpy as np

from preprocessing import Document
from sqs.exports.table import Table
from sqs.find import concordance_lines, concordance_order
from sqs.passages import passages
from sqs.phrases import Archive, archive_of, listed_kinds, listed_phrases, pattern_uses
from sqs.summary import key_phrases
from sqs.text.result import Result, mean_gap
from sqs.text.spans import Spans, document_span
from sqs.text.wording import one_line
from sqs.themes import KEY_PHRASES, Theme, summary_sentences
from sqs_engine import Pattern


def pattern_table(result: Result) -> Table:
    """The whole code table."""
    result = archive_of(result) or result
    columns, rows = _ranked(result, result.patterns)
    kinds = listed_kinds(result)
    return Table((*columns, "kind"), ((*row, kind) for row, kind in zip(rows, kinds, strict=True)))


def phrase_table(result: Result) -> Table:
    result = archive_of(result) or result
    return _ranked(result, listed_phrases(result))


def _ranked(result: Result, patterns: Sequence[Pattern]) -> Table:
    columns = ("rank", "phrase", "bits_saved", "uses", "mean_gap", "length", "events")
    worded = zip(patterns, result.phrase_of_each(patterns), strict=True)
    rows = (
        (
            rank,
            phrase,
            round(pattern.delta_bits, 2),
            pattern.usage,
            round(mean_gap(pattern), 2),
            len(pattern.events),
            " ".join(map(str, pattern.events)),
        )
        for rank, (pattern, phrase) in enumerate(worded, start=1)
    )
    if not isinstance(result, Archive):
        return Table(columns, rows)
    findings = (result.findings[pattern.events] for pattern in patterns)
    more = ((each.documents, list(map(str, each.examples)), "archive") for each in findings)
    return Table((*columns, "documents", "examples", "counts_of"), map(add, rows, more))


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


def theme_table(result: Result, themes: Iterable[Theme]) -> Table:
    """The members of a long text's themes are parts of it, so several may list one document."""
    rows = (
        (
            theme.label,
            round(theme.share, 4),
            [phrase.text for phrase in theme.phrases],
            one_line(theme.sentence.text) if theme.sentence else "",
            np.unique(result.index.documents_at(theme.members.starts)).tolist(),
            theme.members.names,
            theme.misfits.names,
        )
        for theme in themes
    )
    return Table(("label", "share", "phrases", "sentence", "documents", "members", "misfits"), rows)


def document_table(result: Result) -> Table:
    columns = result.index.metadata_columns
    rows = (
        (document.name, document.text, *(document.metadata.get(name, "") for name in columns))
        for document in result.corpus.documents
    )
    return Table(("name", "text", *columns), rows)


def concordance_table(result: Result, patterns: Iterable[Pattern], order: str = "text") -> Table:
    """The uses that the summary gives to each pattern."""
    index, documents, columns = (
        result.index,
        result.corpus.documents,
        result.index.metadata_columns,
    )
    rows = (
        (
            hits.terms[0],
            documents[line.document].name,
            line.left.strip(),
            line.match,
            line.right.strip(),
            *(documents[line.document].metadata.get(name, "") for name in columns),
        )
        for hits in (pattern_uses(result, pattern) for pattern in patterns)
        for line in concordance_lines(index, hits, concordance_order(index, hits, order))
    )
    return Table(("phrase", "document", "left", "match", "right", *columns), rows)


def key_phrase_table(result: Result, count: int, within: Spans | None) -> Table:
    found = key_phrases(result, count, within)
    return Table(("phrase", "uses"), ((phrase.text, phrase.uses) for phrase in found))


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
    return Table(("document", "key_phrases", "key_sentences", *columns), rows)
