"""Groups of texts that compress together. `described` adds their labels."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.spans import Spans, event_counts
from sqs.themes.bags import bags_of
from sqs.themes.texts import grouped_texts


class Group(NamedTuple):
    members: Spans
    savings: NDArray[np.float64]
    """What the group's code saves on each member, over the code of the corpus."""


def theme_groups(result: Result, count: int | None = None) -> list[Spans]:
    """Each theme's texts, the theme with most events first; none if the text has no themes."""
    return [group.members for group in groups_of(result.index, count)]


def groups_of(index: TextIndex, count: int | None) -> list[Group]:
    return index.cached(_groups) if count is None else _groups(index, count)


def _groups(index: TextIndex, count: int | None = None) -> list[Group]:
    from sqs.themes.clustering import group

    texts = index.cached(grouped_texts)
    if count == 0 or not len(texts):
        return []
    bags = index.cached(bags_of)
    found = group(bags, count and min(count, len(texts)))
    if found is None:
        return []
    groups, savings = found
    sizes = np.bincount(groups, event_counts(index, texts))
    masks = (groups == n for n in np.argsort(-sizes, kind="stable") if sizes[n])
    return [Group(texts.take(mask), savings[mask]) for mask in masks]
