"""Groups of texts that compress together. `described.themes` adds their labels."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.stretches import Stretches
from sqs.summaries.themes.bags import bags_of
from sqs.summaries.themes.texts import event_counts, grouped_texts
from sqs.text_index import TextIndex

if TYPE_CHECKING:
    from sqs.result import Result

__all__ = ["theme_groups"]


class Group(NamedTuple):
    members: Stretches
    savings: NDArray[np.float64]
    """What the group's code saves on each member, over the code of the corpus."""


def theme_groups(result: "Result", count: int | None = None) -> list[Stretches]:
    """Each theme's texts, the theme with most events first; none if the text has no themes."""
    return [group.members for group in groups_of(result.index, count)]


def groups_of(index: TextIndex, count: int | None) -> list[Group]:
    return index.derived(_groups) if count is None else _groups(index, count)


def _groups(index: TextIndex, count: int | None = None) -> list[Group]:
    from sqs.summaries.themes.grouping import group

    texts = index.derived(grouped_texts)
    if count == 0 or not len(texts):
        return []
    bags = index.derived(bags_of)
    found = group(bags, count and min(count, len(texts)))
    if found is None:
        return []
    groups, savings = found
    sizes = np.bincount(groups, event_counts(index, texts))
    masks = (groups == n for n in np.argsort(-sizes, kind="stable") if sizes[n])
    return [Group(texts.take(mask), savings[mask]) for mask in masks]
