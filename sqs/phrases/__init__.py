"""The code table as a reader meets it: the list, the counts, the marked text and the replay."""

from sqs.phrases import reader, replay
from sqs.phrases.counting import (
    occurrences,
    otherwise_worded,
    pattern_counts,
    pattern_uses,
    phrase_query,
)
from sqs.phrases.gapped import aligned_uses, has_gaps
from sqs.phrases.listing import (
    hyphenated_words,
    kind_of,
    listed_phrases,
    mostly_negated,
    phrase_ranks,
)
from sqs.phrases.negated import Negated, negated
from sqs.phrases.pattern_list import Filter, matching_patterns, sorted_patterns
from sqs.phrases.rows import PhraseRow, phrase_rows, rows_of
from sqs.phrases.tokenising import tokens

__all__ = [
    "Filter",
    "Negated",
    "PhraseRow",
    "aligned_uses",
    "has_gaps",
    "hyphenated_words",
    "kind_of",
    "listed_phrases",
    "matching_patterns",
    "mostly_negated",
    "negated",
    "occurrences",
    "otherwise_worded",
    "pattern_counts",
    "pattern_uses",
    "phrase_query",
    "phrase_ranks",
    "phrase_rows",
    "reader",
    "replay",
    "rows_of",
    "sorted_patterns",
    "tokens",
]
