"""Searches, filters and sorts the ranked patterns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sqs.phrases.wording import fold
from sqs.result import Result, mean_gap
from sqs_engine import Pattern


@dataclass(frozen=True)
class Filter:
    query: str = ""
    min_length: int = 0
    min_uses: int = 0
    gaps: str = "any"
    """One of: any, with, without."""
    sort: str = "bits"
    """One of: bits, uses, gap, phrase."""


def listed_ranks(result: Result, wanted: Filter) -> Sequence[int]:
    if wanted == Filter():
        return range(len(result.patterns))
    patterns = result.patterns
    ranks = [rank for rank, pattern in enumerate(patterns) if passes(result, pattern, wanted)]
    keys: dict[str, Callable[[Pattern], float | str]] = {
        "uses": lambda pattern: -pattern.usage,
        "gap": lambda pattern: -mean_gap(pattern),
        "phrase": lambda pattern: fold(result.phrase(pattern)),
    }
    if key := keys.get(wanted.sort):
        ranks.sort(key=lambda rank: key(patterns[rank]))
    return ranks


def passes(result: Result, pattern: Pattern, wanted: Filter) -> bool:
    if len(pattern.events) < wanted.min_length or pattern.usage < wanted.min_uses:
        return False
    if wanted.gaps == ("without" if pattern.gaps else "with"):
        return False
    if not (words := fold(wanted.query).split()):
        return True
    text = fold(" ".join([result.phrase(pattern), *map(str, pattern.events)]))
    return all(word in text for word in words)
