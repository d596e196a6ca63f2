"""Between patterns and hits: all occurrences of a pattern, and the patterns that hold a hit."""

from collections.abc import Iterator

import numpy as np

from preprocessing.ragged import run_starts
from sqs.find import Hits, Matcher, Run, apart, document_count
from sqs.text import wording
from sqs.text.index import Indices, TextIndex
from sqs.text.result import Result
from sqs.text.words.running import running_words
from sqs_engine import Pattern


def occurrences(index: TextIndex, pattern: Pattern, phrase: str | None = None) -> Hits:
    """The pattern's own uses, and every other place where its phrase stands.

    An ellipsis in the phrase may stretch a match to the length of its longest use.
    `phrase` is `result.phrase(pattern)`, for a caller who has it.
    """
    phrase = phrase or wording.phrase(index, index.matches(pattern, pattern.windows))
    return next(_occurrences(index, [pattern], [phrase]))


def _occurrences(index: TextIndex, patterns: list[Pattern], phrases: list[str]) -> Iterator[Hits]:
    words, is_stemmed = running_words(index), index.corpus.options.stem
    terms = [
        [Run(text, () if is_stemmed else range(len(text))) for text in own.split(wording.GAP_MARK)]
        for own in phrases
    ]
    found = Matcher(index).spans(terms)
    for pattern, phrase, (first, last) in zip(patterns, phrases, found, strict=True):
        used_starts, used_stops = index.window_places(*index.bounds(pattern.windows))
        lengths = words.starts.searchsorted(used_stops) - words.starts.searchsorted(used_starts)
        is_short = last - first < lengths.max(initial=0)
        first, last = apart(first[is_short], last[is_short])
        starts, stops = words.starts[first], words.stops[last]
        is_other = used_stops.searchsorted(starts, "right") == used_starts.searchsorted(stops)
        starts = np.sort(np.append(used_starts, starts[is_other]))
        yield Hits.of([phrase], [starts], [np.sort(np.append(used_stops, stops[is_other]))])


def pattern_counts(result: Result) -> tuple[Indices, Indices]:
    """For each rank, the number of occurrences and of documents. A table for the background."""
    return result.cached(_pattern_counts)


def _pattern_counts(result: Result) -> tuple[Indices, Indices]:
    index = result.index
    found = _occurrences(index, result.patterns, result.phrase_of_each(result.patterns))
    rows = [(len(hits), document_count(index, hits)) for hits in found]
    counts, documents = np.array(rows, np.int64).reshape(-1, 2).T
    return counts, documents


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


def pattern_uses(result: Result, pattern: Pattern) -> Hits:
    """The windows that the summary gives to a pattern."""
    starts, stops = result.index.window_places(*result.index.bounds(pattern.windows))
    return Hits.of([result.phrase(pattern)], [starts], [stops])
