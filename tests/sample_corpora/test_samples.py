import subprocess
import sys
import tracemalloc
from collections import Counter

import numpy as np
import pytest

from preprocessing import read_corpus
from sample_corpora import SAMPLES, indep, plants
from sample_corpora.synthetic import ZIPF_ALPHABET_SIZE, zipf

# So large that no event of a pattern turns up by chance.
HUGE_ALPHABET = 10**12


def gaps_of_each_occurrence(sequence, pattern):
    positions = np.array([np.flatnonzero(np.array(sequence) == event) for event in pattern]).T
    return np.diff(positions) - 1


def test_full_addresses_are_in_order_with_distinct_readable_names():
    addresses = SAMPLES["sotu-full"].load()
    years = [int(address.metadata["year"]) for address in addresses]
    names = [address.name for address in addresses]
    assert years == sorted(years)
    assert len(set(names)) == len(names)
    assert names[0] == "1790 George Washington (1790-01-08, spoken)"
    assert addresses[names.index("1862 Abraham Lincoln")].metadata["president"] == "Abraham Lincoln"
    assert 1.9e6 < sum(len(address.text.split()) for address in addresses) < 2.2e6


def test_modern_addresses_are_the_end_of_the_full_corpus():
    recent = [one for one in SAMPLES["sotu-full"].load() if int(one.metadata["year"]) >= 2001]
    assert len(recent) >= 20
    assert SAMPLES["sotu-modern"].load() == recent
    assert "American Presidency Project" in SAMPLES["sotu-modern"].credit


def test_listing_samples_imports_no_pandas_and_loading_them_opens_no_socket():
    script = """
import sys
def refuse_sockets(event, arguments):
    assert not event.startswith("socket."), event
sys.addaudithook(refuse_sockets)
from sample_corpora import SAMPLES
assert "pandas" not in sys.modules
print(*(key for key, sample in SAMPLES.items() if sample.load()))
"""
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert loaded.split() == list(SAMPLES)


def read(key):
    sample = SAMPLES[key]
    assert "invented" in sample.title
    assert not sample.is_synthetic
    return read_corpus(sample.load(), sample.options)


def test_the_survey_has_its_answers_and_typed_columns():
    survey = read("survey")
    assert SAMPLES["survey"].description.startswith(f"{len(survey.documents)} short answers")
    assert [each.name for each in survey.columns if each.type != "text"] == ["date", "rating"]
    assert {each.metadata["region"] for each in survey.documents} == {"Town", "Suburbs", "Villages"}


def test_the_story_has_chapters_and_the_interviews_speakers():
    (story,) = read("story").documents
    assert [part.kind for part in story.parts] == ["chapter"] * 12
    speakers = [{part.name for part in each.parts} for each in read("interviews").documents]
    assert speakers == [{"Interviewer", "Nurse"}, {"Interviewer", "Baker"}]


@pytest.mark.parametrize("generate", [indep, lambda seed: plants(50, seed)])
def test_generators_have_the_papers_shape_and_follow_their_seed(generate):
    (sequence,) = generate(1).sequences
    assert len(sequence) == 10_000
    assert set(sequence) <= set(range(1_000))
    assert len(set(sequence)) > 990
    assert generate(1) == generate(1) != generate(2)


@pytest.mark.parametrize("seed", range(3))
def test_every_planting_survives_and_a_tenth_of_pairs_have_a_gap(seed):
    (sequence,), planted = plants(50, seed, alphabet_size=HUGE_ALPHABET)
    gaps = np.array([gaps_of_each_occurrence(sequence, pattern) for pattern in planted])
    assert gaps.shape == (50, 10, 4)
    assert set(gaps.flat) == {0, 1}
    assert gaps.mean() == pytest.approx(0.1, abs=0.025)


def test_gap_range_is_inclusive_and_holds_between_every_pair():
    (sequence,), planted = plants(
        4, gap_range=(4, 10), occurrences=30, pattern_length=3, alphabet_size=HUGE_ALPHABET
    )
    gaps = np.array([gaps_of_each_occurrence(sequence, pattern) for pattern in planted])
    assert gaps.shape == (4, 30, 2)
    assert set(gaps.flat) == set(range(4, 11))


def test_plantings_can_fill_the_sequence_and_use_every_possible_pattern():
    (sequence,), planted = plants(
        6, gap_range=(0, 0), pattern_length=2, event_count=120, alphabet_size=3
    )
    assert len(set(planted)) == 6
    pairs = zip(sequence[::2], sequence[1::2], strict=True)
    assert Counter(pairs) == dict.fromkeys(planted, 10)


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ({"event_count": 499}, "event_count"),
        ({"alphabet_size": 4}, "alphabet_size"),
        ({"pattern_length": 1}, "pattern_length"),
        ({"gap_range": (-1, 2)}, "gap_range"),
        ({"gap_range": (3, 2)}, "gap_range"),
    ],
)
def test_impossible_plantings_name_the_option_to_change(options, named):
    with pytest.raises(ValueError, match=named):
        plants(10, **options)


@pytest.mark.parametrize("event_count", [5, 9, 10, 1_001, 300_000])
def test_zipf_has_exactly_the_events_asked_for_in_sentence_lengths(event_count):
    events, offsets, _ = zipf(event_count, 3)
    assert (events.dtype, offsets.dtype) == (np.int32, np.int64)
    assert (offsets[0], offsets[-1], len(events)) == (0, event_count, event_count)
    assert 5 <= np.diff(offsets).min() <= np.diff(offsets).max() < 25
    assert 0 <= events.min() <= events.max() < ZIPF_ALPHABET_SIZE


def test_zipf_refuses_less_than_a_sentence():
    with pytest.raises(ValueError, match="at least 5"):
        zipf(4)


def test_zipf_follows_its_seed_and_zipfs_law():
    events = zipf(300_000, 1).events
    assert np.array_equal(events, zipf(300_000, 1).events)
    assert not np.array_equal(events, zipf(300_000, 2).events)
    counts = np.bincount(events)
    assert counts[0] / counts[[1, 9, 49]] == pytest.approx([2, 10, 50], rel=0.15)


def test_zipf_phrases_stay_whole_inside_sentences():
    events, offsets, planted = zipf(20_000, 1)
    sentences = [f" {' '.join(map(str, part))} " for part in np.split(events, offsets[1:-1])]
    assert len(planted) == len(sentences) // 80
    for phrase in planted:
        assert sum(f" {' '.join(map(str, phrase))} " in line for line in sentences) == 20


def test_zipf_needs_little_more_memory_than_its_result():
    tracemalloc.start()
    try:
        events = zipf(2_000_000).events
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 2 * events.nbytes
