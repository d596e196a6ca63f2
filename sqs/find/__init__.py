"""Where a word or phrase occurs, in what company, and how that changes. See docs/queries.md."""

from sqs.find.collocates import company
from sqs.find.concordance import (
    CONTEXT_CHARS,
    concordance_lines,
    concordance_order,
    hit_wordings,
    quotation,
)
from sqs.find.hits import Hits, document_count, find, find_each
from sqs.find.syntax import Run, as_query, without_signs
from sqs.find.together import SharedSentence, placed_sentences, shared_sentences
from sqs.find.trends import trend
from sqs.find.word_list import Word, single_words, worded

__all__ = [
    "CONTEXT_CHARS",
    "Hits",
    "Run",
    "SharedSentence",
    "Word",
    "as_query",
    "company",
    "concordance_lines",
    "concordance_order",
    "document_count",
    "find",
    "find_each",
    "hit_wordings",
    "placed_sentences",
    "quotation",
    "shared_sentences",
    "single_words",
    "trend",
    "without_signs",
    "worded",
]
