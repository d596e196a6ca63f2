"""Estimates from a random sample how many texts the user would put in a theme.

The unread texts are split by the machine's answer. The sample shows what share of each part the
user would count, and Jeffreys's prior turns that into a chance for every possible count.
"""

import math
from typing import NamedTuple

import numpy as np

from sqs.text.arrays import Flags, Floats
from sqs.text.index import Indices

_TAIL = 0.025
"""The chance that a 95% interval leaves out on each side."""
_PRIOR = 0.5
"""Jeffreys's prior adds half a text to each answer, so that a faultless sample leaves doubt."""
_LARGE_BATCH = 0.05
"""A batch with a smaller share of the unread texts can hardly move a count."""
_TOO_UNLIKELY = 0.01
"""A fair sample is refused this seldom for having missed a batch."""


class Estimate(NamedTuple):
    """How many texts the user would put in a theme, with a 95% interval."""

    count: int  # type: ignore[assignment]  # It hides the tuple's method, which is of no use here.
    low: int
    high: int
    agreement: float | None
    """Cohen's kappa of the machine and the user on the sample. None if both never vary."""
    sample: int
    """The number of texts in the random sample."""


def estimate(
    is_in: Flags, is_judged: Flags, is_random: Flags, guesses: Flags, batches: Indices
) -> Estimate | None:
    """Return the estimate for one theme, or None if there is no random sample of all the texts.

    Each array has a row for each text. `is_in` is the user's answer where there is one, and
    `guesses` that of a machine which did not learn from the text. `batches` numbers the uploads.
    """
    is_sampled = is_random & is_judged
    if not is_sampled.any() or _misses_a_batch(is_sampled, ~is_judged, batches):
        return None
    parts = [
        _count_chances(int((is_part & ~is_judged).sum()), is_in[is_part & is_sampled])
        for is_part in (guesses, ~guesses)
    ]
    below = np.cumsum(_chances_of_sum(*parts))
    low, count, high = int(is_in[is_judged].sum()) + below.searchsorted([_TAIL, 0.5, 1 - _TAIL])
    agreement = _kappa(guesses[is_sampled], is_in[is_sampled])
    return Estimate(int(count), int(low), int(high), agreement, int(is_sampled.sum()))


def _count_chances(unread: int, sampled: Flags) -> Floats:
    """Return the chance of each count from 0 to `unread`, which is beta-binomial."""
    yes, no = sampled.sum() + _PRIOR, (~sampled).sum() + _PRIOR
    counts = np.arange(unread)
    steps = (unread - counts) * (counts + yes) / ((counts + 1) * (unread - counts - 1 + no))
    logs = np.append(0, np.cumsum(np.log(steps)))
    chances = np.exp(logs - logs.max())
    return chances / chances.sum()


def _chances_of_sum(first: Floats, second: Floats) -> Floats:
    size = len(first) + len(second) - 1
    padded = 1 << size.bit_length()
    product = np.fft.rfft(first, padded) * np.fft.rfft(second, padded)
    return np.fft.irfft(product, padded)[:size].clip(0)


def _misses_a_batch(is_sampled: Flags, is_unread: Flags, batches: Indices) -> bool:
    """Return whether a large batch has fewer of the sampled texts than chance can explain."""
    numbers = np.unique(batches, return_inverse=True)[1]
    sampled, unread = np.bincount(numbers, is_sampled), np.bincount(numbers, is_unread)
    sizes = (sampled + unread).astype(np.int64)
    large = np.flatnonzero(unread > _LARGE_BATCH * unread.sum()).tolist()
    total, drawn = int(sizes.sum()), int(sampled.sum())
    return any(
        _chance_of_at_most(int(sampled[batch]), int(sizes[batch]), drawn, total)
        < _TOO_UNLIKELY / len(large)
        for batch in large
        if sampled[batch] * total < drawn * sizes[batch]
    )


def _chance_of_at_most(seen: int, size: int, drawn: int, total: int) -> float:
    """Return the chance that a draw from `total` texts takes so few from a batch of this size."""

    def log_ways(among: int, chosen: int) -> float:
        return math.lgamma(among + 1) - math.lgamma(chosen + 1) - math.lgamma(among - chosen + 1)

    rest, all_ways = total - size, log_ways(total, drawn)
    return sum(
        math.exp(log_ways(size, own) + log_ways(rest, drawn - own) - all_ways)
        for own in range(max(drawn - rest, 0), seen + 1)
    )


def _kappa(first: Flags, second: Flags) -> float | None:
    by_chance = first.mean() * second.mean() + (~first).mean() * (~second).mean()
    return (
        float(((first == second).mean() - by_chance) / (1 - by_chance)) if by_chance < 1 else None
    )
