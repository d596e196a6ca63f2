"""From conditions to the text that meets them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from preprocessing import Corpus, Document, InputError
from preprocessing.columns.roles import label_key
from preprocessing.notices import listed
from sqs.text.arrays import Flags
from sqs.text.columns.grouping import Grouping
from sqs.text.columns.groupings import BLANK, cells_of, column_grouping, with_blank
from sqs.text.cutting import JOINT
from sqs.text.index import Indices, TextIndex
from sqs.text.scope import Condition, Scope
from sqs.text.spans import Spans, document_spans

RANGE_MARK = ".."
_RANGE = re.compile(r"(?s).*(?:\d\.\.|\.\.\d).*")


class FilterError(InputError):
    """No text meets the filter, though the text itself can be analysed."""


def meeting(whole: TextIndex, conditions: Sequence[Condition]) -> Spans:
    """The text that meets every condition, in as few spans as can be."""
    wanted = [document_spans(whole), *(_meeting(whole, each) for each in conditions)]
    edges = np.unique(np.concatenate([[each.starts, each.stops] for each in wanted], axis=None))
    is_kept = np.all([each.holding(edges[:-1]) >= 0 for each in wanted], axis=0)
    starts, stops = edges[:-1][is_kept], edges[1:][is_kept]
    if not np.diff(whole.event_places.searchsorted([starts, stops]), axis=0).any():
        raise InputError(f"No text has {' and '.join(map(str, conditions))}. Widen the filter.")
    is_first = np.append(
        True, (starts[1:] > stops[:-1]) | (np.diff(whole.documents_at(starts)) > 0)
    )
    return _unnamed(starts[is_first], stops[np.roll(is_first, -1)])


def rows_meeting(
    whole: TextIndex, rows: Sequence[Document], conditions: Sequence[Condition]
) -> Flags:
    """Mark the rows whose cells meet every condition. A row that was not read is in no theme."""
    if any(each.spans for each in conditions):
        return np.zeros(len(rows), np.bool_)
    table = TextIndex(replace(whole.corpus, documents=tuple(rows)))
    starts = table.document_places[:-1]
    return np.all([_meeting(table, each).holding(starts) >= 0 for each in conditions], axis=0)


def _meeting(whole: TextIndex, condition: Condition) -> Spans:
    if condition.spans:
        return _unnamed(*np.array(condition.spans, np.int64).T)
    grouping = column_grouping(whole, condition.column)
    if grouping.overlaps and (lists := _whole_lists(whole, grouping, condition)).any():
        return document_spans(whole).take(lists)
    is_wanted = np.zeros(len(grouping.labels), np.bool_)
    if condition.low or condition.high:
        is_wanted |= grouping.between(condition.low or None, condition.high or None)
    if wants_blank := not {BLANK, ""}.isdisjoint(condition.values):
        is_wanted = np.append(is_wanted, True)
    for value in condition.values:
        if value not in (BLANK, "") or value in grouping.labels:
            is_wanted[_groups_named(grouping, value)] = True
    grouping = with_blank(whole, grouping) if wants_blank else grouping
    return grouping.spans.take(is_wanted[grouping.group_of_span])


def _whole_lists(whole: TextIndex, grouping: Grouping, condition: Condition) -> Flags:
    """Mark the documents that meet a condition naming a whole cell of ticks, as "Bus;Train" is.

    None is marked if it only names single options.
    """
    lists = set(map(label_key, condition.values)) - {"", *map(label_key, grouping.labels)}
    is_met = np.array([label_key(cell) in lists for cell in cells_of(whole, grouping.name)])
    if is_met.any():
        known = set(map(label_key, cells_of(whole, grouping.name))) & lists
        others = tuple(each for each in condition.values if label_key(each) not in known)
        is_met[whole.documents_at(_meeting(whole, replace(condition, values=others)).starts)] = True
    return is_met


def _groups_named(grouping: Grouping, value: str) -> Indices:
    """The value as written or in any case; among dates and numbers also 1946 or 1900..1946."""
    labels, wanted = grouping.labels, value.strip().casefold()
    key = label_key(value)
    if grouping.is_dated and wanted:  # A day also holds its instants, and a year its days.
        return _groups_within(grouping, value)
    if value in labels:
        return np.array([labels.index(value)])
    if alike := [number for number, label in enumerate(labels) if label_key(label) == key]:
        return np.array(alike)
    if (grouping.scale is not None and wanted) or _RANGE.fullmatch(wanted):
        return _groups_within(grouping, value)
    near = [label for label in labels if wanted in label.casefold()]
    offered = near or get_close_matches(value, labels[:1000], cutoff=0.7) or labels
    raise InputError(f"No text has {grouping.name} “{value}”. Choose among: {listed(offered, 12)}.")


def _groups_within(grouping: Grouping, value: str) -> Indices:
    low, mark, high = value.partition(RANGE_MARK)
    return np.flatnonzero(grouping.between(low or None, (high if mark else low) or None))


def means_built_in(index: TextIndex, name: str, built_in: str) -> bool:
    """Whether a name, in any letter case, is that of a grouping such as the themes.

    A user's own column of that name comes first.
    """
    own = map(str.casefold, index.whole.metadata_columns)
    return name.strip().casefold() == built_in and built_in not in own


def with_later_texts(part: TextIndex, grown: TextIndex) -> tuple[Condition, ...]:
    """Widen the filter of a part, so that it also keeps the texts that its whole has grown by."""
    later = document_spans(grown).take(np.arange(len(part.whole.texts), len(grown.texts)))

    def widened(condition: Condition) -> Condition:
        kept = _meeting(part.whole, condition)
        starts, stops = np.append(kept.starts, later.starts), np.append(kept.stops, later.stops)
        spans = tuple(zip(starts.tolist(), stops.tolist(), strict=True))
        return replace(condition, values=(*condition.values, "the added texts"), spans=spans)

    return tuple(map(widened, part.scope.conditions))


def as_saved(scope: Scope, whole: TextIndex, part: Corpus) -> Scope:
    """A filter from before columns had types, which read "Q1 2024" as January.

    If it would now keep other documents than it did, it names the values that it kept.
    """
    with suppress(InputError):
        owners = np.unique(whole.documents_at(meeting(whole, scope.conditions).starts))
        names = [whole.corpus.documents[owner].name for owner in owners.tolist()]
        if names == [document.name for document in part.documents]:
            return scope
    documents = document_spans(whole)
    columns = {name.casefold(): name for name in reversed(whole.metadata_columns)}

    def pinned(condition: Condition) -> Condition:
        name = condition.column
        name = name if name in whole.metadata_columns else columns.get(name.strip().casefold(), "")
        if condition.spans or not name:
            return condition
        values = dict.fromkeys(each.metadata.get(name, "") for each in part.documents)
        rows = [each.metadata.get(name, "") in values for each in whole.corpus.documents]
        kept = documents.take(np.array(rows))
        spans = zip(kept.starts.tolist(), kept.stops.tolist(), strict=True)
        return Condition(name, tuple(values), spans=tuple(spans))

    return replace(scope, conditions=tuple(map(pinned, scope.conditions)))


def spans_in_whole(index: TextIndex, spans: Spans) -> Spans:
    """From the first character of each to its last, with what the filter cut out between them."""
    if not index.scope.conditions:
        return spans
    kept, starts = index.cached(_kept)

    def moved(places: Indices) -> Indices:
        rows = starts.searchsorted(places, "right") - 1
        return np.minimum(kept.starts[rows] + places - starts[rows], kept.stops[rows] - 1)

    return Spans(spans.names, moved(spans.starts), moved(spans.stops - 1) + 1)


def spans_in_part(index: TextIndex, spans: Spans) -> tuple[Indices, Spans]:
    """Of spans in the whole corpus: the rows of which the filter leaves something, and that."""
    if not index.scope.conditions:
        return np.arange(len(spans)), spans
    kept, starts = index.cached(_kept)
    first, last = (
        kept.stops.searchsorted(spans.starts, "right"),
        kept.starts.searchsorted(spans.stops) - 1,
    )
    rows = np.flatnonzero(first <= last)
    spans, first, last, shifts = spans.take(rows), first[rows], last[rows], starts - kept.starts
    return rows, Spans(
        spans.names,
        np.maximum(spans.starts, kept.starts[first]) + shifts[first],
        np.minimum(spans.stops, kept.stops[last]) + shifts[last],
    )


def _kept(index: TextIndex) -> tuple[Spans, Indices]:
    """What the filter keeps of the whole, and where each span starts in what is left."""
    whole = index.whole
    kept = meeting(whole, index.scope.conditions)
    owners = whole.documents_at(kept.starts)
    lengths = np.minimum(kept.stops, whole.document_places[owners + 1] - 1) - kept.starts
    taken = lengths + np.where(np.diff(owners, append=-1) == 0, len(JOINT), 1)
    return kept, np.cumsum(taken) - taken


def _unnamed(starts: Indices, stops: Indices) -> Spans:
    return Spans([""] * len(starts), starts, stops)
