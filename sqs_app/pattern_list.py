"""Searches, filters and sorts the ranked patterns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sqs_app.analysis import Analysis, mean_gap
from sqs_app.wording import fold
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


def listed_ranks(analysis: Analysis, wanted: Filter) -> Sequence[int]:
    if wanted == Filter():
        return range(len(analysis.patterns))
    return analysis.remember(wanted, lambda: _listed_ranks(analysis, wanted))


def _listed_ranks(analysis: Analysis, wanted: Filter) -> list[int]:
    patterns = analysis.patterns
    ranks = [rank for rank, pattern in enumerate(patterns) if passes(analysis, pattern, wanted)]
    keys: dict[str, Callable[[Pattern], float | str]] = {
        "uses": lambda pattern: -pattern.usage,
        "gap": lambda pattern: -mean_gap(pattern),
        "phrase": lambda pattern: fold(analysis.phrase(pattern)),
    }
    if key := keys.get(wanted.sort):
        ranks.sort(key=lambda rank: key(patterns[rank]))
    return ranks


def passes(analysis: Analysis, pattern: Pattern, wanted: Filter) -> bool:
    if len(pattern.events) < wanted.min_length or pattern.usage < wanted.min_uses:
        return False
    if wanted.gaps == ("without" if pattern.gaps else "with"):
        return False
    if not (words := fold(wanted.query).split()):
        return True
    text = fold(" ".join([analysis.phrase(pattern), *map(str, pattern.events)]))
    return all(word in text for word in words)
