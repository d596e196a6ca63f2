"""The tables of a result."""

from collections.abc import Iterable
from itertools import starmap
from operator import attrgetter

from preprocessing import Document
from sqs import stretches
from sqs.exports.table import Table
from sqs.phrases.concordance import concordance
from sqs.phrases.wording import one_line
from sqs.result import Result, mean_gap
from sqs.stretches import Stretches
from sqs.summaries.key_phrases import key_phrases
from sqs.summaries.sentences import summary_sentences
from sqs_engine import Pattern

DEFAULT_KEY_SENTENCES = 5
KEY_PHRASES = 10


def pattern_table(result: Result) -> Table:
    columns = ("rank", "phrase", "bits_saved", "uses", "mean_gap", "length", "events")
    rows = (
        (
            rank,
            result.phrase(pattern),
            round(pattern.delta_bits, 2),
            pattern.usage,
            round(mean_gap(pattern), 2),
            len(pattern.events),
            " ".join(map(str, pattern.events)),
        )
        for rank, pattern in enumerate(result.patterns, start=1)
    )
    return Table(columns, rows)


def document_table(result: Result) -> Table:
    columns = metadata_columns(result)
    rows = (
        (document.name, document.text, *(document.metadata.get(name, "") for name in columns))
        for document in result.corpus.documents
    )
    return Table(("name", "text", *columns), rows)


def concordance_table(result: Result, patterns: Iterable[Pattern], order: str = "text") -> Table:
    documents = result.corpus.documents
    columns = metadata_columns(result)

    def metadata(place: int) -> list[str]:
        values = documents[result.index.document_at(place)].metadata if columns else {}
        return [values.get(name, "") for name in columns]

    rows = (
        (
            result.phrase(pattern),
            line.document,
            line.left.strip(),
            line.match,
            line.right.strip(),
            *metadata(line.place),
        )
        for pattern in patterns
        for line in concordance(result, pattern, order)
    )
    return Table(("phrase", "document", "left", "match", "right", *columns), rows)


def key_phrase_table(result: Result, count: int, within: Stretches | None) -> Table:
    found = key_phrases(result, count, within)
    return Table(("phrase", "uses"), ((phrase.text, phrase.uses) for phrase in found))


def key_sentence_table(result: Result, count: int, within: Stretches | None) -> Table:
    columns = ("rank", "document", "start_char", "end_char", "text")
    return Table(columns, map(attrgetter(*columns), summary_sentences(result, count, within)))


def document_summary_table(result: Result, sentence_count: int) -> Table:
    columns = metadata_columns(result)

    def row(number: int, document: Document) -> tuple[object, ...]:
        within = stretches.document(result.index, number)
        return (
            document.name,
            [phrase.text for phrase in key_phrases(result, KEY_PHRASES, within)],
            [one_line(each.text) for each in summary_sentences(result, sentence_count, within)],
            *(document.metadata.get(name, "") for name in columns),
        )

    rows = starmap(row, enumerate(result.corpus.documents))
    return Table(("document", "key_phrases", "key_sentences", *columns), rows)


def metadata_columns(result: Result) -> list[str]:
    return list(dict.fromkeys(name for each in result.corpus.documents for name in each.metadata))
