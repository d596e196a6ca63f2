"""Groups texts so that each group's own code describes them in few bits. See docs/themes.md."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from sqs.text.arrays import Flags, Floats
from sqs.text.index import Indices
from sqs.themes.grouping.bags import LONG_TEXT_WORDS, Bags
from sqs.themes.grouping.kernels import GROUP_PRIOR, Codes, add_rows, sweep
from sqs.themes.grouping.space import SAMPLE_TEXTS, Space
from sqs.themes.grouping.vectors import Vectors, consensus, renumbered, sizes_of


class _Model(NamedTuple):
    word_prior: float
    corpus_prior: float
    """A group's code starts from this much of the corpus, as a share of an average group."""
    pays_for_sizes: bool


_SHORT_TEXTS = _Model(0.4, 0.15, pays_for_sizes=True)
_LONG_TEXTS = _Model(0.05, 3.0, pays_for_sizes=True)
"""Long texts share most of their words, so a small group must borrow those from the corpus."""
_SHORT_AND_LONG_WORDS = 15, LONG_TEXT_WORDS
_EVEN = _Model(0.3, 0.5, pays_for_sizes=False)
"""Paying for sizes lets small groups die out, so this finds more groups than the data force."""
_INDEPENDENT_WORDS, _BURSTINESS = 12, 0.6
"""Past so many, a text's words come in bursts, and each further one says less."""
_FIRST_GROUPS = 20
_LEAST_AGREEMENT = 0.35
_COOLING = (*np.geomspace(1, 0.3, 15).tolist(), 0.0, 0.0)
_SLOW_COOLING = (*np.geomspace(1, 0.15, 20).tolist(), 0.0, 0.0)
_SETTLING = (0.0, 0.0)
_RUNS, _EVEN_RUNS, _SHUFFLES = (3, 12), (2, 10), (1, 12)
_ENTRIES_FOR_RUNS, _ENTRIES_FOR_EVEN_RUNS, _ENTRIES_FOR_SHUFFLES = 60_000, 1_000_000, 30_000
_SAMPLE_TEXTS_WITH_COUNT = 20_000
_SAMPLE_USES = 1_000_000
_STANDARD_ERRORS = 3.0
_ROUNDING = 1e-4


class _Run(NamedTuple):
    groups: Indices
    fits: Floats
    """For each text, the log-probability of its group and its words, for each word."""


class ByWords(Space):
    LEAST_FIT = 0.08, 0.35

    def __init__(self, bags: Bags, effort: float = 1.0) -> None:
        """The parts of a large corpus share the `effort` that one search may take."""
        self._bags, self._effort = bags, effort

    def __len__(self) -> int:
        return len(self._bags)

    @property
    def vectors(self) -> Vectors:
        return self._bags.vectors

    def take(self, texts: Indices) -> "ByWords":
        return ByWords(self._bags.take(texts))

    def part(self, texts: Indices) -> "ByWords":
        return ByWords(self._bags.take(texts), self._effort * len(texts) / len(self))

    def sample_size(self, count: int | None) -> int:
        """Every summary of a corpus waits for the search without a count."""
        return SAMPLE_TEXTS if count is None else _SAMPLE_TEXTS_WITH_COUNT

    def natural_groups(self) -> Indices:
        rng = np.random.default_rng(0)
        bags = self._bags.thinned(_SAMPLE_USES, rng)
        runs = _uneven_runs(bags, rng, self._effort)
        if not len(bags.words) or not _beats_chance(bags, runs, rng, self._effort):
            return np.full(len(self), -1)
        return self._bags.connected(consensus([run.groups for run in runs], _LEAST_AGREEMENT))

    def counted_groups(self, count: int) -> Indices:
        """A few texts may code as well with strangers as apart, but they are no theme together."""
        groups = self._counted_groups(count)
        parts = self._bags.connected(groups)
        return self.settled(np.where(parts < count, parts, -1), parts >= count)

    def _counted_groups(self, count: int) -> Indices:
        """The better of two starts: even groups, and the largest of the natural ones."""
        rng = np.random.default_rng(0)
        bags = self._bags.thinned(_SAMPLE_USES, rng)
        if not len(bags.words):
            return np.full(len(self), -1)
        runs = _affordable(bags, _ENTRIES_FOR_EVEN_RUNS, _EVEN_RUNS)
        cooled = (_annealed(bags, _EVEN, count, _SLOW_COOLING, rng) for _ in range(-(-runs // 2)))
        best = max(cooled, key=lambda run: run.fits.sum())
        for _ in range(runs // 2):
            tried = _swept(
                bags, _EVEN, _rebalanced(best.groups, count, rng), count, _SLOW_COOLING, rng
            )
            best = max(best, tried, key=lambda run: run.fits.sum())
        even = best.groups
        if count >= _FIRST_GROUPS:
            return even
        natural = consensus(
            [run.groups for run in _uneven_runs(bags, rng, self._effort)], _LEAST_AGREEMENT
        )
        largest = np.isin(natural, np.argsort(-sizes_of(natural), kind="stable")[:count])
        starts = renumbered(np.where(largest, natural, -1)), even
        settled = (_swept(bags, _uneven(bags), each, count, _SETTLING * 2) for each in starts)
        return max(settled, key=lambda run: run.fits.sum()).groups

    def settled(self, groups: Indices, is_free: Flags) -> Indices:
        if groups.max() < 0 or not len(self._bags.words):
            return groups
        count, free = int(groups.max()) + 1, np.flatnonzero(is_free)
        found = _swept(self._bags, _uneven(self._bags), groups, count, _SETTLING, texts=free).groups
        # Texts that share no word with a group would join it together, and vouch for each other.
        shared = self.vectors.likeness(groups, count)[0][np.arange(len(self)), found]
        return np.where(is_free & (shared < _ROUNDING**2), -1, found)


def _uneven(bags: Bags) -> _Model:
    share = float(np.interp(bags.mean_length, _SHORT_AND_LONG_WORDS, (0, 1)))
    pairs = zip(_SHORT_TEXTS[:2], _LONG_TEXTS[:2], strict=True)
    word_prior, corpus_prior = (short * (long / short) ** share for short, long in pairs)
    return _Model(word_prior, corpus_prior, pays_for_sizes=True)


def _affordable(bags: Bags, entries: float, bounds: tuple[int, int]) -> int:
    return int(np.clip(entries // (len(bags.words) + 1), *bounds))


def _first_count(bags: Bags) -> int:
    return min(_FIRST_GROUPS, max(len(bags) // 2, 1))


def _uneven_runs(bags: Bags, rng: np.random.Generator, effort: float) -> list[_Run]:
    runs = _affordable(bags, effort * _ENTRIES_FOR_RUNS, _RUNS) * bool(len(bags.words))
    return [_annealed(bags, _uneven(bags), _first_count(bags), _COOLING, rng) for _ in range(runs)]


def _annealed(
    bags: Bags, model: _Model, count: int, heats: Iterable[float], rng: np.random.Generator
) -> _Run:
    groups = np.where(bags.lengths > 0, rng.permutation(len(bags)) % count, -1)
    return _swept(bags, model, groups, count, heats, rng)


def _rebalanced(groups: Indices, count: int, rng: np.random.Generator) -> Indices:
    """A run often ends with two subjects in one group and one in two, which no one move mends. So
    the smallest group is dissolved, and takes half of the largest."""
    sizes = sizes_of(groups, count)
    leaves = (groups == sizes.argmax()) & (rng.random(len(groups)) < 0.5)
    return np.where(leaves, sizes.argmin(), np.where(groups == sizes.argmin(), -1, groups))


def _swept(
    bags: Bags,
    model: _Model,
    groups: Indices,
    count: int,
    heats: Iterable[float],
    rng: np.random.Generator | None = None,
    texts: Indices | None = None,
) -> _Run:
    """Sweep once at each heat, over some `texts` or all. Those of group -1 join as they come."""
    weights = np.zeros((len(bags.spread) + 2, count))
    add_rows(bags.weighted, groups, weights)
    weights += model.word_prior + model.corpus_prior / count * weights.sum(axis=1, keepdims=True)
    weights[-2], weights[-1] = weights[:-1].sum(axis=0), sizes_of(groups, count) + GROUP_PRIOR
    codes = Codes(weights, np.log(weights, dtype=np.float32))
    length = bags.mean_length
    evidence = length / max(length / _INDEPENDENT_WORDS, 1) ** _BURSTINESS
    # Scores are means over a text's words, which chance moves less the more words there are.
    size_weight, noise = (1 / evidence,) * 2 if model.pays_for_sizes else (0.0, length**-0.5)
    groups, fits, scores = groups.copy(), np.zeros(len(bags)), np.empty(count, np.float32)
    texts = np.arange(len(bags)) if texts is None else texts
    for heat in heats:
        draws = rng.random(len(bags)) if rng and heat else fits
        sweep(bags.weighted, codes, groups, texts, size_weight, heat * noise, draws, scores, fits)
    return _Run(groups, fits)


def _beats_chance(bags: Bags, runs: list[_Run], rng: np.random.Generator, effort: float) -> bool:
    """Whether the groups save clearly more than the same search does once words are shuffled."""

    def by_chance() -> Floats:
        shuffled = bags.shuffled(rng)
        run = _annealed(shuffled, _uneven(shuffled), _first_count(bags), _COOLING, rng)
        return _savings(shuffled, [run])

    real = _savings(bags, runs)
    affordable = _affordable(bags, effort * _ENTRIES_FOR_SHUFFLES, _SHUFFLES)
    chance = [by_chance() for _ in range(affordable)]
    if affordable < _SHUFFLES[1]:
        # A few shuffles leave only the spread between texts to go by.
        error = math.sqrt((real.var() + np.var(chance)) / len(bags))
        lead = real.mean() - np.mean(chance) - _ROUNDING
        # A part of a corpus that has themes gets a closer look. Chance would pass more wholes.
        if effort == 1 or not error < lead <= _STANDARD_ERRORS * error:
            return bool(lead > _STANDARD_ERRORS * error)
        chance += [by_chance() for _ in range(affordable, _SHUFFLES[1])]
    error = float(np.mean(chance, axis=1).std(ddof=1))
    return bool(real.mean() - np.mean(chance) > _STANDARD_ERRORS * error + _ROUNDING)


def _savings(bags: Bags, runs: list[_Run]) -> Floats:
    """For each text, what its group's code saves over one code for all."""
    as_one = _swept(bags, _uneven(bags), np.where(bags.lengths > 0, 0, -1), 1, [0.0])
    return np.mean([run.fits for run in runs], axis=0) - as_one.fits
