"""Finds the subjects that a new batch of texts has and the old texts lack.

If a batch is more of the same, old and new texts lie mixed. A new subject shows as a neighbourhood
of similar texts of which nearly all are new. So the search walks outwards from each new text, and
adds up the evidence of the texts that it meets: a new one counts for a new subject, and an old one
against. This is a scan statistic, as used to find local outbreaks of a disease.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Flags, Floats, largest_first
from sqs.text.index import Indices
from sqs.themes.grouping.vectors import Vectors

_SAMPLE_TEXTS = 1000
"""At most so many old texts are searched, and so many new ones, as every pair is compared."""
_TEXTS_AT_ONCE = 100
"""Each text that is being compared takes a column as long as the vocabulary."""
_NEIGHBOURS = 8
"""A short text has few of its subject's words, so this many neighbours help to show the way."""
_ODDS_RATIO = 20
"""In a new subject, the odds that a text is new are taken to be so many times the usual ones.
They are not infinite, so that one stray old text does not end a walk."""
_PRIOR_TEXTS = 2
"""A group's share of new texts starts from so many at the overall share, so is never 0 or 1."""
_CAUTION, _FEWEST_WALKS = 4, 100
"""The likelihood ratio must be `_CAUTION` times the number of walks, since each is another chance
of a fluke. A small batch has few walks, and would otherwise get a bar that three texts pass."""
_MOST_CANDIDATES = 30
"""This bounds the work. It is also the most themes that are ever found without a count."""
_LEAST_TEXTS = 3
"""Fewer texts would not make a theme either."""
_STRAY_SHARE = 0.003
"""A subject is still new if one old text, or this share of them, had touched on it."""
_KNOWN_FIT = 0.8
"""Texts that fit an old group this well are a new corner of it, such as one late bus route."""
_SAME_SUBJECT = 0.2
"""Two finds that are more alike than this are parts of one subject."""
_ROUNDING = 1e-6
"""A similarity below this is what rounding leaves of none at all."""


class Sorting(NamedTuple):
    """Where the texts would go if no subject were new. Each array has a value for each text."""

    is_new: Flags
    homes: Indices
    """An old text's group, or the one that suits a new text best; -1 if none does."""
    is_homeless: Flags
    """The text's home is no subject: it has none, or is among the leftovers of Other."""
    fits: Floats
    """How like its home's old texts it is: 1 for their median, and 0 for a stranger."""


def sampled_rows(groups: Indices, is_new: Flags, has_content: Flags) -> Indices:
    """Choose the texts to search.

    The old groups give texts in turn. In a plain sample a small theme could be missing, and more
    texts on it would then look new.
    """
    shuffled = np.random.default_rng(0).permutation(np.flatnonzero(has_content))
    new, old = shuffled[is_new[shuffled]], shuffled[~is_new[shuffled]]
    old = old[np.argsort(groups[old], kind="stable")]
    turns = np.arange(len(old)) - groups[old].searchsorted(groups[old])
    old = old[np.argsort(turns, kind="stable")]
    return np.sort(np.append(old[:_SAMPLE_TEXTS], new[:_SAMPLE_TEXTS]))


def subjects_in(vectors: Vectors, floor: float, sorting: Sorting) -> Indices:
    """Give each text the number of its new subject, or -1. Unrelated texts are `floor` alike."""
    subjects = np.full(len(sorting.is_new), -1)
    walks = _Walks(_similarities(vectors, floor), sorting)
    for core in walks.cores():
        number = int(subjects.max()) + 1
        is_free = sorting.is_new & (subjects < 0)
        nearest = _nearest_subjects(vectors, sorting.homes, np.where(core, number, subjects))
        members = is_free & (nearest == number)
        if _is_new_subject(vectors, sorting, members):
            subjects[members] = number
            walks.pass_over(members)
    return subjects if subjects.max() < 1 else vectors.joined(subjects, _SAME_SUBJECT, floor)


def extended(
    vectors: Vectors, is_new: Flags, rows: Indices, homes: Indices, subjects: Indices
) -> Indices:
    """Extend the `subjects` of the sampled `rows` to all the new texts, the largest first."""
    all_homes, all_subjects = np.full((2, len(is_new)), -1)
    all_homes[rows], all_subjects[rows] = homes, subjects
    is_unsampled = is_new.copy()
    is_unsampled[rows] = False
    if subjects.max() >= 0 and is_unsampled.any():
        nearest = _nearest_subjects(vectors, all_homes, all_subjects)
        all_subjects[is_unsampled] = nearest[is_unsampled]
    return largest_first(all_subjects)


class _Walks:
    """A walk from each new text through all the texts, the most similar first.

    The order takes no notice of which texts are new. So chance alone decides how many new ones a
    walk meets, unless there is a new subject.
    """

    def __init__(self, similarities: NDArray[np.float32], sorting: Sorting) -> None:
        self._sorting = sorting
        self._starts = np.flatnonzero(sorting.is_new)
        nearness = _nearness(similarities, self._starts)
        self._paths = np.argsort(-nearness, axis=1, kind="stable")
        self._is_related = np.take_along_axis(nearness, self._paths, axis=1) > _ROUNDING
        self._is_open = np.ones(len(similarities), np.bool_)

    def pass_over(self, texts: Flags) -> None:
        """Count these texts no longer, as they are accounted for."""
        self._is_open &= ~texts

    def cores(self) -> Iterator[Flags]:
        """Yield the new texts of each neighbourhood that has too many, the plainest case first."""
        bar = math.log(_CAUTION * max(len(self._starts), _FEWEST_WALKS))
        for _ in range(_MOST_CANDIDATES):
            totals = np.cumsum(self._evidence()[self._paths] * self._is_related, axis=1)
            totals[~self._is_open[self._starts]] = 0
            walk, last = divmod(int(totals.argmax()), totals.shape[1])
            if totals[walk, last] < bar:
                return
            core = np.zeros_like(self._is_open)
            core[self._starts[walk]] = core[self._paths[walk, : last + 1]] = True
            core &= self._sorting.is_new & self._is_open
            self.pass_over(core)
            yield core

    def _evidence(self) -> Floats:
        """For each text, the log of how much likelier a new subject makes its being new, or old.

        The usual share of new texts is that of the text's home, and not of the whole. Otherwise a
        theme that has merely grown would count as new.
        """
        is_new, homes, is_homeless, _ = self._sorting
        new = np.bincount(homes + 1, is_new & self._is_open)[homes + 1]
        both = np.bincount(homes + 1, self._is_open)[homes + 1]
        overall = is_new[self._is_open].mean()
        usual = (new + _PRIOR_TEXTS * overall) / (both + _PRIOR_TEXTS)
        usual[is_homeless] = overall
        ratios = np.where(is_new, _ODDS_RATIO, 1) / (_ODDS_RATIO * usual + 1 - usual)
        return np.where(self._is_open, np.log(ratios), 0)


def _similarities(vectors: Vectors, floor: float) -> NDArray[np.float32]:
    """Compare every two texts. Unrelated ones get 0, and so does a text with itself."""
    count = len(vectors.squares)
    table = np.empty((count, count), np.float32)
    for some in np.array_split(np.arange(count), count // _TEXTS_AT_ONCE + 1):
        each_alone = np.full(count, -1)
        each_alone[some] = np.arange(len(some))
        table[some] = (vectors.times(vectors.sums(each_alone, len(some))).T - floor).clip(0)
    np.fill_diagonal(table, 0)
    return table


def _nearness(similarities: NDArray[np.float32], starts: Indices) -> NDArray[np.float32]:
    """Say how like each text is to each start and its neighbours. A row is a start."""
    own, rows = similarities[starts], np.arange(len(starts))
    nearness: NDArray[np.float32] = own * own.max(axis=1, keepdims=True)
    for neighbours in np.argsort(-own, axis=1, kind="stable")[:, :_NEIGHBOURS].T:
        nearness += own[rows, neighbours, None] * similarities[neighbours]
    # A start was chosen for being new, so that is no evidence.
    nearness[rows, starts] = 0
    return nearness


def _nearest_subjects(vectors: Vectors, homes: Indices, subjects: Indices) -> Indices:
    """Give each text the subject that is nearer to it than any other group, or else -1."""
    first = int(homes.max()) + 1
    groups = np.where(subjects < 0, homes, first + subjects)
    _, cosines = vectors.likeness(groups, int(groups.max()) + 1)
    nearest = cosines.argmax(axis=1) - first
    return np.where((nearest >= 0) & (cosines.max(axis=1) > _ROUNDING), nearest, -1)


def _is_new_subject(vectors: Vectors, sorting: Sorting, members: Flags) -> bool:
    """Whether these texts are enough for a subject, and the old texts really lack it."""
    if members.sum() < _LEAST_TEXTS or np.median(sorting.fits[members]) >= _KNOWN_FIT:
        return False
    # An old subject may have had too few texts for a theme. They are as near as a typical member.
    likeness = vectors.likeness(np.where(members, 0, -1), 1)[0][:, 0]
    is_like_a_member = likeness[~sorting.is_new] >= np.median(likeness[members])
    return bool(is_like_a_member.sum() <= max(1, _STRAY_SHARE * len(is_like_a_member)))
