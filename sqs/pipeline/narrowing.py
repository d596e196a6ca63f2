"""Applies a scope to a corpus."""

from dataclasses import replace

import numpy as np

from preprocessing import phrase_events
from sqs.passages import copies
from sqs.text import cutting
from sqs.text.filtering import meeting
from sqs.text.index import Indices, TextIndex
from sqs.text.result import NOT_SEARCHED, Result, SearchOptions
from sqs.text.scope import Ignored, Scope
from sqs_engine import Pattern


def narrowed(whole: TextIndex, scope: Scope) -> TextIndex:
    if not scope:
        return whole
    index = whole
    if scope.conditions:
        index = TextIndex(cutting.cut(index, meeting(whole, scope.conditions)))
    if scope.without_copies:
        unwanted = copies(Result(index, NOT_SEARCHED, SearchOptions()))
        index = TextIndex(cutting.set_aside(index, unwanted))
    if scope.ignored:
        is_dropped = np.zeros(len(index.corpus.events), np.bool_)
        for each in scope.ignored:
            is_dropped[_matches(index, each)] = True
        index = TextIndex(cutting.without_events(index, is_dropped))
    return TextIndex(index.corpus, whole, scope)


def carried_over(index: TextIndex, whole: TextIndex) -> Scope:
    """The scope for the same files read under other options. A theme's places may have moved."""
    if whole.texts == index.whole.texts:
        return index.scope
    conditions = tuple(each for each in index.scope.conditions if not each.spans)
    return replace(index.scope, conditions=conditions)


def ignoring(pattern: Pattern, phrase: str) -> Ignored:
    longest = int((pattern.windows[:, 2] - pattern.windows[:, 1]).max())
    return Ignored(phrase, tuple(map(str, pattern.events)), longest - len(pattern.events))


def _matches(index: TextIndex, ignored: Ignored) -> Indices:
    """A row of event indices for each occurrence."""
    events = ignored.events
    if not index.knows(events):  # Other options give other stems.
        (events,) = phrase_events([ignored.phrase], index.corpus)
    if not events or not index.knows(events):
        return np.empty(0, np.int64)
    first, *others = index.event_ids(events)
    rows, offsets = index.occurrences(first)[:, None], index.corpus.offsets
    ends = offsets[offsets.searchsorted(rows[:, 0], "right")]
    limits = np.minimum(rows[:, 0] + len(events) + ignored.most_gaps, ends) - 1
    for event in others:
        found = index.seek(event, rows[:, -1], limits, 1)
        rows, limits = np.column_stack([rows, found])[found >= 0], limits[found >= 0]
    return rows
