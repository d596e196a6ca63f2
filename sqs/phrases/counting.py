"""A phrase's count, which is what a search for it finds, and its uses, which the summary gives."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from preprocessing.ragged import run_starts
from sqs.find import Hits, Run, as_query, document_count, find_each
from sqs.text.index import Indices, TextIndex
from sqs.text.result import Result
from sqs.text.wording import GAP_MARK
from sqs_engine import Pattern
from sqs_engine.summary import Events


class Count(NamedTuple):
    occurrences: int
    documents: int


def phrase_query(index: TextIndex, phrase: str) -> str:
    """What finds a phrase as it is shown. A text that was not stemmed tells its forms apart."""
    if index.corpus.options.stem or index.corpus.language is None:
        return as_query(index, phrase)
    return " ... ".join(f'"{as_query(index, run)}"' for run in phrase.split(GAP_MARK))


def occurrences(index: TextIndex, phrases: Sequence[str]) -> Iterator[Hits]:
    """What `find` gives for each `phrase_query`, without its limits and many at a time."""
    is_exact = not index.corpus.options.stem
    texts = ([as_query(index, run) for run in phrase.split(GAP_MARK)] for phrase in phrases)
    terms = [[Run(text, range(len(text) * is_exact)) for text in own] for own in texts]
    return find_each(index, phrases, terms)


def pattern_counts(result: Result, patterns: Sequence[Pattern]) -> list[Count]:
    known = result.cached(_known_counts)
    if new := [pattern for pattern in patterns if pattern.events not in known]:
        found = occurrences(result.index, result.phrase_of_each(new))
        for pattern, hits in zip(new, found, strict=True):
            known[pattern.events] = Count(len(hits), document_count(result.index, hits))
    return [known[pattern.events] for pattern in patterns]


def _known_counts(_: Result) -> dict[Events, Count]:
    return {}


def otherwise_worded(uses: Hits, found: Hits) -> Hits:
    """The uses that are no occurrence of the phrase as it is shown."""
    is_other = found.stops.searchsorted(uses.starts, "right") == found.starts.searchsorted(
        uses.stops
    )
    return Hits.of(uses.terms, [uses.starts[is_other]], [uses.stops[is_other]])


def pattern_uses(result: Result, pattern: Pattern) -> Hits:
    """The windows that the summary gives to a pattern."""
    starts, stops = result.index.window_places(*result.index.bounds(pattern.windows))
    return Hits.of([result.phrase(pattern)], [starts], [stops])


def containing(result: Result, hits: Hits) -> list[int]:
    """The ranks, best first, of the patterns that have a hit inside at least half their uses."""
    starts, stops, ranks = result.cached(_uses)
    if not len(ranks):
        return []
    rows = starts.searchsorted(hits.starts, "right") - 1
    rows = rows[(rows >= 0) & (hits.stops <= stops[rows])]
    held = np.bincount(ranks[rows[run_starts(rows)]], minlength=len(result.patterns))
    return np.flatnonzero((held > 0) & (2 * held >= result.cached(_usages))).tolist()


def _uses(result: Result) -> tuple[Indices, Indices, Indices]:
    cover = result.cover
    return *result.index.window_places(cover.first, cover.last), cover.ranks


def _usages(result: Result) -> Indices:
    return np.array([pattern.usage for pattern in result.patterns])
