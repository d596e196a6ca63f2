"""Text that is repeated whole: quotations, refrains, form letters. See docs/passages.md."""

from sqs.passages.copying import Passage, PatternKind, copies, passages, pattern_kinds
from sqs.passages.lengths import has_length_of_passage
from sqs.passages.repeats import copied_events

__all__ = [
    "Passage",
    "PatternKind",
    "copied_events",
    "copies",
    "has_length_of_passage",
    "passages",
    "pattern_kinds",
]
