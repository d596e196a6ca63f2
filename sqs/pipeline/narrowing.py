"""Applies a scope to a corpus."""

import re

import numpy as np

from preprocessing import InputError
from sqs.find import as_query, find
from sqs.passages import copies
from sqs.text import cutting
from sqs.text.filtering import meeting
from sqs.text.index import Indices, TextIndex
from sqs.text.result import NOT_SEARCHED, Result, SearchOptions
from sqs.text.scope import Ignored, Scope
from sqs.text.spans import Spans
from sqs_engine import Pattern

_GAP = re.compile(r"\.{3,}|…")


def narrowed(whole: TextIndex, scope: Scope) -> TextIndex:
    if not scope:
        return whole
    index, ignored_words = whole, None
    if scope.conditions:
        index = TextIndex(cutting.cut(index, meeting(whole, scope.conditions)))
    if scope.without_copies:
        unwanted = copies(Result(index, NOT_SEARCHED, SearchOptions()))
        index = TextIndex(cutting.set_aside(index, unwanted))
    if scope.ignored:
        found = [finder(index, each) for each in scope.ignored for finder in (_found, _matched)]
        events, starts, stops = np.concatenate(found).T
        events, firsts = np.unique(events, return_index=True)
        ignored_words = np.column_stack([index.event_places[events], starts[firsts], stops[firsts]])
        is_dropped = np.zeros(len(index.corpus.events), np.bool_)
        is_dropped[events] = True
        index = TextIndex(cutting.without_events(index, is_dropped))
    return TextIndex(index.corpus, whole, scope, ignored_words)


def ignoring(pattern: Pattern, phrase: str, query: str) -> Ignored:
    longest = int((pattern.windows[:, 2] - pattern.windows[:, 1]).max())
    return Ignored(phrase, tuple(map(str, pattern.events)), longest - len(pattern.events), query)


def _found(index: TextIndex, ignored: Ignored) -> Indices:
    """Give a row for each event that the query finds: its index, and its hit's start and stop."""
    query = ignored.query or as_query(index, ignored.phrase)
    if _GAP.search(query) and ignored.events and index.knows(ignored.events):
        return np.empty((0, 3), np.int64)  # A query's gaps may be far longer than the pattern's.
    try:
        # The words in the gaps stay, so the runs between the gaps are found too.
        hits, runs = (find(index, each) for each in (query, _GAP.sub(",", query)))
    except InputError:  # Other options may leave nothing that it could find.
        return np.empty((0, 3), np.int64)
    in_hit, in_run = (
        Spans([""] * len(each), each.starts, each.stops).holding(index.event_places)
        for each in (hits, runs)
    )
    events = np.flatnonzero((in_hit >= 0) & (in_run >= 0))
    return np.column_stack([events, hits.starts[in_hit[events]], hits.stops[in_hit[events]]])


def _matched(index: TextIndex, ignored: Ignored) -> Indices:
    """Give the same rows for a pattern's events, however the text words them."""
    events = ignored.events
    if not events or not index.knows(events):
        return np.empty((0, 3), np.int64)
    first, *others = index.event_ids(events)
    rows, offsets = index.occurrences(first)[:, None], index.corpus.offsets
    ends = offsets[offsets.searchsorted(rows[:, 0], "right")]
    limits = np.minimum(rows[:, 0] + len(events) + ignored.most_gaps, ends) - 1
    for event in others:
        found = index.seek(event, rows[:, -1], limits, 1)
        rows, limits = np.column_stack([rows, found])[found >= 0], limits[found >= 0]
    edges = index.window_places(rows[:, 0], rows[:, -1])
    return np.column_stack([rows.ravel(), *(each.repeat(len(events)) for each in edges)])
