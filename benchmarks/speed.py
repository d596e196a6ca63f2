"""Search speed: against the peers, on awkward data, from raw text, and from a cold start."""

import os
import resource
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Callable
from functools import partial
from pathlib import Path

import spacy

from benchmarks import REFERENCE_DATA, corpora, peers
from benchmarks.measuring import best_seconds, in_new_process, seconds, table
from preprocessing import read_corpus
from sample_corpora import SAMPLES
from sqs.exports.json_result import result_json
from sqs.pipeline.searching import search_live
from sqs.text.index import TextIndex
from sqs.text.result import SearchOptions
from sqs_engine import CodeTable, summarise, warm_up

_RELEASE = "53d81e3"
_MAXRSS_A_MEGABYTE = 1e6 / (1 if sys.platform == "darwin" else 1024)
_TOKENIZE_FOLDER = """
import pathlib, sys, spacy
tokenizer = spacy.blank("en").tokenizer
for path in pathlib.Path(sys.argv[1]).iterdir():
    tokenizer(path.read_text(encoding="utf-8"))
"""


def report() -> str:
    warm_up()
    sections = {
        "The warm search against its peers": _against_peers(),
        "Applying a table to its own data": _applying(),
        "From raw text to result": _from_raw_text(),
        "The whole command against an earlier release": _against_release(),
        "Awkward data of 100,000 events": _awkward(),
        "Starting": _starting(),
    }
    return "\n\n".join(f"### {title}\n\n{body}" for title, body in sections.items())


def _against_peers() -> str:
    rows = []
    for name, data in ("JMLR", corpora.jmlr()), ("State of the Union", corpora.sample("sotu-full")):
        words = corpora.as_words(data)  # Both start from lists of strings, on one thread.
        rivals: dict[str, Callable[[], object]] = {
            "gensim, two passes": partial(peers.gensim_two_passes, words)
        }
        if name == "JMLR" and peers.has_java():
            rivals["GoKrimp"] = peers.gokrimp_on_jmlr
        ours, *theirs = best_seconds(partial(summarise, words, threads=1), *rivals.values())
        for peer, time in zip(rivals, theirs, strict=True):
            rows.append([name, peer, f"{time:.2f} s", f"{ours:.3f} s", f"{ours / time:.3f}"])
    return table(["corpus", "peer", "peer's time", "our time", "ratio"], rows)


def _applying() -> str:
    rows = []
    for name, data in ("JMLR", corpora.jmlr()), ("State of the Union", corpora.sample("sotu-full")):
        summary = summarise(data)
        apply = partial(CodeTable(summary.patterns).align, data)
        bits = apply().total_bits / summary.total_bits
        searching, applying = best_seconds(partial(summarise, data), apply)
        rows.append([name, f"{bits:.5f}", f"{applying / searching:.2f}"])
    return table(["corpus", "bits ÷ the search's", "time ÷ the search's"], rows)


def _from_raw_text() -> str:
    documents = SAMPLES["sotu-full"].load()

    def tokenize() -> int:
        tokenizer = spacy.blank("en").tokenizer
        return sum(len(tokenizer(document.text)) for document in documents)

    def summarise_to_json() -> bytes:
        index = TextIndex(read_corpus(documents))
        return result_json(
            deque(search_live(index, SearchOptions()), maxlen=1)[0], sentence_count=5
        )

    times = {"libraries loaded": best_seconds(tokenize, summarise_to_json, repeats=3)}
    with tempfile.TemporaryDirectory() as folder:
        for number, document in enumerate(documents):
            Path(folder, f"{number:03}.txt").write_text(document.text, encoding="utf-8")
        commands = (
            ["-c", _TOKENIZE_FOLDER, folder],
            ["-m", "sqs_app", "summarise", folder, "--json", "-"],
        )
        times["whole command, from files"] = best_seconds(*(partial(_python, c) for c in commands))
    rows = [
        [name, f"{peer:.2f} s", f"{ours:.2f} s", f"{ours / peer:.2f}"]
        for name, (peer, ours) in times.items()
    ]
    return table(
        ["State of the Union", "spaCy's tokenizer alone", "text to JSON result", "ratio"], rows
    )


def _against_release() -> str:
    """`sqs summarise --json`, with compiled kernels. Needs git, and the project's history."""
    root, rows = Path(__file__).parents[1], []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        peers.unpack_release(_RELEASE, folder / "release")
        line = folder / "line.txt"
        line.write_text("The pilot and the well-known crew sounded the northern channel.")
        inputs = {
            "one line": ([line], 4),
            "Stack Overflow titles": ([REFERENCE_DATA / "themes" / "stackoverflow.csv"], 4),
            "GCIDE and WordNet": (corpora.unpack_dictionaries(folder), 2),
        }
        for label, (paths, repeats) in inputs.items():
            turns = [
                [in_new_process(_command_cost, code, paths) for code in (folder / "release", root)]
                for _ in range(repeats)
            ]
            costs = map(min, zip(*turns, strict=True))
            for what, unit, then, now in zip(
                ("time", "CPU time", "peak memory"), ("s", "s", "MB"), *costs, strict=True
            ):
                rows.append(
                    [
                        f"{label}: {what}",
                        f"{then:,.1f} {unit}",
                        f"{now:,.1f} {unit}",
                        f"{now / then:.2f}",
                    ]
                )
    return table(["files to JSON", f"at {_RELEASE}", "now", "ratio"], rows)


def _command_cost(code: Path, paths: list[Path]) -> tuple[float, float, float]:
    os.chdir(code)
    command = ["-m", "sqs_app", "summarise", *map(str, paths), "--json", "-"]
    elapsed = seconds(partial(_python, command, PYTHONPATH=str(code)))
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return elapsed, used.ru_utime + used.ru_stime, used.ru_maxrss / _MAXRSS_A_MEGABYTE


def _python(arguments: list[str], **environment: str) -> None:
    command = [sys.executable, *arguments]
    subprocess.run(command, env=os.environ | environment, check=True, capture_output=True)


def _awkward() -> str:
    datasets = {"JMLR, for comparison": corpora.jmlr(), **corpora.awkward()}
    times = best_seconds(*(partial(summarise, data) for data in datasets.values()))
    rows = [
        [name, f"{t:.3f} s", f"{t / times[0]:.1f}"] for name, t in zip(datasets, times, strict=True)
    ]
    return table(["data", "time", "ratio"], rows)


def _starting() -> str:
    with tempfile.TemporaryDirectory() as cache:
        start = partial(
            _python, ["-c", "import sqs_engine; sqs_engine.warm_up()"], NUMBA_CACHE_DIR=cache
        )
        rows = [
            [name, f"{seconds(start):.1f} s"]
            for name in ("first ever: compiling", "later: loading")
        ]
    return table(["start of a process", "time"], rows)


if __name__ == "__main__":
    print(report())
