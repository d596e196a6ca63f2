"""Single kernels against the oracle."""

import random

import numpy as np
import pytest
from numba import njit

from sqs_engine.kernels import (
    estimate,
)
from sqs_engine.kernels.align import align, link_disjoint
from sqs_engine.kernels.model import ENTRY, OFFER
from sqs_engine.kernels.windows import find_windows
from sqs_engine.miner import Miner
from sqs_engine.sequences import EventSequences
from tests.sqs_engine import oracle
from tests.sqs_engine.generators import scattered


def indexed(sequences, alphabet_size):
    offsets = np.cumsum([0, *map(len, sequences)])
    miner = Miner(EventSequences(np.concatenate(sequences), offsets, range(alphabet_size)), 1)
    list(miner.index())
    return miner


def test_oracle_scores_figure_1():
    sequences = [list("abdcadbaabc")]
    alignment = [(0, 0, 4, tuple("abc")), (0, 5, 8, tuple("da")), (0, 8, 11, tuple("abc"))]
    assert oracle.total_bits(sequences, []) == pytest.approx(44.889, abs=5e-4)
    assert oracle.total_bits(sequences, alignment) == pytest.approx(69.995, abs=5e-4)
    pattern_stream, _ = oracle.encode(sequences, alignment)
    assert ["".join(code) for code in pattern_stream] == ["abc", "d", "a", "da", "b", "abc"]


@pytest.mark.parametrize("seed", range(30))
def test_windows_are_exactly_the_minimal_ones(seed):
    rng = random.Random(seed)
    sequences = [rng.choices(range(4), [5, 3, 2, 1], k=rng.randint(1, 60)) for _ in range(5)]
    miner = indexed(sequences, 4)
    for _ in range(30):
        pattern = tuple(rng.choices(range(4), k=rng.randint(2, 5)))
        gap_limit = rng.choice([0, 1, 3, 100])
        events = np.array(pattern, np.int32)
        spans = miner.model.windows[: count_windows(miner.model, events, gap_limit)]
        found = miner.legend.pattern(events, spans, miner.entries[0], 0.0)
        expected = oracle.minimal_windows(sequences, pattern, len(pattern) + gap_limit)
        assert oracle.alignment_of([found]) == expected


@pytest.mark.parametrize("seed", range(100))
def test_align_finds_the_best_disjoint_windows(seed):
    rng = random.Random(seed)
    starts = sorted(rng.choices(range(20), k=9))
    windows = [(0, start, start + rng.randint(2, 8), rng.randrange(3)) for start in starts]
    entries, offers = np.zeros(3, ENTRY), np.zeros(len(windows), OFFER)
    entries["length"] = 2
    entries["trial_window_bits"] = [rng.uniform(-1, 9) for _ in entries]
    entries["trial_gap_bits"] = [rng.uniform(0, 2) for _ in entries]
    _, offers["start"], offers["stop"], offers["pattern"] = zip(*windows, strict=True)

    def gain(window):
        _, start, stop, pattern = window
        prices = entries[pattern]
        return prices["trial_window_bits"] - (stop - start - 2) * prices["trial_gap_bits"]

    run_align(offers, entries)
    chosen = [window for window, offer in zip(windows, offers, strict=True) if offer["is_wanted"]]
    assert oracle.are_disjoint(chosen)
    assert sum(map(gain, chosen)) == pytest.approx(oracle.best_total_gain(windows, gain))


@njit
def run_align(offers, entries):
    link_disjoint(offers)
    align(offers, entries)


@njit
def count_windows(model, events, gap_limit):
    return find_windows(model, events, events[:0], gap_limit)


def test_estimate_is_exact_on_an_empty_alignment():
    """Proposition 5."""
    phrases = [(0, *range(10, 10 + gap), 1) for gap in [0] * 9 + [1] * 4 + [2, 2, 25]]
    sequences = [[event + 2 for event in s[:12]] + s[12:-12] for s in scattered(phrases)]
    miner = indexed(sequences, 502)
    proposing = miner.propose(estimate.propose_joins, np.array([0], np.int32), 32)
    with pytest.raises(StopIteration) as finished:
        next(proposing)
    (join,) = [record for record in finished.value.value.records if record["right"] == 1]

    windows = sorted(oracle.minimal_windows(sequences, (0, 1)), key=lambda w: w[2] - w[1])
    totals = [oracle.total_bits(sequences, windows[:count]) for count in range(len(windows) + 1)]
    assert join["usage"] == np.argmin(totals) == 15
    assert join["estimate"] == pytest.approx(totals[0] - min(totals))
