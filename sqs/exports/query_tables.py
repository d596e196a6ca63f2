"""The tables of what a query found and of a comparison."""

from itertools import repeat

from preprocessing.corpus import PartKind
from sqs.compare import Contrast
from sqs.exports.messages import is_sample
from sqs.exports.table import Table
from sqs.find import Hits, concordance_lines, concordance_order, trend
from sqs.text.columns.grouping import Grouping
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import part_spans

_PARTS: dict[str, PartKind] = {"speaker": "turn", "chapter": "chapter"}


def occurrence_table(index: TextIndex, hits: Hits, order: str = "text") -> Table:
    documents, columns = index.corpus.documents, index.metadata_columns
    ordered = concordance_order(index, hits, order)
    terms = hits.term_of_hit[ordered].tolist()
    rows = (
        (
            line.document,
            line.start_char,
            line.end_char,
            line.left.strip(),
            documents[line.document].text[line.start_char : line.end_char],
            line.right.strip(),
            hits.terms[term],
            documents[line.document].name,
            *(documents[line.document].metadata.get(name, "") for name in columns),
        )
        for line, term in zip(concordance_lines(index, hits, ordered), terms, strict=True)
    )
    own = ("document", "start_char", "end_char", "left", "match", "right", "term", "name")
    table = _marked(index, Table((*own, *columns), rows))
    return table.extended(**parts_at(index, hits.starts[ordered]))


def parts_at(index: TextIndex, places: Indices) -> dict[str, list[str]]:
    """Who speaks at each place, and in which chapter. A user's column keeps its own name."""
    columns = {}
    for name, kind in _PARTS.items():
        spans = part_spans(index, kind)
        names, is_taken = [*spans.names, ""], name in index.metadata_columns
        if len(spans) or not is_taken:
            columns[name + " (in the text)" * is_taken] = [
                names[n] for n in spans.holding(places).tolist()
            ]
    return columns


def count_table(index: TextIndex, hits: Hits, by: Grouping) -> Table:
    found = trend(index, hits, by)
    rows = (
        (label, line.term, count, words, rate and round(rate, 2))
        for line in found.lines
        for label, count, words, rate in zip(
            found.labels, line.counts, found.words, line.rates, strict=True
        )
    )
    return _marked(index, Table(("group", "term", "count", "words", "rate"), rows))


def comparison_table(index: TextIndex, contrast: Contrast) -> Table:
    """Rates are per 10,000 running words."""
    rows = (
        (
            group.label,
            marker.phrase,
            marker.count,
            round(marker.rate, 2),
            round(marker.rate_outside, 2),
            marker.documents,
            group.documents,
        )
        for group in contrast.comparison.groups
        for marker in group.markers
    )
    columns = ("group", "phrase", "count", "rate", "rate_elsewhere", "found_in", "group_size")
    return _marked(index, Table(columns, rows))


def _marked(index: TextIndex, table: Table) -> Table:
    """A file of counts travels without the notice that they are a sample's."""
    return table.extended(counts_of=repeat("sample")) if is_sample(index.corpus) else table
