"""A result's passages, their copies, and the patterns that only they give."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from sqs.passages.ranked import Passage, RankedPassages
from sqs.passages.repeats import copied_events
from sqs.text.result import Result
from sqs.text.spans import Spans

PatternKind = Literal["phrase", "passage"]

_LONGEST_STOCK_PHRASE = 3


def passages(result: Result) -> Sequence[Passage]:
    """Those whose copies take up most text come first."""
    return result.index.cached(RankedPassages)


def copies(result: Result) -> Spans:
    """Every place of a passage but its first. Places that overlap are joined."""
    index = result.index
    spans: list[list[int]] = []
    for document, start, end in sorted(p for found in passages(result) for p in found.places[1:]):
        if spans and spans[-1][0] == document and start <= spans[-1][2]:
            spans[-1][2] = max(spans[-1][2], end)
        else:
            spans.append([document, start, end])
    documents, starts, ends = np.array(spans, np.int64).reshape(-1, 3).T
    names = [index.corpus.documents[document].name for document in documents.tolist()]
    origins = index.document_places[documents]
    return Spans(names, origins + starts, origins + ends)


def pattern_kinds(result: Result) -> list[PatternKind]:
    """For each of `result.patterns`, whether it recurs only because a passage does."""
    patterns = result.patterns
    if not patterns:
        return []
    is_copied = result.index.cached(copied_events)
    first, last = result.index.bounds(np.concatenate([pattern.windows for pattern in patterns]))
    uses = np.array([len(pattern.windows) for pattern in patterns])
    owners = np.repeat(np.arange(len(patterns)), uses)
    copied = np.bincount(owners, is_copied[(first + last) // 2], len(patterns))
    is_long = np.array([len(pattern.events) > _LONGEST_STOCK_PHRASE for pattern in patterns])
    is_passage = (2 * copied >= uses) & (is_long | (uses - copied <= 2))
    return ["passage" if is_one else "phrase" for is_one in is_passage.tolist()]
