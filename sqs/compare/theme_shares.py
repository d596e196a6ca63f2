"""How much of each chapter, date or group belongs to each theme."""

from dataclasses import dataclass

import numpy as np

from sqs.text.arrays import packed, sums, unpacked
from sqs.text.columns.grouping import Grouping, Step
from sqs.text.columns.groupings import groupings, with_blank
from sqs.text.index import Indices
from sqs.text.result import Result
from sqs.text.scope import Condition
from sqs.text.words.running import running_words
from sqs.themes import Theme, themes

_MOST_PERIODS = 16
"""With more columns than this, a chart has no room for their numbers."""


@dataclass(frozen=True)
class ThemeShares:
    themes: list[Theme]
    """With Other."""
    labels: list[str]
    counts: Indices
    """Themes by groups."""
    bases: Indices
    """What each group's counts are out of."""
    first_places: Indices
    """Where each theme first stands in each group; -1 for nowhere."""
    counts_words: bool
    """Texts are counted, unless some lie in several groups, as a page of dialogue does."""
    step: Step | None
    conditions: list[Condition | None]
    """The filter that keeps each group, where there is one."""


def periods_for(grouping: Grouping) -> list[Step]:
    """List the steps that divide a column's dates, the finest first."""
    return [step for step in grouping.steps if len(grouping.binned(step).labels) > 1]


def theme_shares(result: Result, grouping: Grouping, wanted_step: str = "") -> ThemeShares:
    """Count each theme in each group. Texts with no value are a group too."""
    step = _step(grouping, wanted_step)
    binned = grouping.binned(step)
    by = with_blank(result.index, binned)
    layers = [by.only([number]) for number in range(len(by.labels))] if by.overlaps else [by]
    found = [_counted(result, layer) for layer in layers]
    counts, bases, places = (np.hstack([each[at] for each in found]) for at in range(3))
    counts_words = any(each[3] for each in found)

    def condition(number: int, label: str) -> Condition | None:
        if grouping.name not in groupings(result.index.whole):
            return None
        if step and number < len(binned.labels):
            return Condition(
                grouping.name, low=binned.range_end(number), high=binned.range_end(number)
            )
        is_value = binned is grouping or number == len(binned.labels)
        return Condition(grouping.name, (label,)) if is_value else None

    conditions = [condition(*each) for each in enumerate(by.labels)]
    listed = themes(result).with_other
    return ThemeShares(listed, by.labels, counts, bases, places, counts_words, step, conditions)


def _counted(result: Result, by: Grouping) -> tuple[Indices, Indices, Indices, bool]:
    """Give the counts, the bases, the first places, and whether words were counted."""
    found, index = themes(result), result.index
    texts, listed = found.texts, found.with_other
    width = len(by.labels)

    # Each piece lies within one text and one group.
    edges = np.unique(np.concatenate([texts.starts, texts.stops, by.spans.starts, by.spans.stops]))
    starts, words = edges[:-1], np.diff(running_words(index).starts.searchsorted(edges))
    text, group = texts.holding(starts), by.groups_at(starts)
    starts, words, text, group = (
        each[(text >= 0) & (group >= 0)] for each in (starts, words, text, group)
    )
    pairs = np.unique(packed(text, group))
    counts_words = not found.is_several and len(pairs) > len(np.unique(text))

    counts, places = np.zeros((len(listed), width), np.int64), np.full((len(listed), width), -1)
    for row, theme in enumerate(listed):
        if theme.is_of_clauses:  # A subject is in the group that its clause is in.
            own_starts, own_texts = theme.mentions.starts, found.rows_of(theme)[theme.owners]
            own_groups, own_words = by.groups_at(own_starts), own_starts * 0
        else:
            is_own = np.isin(text, found.rows_of(theme)) & ((words > 0) | (not counts_words))
            own_starts, own_texts, own_groups, own_words = (
                each[is_own] for each in (starts, text, group, words)
            )
        kept = own_groups >= 0
        own_pairs = np.unique(packed(own_texts[kept], own_groups[kept]))
        counts[row] = (
            sums(own_groups, own_words, width)
            if counts_words
            else np.bincount(unpacked(own_pairs)[1], minlength=width)
        )
        filled, firsts = np.unique(own_groups[kept], return_index=True)
        places[row, filled] = own_starts[kept][firsts]
    bases = (
        sums(group, words, width)
        if counts_words
        else np.bincount(unpacked(pairs)[1], minlength=width)
    )
    return counts, bases, places, counts_words


def _step(grouping: Grouping, wanted: str) -> Step | None:
    """Choose the finest step whose periods can be taken in, unless the user has chosen one."""
    steps = periods_for(grouping)
    few = [step for step in steps if len(grouping.binned(step).labels) <= _MOST_PERIODS]
    chosen = [step for step in steps if step == wanted]
    return next(iter([*chosen, *few, *reversed(steps)]), None)
