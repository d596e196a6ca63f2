"""Scale: time, memory, threads and stopping as the corpus grows tenfold.

Set SQS_LARGE_TEXT to a folder of your own text to add it to the table.
"""

import os
import pickle
import tempfile
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from benchmarks import corpora
from benchmarks.measuring import best_seconds, in_new_process, peak_megabytes, table
from sqs_engine import EventSequences, search, summarise, warm_up


class Cost(NamedTuple):
    events: int
    one_thread: float
    two_threads: float
    megabytes: float
    longest_pause: float


def report() -> str:
    sotu = corpora.sample("sotu-full")
    series = {
        "State of the Union": [corpora.first_tenth(sotu), sotu],
        "Zipf": [corpora.zipf_corpus(10**power) for power in (5, 6, 7)],
    }
    if folder := os.environ.get("SQS_LARGE_TEXT"):
        text = corpora.read([Path(folder)])
        series["large real text"] = [corpora.first_tenth(text), text]

    rows = []
    for name, sizes in series.items():
        costs = [_cost_alone(sequences) for sequences in sizes]
        for smaller, cost in zip([None, *costs], costs, strict=False):
            rows.append(_row(name, cost, smaller))
    header = ["corpus", "events", "time", "× time", "peak memory", "× memory"]
    return table([*header, "one thread ÷ two", "longest wait for a snapshot"], rows)


def _row(name: str, cost: Cost, smaller: Cost | None) -> list[object]:
    return [
        name,
        cost.events,
        f"{cost.two_threads:.2f} s",
        f"{cost.two_threads / smaller.two_threads:.1f}" if smaller else "",
        f"{cost.megabytes:,.0f} MB",
        f"{cost.megabytes / smaller.megabytes:.1f}" if smaller else "",
        f"{cost.one_thread / cost.two_threads:.2f}",
        f"{cost.longest_pause:.2f} s",
    ]


def _cost_alone(sequences: EventSequences) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "sequences"
        path.write_bytes(pickle.dumps(sequences))
        return in_new_process(_measure, path)


def _measure(path: Path) -> Cost:
    warm_up()
    sequences = pickle.loads(path.read_bytes())
    clock = [0.0, *(snapshot.search_seconds for snapshot in search(sequences, threads=2))]
    megabytes = peak_megabytes()
    if summarise(sequences, threads=1) != summarise(sequences, threads=2):
        raise AssertionError("One thread and two gave different summaries.")
    runs = (partial(summarise, sequences, threads=threads) for threads in (1, 2))
    one_thread, two_threads = best_seconds(*runs, repeats=3 if clock[-1] > 5 else 9)
    longest_pause = max(later - earlier for earlier, later in pairwise(clock))
    return Cost(len(sequences.events), one_thread, two_threads, megabytes, longest_pause)


if __name__ == "__main__":
    print(report())
