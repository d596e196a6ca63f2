"""The estimate of a theme's count, and its interval."""

import numpy as np
import pytest
from scipy.stats import betabinom
from sklearn.metrics import cohen_kappa_score

from sqs.themes.learning import Estimate, estimate

TEXTS = 1000
ROWS = np.arange(TEXTS)


def coding(share=0.3, seed=0):
    """Return the user's answers and those of a machine that finds too few."""
    first, second = np.random.default_rng(seed).random((2, TEXTS))
    truth = first < share
    return truth, second < np.where(truth, 0.6, 0.02)


def estimated(truth, guesses, is_random, is_doubtful=False, batches=0 * ROWS):
    is_judged = is_random | is_doubtful
    return estimate(np.where(is_judged, truth, guesses), is_judged, is_random, guesses, batches)


@pytest.mark.parametrize("share", [0.02, 0.3])
@pytest.mark.parametrize("size", [30, 100, 300])
def test_intervals_hold_the_users_count(share, size):
    holds = []
    for seed in range(500):
        truth, guesses = coding(share, seed)
        found = estimated(truth, guesses, size > ROWS)
        assert found.low <= found.count <= found.high and found.sample == size
        holds.append(found.low <= truth.sum() <= found.high)
    assert np.mean(holds) >= 0.93


def test_a_better_machine_gives_a_narrower_interval_but_never_none():
    truth, guesses = coding()
    found = [estimated(truth, each, ROWS < 100) for each in (truth, guesses, ROWS % 2 == 0)]
    widths = [each.high - each.low for each in found]
    assert 0 < widths[0] < widths[1] < widths[2]


def test_with_one_part_the_interval_is_beta_binomial():
    found = estimated(ROWS < 20, ROWS < 0, ROWS < 100)
    expected = 20 + betabinom(900, 20.5, 80.5).ppf([0.5, 0.025, 0.975])
    assert list(found[:3]) == expected.tolist()


def test_with_every_text_judged_the_count_is_exact():
    truth, guesses = coding()
    assert estimated(truth, guesses, ROWS < 30, ROWS >= 30)[:3] == (truth.sum(),) * 3


def test_doubtful_texts_are_known_but_feed_no_rate():
    truth, guesses = coding()
    is_doubtful = ROWS >= 900
    none, every = (
        estimated(np.where(is_doubtful, answer, truth), guesses, ROWS < 100, is_doubtful)
        for answer in (False, True)
    )
    assert every == Estimate(none.count + 100, none.low + 100, none.high + 100, *none[3:])


def test_agreement_is_kappa_on_the_sample_where_that_is_defined():
    truth, guesses = coding()
    found = estimated(truth, guesses, ROWS < 100, ROWS > 800)
    assert found.agreement == pytest.approx(cohen_kappa_score(truth[:100], guesses[:100]))
    assert estimated(ROWS < 0, ROWS < 0, ROWS < 100).agreement is None


def test_there_is_no_estimate_without_a_sample_of_all_the_texts():
    truth, guesses = coding()
    assert estimated(truth, guesses, ROWS < 0, ROWS < 100) is None
    assert estimated(truth, guesses, ROWS < 100, batches=7 * (ROWS >= 800)) is None
    assert estimated(truth, guesses, ROWS < 30, batches=1 * (ROWS >= 800)) is None
    assert estimated(truth, guesses, ROWS % 10 == 0, batches=1 * (ROWS >= 800))
    assert estimated(truth, guesses, ROWS < 300, batches=1 * (ROWS >= 970))
    assert estimated(truth, guesses, ROWS < 100, ROWS >= 800, batches=1 * (ROWS >= 800))


def test_a_fair_sample_of_many_batches_is_hardly_ever_refused():
    truth, guesses = coding()
    samples = (np.random.default_rng(seed).permutation(TEXTS) < 30 for seed in range(200))
    refused = [estimated(truth, guesses, each, batches=ROWS // 100) is None for each in samples]
    assert sum(refused) <= 4
