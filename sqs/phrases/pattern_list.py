"""Searches, filters and sorts the ranked patterns."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import compress

from sqs.find import Hits
from sqs.phrases.counting import containing, pattern_counts
from sqs.phrases.gapped import has_gaps
from sqs.text.result import Result, mean_gap
from sqs.text.wording import GAP_MARK, fold
from sqs_engine import Pattern


@dataclass(frozen=True)
class Filter:
    min_length: int = 0
    min_uses: int = 0
    gaps: str = "any"
    """One of: any, with, without."""

    def passing(self, result: Result, patterns: Iterable[Pattern]) -> list[Pattern]:
        """Return those that pass. A phrase shown with “…” has gaps, be it only of stop words."""
        enough = [
            pattern
            for pattern in patterns
            if len(pattern.events) >= self.min_length and pattern.usage >= self.min_uses
        ]
        if self.gaps not in ("with", "without"):
            return enough
        return [
            pattern
            for pattern, phrase in zip(enough, result.phrase_of_each(enough), strict=True)
            if (GAP_MARK in phrase or has_gaps(pattern)) == (self.gaps == "with")
        ]


def matching_patterns(
    result: Result, patterns: Iterable[Pattern], query: str, hits: Hits | None
) -> list[Pattern]:
    """Those that hold the query's hits. Without any, as for half a word, those spelled so."""
    if hits:
        ranks = set(containing(result, hits))
        return [pattern for pattern in patterns if result.ranks.get(pattern.events) in ranks]
    words = fold(query).split()

    offered = list(patterns)
    if not words:
        return offered
    spellings = (
        fold(" ".join([phrase, *map(str, pattern.events)]))
        for pattern, phrase in zip(offered, result.phrase_of_each(offered), strict=True)
    )
    return list(compress(offered, (all(word in text for word in words) for text in spellings)))


def sorted_patterns(result: Result, patterns: list[Pattern], sort: str) -> list[Pattern]:
    """By "count", "gap", "documents" or "phrase". Anything else leaves them as they are."""
    if sort == "phrase":  # All at once is faster.
        result.phrase_of_each(patterns)
    elif sort in ("count", "documents"):
        pattern_counts(result, patterns)
    keys: dict[str, Callable[[Pattern], float | str]] = {
        "count": lambda pattern: -pattern_counts(result, [pattern])[0].occurrences,
        "gap": lambda pattern: -mean_gap(pattern),
        "documents": lambda pattern: -pattern_counts(result, [pattern])[0].documents,
        "phrase": lambda pattern: fold(result.phrase(pattern)),
    }
    return sorted(patterns, key=keys[sort]) if sort in keys else patterns
