"""The windows of many patterns in text order, to look up what covers a span of text."""

from collections.abc import Sequence

import numpy as np

from sqs.text.index import TextIndex
from sqs_engine import Pattern


class Cover:
    """Disjoint windows as parallel arrays: first and last event, pattern rank and window row."""

    def __init__(self, index: TextIndex, patterns: Sequence[Pattern]) -> None:
        windows = np.concatenate([np.empty((0, 3), np.int32), *(p.windows for p in patterns)])
        first, last = index.bounds(windows)
        usages = np.array([len(pattern.windows) for pattern in patterns], dtype=np.int64)
        order = np.argsort(first, kind="stable")
        self.first, self.last = first[order], last[order]
        self.ranks = np.repeat(np.arange(len(patterns)), usages)[order]
        self.windows = windows[order]

    def overlapping(self, first_event: int, stop_event: int) -> slice:
        return slice(
            int(np.searchsorted(self.last, first_event)),
            int(np.searchsorted(self.first, stop_event)),
        )


def window_bits(pattern: Pattern, window_length: int) -> float:
    """The bits that one use saves."""
    gaps = window_length - len(pattern.events)
    return pattern.window_bits - (gaps * pattern.gap_bits if gaps else 0.0)
