"""Every snapshot is held to the oracle."""

import dataclasses
import pickle
import random
import time
from collections import Counter, deque
from itertools import chain, pairwise

import pytest

from sqs_engine import crew, search, summarise
from sqs_engine.kernels import moves
from sqs_engine.methods import sqs_search
from sqs_engine.miner import Miner
from sqs_engine.sequences import numbered
from tests.sqs_engine import oracle
from tests.sqs_engine.generators import tangled


def assert_valid(sequences, summary):
    alignment = oracle.alignment_of(summary.patterns)
    assert summary.total_bits == pytest.approx(oracle.total_bits(sequences, alignment), abs=1e-6)
    assert oracle.are_disjoint(alignment)
    for number, start, stop, pattern in alignment:
        assert 0 <= start < stop <= len(sequences[number])
        assert oracle.is_minimal(sequences[number][start:stop], pattern)
    streams = oracle.encode(sequences, alignment)
    assert oracle.decode(map(len, sequences), *streams) == sequences

    gap_codes = Counter(streams[1])
    assert len({pattern.events for pattern in summary.patterns}) == len(summary.patterns)
    for pattern in summary.patterns:
        assert pattern.usage == len(pattern.windows) > 0
        assert pattern.gaps == gap_codes[pattern.events, True]
    assert all(a.delta_bits >= b.delta_bits for a, b in pairwise(summary.patterns))


def given_pieces(sequences):
    longest = max(sequences, key=len)
    spans = [(start, size, step) for start in range(40) for size in (2, 4, 7) for step in (1, 2)]
    pieces = [longest[start : start + size : step] for start, size, step in spans]
    return {"method": "candidates", "candidates": pieces}


@pytest.mark.usefixtures("frequent_pauses")
@pytest.mark.parametrize("options_for", [lambda _: {}, given_pieces], ids=["search", "candidates"])
@pytest.mark.parametrize("seed", range(60))
def test_every_snapshot_is_valid(seed, options_for):
    sequences = tangled(seed)
    snapshots = list(search(sequences, **options_for(sequences)))  # Read only once it has moved on.

    assert snapshots[0].baseline_bits == pytest.approx(oracle.total_bits(sequences, []))
    assert [snapshot.complete for snapshot in snapshots] == [False] * (len(snapshots) - 1) + [True]
    assert all(a.total_bits >= b.total_bits for a, b in pairwise(snapshots))
    for snapshot in dict.fromkeys(snapshots):
        assert_valid(sequences, snapshot)
    assert all(pattern.delta_bits > -1e-6 for pattern in snapshots[-1].patterns)


def test_the_generated_data_holds_patterns_with_and_without_gaps():
    patterns = [pattern for seed in range(60) for pattern in summarise(tangled(seed)).patterns]
    assert sum(pattern.gaps > 0 for pattern in patterns) > 50
    assert sum(pattern.gaps == 0 for pattern in patterns) > 50


@pytest.mark.parametrize("seed", range(20))
def test_steps_replay_to_the_result(seed):
    summary = summarise(tangled(seed))
    table, bits = set(), summary.baseline_bits
    for step in summary.steps:
        assert table.issuperset(step.removed)
        assert table.isdisjoint(step.added)
        assert step.total_bits < bits
        table, bits = table.difference(step.removed).union(step.added), step.total_bits
    assert (table, bits) == ({p.events for p in summary.patterns}, summary.total_bits)


@pytest.mark.usefixtures("frequent_pauses")
def test_stopping_at_any_snapshot_keeps_it():
    sequences = tangled(9)
    partial = list(search(sequences))[:-1]
    assert len({snapshot.total_bits for snapshot in partial}) > 5
    for wanted in range(0, len(partial), 3):
        answers = iter([False] * wanted + [True])
        *_, last = search(sequences, should_stop=answers.__next__)
        assert (last.complete, last.stage) == (False, "finished")
        assert last.total_bits == partial[wanted].total_bits
        assert_valid(sequences, last)


@pytest.fixture
def long_text(monkeypatch):
    """Treat any text as long, and repeat the snapshot as often as can be while a kernel runs."""
    monkeypatch.setattr(crew, "_LONG_TEXT", 0)
    monkeypatch.setattr(crew, "_PATIENCE_SECONDS", 1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_kernels_run_aside_change_nothing(request, seed):
    sequences = tangled(seed)
    expected = summarise(sequences)
    request.getfixturevalue("long_text")
    snapshots = list(search(sequences))
    assert snapshots[-1] == expected
    for snapshot in {each.total_bits: each for each in snapshots}.values():
        assert_valid(sequences, snapshot)


@pytest.mark.usefixtures("long_text")
def test_a_stop_is_heard_while_a_kernel_runs(monkeypatch):
    try_candidates, cursors = moves.try_candidates, []

    def held_until_halted(model, *arguments):
        cursors.append(None)
        for _ in range(5000):
            if model.halt[0]:
                break
            time.sleep(0.001)
        cursors.append(try_candidates(model, *arguments))
        return cursors[-1]

    sequences = tangled(9)
    summarise(sequences)
    monkeypatch.setattr(moves, "try_candidates", held_until_halted)
    *_, last = search(sequences, should_stop=lambda: bool(cursors))
    assert (cursors, last.complete) == ([None, 0], False)


@pytest.mark.usefixtures("long_text")
@pytest.mark.parametrize("seed", range(4))
def test_a_trial_abandoned_half_way_leaves_a_valid_result(seed):
    rng = random.Random(seed)
    events = [event for _ in range(4000) for event in [rng.randrange(4)] * rng.randint(1, 9)]
    stop_at = random.Random(seed).randint(5, 200)
    answers = iter([False] * stop_at)
    *_, last = search([events], should_stop=lambda: next(answers, True))
    assert_valid([events], last)


@pytest.mark.parametrize("options", [{}, {"method": "candidates", "min_support": 5}])
def test_jmlr_result_is_valid(jmlr, options):
    assert_valid(jmlr, summarise(jmlr, **options))


def test_a_summary_cannot_be_changed():
    summary = summarise(tangled(9))
    with pytest.raises(dataclasses.FrozenInstanceError):
        summary.total_bits = 0
    with pytest.raises(TypeError):
        summary.patterns[0] = None
    with pytest.raises(ValueError, match="read-only"):
        summary.patterns[0].windows[0, 0] = 1


def test_a_summary_survives_pickling():
    summary = summarise(tangled(9))
    assert pickle.loads(pickle.dumps(summary)) == summary


def test_near_periodic_data_keeps_few_idle_windows():
    rng = random.Random(0)
    events = [rng.randrange(5) if rng.random() < 0.02 else n % 5 for n in range(200_000)]
    miner = Miner(numbered([events]), threads=1)
    deque(chain(miner.index(), sqs_search(miner)), maxlen=0)
    assert miner.model.totals["windows"] < 3 * len(events)
    assert_valid([events], summarise([events]))
