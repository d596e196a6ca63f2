"""Events against the lemmas and parts of speech that people gave the words of 11 treebanks.

The rules were developed on the even sentences, and the odd ones are reported.
"""

import io
import json
import subprocess
import sys
import tarfile
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from benchmarks import REFERENCE_DATA
from benchmarks.measuring import in_new_process, table
from preprocessing import LANGUAGES, Document, ReadingOptions, read_corpus
from preprocessing.corpus import WORD_RULES

_RELEASE = "53d81e3"
_BOOKS = {"moby-dick.txt": "en", "de-verwandlung.txt": "de", "fr-tour-du-monde.txt": "fr"}
_READ = """
import resource, sys, time
from preprocessing import ReadingOptions, read_corpus
read_corpus(sys.argv[1:2], ReadingOptions(language=sys.argv[2]))
print(time.process_time(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""
_NOUNS = ("NOUN", "PROPN")
_CONTENT = (*_NOUNS, "ADJ", "VERB")
_GRAMMAR = ("ADP", "AUX", "DET", "PRON", "CCONJ", "SCONJ")


class Word(NamedTuple):
    form: str
    lemma: str
    part_of_speech: str
    event: str | None


class Scores(NamedTuple):
    """In per cent."""

    agreement: float
    nouns_lost: float
    grammar_kept: float


def tagged_words(path: Path, options: ReadingOptions, half: int = 1) -> Iterator[Word]:
    """Each word of half the sentences, with the event that covers its first letter."""
    records = _records(path)[half::2]
    documents = [Document(str(number), record["text"]) for number, record in enumerate(records)]
    corpus = read_corpus(documents, options)
    owners = corpus.sequence_document.repeat(corpus.offsets[1:] - corpus.offsets[:-1])
    columns = owners, corpus.start_char, corpus.end_char, corpus.events
    events = {
        (int(corpus.documents[owner].name), at): corpus.alphabet[event]
        for owner, start, end, event in zip(*(column.tolist() for column in columns), strict=True)
        for at in range(start, end)
    }
    for number, record in enumerate(records):
        for start, form, lemma, part in record["words"]:
            yield Word(form, lemma.lower(), part, events.get((number, start)))


def scores(words: list[Word]) -> Scores:
    pairs = Counter(
        (word.event, word.lemma)
        for word in words
        if word.event and word.part_of_speech in _CONTENT and word.lemma != "_"
    )
    return Scores(
        100 * b_cubed(pairs),
        100 * fmean(word.event is None for word in words if word.part_of_speech in _NOUNS),
        100 * fmean(word.event is not None for word in words if word.part_of_speech in _GRAMMAR),
    )


def b_cubed(pairs: Counter[tuple[str, str]]) -> float:
    """The F score of Bagga and Baldwin (1998), from the counts of (event, lemma)."""
    means = []
    for side in 0, 1:
        sizes = Counter(pair[side] for pair in pairs.elements())
        means.append(sum(n * n / sizes[pair[side]] for pair, n in pairs.items()) / pairs.total())
    precision, recall = means
    return 2 * precision * recall / (precision + recall)


def report() -> str:
    return f"{_quality()}\n\n{_costs()}"


def _quality() -> str:
    measured = {
        path.stem: [
            scores(list(tagged_words(path, ReadingOptions(language=path.stem, word_rules=rules))))
            for rules in WORD_RULES
        ]
        for path in sorted((REFERENCE_DATA / "lemmas").glob("*.jsonl"))
    }
    figures = {LANGUAGES[code]: np.array(own).T for code, own in measured.items()}
    figures["mean"] = np.mean(list(figures.values()), axis=0)
    return table(
        ["rules 1 → 2", "agreement", "% of nouns and names lost", "% of grammar words kept"],
        ([name, *(f"{a:.1f} → {b:.1f}" for a, b in own)] for name, own in figures.items()),
    )


def _costs() -> str:
    """Against the last release with rules 1. Needs git, and the project's history."""
    root, rows = Path(__file__).parents[1], []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        archive = subprocess.check_output(["git", "archive", _RELEASE, "preprocessing"], cwd=root)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        inputs = [(book, code, REFERENCE_DATA / book) for book, code in _BOOKS.items()]
        for path in sorted((REFERENCE_DATA / "lemmas").glob("*.jsonl")):
            text = "\n\n".join(record["text"] for record in _records(path))
            (folder / f"{path.stem}.txt").write_text(text, "utf-8")
            inputs.append((LANGUAGES[path.stem], path.stem, folder / f"{path.stem}.txt"))
        for label, language, path in inputs:
            turns = (in_new_process(_cost, code, path, language) for code in [folder, root] * 2)
            runs = np.reshape(list(turns), (2, 2, 2))  # Turn, version, and seconds or megabytes.
            (seconds, peak), (seconds_now, peak_now) = np.min(runs, axis=0)
            rows.append(
                [label, f"{seconds:.1f} → {seconds_now:.1f}", f"{peak:.0f} → {peak_now:.0f}"]
            )
    return table([f"{_RELEASE} → now", "processor seconds", "peak MB"], rows)


def _cost(code: Path, text: Path, language: str) -> list[float]:
    """With the loading of libraries. Its caller must be small: a child inherits the peak memory."""
    command = [sys.executable, "-c", _READ, str(text), language]
    seconds, peak = map(float, subprocess.check_output(command, cwd=code).split())
    return [seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6]


def _records(path: Path) -> list[dict[str, Any]]:
    return list(map(json.loads, path.read_text("utf-8").splitlines()))
