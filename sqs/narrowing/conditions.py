"""From conditions to the text that meets them."""

from collections.abc import Callable, Sequence
from difflib import get_close_matches

import numpy as np

from preprocessing import InputError
from preprocessing.notices import listed
from sqs import stretches
from sqs.narrowing.cutting import JOINT
from sqs.narrowing.scope import Condition
from sqs.queries.groups import columns
from sqs.queries.groups.grouping import Grouping
from sqs.result import Result
from sqs.stretches import Stretches
from sqs.summaries.themes.described import Theme, themes
from sqs.text_index import Indices, TextIndex

THEME = "theme"
RANGE_MARK = ".."


def meeting(whole: TextIndex, conditions: Sequence[Condition]) -> Stretches:
    """The text that meets every condition, in as few stretches as can be."""
    wanted = [stretches.documents(whole), *(_meeting(whole, each) for each in conditions)]
    edges = np.unique(np.concatenate([[each.starts, each.stops] for each in wanted], axis=None))
    is_kept = np.all([each.holding(edges[:-1]) >= 0 for each in wanted], axis=0)
    starts, stops = edges[:-1][is_kept], edges[1:][is_kept]
    if not np.diff(whole.event_places.searchsorted([starts, stops]), axis=0).any():
        raise InputError(f"No text has {' and '.join(map(str, conditions))}. Widen the filter.")
    is_first = np.append(
        True, (starts[1:] > stops[:-1]) | (np.diff(whole.documents_at(starts)) > 0)
    )
    return _unnamed(starts[is_first], stops[np.roll(is_first, -1)])


def _meeting(whole: TextIndex, condition: Condition) -> Stretches:
    if condition.spans:
        return _unnamed(*np.array(condition.spans, np.int64).T)
    grouping = columns.grouping(whole, condition.column)
    is_wanted = np.zeros(len(grouping.labels), np.bool_)
    if condition.low or condition.high:
        is_wanted |= grouping.between(condition.low or None, condition.high or None)
    for value in condition.values:
        is_wanted[_groups_named(grouping, value)] = True
    return grouping.stretches.take(is_wanted[grouping.group_of_stretch])


def _groups_named(grouping: Grouping, value: str) -> Indices:
    """The value as written or in any case; among dates and numbers also 1946 or 1900..1946."""
    labels, wanted = grouping.labels, value.strip().casefold()
    if value in labels:
        return np.array([labels.index(value)])
    if alike := [number for number, label in enumerate(labels) if label.casefold() == wanted]:
        return np.array(alike)
    if grouping.scale is not None and wanted:
        low, mark, high = value.partition(RANGE_MARK)
        return np.flatnonzero(grouping.between(low or None, (high if mark else low) or None))
    near = [label for label in labels if wanted in label.casefold()]
    offered = near or get_close_matches(value, labels[:1000], cutoff=0.7) or labels
    raise InputError(f"No text has {grouping.name} “{value}”. Choose among: {listed(offered, 12)}.")


def of_theme(index: TextIndex, theme: Theme) -> Condition:
    starts, lasts = (_in_whole(index, at) for at in (theme.members.starts, theme.members.stops - 1))
    spans = zip(starts.tolist(), (lasts + 1).tolist(), strict=True)
    return Condition(THEME, (theme.label,), spans=tuple(spans))


def resolved(condition: Condition, index: TextIndex, result: Callable[[], Result]) -> Condition:
    """A theme, asked for by its label or its number from 1, gets its spans."""
    if condition.column != THEME or is_a_column(index.whole, THEME):
        return condition
    found = themes(result())
    by_name = {str(number): theme for number, theme in enumerate(found, 1)}
    by_name |= {theme.label: theme for theme in found}
    if not condition.values or not by_name.keys() >= set(condition.values):
        remedy = (
            f"Give a label, or a number up to {len(found)}." if found else "This text has none."
        )
        raise InputError(f"There is no {condition}. {remedy}")
    chosen = [of_theme(index, by_name[value]) for value in condition.values]
    spans = sorted({span for each in chosen for span in each.spans})
    return Condition(THEME, tuple(each.values[0] for each in chosen), spans=tuple(spans))


def is_a_column(index: TextIndex, name: str) -> bool:
    return any(name in document.metadata for document in index.corpus.documents)


def _in_whole(index: TextIndex, places: Indices) -> Indices:
    if not index.scope.conditions:
        return places
    whole = index.whole
    kept = meeting(whole, index.scope.conditions)
    owners = whole.documents_at(kept.starts)
    lengths = np.minimum(kept.stops, whole.document_places[owners + 1] - 1) - kept.starts
    taken = lengths + np.where(np.diff(owners, append=-1) == 0, len(JOINT), 1)
    starts = np.cumsum(taken) - taken
    rows = starts.searchsorted(places, "right") - 1
    return np.minimum(kept.starts[rows] + places - starts[rows], kept.stops[rows] - 1)


def _unnamed(starts: Indices, stops: Indices) -> Stretches:
    return Stretches([""] * len(starts), starts, stops)
