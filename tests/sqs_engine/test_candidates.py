import random

import pytest

from sqs_engine import TooManyCandidatesError, candidates, summarise
from tests.sqs_engine import oracle
from tests.sqs_engine.generators import scattered


@pytest.mark.parametrize("seed", range(8))
def test_the_miner_counts_exactly_the_frequent_episodes(seed):
    rng = random.Random(seed)
    sequences = [rng.choices(range(7), k=rng.randint(1, 50)) for _ in range(4)]
    summary = summarise(sequences, method="candidates", min_support=5)
    assert summary.candidate_count == len(oracle.frequent_episodes(sequences, 5)) > 0


def test_only_given_candidates_are_used():
    sequences = scattered(["abc", "xyz"] * 20)
    given = [list("abc"), list("abc"), list("ab"), list("cba"), ["a", "unknown"], ["a"], []]
    summary = summarise(sequences, method="candidates", candidates=given)
    assert [pattern.events for pattern in summary.patterns] == [tuple("abc")]
    assert summary.candidate_count == 3


def test_no_candidate_is_no_error():
    for options in ({"candidates": []}, {"min_support": 1000}):
        summary = summarise(scattered(["ab"] * 20), method="candidates", **options)
        assert (summary.complete, summary.candidate_count, summary.patterns) == (True, 0, ())


@pytest.mark.parametrize("limit", ["_MOST_EPISODES", "_MOST_WINDOWS"])
def test_an_explosion_suggests_a_support_that_works(monkeypatch, limit):
    monkeypatch.setattr(candidates, limit, 5000)
    sequences = [random.Random(0).choices(range(4), k=3000)]
    with pytest.raises(TooManyCandidatesError, match=r"support of 2 .* Raise it to \d") as error:
        summarise(sequences, method="candidates", min_support=2)
    support = error.value.suggested_support
    assert summarise(sequences, method="candidates", min_support=support).min_support == support


def test_without_a_support_the_lowest_quick_one_is_used(monkeypatch):
    sequences = scattered(["abc"] * 30, alphabet_size=40)
    assert summarise(sequences, method="candidates").min_support == 2
    monkeypatch.setattr(candidates, "_MOST_EPISODES_BY_DEFAULT", 300)
    summary = summarise(sequences, method="candidates")
    assert summary.min_support > 2
    assert summary.patterns[0].events == tuple("abc")
