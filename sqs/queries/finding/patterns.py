"""Between patterns and hits: all occurrences of a pattern, and the patterns that hold a hit."""

import numpy as np

from sqs.phrases import wording
from sqs.queries.arrays import run_starts
from sqs.queries.finding.hits import Hits, Matcher
from sqs.queries.finding.syntax import Run
from sqs.queries.finding.words import running_words
from sqs.result import Result
from sqs.text_index import Indices, TextIndex
from sqs_engine import Pattern


def occurrences(index: TextIndex, pattern: Pattern, phrase: str | None = None) -> Hits:
    """The pattern's own uses, and every other place where its phrase stands.

    An ellipsis in the phrase may stretch a match to the length of its longest use.
    `phrase` is `result.phrase(pattern)`, for a caller who has it.
    """
    if not len(pattern.windows):
        return Hits.of([phrase or ""], [np.empty(0, np.int64)], [np.empty(0, np.int64)])
    phrase = phrase or wording.phrase(index, index.matches(pattern, pattern.windows))
    words = running_words(index)
    used_starts, used_stops = _places(index, *index.bounds(pattern.windows))
    longest = (words.starts.searchsorted(used_stops) - words.starts.searchsorted(used_starts)).max()
    exact = () if index.corpus.options.stem else range(len(phrase))
    runs = [Run(text, exact) for text in phrase.split(wording.GAP_MARK)]
    first, last = Matcher(index).spans(runs, longest)
    starts, stops = words.starts[first], words.stops[last]
    is_other = used_stops.searchsorted(starts, "right") == used_starts.searchsorted(stops)
    starts, stops = np.append(used_starts, starts[is_other]), np.append(used_stops, stops[is_other])
    return Hits.of([phrase], [np.sort(starts)], [np.sort(stops)])


def document_count(index: TextIndex, hits: Hits) -> int:
    return len(run_starts(index.document_places.searchsorted(hits.starts, "right")))


def pattern_counts(result: Result) -> tuple[Indices, Indices]:
    """For each rank, the number of occurrences and of documents. A table for the background."""
    return result.derived(_pattern_counts)


def _pattern_counts(result: Result) -> tuple[Indices, Indices]:
    index = result.index
    found = (occurrences(index, pattern, result.phrase(pattern)) for pattern in result.patterns)
    rows = [(len(hits), document_count(index, hits)) for hits in found]
    counts, documents = np.array(rows, np.int64).reshape(-1, 2).T
    return counts, documents


def containing(result: Result, hits: Hits) -> list[int]:
    """The ranks, best first, of the patterns that have a hit inside at least half their uses."""
    starts, stops, ranks = result.derived(_uses)
    if not len(ranks):
        return []
    rows = starts.searchsorted(hits.starts, "right") - 1
    rows = rows[(rows >= 0) & (hits.stops <= stops[rows])]
    held = np.bincount(ranks[rows[run_starts(rows)]], minlength=len(result.patterns))
    return np.flatnonzero((held > 0) & (2 * held >= result.derived(_usages))).tolist()


def _uses(result: Result) -> tuple[Indices, Indices, Indices]:
    cover = result.cover
    return *_places(result.index, cover.first, cover.last), cover.ranks


def _usages(result: Result) -> Indices:
    return np.array([pattern.usage for pattern in result.patterns])


def _places(index: TextIndex, first: Indices, last: Indices) -> tuple[Indices, Indices]:
    starts = index.event_places[first]
    return starts, starts + index.corpus.end_char[last] - index.corpus.start_char[first]
