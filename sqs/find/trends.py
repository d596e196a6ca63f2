"""Counts and rates of hits along a grouping, or along the text."""

from dataclasses import dataclass

import numpy as np

from sqs.find.hits import Hits
from sqs.text.arrays import sums
from sqs.text.columns.grouping import Grouping, Step
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import RATE_BASE, running_words

POSITION_BINS = 100
_FEWEST_TO_SMOOTH = 8
_REACH = 1 / 15
"""Of all bins, on either side."""
_FEW_HITS, _SPIKE = 2, 2
"""A bin with no more hits than this, at so many times the overall rate, is a thin spike."""


@dataclass(frozen=True)
class Series:
    """One term, with a value for each bin."""

    term: str
    counts: list[int]
    rates: list[float | None]
    """Per 10,000 running words; None where there is no text."""
    first_places: list[int]
    """Where the bin's first hit is; -1 for none."""
    left_out: int
    """Hits in text that has no value on the axis."""


@dataclass(frozen=True)
class Trend:
    labels: list[str]
    words: list[int]
    """The running words in each bin."""
    lines: list[Series]

    @property
    def reach(self) -> int:
        """How many bins on either side go into a smoothed rate; 0 if there are too few."""
        is_enough = np.count_nonzero(self.words) >= _FEWEST_TO_SMOOTH
        return round(_REACH * len(self.words)) if is_enough else 0

    def smoothed(self, line: Series) -> list[float | None]:
        """Hits over words under a triangular window, so that a short text counts for little."""
        window = np.bartlett(2 * self.reach + 3)[1:-1]
        hits, words = (np.convolve(each, window, "same") for each in (line.counts, self.words))
        pairs = zip(hits.tolist(), words.tolist(), strict=True)
        return [RATE_BASE * count / size if size else None for count, size in pairs]

    def thin_spikes(self, line: Series) -> list[int]:
        """The bins that stand out on the strength of one or two hits."""
        overall = RATE_BASE * sum(line.counts) / max(sum(self.words), 1)
        return [
            at
            for at, (count, rate) in enumerate(zip(line.counts, line.rates, strict=True))
            if rate and count <= _FEW_HITS and rate >= _SPIKE * overall
        ]


def trend(
    index: TextIndex, hits: Hits, axis: Grouping | None = None, step: Step | None = None
) -> Trend:
    """Without an axis, by position in the text. `step` is one of `axis.steps`."""
    words = running_words(index)
    if axis is None:
        count = max(min(POSITION_BINS, len(words)), 1)
        edges = len(words) * np.arange(count + 1) // count
        labels, sizes = [f"{number / count:.0%}" for number in range(count)], np.diff(edges)
        cuts = words.starts[edges[1:-1]]
        bins = [cuts.searchsorted(starts, "right") for starts in hits.starts_by_term]
    elif (axis := axis.binned(step)).overlaps:
        return _by_tick_boxes(index, hits, axis)
    else:
        labels = axis.labels
        sizes = sums(axis.group_of_span, words.count_in(axis.spans), len(labels))
        bins = [axis.groups_at(starts) for starts in hits.starts_by_term]
    rows = zip(hits.terms, hits.starts_by_term, bins, strict=True)
    return Trend(labels, sizes.tolist(), [_line(*row, sizes) for row in rows])


def _by_tick_boxes(index: TextIndex, hits: Hits, axis: Grouping) -> Trend:
    """Count each group by itself, since a text may be in several."""
    alone = [trend(index, hits, axis.only([number])) for number in range(len(axis.labels))]
    lines = []
    for row, (term, starts) in enumerate(zip(hits.terms, hits.starts_by_term, strict=True)):
        own = [each.lines[row] for each in alone]
        counts, rates = [each.counts[0] for each in own], [each.rates[0] for each in own]
        firsts = [each.first_places[0] for each in own]
        lines.append(Series(term, counts, rates, firsts, int((axis.groups_at(starts) < 0).sum())))
    return Trend(axis.labels, [each.words[0] for each in alone], lines)


def _line(term: str, places: Indices, bins: Indices, sizes: Indices) -> Series:
    left_out, *counts = np.bincount(bins + 1, minlength=len(sizes) + 1).tolist()
    first_places = np.full(len(sizes) + 1, -1)
    used, firsts = np.unique(bins, return_index=True)
    first_places[used] = places[firsts]
    rates = [
        RATE_BASE * count / size if size else None
        for count, size in zip(counts, sizes.tolist(), strict=True)
    ]
    return Series(term, counts, rates, first_places[:-1].tolist(), left_out)
