"""Groups texts so that each group's own code describes them in few bits. See docs/themes.md."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.summaries.themes.bags import Bags
from sqs.summaries.themes.kernels import Codes, sweep
from sqs.text_index import Indices

MOST_THEMES = 12
"""As many as a person takes in at a glance, unless more are asked for."""
_EVEN_PRIOR = 0.3
_CORPUS_PRIOR = 0.5
"""A group's code starts from this much of the corpus, as a share of an average group."""
_COOLING = (*np.geomspace(1, 0.15, 20).tolist(), 0.0, 0.0)
_SETTLING = (0.0, 0.0, 0.0)
_MOST_STARTS = 10
_ENTRIES_FOR_ALL_STARTS = 1_000_000
_SAMPLE_TEXTS = 20_000
_THRIFT = 1 / 3
"""The count that is chosen has the largest saving / count ** _THRIFT."""
_LEAST_EVIDENCE_BITS = 20


class Grouping(NamedTuple):
    groups: Indices
    fits: NDArray[np.float64]
    """For each text, the mean log-probability of its words under the rest of its group."""


def group(bags: Bags, count: int | None) -> Grouping | None:
    """Exactly `count` groups, of at least as many texts. Without it, None if there is no theme."""
    rng = np.random.default_rng(0)
    chosen = np.sort(rng.permutation(bags.text_count)[:_SAMPLE_TEXTS])
    sample = bags if len(chosen) == bags.text_count else bags.take(chosen)
    starts = []
    if count is None:
        merged = _merged_to_best_count(sample, rng)
        if _evidence_bits(sample, merged.groups) < _LEAST_EVIDENCE_BITS:
            return None
        starts, wanted = [merged], int(merged.groups.max()) + 1
    else:
        wanted = count
    affordable = min(max(_ENTRIES_FOR_ALL_STARTS // (len(sample.words) + 1), 1), _MOST_STARTS)
    starts += [_annealed(sample, wanted, rng) for _ in range(affordable - len(starts))]
    best = max(starts, key=lambda start: start.fits.sum())
    groups = np.full(bags.text_count, -1)
    groups[chosen] = best.groups
    best = _refined(bags, groups, wanted, _SETTLING, rng)
    # A text that shares no word with any other could be anywhere.
    best.groups[np.diff(bags.offsets) == 0] = np.bincount(best.groups[chosen]).argmax()
    return best if count is None else _with_every_group(best, count)


def _annealed(bags: Bags, count: int, rng: np.random.Generator) -> Grouping:
    return _refined(bags, rng.permutation(bags.text_count) % count, count, _COOLING, rng)


def _refined(
    bags: Bags, groups: Indices, count: int, heats: Iterable[float], rng: np.random.Generator
) -> Grouping:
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
    return Grouping(groups, fits)


def _merged_to_best_count(bags: Bags, rng: np.random.Generator) -> Grouping:
    """Start from too many groups, join the two most alike in turn, and keep the best step."""
    steps = [_annealed(bags, max(min(MOST_THEMES + 4, bags.text_count // 2), 1), rng)]
    while (count := len(used := np.unique(steps[-1].groups))) > 1:
        groups = used.searchsorted(steps[-1].groups)
        kept, lost = _most_alike(bags.table(groups, count, bags.weights))
        groups = np.where(groups == lost, kept, groups - (groups > lost))
        steps.append(_refined(bags, groups, count - 1, _SETTLING, rng))

    def worth(step: Grouping) -> float:
        count = step.groups.max() + 1
        saving = step.fits.sum() - steps[-1].fits.sum()
        return saving / count**_THRIFT if count <= MOST_THEMES else -math.inf

    return max(reversed(steps), key=worth)


def _most_alike(table: NDArray[np.float64]) -> tuple[int, int]:
    """The two columns that lose fewest bits by sharing one code; the lower first."""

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


def _evidence_bits(bags: Bags, groups: Indices) -> float:
    """Bits saved on the plain word counts, less those that name each text's group.

    This is a true code, so words drawn at random save n bits with a chance of about 2 ** -n.
    """
    count = int(groups.max()) + 1
    table = bags.table(groups, count, bags.uses)
    if not table.size:
        return 0.0
    rates = table.sum(axis=1) / table.sum()
    words, _ = table.nonzero()
    uses = table[table > 0]
    saved = max(
        _log_rising(strength * rates[words], uses)
        - _log_rising(np.full(count, strength), table.sum(axis=0))
        for strength in table.sum() / count * np.array([0.05, 0.5, 5])
    ) - uses @ np.log(rates[words])
    sizes = np.bincount(groups[np.diff(bags.offsets) > 0], minlength=count)
    naming = _log_rising([count], [sizes.sum()]) - _log_rising(np.ones(count), sizes)
    return (saved - naming) / math.log(2)


def _log_rising(starts: Iterable[float], lengths: Iterable[float]) -> float:
    """The sum of log(a (a + 1) ... (a + n - 1)): a Dirichlet-multinomial code is made of these."""
    return sum(math.lgamma(a + n) - math.lgamma(a) for a, n in zip(starts, lengths, strict=True))


def _with_every_group(grouping: Grouping, count: int) -> Grouping:
    """Each group that came out empty takes the worst-fitting text that another can spare."""
    groups = grouping.groups
    sizes = np.bincount(groups, minlength=count)
    worst = iter(np.argsort(grouping.fits, kind="stable"))
    for empty in np.flatnonzero(sizes == 0):
        text = next(text for text in worst if sizes[groups[text]] > 1)
        sizes[groups[text]] -= 1
        groups[text] = empty
    return grouping
