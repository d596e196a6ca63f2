"""Search speed: against the peers, on awkward data, from raw text, and when first compiled."""

import os
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Callable
from functools import partial
from pathlib import Path

import spacy

from benchmarks import corpora, peers
from benchmarks.measuring import best_seconds, seconds, table
from preprocessing import read_corpus
from sample_corpora import SAMPLES
from sqs.exports.result_json import result_json
from sqs.result import SearchOptions
from sqs.searching import search_live
from sqs.text_index import TextIndex
from sqs_engine import CodeTable, summarise, warm_up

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
