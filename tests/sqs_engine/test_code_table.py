"""Applied tables are held to the oracle."""

import pickle
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sqs_engine import CodeTable, Pattern, summarise
from tests.sqs_engine import oracle
from tests.sqs_engine.generators import scattered, tangled
from tests.sqs_engine.test_snapshots import assert_valid

PRICED = st.builds(
    lambda events, window_bits, gap_bits: Pattern(events, 1, 0, 0.0, None, window_bits, gap_bits),
    st.lists(st.integers(0, 4), min_size=2, max_size=5).map(tuple),
    st.floats(-2, 20),
    st.floats(0.1, 6),
)


@settings(max_examples=300, deadline=None)
@given(
    st.lists(PRICED, max_size=6, unique_by=lambda pattern: pattern.events).map(
        lambda patterns: {pattern.events: pattern for pattern in patterns}
    ),
    st.lists(st.lists(st.integers(0, 6), min_size=1, max_size=30), min_size=1, max_size=4),
)
def test_any_table_takes_the_best_windows_and_scores_them_exactly(table, sequences):
    def gain(window):
        _, start, stop, events = window
        return table[events].window_bits - (stop - start - len(events)) * table[events].gap_bits

    summary = CodeTable(table.values()).align(sequences)
    assert_valid(sequences, summary)
    assert summary.baseline_bits == pytest.approx(oracle.total_bits(sequences, []))
    offered = [window for events in table for window in oracle.minimal_windows(sequences, events)]
    best = sum(map(gain, oracle.align(offered, gain)))
    assert sum(map(gain, oracle.alignment_of(summary.patterns))) == pytest.approx(best, abs=1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_a_learned_table_is_exact_on_other_data(seed):
    sequences = tangled(seed)
    other = [[*sequence[::2], "unseen", *sequence] for sequence in sequences]
    assert_valid(other, CodeTable(summarise(sequences).patterns).align(other))


def test_a_table_costs_on_its_own_data_what_the_search_did(jmlr):
    summary = summarise(jmlr)
    applied = CodeTable(summary.patterns).align(jmlr)
    assert applied.total_bits == pytest.approx(summary.total_bits, rel=1e-3)
    assert applied.saved_bits == pytest.approx(summary.saved_bits, rel=5e-3)


def test_one_short_sequence_is_aligned_as_it_would_be_among_many():
    patterns = summarise(scattered([["a", "b"], ["a", "x", "b"], ["a", "y", "b"]] * 20)).patterns
    table = pickle.loads(pickle.dumps(CodeTable(patterns)))
    (used,) = table.align([["new", "a", "unseen", "b"]]).patterns
    assert (used.events, used.windows.tolist(), used.gaps) == (("a", "b"), [[0, 1, 4]], 1)
    assert table.align([["b", "a"]]).patterns == table.align([]).patterns == ()
    with pytest.raises(ValueError, match="no valid code"):
        CodeTable([replace(used, gap_bits=float("nan"))])
