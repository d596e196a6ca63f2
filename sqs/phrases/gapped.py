"""The phrases that really have gaps, and their uses cut into columns at those gaps."""

from itertools import pairwise

import numpy as np

from sqs.text.index import Indices, TextIndex
from sqs.text.wording import one_line
from sqs_engine import Pattern

LEAST_GAPPED = 1 / 3
"""The share of its uses that have a gap. Any frequent phrase has one now and then."""
MOST_COLUMNS = 4
"""Of fillers."""


def has_gaps(pattern: Pattern) -> bool:
    if not pattern.gaps:
        return False
    lengths = pattern.windows[:, 2] - pattern.windows[:, 1]
    return bool((lengths > len(pattern.events)).mean() >= LEAST_GAPPED)


def aligned_uses(index: TextIndex, pattern: Pattern, rows: Indices) -> list[list[str]]:
    """For these of its uses, the phrase's own words and the fillers by turns.

    All uses are cut at the same joints: those that are filled most often.
    """
    matches = index.matches(pattern, pattern.windows)
    filled = (np.diff(matches) > 1).sum(axis=0)
    joints = np.argsort(-filled, kind="stable")[: min(np.count_nonzero(filled), MOST_COLUMNS)]
    matches, columns = matches[rows], list[list[str]]()
    for first, stop in pairwise([0, *(np.sort(joints) + 1).tolist(), len(pattern.events)]):
        if first:
            columns.append(index.between(matches[:, first - 1], matches[:, first]))
        columns.append(index.quotes(matches[:, first], matches[:, stop - 1]))
    return [list(map(one_line, cells)) for cells in zip(*columns, strict=True)]
