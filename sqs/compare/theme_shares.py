"""How much of each chapter, date or group belongs to each theme."""

from dataclasses import dataclass

import numpy as np

from sqs.text.arrays import sums
from sqs.text.columns.grouping import Grouping
from sqs.text.index import Indices
from sqs.text.result import Result
from sqs.text.words.running import running_words
from sqs.themes import Theme, themes


@dataclass(frozen=True)
class ThemeShares:
    themes: list[Theme]
    """With Other, so that each group's shares add up."""
    labels: list[str]
    counts: Indices
    """Themes by groups."""
    first_places: Indices
    """Where each theme first stands in each group; -1 for nowhere."""
    counts_words: bool
    """Texts are counted, unless some lie in several groups, as a page of dialogue does."""


def theme_shares(result: Result, grouping: Grouping) -> ThemeShares:
    """Dates are binned as for a trend."""
    found, by = themes(result), grouping.binned()
    texts, listed = found.texts, found.with_other
    theme_of_text = np.full(len(texts), -1)
    for number, theme in enumerate(listed):
        theme_of_text[texts.starts.searchsorted(theme.members.starts)] = number

    # Each piece lies within one text and one group.
    edges = np.unique(np.concatenate([texts.starts, texts.stops, by.spans.starts, by.spans.stops]))
    starts, words = edges[:-1], np.diff(running_words(result.index).starts.searchsorted(edges))
    text, group = texts.holding(starts), by.groups_at(starts)
    rows = np.flatnonzero((np.append(theme_of_text, -1)[text] >= 0) & (group >= 0))
    _, firsts = np.unique(text[rows] * len(by.labels) + group[rows], return_index=True)
    counts_words = len(firsts) > len(np.unique(text[rows]))
    rows = rows[words[rows] > 0] if counts_words else rows[firsts]

    shape = len(listed), len(by.labels)
    cells = theme_of_text[text[rows]] * shape[1] + group[rows]
    weights = words[rows] if counts_words else np.ones(len(rows), np.int64)
    counts = sums(cells, weights, shape[0] * shape[1])
    places = np.full(len(counts), -1)
    filled, firsts = np.unique(cells, return_index=True)
    places[filled] = starts[rows[firsts]]
    return ThemeShares(
        listed, by.labels, counts.reshape(shape), places.reshape(shape), counts_words
    )
