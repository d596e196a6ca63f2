"""Finds the groups that raise a theme, or complain of it, more or less often than the others.

Each group is set against the rest of its column by Fisher's exact test. Bonferroni's correction
covers every column, group and theme at once, since a reader is shown only the best of them all.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sqs.compare.contrast import choices
from sqs.compare.theme_shares import periods_for
from sqs.text.arrays import Flags, Floats
from sqs.text.columns.grouping import Grouping
from sqs.text.columns.groupings import comparable_groupings, groupings
from sqs.text.columns.speakers import speaker_column
from sqs.text.index import Indices
from sqs.text.result import Result
from sqs.themes import COMPLAINT, Theme, Themes, is_rating_name, themes

SIGNIFICANCE = 0.05
"""The chance that random groups show any difference at all is at most this."""
_FEWEST_TEXTS = 10
"""On either side. A percentage of fewer says little."""
_LEAST_GAP = 0.05
"""Among very many texts, a smaller difference can be certain and still not matter."""
_MOST_PERIODS = 12


class Difference(NamedTuple):
    column: str
    group: str
    rest: str
    """The name of the other group, if there is only one."""
    theme: Theme
    is_of_complaints: bool
    """Complaints are counted among the texts that raise the theme. Else those are, among all."""
    inside: tuple[int, int]
    """The group's count, and what it is out of."""
    outside: tuple[int, int]

    @property
    def gap(self) -> float:
        return self.inside[0] / self.inside[1] - self.outside[0] / self.outside[1]


class Differences(NamedTuple):
    found: list[Difference]
    """Those that hold up, the surest first."""
    comparisons: int
    columns: list[str]
    """Those that were compared."""


def describing_columns(result: Result) -> list[Grouping]:
    """List the columns that say whose a text is, or when. Ratings say what its writer thinks."""
    index, rating = result.index, themes(result).rating
    known, sensible = groupings(index), {each.name for each in comparable_groupings(index)}
    own = {*index.metadata_columns, "file", "folder"}
    return [
        each
        for each in (known[name] for name in choices(result) if name in own and name in known)
        if (each.is_dated or each.name in sensible)
        and not (each.name == rating or (each.scale is not None and is_rating_name(each.name)))
    ]


def differences(result: Result) -> Differences:
    found = themes(result)
    columns = describing_columns(result) if _are_independent(result, found) else []
    compared = [each for column in columns for each in _comparisons(found, _in_periods(column))]
    log_factorials = np.append(0, np.log(np.arange(1, len(found.texts) + 1)).cumsum())
    limit = np.log(SIGNIFICANCE / 2 / max(len(compared), 1))  # Half for each direction.
    chances = [
        (_log_chance(each, log_factorials), each)
        for each in compared
        if abs(each.gap) >= _LEAST_GAP
    ]
    held = [each for chance, each in sorted(chances, key=lambda pair: pair[0]) if chance <= limit]
    held = [each for each in held if not _is_mirror(each, held)]
    return Differences(held, len(compared), list(dict.fromkeys(each.column for each in compared)))


def _is_mirror(one: Difference, held: list[Difference]) -> bool:
    """Say whether most texts differ from the rest only as a smaller group is said to from them."""
    return one.inside[1] > one.outside[1] and any(
        (each.column, each.theme, each.is_of_complaints)
        == (one.column, one.theme, one.is_of_complaints)
        and each.gap * one.gap < 0
        for each in held
    )


def _are_independent(result: Result, found: Themes) -> bool:
    """Say whether each text is a witness of its own, as one person's pages or turns are not."""
    column = speaker_column(result.index)
    names = [each.metadata.get(column, "") for each in result.corpus.documents] if column else []
    return found.unit == "text" and 2 * len(set(names)) >= len(names)


def _in_periods(column: Grouping) -> Grouping:
    binned = [column.binned(step) for step in periods_for(column)]
    return next((each for each in binned if len(each.labels) <= _MOST_PERIODS), column.binned())


def _comparisons(found: Themes, column: Grouping) -> Iterator[Difference]:
    groups = column.groups_at(found.texts.starts)

    def sizes(rows: Indices | Flags) -> Indices:
        own = groups[rows]
        return np.bincount(own[own >= 0], minlength=len(column.labels))

    everyone = sizes(groups >= 0)
    for theme in found.listed:
        rows = found.rows_of(theme)
        raising = sizes(rows)
        yield from _each_group(column, theme, False, raising, everyone)
        if theme.complaints:
            complaining = sizes(rows[theme.member_tones == COMPLAINT])
            yield from _each_group(column, theme, True, complaining, raising)


def _each_group(
    column: Grouping, theme: Theme, is_of_complaints: bool, counts: Indices, bases: Indices
) -> Iterator[Difference]:
    filled, rest = np.flatnonzero(bases).tolist(), ""
    count, base = int(counts.sum()), int(bases.sum())
    if len(filled) == 2:  # That is one comparison, told from the side that has more.
        lower, higher = sorted(filled, key=lambda group: counts[group] / bases[group])
        filled, rest = [higher], column.labels[lower]
    for group in filled:
        inside = int(counts[group]), int(bases[group])
        outside = count - inside[0], base - inside[1]
        if min(inside[1], outside[1]) >= _FEWEST_TEXTS:
            label = column.labels[group]
            yield Difference(column.name, label, rest, theme, is_of_complaints, inside, outside)


def _log_chance(difference: Difference, log_factorials: Floats) -> float:
    """Give the chance that a random group of its size lies as far out, in its direction."""
    (count, size), (others, rest) = difference.inside, difference.outside
    if difference.gap < 0:
        count, others = size - count, rest - others

    def log_ways(among: int, chosen: Indices | int) -> Floats:
        return log_factorials[among] - log_factorials[chosen] - log_factorials[among - chosen]

    total = count + others
    counts = np.arange(count, min(size, total) + 1)
    ways = np.logaddexp.reduce(log_ways(size, counts) + log_ways(rest, total - counts))
    return float(ways - log_ways(size + rest, total))
