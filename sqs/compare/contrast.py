"""A comparison as a user asks for it: by the name of a column, of the themes or of a timeline."""

import re
from dataclasses import dataclass, field

import numpy as np

from sqs.compare.comparison import Comparison, compare
from sqs.compare.markers import Marker
from sqs.compare.periods import periods
from sqs.text.columns.grouping import Grouping
from sqs.text.columns.groupings import (
    column_grouping,
    comparable_groupings,
    groupings,
    position_grouping,
    timelines,
)
from sqs.text.filtering import means_built_in
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.scope import Condition
from sqs.text.spans import Spans
from sqs.themes import THEME, of_theme, theme_groups, themes

POSITION = "position"
_MOST_TIMES_APART = 12
"""More dates or chapters than this are compared by period, unless asked otherwise."""
_LEAST_OUTSIDE = 0.05
_OF_CLAUSES = (
    "Only the clauses that raise just one theme are compared, so each theme has fewer texts here "
    "than in the summary."
)


def choices(result: Result) -> list[str]:
    """What this text can sensibly be compared by, the likeliest first."""
    index = result.index
    named = [each for each in comparable_groupings(index) if not each.is_time]
    named = [each for each in named if not _is_list(each)]
    # A value for each document names them, and a column of many values is hard to take in.
    named.sort(
        key=lambda each: (
            each.name == "document",
            len(each.labels) == len(each.spans),
            len(each.labels) > _MOST_TIMES_APART,
        )
    )
    offered = [each for each in (*named, *timelines(index)) if is_widespread(index, each)]
    names = [each.name for each in sorted(offered, key=lambda each: _is_lopsided(index, each))]
    names += [THEME] * bool(means_built_in(index, THEME, THEME) and _has_themes(result))
    names += [POSITION] * (len(index.texts) == 1 and not timelines(index))
    return list(dict.fromkeys(names))


def _is_list(grouping: Grouping) -> bool:
    """Values that differ only in the order of their items are no different groups."""
    items = {frozenset(map(str.strip, re.split("[;,|]", label))) for label in grouping.labels}
    return grouping.scale is None and len(items) < len(grouping.labels)


def _is_lopsided(index: TextIndex, grouping: Grouping) -> bool:
    """Nearly all the text has one value, or none."""
    spans = grouping.spans
    sizes = np.bincount(grouping.group_of_span, spans.stops - spans.starts)
    return bool(sizes.sum() - sizes.max(initial=0) < _LEAST_OUTSIDE * index.end_place)


def _has_themes(result: Result) -> bool:
    return (
        len(
            themes(result).listed
            if result.theming or result.find_themes
            else theme_groups(result.index)
        )
        > 1
    )


def is_widespread(index: TextIndex, grouping: Grouping) -> bool:
    """Headings in a few documents do not make chapters of the whole corpus."""
    covered = (grouping.spans.stops - grouping.spans.starts).sum()
    return grouping.name != "chapter" or bool(2 * covered >= index.end_place)


def grouping_named(result: Result, name: str) -> Grouping:
    if means_built_in(result.index, name, THEME):
        return _by_theme(result)
    if means_built_in(result.index, name, POSITION):
        return position_grouping(result.index)
    return column_grouping(result.index, name)


def _by_theme(result: Result) -> Grouping:
    """Group the themes' mentions, without Other, and without a clause that several share."""
    listed = themes(result).listed
    starts, stops = (
        np.concatenate([np.empty(0, np.int64), *(getattr(each.mentions, edge) for each in listed)])
        for edge in ("starts", "stops")
    )
    groups = np.repeat(np.arange(len(listed)), [len(each.mentions) for each in listed])
    order = np.argsort(starts, kind="stable")
    starts, stops, groups = starts[order], stops[order], groups[order]
    overlaps = np.maximum.accumulate(stops)[:-1] > starts[1:]
    is_alone = ~(np.append(overlaps, False) | np.append(False, overlaps))[: len(starts)]
    spans = Spans([""] * int(is_alone.sum()), starts[is_alone], stops[is_alone])
    return Grouping(THEME, [theme.label for theme in listed], spans, groups[is_alone])


@dataclass(frozen=True, eq=False)
class Contrast:
    name: str
    by: Grouping
    groups: Grouping
    """`by` itself, or its periods."""
    comparison: Comparison
    notes: list[str]
    rising: list[Marker] = field(default_factory=list)
    falling: list[Marker] = field(default_factory=list)
    by_period: bool = False
    breaks: list[str] = field(default_factory=list)
    """The labels of `by` that open a period, the main break first."""

    @classmethod
    def of(
        cls, result: Result, name: str, by_period: bool | None = None, by_passages: bool = False
    ) -> "Contrast":
        by = grouping_named(result, name)
        if by_period is None:
            by_period = cls.suits_periods(by)
        if not (by_period and by.is_time):
            comparison = compare(result, by, by_passages=by_passages)
            is_of_clauses = means_built_in(result.index, name, THEME) and themes(result).is_several
            notes = [comparison.note, _OF_CLAUSES * is_of_clauses]
            return cls(name, by, by, comparison, [note for note in notes if note])
        found = periods(result, by)
        main = found.main_break and f"The language changes most at {found.main_break.rstrip('.')}."
        notes = list(dict.fromkeys(filter(None, (main, found.note, found.comparison.note))))
        movers = found.rising, found.falling
        return cls(name, by, found.grouping, found.comparison, notes, *movers, True, found.breaks)

    @staticmethod
    def suits_periods(by: Grouping) -> bool:
        return by.is_time and len(by.labels) > _MOST_TIMES_APART

    def text_of(self, label: str) -> Spans | None:
        labels = self.groups.labels
        return self.groups.only([labels.index(label)]).spans if label in labels else None

    def condition(self, result: Result, label: str) -> Condition | None:
        """The filter that keeps just one group."""
        by = self.by
        if means_built_in(result.index, by.name, THEME):
            return of_theme(result.index, themes(result).listed[by.labels.index(label)])
        if by.name not in groupings(result.index.whole) or not (own := self.text_of(label)):
            return None
        if by.overlaps:
            return Condition(by.name, (label,))
        members = np.unique(by.groups_at(own.starts)).tolist()
        if len(members) > 1 and by.scale is not None:
            return Condition(by.name, low=by.range_end(members[0]), high=by.range_end(members[-1]))
        return Condition(by.name, tuple(by.labels[member] for member in members))
