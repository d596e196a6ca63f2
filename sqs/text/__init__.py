"""What every answer stands on: the result, its words, columns and spans."""

from sqs.text.caching import CachedProperty
from sqs.text.columns.grouping import MAX_GROUPS, Grouping
from sqs.text.columns.groupings import BLANK, groupings, timelines, with_blank
from sqs.text.columns.ordering import natural_order
from sqs.text.filtering import FilterError, meeting
from sqs.text.index import TextIndex
from sqs.text.kept import Kept
from sqs.text.result import IN_FILE, NOT_SEARCHED, Result, SearchOptions, mean_gap
from sqs.text.scope import Condition, Ignored, Scope
from sqs.text.spans import Spans, document_span
from sqs.text.theming import NO_USER_TONE, OTHER, OTHER_ID, Theming
from sqs.text.wording import Wording, fold, one_line, shortened
from sqs.text.words.running import running_words
from sqs.text.words.vocabulary import vocabulary

__all__ = [
    "BLANK",
    "IN_FILE",
    "MAX_GROUPS",
    "NOT_SEARCHED",
    "NO_USER_TONE",
    "OTHER",
    "OTHER_ID",
    "CachedProperty",
    "Condition",
    "FilterError",
    "Grouping",
    "Ignored",
    "Kept",
    "Result",
    "Scope",
    "SearchOptions",
    "Spans",
    "TextIndex",
    "Theming",
    "Wording",
    "document_span",
    "fold",
    "groupings",
    "mean_gap",
    "meeting",
    "natural_order",
    "one_line",
    "running_words",
    "shortened",
    "timelines",
    "vocabulary",
    "with_blank",
]
