"""Groups texts so that each group's own code describes them in few bits. See docs/themes.md."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text.index import Indices
from sqs.themes.bags import Bags
from sqs.themes.kernels import Codes, sweep

_MOST_THEMES = 12
"""As many as a person takes in at a glance, unless more are asked for."""
_EVEN_PRIOR = 0.3
_CORPUS_PRIOR = 0.5
"""A group's code starts from this much of the corpus, as a share of an average group."""
_COOLING = (*np.geomspace(1, 0.15, 20).tolist(), 0.0, 0.0)
_SETTLING = (0.0, 0.0, 0.0)
_STARTS = (2, 10)
_ENTRIES_FOR_ALL_STARTS = 1_000_000
_SAMPLE_TEXTS = 20_000
_QUICK_SAMPLE_TEXTS = 5000
"""With no count given, since every summary of a corpus waits for that."""
_SAMPLE_USES = 1_000_000
_THRIFT = 1 / 3
"""The count that is chosen has the largest saving / count ** _THRIFT."""
_STANDARD_ERRORS = 3
_ROUNDING = 1e-4


class Clustering(NamedTuple):
    groups: Indices
    fits: NDArray[np.float64]
    """For each text, the mean log-probability of its words under the rest of its group."""


def group(bags: Bags, count: int | None) -> tuple[Indices, NDArray[np.float64]] | None:
    """Each text's group, and what that group's code saves on it for each word.

    There are exactly `count` groups, of at least as many texts. Without it, None for no themes.
    """
    rng = np.random.default_rng(0)
    size = _QUICK_SAMPLE_TEXTS if count is None else _SAMPLE_TEXTS
    chosen = np.sort(rng.permutation(bags.text_count)[:size])
    sample = bags if len(chosen) == bags.text_count else bags.take(chosen)
    sample = sample.thinned(_SAMPLE_USES, rng)
    if count is None:
        merged = _merged_to_best_count(sample, rng)
        wanted = int(merged.groups.max()) + 1
        starts = [merged, _annealed(sample, wanted, rng)]
        if wanted == 1 or not _beats_chance(sample, starts[1], wanted, rng):
            return None
    else:
        affordable = _ENTRIES_FOR_ALL_STARTS // (len(sample.words) + 1)
        wanted = count
        starts = [_annealed(sample, count, rng) for _ in range(np.clip(affordable, *_STARTS))]
    groups = np.full(bags.text_count, -1)
    groups[chosen] = max(starts, key=lambda start: start.fits.sum()).groups
    best = _refined(bags, groups, wanted, _SETTLING, rng)
    groups, savings = best.groups, _savings(bags, best)
    # A text that shares no word with any other could be anywhere.
    groups[np.diff(bags.offsets) == 0] = np.bincount(groups[chosen]).argmax()
    return groups if count is None else _with_every_group(groups, savings, count), savings


def _annealed(bags: Bags, count: int, rng: np.random.Generator) -> Clustering:
    return _refined(bags, rng.permutation(bags.text_count) % count, count, _COOLING, rng)


def _refined(
    bags: Bags, groups: Indices, count: int, heats: Iterable[float], rng: np.random.Generator
) -> Clustering:
    """Sweep once at each heat. Texts of group -1 are placed as they come."""
    table = bags.table(groups + 1, count + 1, bags.weights)
    prior = _EVEN_PRIOR + _CORPUS_PRIOR / count * table.sum(axis=1, keepdims=True)
    weights = table[:, 1:] + prior
    weights = np.vstack([weights, weights.sum(axis=0) + _EVEN_PRIOR])
    codes = Codes(weights, np.log(weights).astype(np.float32))
    groups, fits, scores = groups.copy(), np.zeros(len(groups)), np.empty(count, np.float32)
    # Chance moves the mean over a text's words less, the more words it has.
    noise = math.sqrt(len(groups) / max(len(bags.words), 1))
    for heat in heats:
        sweep(bags, codes, groups, heat * noise, rng.random(len(groups)), scores, fits)
    return Clustering(groups, fits)


def _merged_to_best_count(bags: Bags, rng: np.random.Generator) -> Clustering:
    """Start from too many groups, join the two most alike in turn, and keep the best step."""
    groups = _annealed(bags, max(min(_MOST_THEMES + 4, bags.text_count // 2), 1), rng).groups
    steps = []
    while True:
        used, groups = np.unique(groups, return_inverse=True)
        step = _refined(bags, groups, len(used), _SETTLING, rng)
        groups = step.groups
        if len(np.unique(groups)) < len(used):  # A group died out by itself.
            continue
        steps.append(step)
        if len(used) == 1:
            break
        kept, lost = _most_alike(bags.table(groups, len(used), bags.weights))
        groups = np.where(groups == lost, kept, groups)

    def worth(step: Clustering) -> float:
        count = step.groups.max() + 1
        saving = step.fits.sum() - steps[-1].fits.sum()
        return saving / count**_THRIFT if count <= _MOST_THEMES else -math.inf

    return max(reversed(steps), key=worth)


def _most_alike(table: NDArray[np.float64]) -> tuple[int, int]:
    """The two columns that lose fewest bits by sharing one code."""

    def size(rows: NDArray[np.float32]) -> NDArray[np.float32]:
        return -(rows * np.log(rows / rows.sum(axis=1, keepdims=True))).sum(axis=1)

    rows = (table.T + _EVEN_PRIOR).astype(np.float32, order="C")
    alone = size(rows)
    losses = {
        (first, second): loss
        for first in range(len(rows) - 1)
        for second, loss in enumerate(
            size(rows[first] + rows[first + 1 :]) - alone[first] - alone[first + 1 :], first + 1
        )
    }
    return min(losses, key=losses.__getitem__)


def _beats_chance(bags: Bags, found: Clustering, count: int, rng: np.random.Generator) -> bool:
    """Whether the groups save clearly more than the same search does once words are shuffled."""
    shuffled = bags.shuffled(rng)
    real, chance = _savings(bags, found), _savings(shuffled, _annealed(shuffled, count, rng))
    error = math.sqrt((real.var() + chance.var()) / bags.text_count)
    return bool(real.mean() - chance.mean() > _STANDARD_ERRORS * error + _ROUNDING)


def _savings(bags: Bags, grouping: Clustering) -> NDArray[np.float64]:
    """For each text, what its group's code saves over one code for all."""
    as_one = _refined(bags, np.zeros_like(grouping.groups), 1, [0.0], np.random.default_rng(0))
    return grouping.fits - as_one.fits


def _with_every_group(groups: Indices, savings: NDArray[np.float64], count: int) -> Indices:
    """Each group that came out empty takes the worst-fitting text that another can spare."""
    sizes = np.bincount(groups, minlength=count)
    worst = iter(np.argsort(savings, kind="stable"))
    for empty in np.flatnonzero(sizes == 0):
        text = next(text for text in worst if sizes[groups[text]] > 1)
        sizes[groups[text]] -= 1
        groups[text] = empty
    return groups
