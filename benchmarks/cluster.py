"""Archives on a cluster: what sharding loses, and time and memory as the text grows tenfold.

Set SQS_CLUSTER_WORDS to the largest size. 300000000 writes 2 GB to the temporary folder.
"""

import os
import resource
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

import sqs
from benchmarks.measuring import in_new_process, peak_megabytes, table
from preprocessing import ReadingOptions
from sample_corpora.state_of_the_union import load_addresses
from sqs.pipeline.cluster.connecting import local_client
from sqs.pipeline.cluster.summarising import summarise_archive

TOP = 100
WORKER_MEMORY = "3GB"
_VOCABULARY = 50_000
_STOP_WORDS = "the of and to in that it with for as this from they have which by at".split()  # noqa: SIM905
_WORDS_A_SENTENCE = 20
_WORDS_A_BATCH = 1_000_000
_PLANTED = 60


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    client_megabytes: float
    worker_megabytes: float
    found: int
    others: int


def report() -> str:
    most = int(os.environ.get("SQS_CLUSTER_WORDS", 30_000_000))
    return f"{quality()}\n\n{scale([(most // 10, 1), (most // 10, 2), (most, 2)])}"


def quality() -> str:
    addresses, rows = load_addresses(), []
    single = sqs.analyse([address.text for address in addresses]).summary
    top = {pattern.events for pattern in single.patterns[:TOP]}
    with local_client(2) as client:
        for count, is_dealt in ((4, False), (4, True), (16, False), (16, True)):
            with tempfile.TemporaryDirectory() as folder:
                for number, address in enumerate(addresses):
                    place = number % count * len(addresses) * is_dealt + number
                    Path(folder, f"{place}.txt").write_text(address.text, encoding="utf-8")
                size = sum(path.stat().st_size for path in Path(folder).iterdir()) // count
                result = summarise_archive(
                    [Path(folder)], ReadingOptions(), client, shard_bytes=size
                )
            found = result.whole_summary
            shared = len(top & {pattern.events for pattern in found.patterns[:TOP]})
            name = f"{count}, {'dealt out in turn' if is_dealt else 'contiguous'}"
            rows.append([name, f"{found.saved_bits / single.saved_bits:.1%}", shared])
    return table(["shards", "of the single search's bits", f"of its top {TOP}"], rows)


def scale(runs: list[tuple[int, int]]) -> str:
    rows = []
    for words, workers in runs:
        with tempfile.TemporaryDirectory() as folder:
            planted = write_archive(Path(folder, "archive.txt"), words)
            cost = in_new_process(_measure, folder, workers, planted)
        times = (f"{seconds:,.0f} s" for seconds in cost[:2])
        memory = (f"{megabytes:,.0f} MB" for megabytes in cost[2:4])
        rows.append([words, workers, *times, *memory, f"{cost.found} of {_PLANTED}", cost.others])
    header = ["words", "workers", "time", "CPU time", "client's peak", "largest worker's peak"]
    return table([*header, "planted phrases found", "other patterns"], rows)


def write_archive(path: Path, word_count: int) -> list[tuple[str, ...]]:
    """Zipf's law, 40% stop words, and phrases used from once to 100 times in a million words."""
    rng = np.random.default_rng(0)
    syllables = [a + b for a in "bdfgklmnprtvz" for b in "aiou"]
    made_up = [a + b + c + "k" for a in syllables for b in syllables for c in syllables]
    words = np.array([*rng.permutation(made_up)[:_VOCABULARY].tolist(), *_STOP_WORDS], object)
    weights = 1 / (np.arange(_VOCABULARY) + 3)
    chances = np.append(0.6 * weights / weights.sum(), [0.4 / len(_STOP_WORDS)] * len(_STOP_WORDS))
    planted = [rng.integers(100, _VOCABULARY, 2 + number % 4) for number in range(_PLANTED)]
    uses = np.geomspace(1, 100, _PLANTED).round().astype(int)
    pool = rng.choice(len(words), 10 * _WORDS_A_BATCH, p=chances)  # Picking again is quicker.
    with path.open("w", encoding="utf-8") as file:
        for _ in range(word_count // _WORDS_A_BATCH):
            batch = pool[rng.integers(len(pool), size=_WORDS_A_BATCH)].reshape(
                -1, _WORDS_A_SENTENCE
            )
            rows = np.split(rng.permutation(len(batch)), np.cumsum(uses))
            for phrase, own in zip(planted, rows, strict=False):
                batch[own, 5 : 5 + len(phrase)] = phrase
            file.writelines(f"{' '.join(row).capitalize()}.\n" for row in words[batch].tolist())
    return [tuple(words[phrase]) for phrase in planted]


def _measure(folder: str, workers: int, planted: list[tuple[str, ...]]) -> Cost:
    started = time.perf_counter()
    with local_client(workers, WORKER_MEMORY) as client:
        patterns = sqs.analyse_files(folder, cluster=client).summary.patterns
        seconds, peaks = time.perf_counter() - started, client.run(peak_megabytes).values()
    used = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    cpu_seconds = sum(each.ru_utime + each.ru_stime for each in used)
    found = len({pattern.events for pattern in patterns} & set(planted))
    return Cost(seconds, cpu_seconds, peak_megabytes(), max(peaks), found, len(patterns) - found)


if __name__ == "__main__":
    print(report())
