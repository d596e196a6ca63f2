"""What the two methods find."""

import random

import numpy as np
import pytest

from sample_corpora import indep, plants
from sample_corpora.synthetic import ZIPF_ALPHABET_SIZE, zipf
from sqs_engine import EventSequences, crew, search, summarise
from tests.sqs_engine import oracle
from tests.sqs_engine.generators import scattered

TABLE_1 = {
    "support vector machin",
    "machin learn",
    "state art",
    "data set",
    "bayesian network",
    "larg scale",
    "nearest neighbor",
    "decis tree",
    "neural network",
    "cross valid",
}
both_methods = pytest.mark.parametrize(
    "options", [{}, {"method": "candidates", "min_support": 2}], ids=["search", "candidates"]
)


def found(summary):
    return {pattern.events for pattern in summary.patterns}


def test_search_beats_the_paper_on_jmlr(jmlr):
    summary = summarise(jmlr)
    assert summary.baseline_bits == pytest.approx(772_111.69, abs=0.005)
    assert summary.total_bits <= 740_739
    assert len(TABLE_1 & {" ".join(pattern.events) for pattern in summary.patterns[:10]}) >= 9


def test_skating_saves_what_a_search_without_shortcuts_does(reference_data):
    lines = (reference_data / "skating.spmf").read_text().splitlines()
    sequences = [[event for event in line.split() if event[0] != "-"] for line in lines]
    assert summarise(sequences).saved_bits >= 43_213


def test_a_new_pattern_grows_over_its_passage_at_once():
    passage = tuple(range(500, 800))
    summary = summarise(scattered([passage] * 4 + [()] * 400))
    assert [step.added for step in summary.steps[1:]] == [(passage,)]


def test_candidates_beat_the_paper_on_jmlr(jmlr):
    summary = summarise(jmlr, method="candidates", min_support=5)
    assert summary.candidate_count == 40_879  # As in Table 2.
    assert summary.total_bits <= 742_966


@both_methods
@pytest.mark.parametrize("seed", range(20))
def test_independent_events_hold_no_pattern(seed, options):
    summary = summarise(indep(seed).sequences, **options)
    assert (len(summary.patterns), summary.total_bits) == (0, summary.baseline_bits)


@both_methods
@pytest.mark.parametrize("pattern_count", [10, 50])
@pytest.mark.parametrize("seed", range(5))
def test_exactly_the_planted_patterns_are_found(seed, pattern_count, options):
    data = plants(pattern_count, seed)
    assert found(summarise(data.sequences, **options)) == set(data.planted)


@pytest.mark.parametrize("occurrences", [10, 25])
@pytest.mark.parametrize("seed", range(10))
def test_patterns_with_wide_gaps_are_found(seed, occurrences):
    data = plants(8, seed, gap_range=(4, 10), occurrences=occurrences)
    assert found(summarise(data.sequences)) == set(data.planted)


def test_delta_bits_is_the_loss_after_realigning():
    """Without abc, ab takes over its windows, which makes the loss smaller."""
    sequences = scattered(["abc"] * 30 + ["ab"] * 20 + ["xyz"] * 9 + [["x", 7, "y", "z"]] * 2)
    summary = summarise(sequences)
    assert found(summary) == {tuple("abc"), tuple("ab"), tuple("xyz")}
    for pattern in summary.patterns:
        realigned = oracle.sqs(sequences, found(summary) - {pattern.events})
        loss = oracle.total_bits(sequences, realigned) - summary.total_bits
        assert pattern.delta_bits == pytest.approx(loss)


def test_a_phrase_is_found_although_none_of_its_pairs_pays():
    phrase = tuple(range(10))
    sequences = scattered([phrase] * 2 + [()] * 400)
    pair = [(0, 12, 14, (0, 1)), (1, 12, 14, (0, 1))]
    assert oracle.total_bits(sequences, pair) > oracle.total_bits(sequences, [])
    assert found(summarise(sequences)) == {phrase}


def test_a_passage_repeated_often_becomes_one_pattern():
    passage = random.Random(0).choices(range(700), k=2000)
    (pattern,) = summarise([passage] * 50).patterns
    assert (pattern.events, pattern.usage) == (tuple(passage), 50)


def test_patterns_of_very_common_events_are_found():
    summary = summarise([["a"] * 5000 + ["b"] * 5000])
    assert summary.total_bits < summary.baseline_bits / 5


@pytest.mark.parametrize("events", [[0] * 20_000, random.Random(0).choices(range(4), k=20_000)])
def test_small_alphabets_without_structure_hold_no_pattern(events):
    assert found(summarise([events])) == set()


def test_snapshots_do_not_depend_on_threads(monkeypatch):
    monkeypatch.setattr(crew, "_WORK_PER_BATCH", 20_000)  # So that ranking is shared out too.
    data = zipf(300_000)
    sequences = EventSequences(data.events, data.offsets, range(ZIPF_ALPHABET_SIZE))
    alone, *together = (list(search(sequences, threads=threads)) for threads in (1, 2, 5))
    assert together == [alone, alone]
    assert len(found(alone[-1]) & set(data.planted)) > 0.8 * len(data.planted)


def test_a_long_round_yields_on_the_way():
    rng = np.random.default_rng(0)
    events = np.repeat(rng.integers(8, size=20_000), rng.geometric(0.2, 20_000))
    testing = []
    for snapshot in search([events.tolist()]):
        if snapshot.stage == "testing":
            testing.append(snapshot.total_bits)
        elif testing:
            break
    assert len(set(testing)) > 2


@both_methods
def test_short_data_reports_its_near_misses(options):
    sequences = scattered(["ab"] * 2 + [()] * 3)
    summary = summarise(sequences, **options)
    assert found(summary) == set()
    miss = summary.near_misses[0]
    assert miss.events == ("a", "b")
    cost = oracle.total_bits(sequences, oracle.alignment_of([miss])) - summary.total_bits
    assert miss.delta_bits == pytest.approx(-cost)
    assert cost > 0


def test_a_rare_phrase_of_common_events_is_found_at_the_places_that_estimation_saw():
    phrase = (3, 1, 4, 15, 9, 2, 6, 5, 35, 8, 7, 32)
    sequences = scattered([phrase] * 3 + [()] * 2000, alphabet_size=50)
    (pattern,) = summarise(sequences).patterns
    assert pattern.events == phrase
    assert pattern.windows.tolist() == [[number, 12, 24] for number in range(3)]
