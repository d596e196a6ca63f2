"""What grouping by words and by meaning have in common. docs/themes.md gives the method."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import ClassVar, Self

import numpy as np

from sqs.text.arrays import Flags, Floats
from sqs.text.index import Indices
from sqs.themes.grouping import novelty
from sqs.themes.grouping.vectors import Vectors, renumbered, sizes_of

SAMPLE_TEXTS = 5000
_MOST_THEMES = 30
_LEAST_TEXTS, _LEAST_SHARE = 3, 0.005
_GROWING_ROUNDS = 4
_SHAPING_FIT = 0.6
_RIVAL_LIKENESS = 0.35
_LOOSEST = 0.8
"""Fits are measured against at least so much of the usual closeness, whatever the group's own."""
_HEAP_FIT = 0.3
"""A group whose median member fits worse is a heap of leftovers."""
_STRANGERS = 0.04, 0.12
"""The shares of strangers at which the two `LEAST_FIT` hold."""
_SPREADS, _FAR_SHARE, _FAR_TEXTS = 3, 0.06, 15
_DOUBT_IF_FOUND, _DOUBT_IF_MANY, _DOUBT_IF_NAMED = 0.5, 1.0, 2.5
"""Themes that a user names are less likely to cover every text than those that were found."""
_WORST_MEMBERS = 0.01
"""A new text must fit as well as all but this share of the old ones."""
_TEACHERS_AT_ONCE, _MOST_TEACHERS = 32, 256


class Space(ABC):
    """Texts, in an order that owes nothing to their rows. Group -1 is Other."""

    LEAST_FIT: ClassVar[tuple[float, float]]
    """To stay out of Other: where nearly every text has a theme, and where many have none."""

    @property
    @abstractmethod
    def vectors(self) -> Vectors: ...

    @property
    def floor(self) -> float:
        """The similarity of unrelated texts."""
        return 0.0

    @abstractmethod
    def take(self, texts: Indices) -> Self: ...

    @abstractmethod
    def natural_groups(self) -> Indices:
        """As many groups, and as uneven, as the texts fall into."""

    @abstractmethod
    def counted_groups(self, count: int) -> Indices:
        """At most so many."""

    @abstractmethod
    def settled(self, groups: Indices, is_free: Flags) -> Indices:
        """With each free text in the group that suits it best, however badly."""

    @abstractmethod
    def __len__(self) -> int: ...

    def part(self, texts: Indices) -> Self:
        """As `take`, for one of many such searches."""
        return self.take(texts)

    def sample_size(self, count: int | None) -> int:
        return SAMPLE_TEXTS

    def found(self, count: int | None) -> Indices:
        """There are `count` groups, of at least as many texts. Without it, maybe none."""
        chosen = np.sort(np.random.default_rng(0).permutation(len(self))[: self.sample_size(count)])
        sample = self if len(chosen) == len(self) else self.take(chosen)
        groups = np.full(len(self), -1)
        if count is not None:
            groups[chosen] = sample.counted_groups(count)
            groups = groups if sample is self else self.settled(groups, groups < 0)
            return self._with_every_group(self.sifted(groups, _DOUBT_IF_FOUND), count)
        groups[chosen] = _without_small(sample.natural_groups())
        if groups.max() > 0:
            groups = _without_small(self.sifted(self.settled(groups, groups < 0), _DOUBT_IF_FOUND))
        return groups if groups.max() > 0 else np.full(len(self), -1)

    def refined(self, groups: Indices, coarse: Iterable[int]) -> Indices:
        """With the natural groups inside each of the `coarse` ones in its place, if it has any."""
        finer = groups.copy()
        for group in coarse:
            members = np.flatnonzero(groups == group)
            if (inner := self.part(members).found(None)).max() > 0:
                finer[members] = np.where(inner < 0, -1, inner + finer.max() + 1)
        return finer

    def tidied(self, groups: Indices) -> Indices:
        """Without the smallest groups. Their texts, and those in none, join others that suit.

        Texts of so many subjects have many one-offs too, so all are judged more strictly.
        """
        groups = _without_small(groups)
        return _without_small(self.sifted(self.settled(groups, groups < 0), _DOUBT_IF_MANY))

    def _with_every_group(self, groups: Indices, count: int) -> Indices:
        """The largest group is halved for each that is missing, or else gives up one text."""
        groups = renumbered(groups)
        for new in range(groups.max() + 1, count):
            sizes = sizes_of(groups, 1)
            members = np.flatnonzero(groups == (sizes.argmax() if sizes.max() > 1 else -1))
            halves = renumbered(self.take(members).counted_groups(2))
            groups[members[halves == 1] if halves.max() == 1 and new else members[-1]] = new
        return groups

    def grown(self, seeds: Indices, further: int = 0) -> Indices:
        """The groups that grow from a few texts of each, and so many `further` ones.

        The seeds need not cover every subject. So the natural groups that are like none of them
        compete for the texts too, and are Other in the end.
        """
        count, is_free = int(seeds.max()) + 1, seeds < 0
        natural = self.found(min(count + further, len(self)) if further else None)
        sizes = sizes_of(natural)
        both = np.where(is_free & (natural >= 0), natural + count, seeds)
        alike = self.vectors.alikeness(both, count + len(sizes), self.floor)[:count, count:]
        is_rival = alike.max(axis=0) < (np.inf if further else _RIVAL_LIKENESS)
        for group in range(count):
            if (held := sizes_of(natural[seeds == group])).any():
                is_rival[held.argmax()] = False
        rivals = [each for each in np.argsort(-sizes, kind="stable") if is_rival[each]]
        groups = seeds.copy()
        for number, rival in enumerate(rivals, count):
            groups[is_free & (natural == rival)] = number
        for _ in range(_GROWING_ROUNDS):
            _, cosines = self.vectors.likeness(groups, count + len(rivals))
            nearest = np.where(cosines.max(axis=1) > 0, cosines.argmax(axis=1), -1)
            # Only the good fits shape a group, or strangers would lead a small one astray.
            nearest[self.fits(np.where(is_free, nearest, seeds)) < _SHAPING_FIT] = -1
            groups = np.where(is_free, nearest, seeds)
        groups = self.sifted(self.settled(groups, is_free), _DOUBT_IF_NAMED)
        return np.where(is_free, np.where(groups < count + further, groups, -1), seeds)

    def sorted_in(self, groups: Indices, is_new: Flags) -> Indices:
        """With each new text in the group that suits it, or in none.

        Other may hold whole subjects that have no theme, and the new texts may bring more. These
        compete for the new texts too, or those would swell the themes.
        """
        count = int(groups.max(initial=-1)) + 1
        if not count:
            return groups
        rivals, subjects = self._with_rivals(groups, is_new), self.new_subjects(groups, is_new)
        rivals = np.where(subjects < 0, rivals, rivals.max() + 1 + subjects)
        settled = self.settled(rivals, is_new & (subjects < 0))
        settled = np.where(settled < count, settled, -1)
        fits = self._fits_among_old(groups, settled)
        least = max(np.quantile(fits[groups >= 0], _WORST_MEMBERS), self.LEAST_FIT[0])
        return np.where(is_new & (fits >= min(least, self.LEAST_FIT[1])), settled, groups)

    def new_subjects(self, groups: Indices, is_new: Flags) -> Indices:
        """Number the subjects that only the new texts have, from 0 for the largest.

        Each text gets its subject's number, or -1. `groups` has -1 for the new texts. Give copies
        of a new text only once, or they will pass for a subject.
        """
        rows = novelty.sampled_rows(groups, is_new, self.vectors.squares > 0)
        if is_new[rows].all() or not is_new[rows].any():
            return np.full(len(self), -1)
        sample = self.take(rows)
        sorting = sample._sorting(groups[rows], is_new[rows])
        subjects = novelty.subjects_in(sample.vectors, sample.floor, sorting)
        return novelty.extended(self.vectors, is_new, rows, sorting.homes, subjects)

    def _sorting(self, groups: Indices, is_new: Flags) -> novelty.Sorting:
        """Sort the new texts as if none of their subjects were new."""
        known, leftovers = self._with_rivals(groups, is_new), int(groups.max()) + 1
        homes = self.settled(known, is_new)
        is_homeless = (homes < 0) | (homes == leftovers)
        known[known == leftovers] = -1
        fits = self._fits_among_old(known, np.where(is_homeless, -1, homes))
        return novelty.Sorting(is_new, homes, is_homeless, fits)

    def _fits_among_old(self, old_groups: Indices, groups: Indices) -> Floats:
        """Say how well each text fits its group, going by the texts that `old_groups` has there.

        If the new texts counted too, those on a new subject would vouch for each other.
        """
        if not (count := int(old_groups.max()) + 1):
            return np.zeros(len(self))
        closeness = self.vectors.likeness(old_groups, count)[0][np.arange(len(self)), groups]
        closeness = np.where(groups < 0, 0, closeness - self.floor)
        return np.divide(closeness, _typical(closeness, old_groups)[groups])

    def _with_rivals(self, groups: Indices, is_new: Flags) -> Indices:
        """Give the old texts of Other groups too, numbered after the themes.

        The first such number is for the leftovers, and the later ones for subjects within Other.
        """
        rivals, leftovers = groups.copy(), int(groups.max(initial=-1)) + 1
        others = np.flatnonzero(~is_new & (groups < 0) & (self.vectors.squares > 0))
        if len(others) >= _LEAST_TEXTS:
            rivals[others] = leftovers + 1 + self.take(others).found(None)
        return rivals

    def drawn_to(self, groups: Indices, group: int, is_free: Flags) -> Flags:
        """The free texts that a group suits better than their own, and suits well."""
        is_drawn = is_free & (self.settled(groups, is_free) == group)
        return is_drawn & (self.fits(np.where(is_drawn, group, groups)) >= _SHAPING_FIT)

    def followers(self, groups: Indices, teachers: Indices) -> Flags:
        """The texts that are halfway, or more, from their own group to being one of `teachers`."""
        nearest = np.zeros(len(self))
        teachers = teachers[:: len(teachers) // _MOST_TEACHERS + 1]
        for some in np.array_split(teachers, len(teachers) // _TEACHERS_AT_ONCE + 1):
            each = np.full(len(self), -1)
            each[some] = np.arange(len(some))
            similarities = self.vectors.times(self.vectors.sums(each, len(some)))
            nearest = np.maximum(nearest, similarities.max(axis=1, initial=0))
        return nearest > (1 + self._closeness(groups) + self.floor) / 2

    def fits(self, groups: Indices) -> Floats:
        """How typical each text is of its group: 1 for the median member, 0 for a stranger.

        In a group that is far looser than the others, such as a heap of leftovers, all fit badly.
        """
        closeness = self._closeness(groups)
        return np.divide(closeness, _typical(closeness, groups)[groups])

    def _closeness(self, groups: Indices) -> Floats:
        count = int(groups.max(initial=-1)) + 1
        if not count:
            return np.zeros(len(groups))
        means, _ = self.vectors.likeness(groups, count)
        return np.where(groups < 0, 0, means[np.arange(len(groups)), groups] - self.floor)

    def sifted(self, groups: Indices, doubt: float) -> Indices:
        """With the texts that fit no group in Other.

        Where there are plain strangers, a doubtful text is likely to be one too, so the more of
        them the stricter the rest are judged.
        """
        fits, is_grouped = self.fits(groups), groups >= 0
        is_heap = np.append(_medians(fits, groups) < _HEAP_FIT, False)[groups]
        strangers = np.count_nonzero(is_heap | is_grouped & (fits < np.mean(self.LEAST_FIT)))
        share = doubt * strangers / max(int(is_grouped.sum()), 1)
        least = float(np.interp(share, _STRANGERS, self.LEAST_FIT))
        if is_grouped.any():
            # Where members are much alike, far fewer fall below a bar than strangers would.
            spread = 1 - np.quantile(fits[is_grouped], 0.25)
            tight = min(1 - _SPREADS * spread, self.LEAST_FIT[1])
            if np.sum(fits[is_grouped] < tight) > max(_FAR_SHARE * len(fits), _FAR_TEXTS):
                least = max(least, tight)
        return np.where(is_heap | (fits < least), -1, groups)


def _typical(closeness: Floats, groups: Indices) -> Floats:
    """For each group, with Other last: the closeness that makes a fit of 1."""
    usual = float(np.median(closeness[groups >= 0])) if groups.max(initial=-1) >= 0 else 1.0
    return np.append(_medians(closeness, groups), 1).clip(max(_LOOSEST * usual, 1e-9))


def _medians(values: Floats, groups: Indices) -> Floats:
    own = (values[groups == group] for group in range(groups.max(initial=-1) + 1))
    return np.array([np.median(each) if len(each) else 0.0 for each in own])


def _without_small(groups: Indices) -> Indices:
    sizes = sizes_of(groups)
    is_kept = sizes >= max(_LEAST_TEXTS, _LEAST_SHARE * len(groups))
    is_kept[np.argsort(-sizes, kind="stable")[_MOST_THEMES:]] = False
    return renumbered(np.where(np.append(is_kept, False)[groups], groups, -1))
