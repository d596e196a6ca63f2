"""What marks each group, and where the language changes. See docs/comparing.md."""

from sqs.compare.comparison import Comparison, Group
from sqs.compare.contrast import POSITION, Contrast, choices, grouping_named, is_widespread
from sqs.compare.markers import Marker
from sqs.compare.theme_differences import (
    SIGNIFICANCE,
    Difference,
    Differences,
    describing_columns,
    differences,
)
from sqs.compare.theme_shares import periods_for, theme_shares

__all__ = [
    "POSITION",
    "SIGNIFICANCE",
    "Comparison",
    "Contrast",
    "Difference",
    "Differences",
    "Group",
    "Marker",
    "choices",
    "describing_columns",
    "differences",
    "grouping_named",
    "is_widespread",
    "periods_for",
    "theme_shares",
]
