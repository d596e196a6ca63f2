"""The figures of a phrase, from which the terminal, the report and every table are written."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from sqs.phrases.counting import pattern_counts
from sqs.phrases.listing import phrase_ranks
from sqs.text.archive import Example
from sqs.text.result import Result
from sqs_engine import Pattern


class PhraseRow(NamedTuple):
    pattern: Pattern
    phrase: str
    rank: int | None
    """In the phrase list; None for a passage, a hyphenated word or a near miss."""
    occurrences: int | None
    """The `count` of every table. None for an archive, whose text is not at hand to search."""
    documents: int
    examples: tuple[Example, ...] = ()
    """Of an archive."""


def phrase_rows(result: Result, most: int | None = None) -> list[PhraseRow]:
    """The top of the phrase list. For a sample, that of its archive."""
    listed = islice(phrase_ranks(result), most)
    if result.archive:
        return rows_of(result, [result.archive.patterns[events] for events in listed])
    return rows_of(result, [result.patterns[result.ranks[events]] for events in listed])


def rows_of(result: Result, patterns: Sequence[Pattern]) -> list[PhraseRow]:
    """For patterns or near misses of `result.whole_summary`."""
    ranks = [phrase_ranks(result).get(pattern.events) for pattern in patterns]
    if result.archive:
        findings = [result.archive.findings[pattern.events] for pattern in patterns]
        return [
            PhraseRow(pattern, found.phrase, rank, None, found.documents, found.examples)
            for pattern, rank, found in zip(patterns, ranks, findings, strict=True)
        ]
    return [
        PhraseRow(pattern, result.phrase(pattern), rank, *count)
        for pattern, rank, count in zip(
            patterns, ranks, pattern_counts(result, patterns), strict=True
        )
    ]
