import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from sample_corpora import plants
from sqs_engine import EventSequences, search, summarise
from tests.conftest import ROOT
from tests.sqs_engine import oracle
from tests.sqs_engine.generators import tangled


def test_events_may_be_any_hashables_and_sequences_any_iterables():
    phrase = (None, ("a", 1), 2.5)
    summary = summarise(iter([number, *phrase]) for number in range(100, 140))
    assert summary.patterns[0].events == phrase


def test_empty_sequences_are_dropped_and_not_numbered():
    sequences = tangled(9)
    assert summarise([[], sequences[0], [], *sequences[1:], []]) == summarise(sequences)


@pytest.mark.parametrize("sequences", [[], [[]]])
def test_no_events_is_an_empty_result(sequences):
    summary = summarise(sequences)
    assert (summary.complete, summary.total_bits, len(summary.patterns)) == (True, 0, 0)


def test_one_event_is_scored():
    assert summarise([["a"]]).total_bits == pytest.approx(oracle.total_bits([["a"]], []))


def test_unused_items_of_an_alphabet_cost_nothing():
    events = np.array([7, 2, 7, 2, 5])
    events.flags.writeable = False
    summary = summarise(EventSequences(events, np.array([0, 5]), range(50)))
    assert summary.baseline_bits == pytest.approx(oracle.total_bits([events.tolist()], []))


@pytest.mark.parametrize("sequences", ["a b c", ["a b c", "d e"]])
def test_a_bare_string_is_refused(sequences):
    with pytest.raises(TypeError, match="Split it first"):
        search(sequences)


@pytest.mark.parametrize(
    ("events", "offsets", "message"),
    [
        ([0, 2], [0, 2], "must index the alphabet"),
        ([0, -1], [0, 2], "must index the alphabet"),
        ([0, 1], [0, 3], "must rise from 0"),
        ([0, 1], [0, 2, 1, 2], "must rise from 0"),
        ([0, 1], [], "must rise from 0"),
    ],
)
def test_arrays_that_kernels_could_not_trust_are_refused(events, offsets, message):
    with pytest.raises(ValueError, match=message):
        EventSequences(np.array(events), np.array(offsets), "ab")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "best"}, "use 'search' or 'candidates'"),
        ({"min_support": 3}, "only with method='candidates'"),
        ({"method": "candidates", "min_support": 0}, "min_support is 0"),
        ({"method": "candidates", "min_support": 2, "candidates": []}, "not both"),
        ({"threads": 1.5}, "threads is 1.5"),
        ({"time_limit": float("nan")}, "time_limit is nan"),
    ],
)
def test_bad_options_name_their_remedy(options, message):
    with pytest.raises(ValueError, match=message):
        summarise([[1, 2]], **options)


def test_a_time_limit_gives_an_incomplete_result():
    assert not summarise(tangled(9), time_limit=0).complete
    assert summarise(tangled(9), time_limit=3600).complete


def test_leaving_the_loop_releases_the_threads():
    def workers():
        return [t for t in threading.enumerate() if t.name.startswith("sqs-engine")]

    snapshots = search(plants(10, event_count=200_000, occurrences=50).sequences, threads=2)
    assert any(workers() for _ in snapshots)
    snapshots.close()
    assert workers() == []


def test_searches_at_the_same_time_do_not_disturb_each_other():
    inputs = [plants(50, seed).sequences for seed in range(6)]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(summarise, inputs)) == list(map(summarise, inputs))


@pytest.mark.parametrize(
    ("prepare", "work"),
    [
        ("warm_up()", "summarise(data)"),
        ("summarise([[1]], method='candidates')", "summarise(data, method='candidates')"),
        ("CodeTable([]).align([[1]])", "CodeTable(patterns).align(data)"),
    ],
)
def test_once_the_kernels_are_loaded_no_work_waits_for_another(prepare, work):
    code = f"""
import sys
from sqs_engine import *
from tests.sqs_engine.generators import tangled

def loaded():
    modules = [module for name, module in sys.modules.items() if "sqs_engine.kernels" in name]
    return sum(len(getattr(f, "signatures", ())) for m in modules for f in vars(m).values())

{prepare}
before = loaded()
assert before and kernels_ready() == {prepare == "warm_up()"}
patterns = [Pattern((0, 1), 1, 0, 1.0, None, 9.0, 2.0)]
for data in map(tangled, range(12)):
    {work}.patterns[:]
assert loaded() == before
"""
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_cache_is_compiled_again_and_mended(tmp_path, suffix):
    (tmp_path / "doubling.py").write_text(
        "from sqs_engine.kernels.compiling import kernel\n"
        "double = kernel(lambda number: 2 * number)\n"
        "print(double(21), sum(double.stats.cache_hits.values()))\n"
    )

    def start():
        command = [sys.executable, tmp_path / "doubling.py"]
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.check_output(command, env=environment, text=True).split()

    start()
    next(tmp_path.rglob(f"*.{suffix}")).write_bytes(b"")
    assert [start(), start()] == [["42", "0"], ["42", "1"]]


def test_importing_the_engine_leaves_numba_for_later():
    code = "import sys, sqs_engine; print('numba' in sys.modules, sqs_engine.kernels_ready())"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.stdout.split() == ["False", "False"]
