"""The code table as a reader meets it: the list, the counts, the marked text and the replay."""

from sqs.phrases import reader, replay
from sqs.phrases.archive import NO_WINDOWS, Archive, Example, Finding, Size, archive_of
from sqs.phrases.counting import occurrences, pattern_uses
from sqs.phrases.listing import hyphenated_words, listed_kinds, listed_phrases
from sqs.phrases.pattern_list import Filter, matching_patterns, sorted_patterns
from sqs.phrases.tokenising import tokens

__all__ = [
    "NO_WINDOWS",
    "Archive",
    "Example",
    "Filter",
    "Finding",
    "Size",
    "archive_of",
    "hyphenated_words",
    "listed_kinds",
    "listed_phrases",
    "matching_patterns",
    "occurrences",
    "pattern_uses",
    "reader",
    "replay",
    "sorted_patterns",
    "tokens",
]
