"""Scale: time, memory, threads and stopping as the corpus grows tenfold.

Set SQS_LARGE_TEXT to a folder of your own text to add it to the tables.
"""

import importlib
import os
import pickle
import sys
import tempfile
from functools import partial
from itertools import pairwise
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from benchmarks import corpora, peers
from benchmarks.measuring import best_seconds, in_new_process, peak_megabytes, table
from sqs_engine import EventSequences, search, summarise
from sqs_engine.api import Method

_STOPPED_AFTER_SECONDS = 8.0


class Cost(NamedTuple):
    events: int
    one_thread: float
    two_threads: float
    megabytes: float
    longest_pause: float
    saved_bits: float


def report() -> str:
    texts, notes = {"State of the Union": corpora.sample("sotu-full")}, []
    if all(path.exists() for path in corpora.DICTIONARIES):
        texts["GCIDE and WordNet"] = corpora.dictionaries()
    else:
        notes.append("GCIDE and WordNet are skipped: apt-get install dict-gcide dict-wn.")
    if folder := os.environ.get("SQS_LARGE_TEXT"):
        texts["your text"] = corpora.read([Path(folder)])
    series = {name: [corpora.first_tenth(text), text] for name, text in texts.items()}
    series["Zipf"] = [corpora.zipf_corpus(10**power) for power in (5, 6, 7)]
    costs = {name: [_cost_alone(each) for each in sizes] for name, sizes in series.items()}
    sections = {
        "Growth": "\n\n".join([_growth(costs), *notes]),
        "Against the first release": _against_release(texts, costs),
        "Stopping on ten million events": _stopping(),
    }
    return "\n\n".join(f"### {title}\n\n{body}" for title, body in sections.items())


def _growth(costs: dict[str, list[Cost]]) -> str:
    rows = [
        [
            name,
            cost.events,
            f"{cost.two_threads:.2f} s",
            f"{cost.two_threads / smaller.two_threads:.1f}" if smaller else "",
            f"{cost.megabytes:,.0f} MB",
            f"{cost.megabytes / smaller.megabytes:.1f}" if smaller else "",
            f"{cost.one_thread / cost.two_threads:.2f}",
            f"{cost.longest_pause:.2f} s",
        ]
        for name, sizes in costs.items()
        for smaller, cost in zip([None, *sizes], sizes, strict=False)
    ]
    header = ["corpus", "events", "time", "× time", "peak memory", "× memory"]
    return table([*header, "one thread ÷ two", "longest wait for a snapshot"], rows)


def _against_release(texts: dict[str, EventSequences], costs: dict[str, list[Cost]]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        if not peers.unpack_first_engine(Path(folder)):
            return f"Skipped: this copy has no git history back to {peers.FIRST_RELEASE}."
        _cost_alone(corpora.sample("indep"), folder)  # Compiling is no part of its memory.
        rows = []
        for name, text in texts.items():
            now, then = costs[name][-1], _cost_alone(text, folder)
            time, memory = now.two_threads / then.two_threads, now.megabytes / then.megabytes
            bits = f"{now.saved_bits / then.saved_bits:.2%}"
            rows.append([name, f"{then.two_threads:.2f} s", f"{time:.2f}", f"{memory:.2f}", bits])
    return table(["corpus", "its time", "our time ÷ its", "memory ÷ its", "ΔL ÷ its"], rows)


def _cost_alone(sequences: EventSequences, release_folder: str | None = None) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "sequences"
        path.write_bytes(pickle.dumps(vars(sequences)))
        return in_new_process(_measure, path, release_folder)


def _measure(path: Path, release_folder: str | None) -> Cost:
    if release_folder:
        sys.path.append(release_folder)
    engine = importlib.import_module(peers.FIRST_ENGINE if release_folder else "sqs_engine")
    engine.warm_up()
    sequences = engine.EventSequences(**pickle.loads(path.read_bytes()))
    clock = [0.0]
    for summary in engine.search(sequences, threads=2):
        clock.append(summary.search_seconds)
    megabytes = peak_megabytes()
    one_thread = two_threads = clock[-1]
    if not release_folder or clock[-1] < 5:
        if engine.summarise(sequences, threads=1) != summary:
            raise AssertionError("One thread and two gave different summaries.")
        runs = (partial(engine.summarise, sequences, threads=threads) for threads in (1, 2))
        one_thread, two_threads = best_seconds(*runs, repeats=2 if clock[-1] > 3 else 9)
    longest_pause = max(later - earlier for earlier, later in pairwise(clock))
    events = len(sequences.events)
    return Cost(events, one_thread, two_threads, megabytes, longest_pause, summary.saved_bits)


def _stopping() -> str:
    texts = {"Zipf": corpora.zipf_corpus(10**7)}
    texts |= {f"{size} symbols in runs": corpora.runs(10**7, size) for size in (8, 2)}
    rows = [
        [name, *(f"{_longest_stop(text, method):.2f} s" for method in ("search", "candidates"))]
        for name, text in texts.items()
    ]
    return table(["longest from Stop to the result", "SQS-Search", "SQS-Candidates"], rows)


def _longest_stop(sequences: EventSequences, method: Method) -> float:
    """The longest wait to be asked whether to stop, plus the time from a yes to the top ten."""
    summarise([[0]], method=method)
    asked = [perf_counter()]

    def should_stop() -> bool:
        asked.append(perf_counter())
        return asked[-1] - asked[0] > _STOPPED_AFTER_SECONDS

    for summary in search(sequences, method=method, threads=2, should_stop=should_stop):
        if summary.stage == "finished":
            summary.patterns[:10]
    return max(later - earlier for earlier, later in pairwise(asked)) + perf_counter() - asked[-1]


if __name__ == "__main__":
    print(report())
