"""Events against the lemmas and parts of speech that people gave the words of 11 treebanks.

The rules were developed on the even sentences, and the odd ones are reported.
"""

import json
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from benchmarks import REFERENCE_DATA
from benchmarks.measuring import in_new_process, peak_megabytes, table
from preprocessing import LANGUAGES, Document, ReadingOptions, read_corpus
from preprocessing.corpus import WORD_RULES

_BOOKS = {"de": "de-verwandlung.txt", "fr": "fr-tour-du-monde.txt"}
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
    records = [json.loads(line) for line in path.read_text("utf-8").splitlines()[half::2]]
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
    """In a new process, so with the loading of libraries and dictionaries."""
    texts = {
        path.stem: "\n\n".join(json.loads(line)["text"] for line in path.open(encoding="utf-8"))
        for path in sorted((REFERENCE_DATA / "lemmas").glob("*.jsonl"))
    }
    inputs: list[tuple[str, str, Path | Document]] = [
        *(
            (f"{LANGUAGES[code]}, 500 sentences", code, Document(code, texts[code]))
            for code in texts
        ),
        *((name, code, REFERENCE_DATA / name) for code, name in _BOOKS.items()),
    ]
    rows = []
    for name, code, source in inputs:
        runs = [[in_new_process(_cost, source, code, r) for r in WORD_RULES] for _ in range(3)]
        (seconds, megabytes), (now, megabytes_now) = np.min(runs, axis=0)
        rows.append([name, f"{seconds:.1f} → {now:.1f}", f"{megabytes:.0f} → {megabytes_now:.0f}"])
    return table(["rules 1 → 2", "processor seconds", "peak MB"], rows)


def _cost(source: Path | Document, language: str, word_rules: int) -> tuple[float, float]:
    start = time.process_time()
    read_corpus([source], ReadingOptions(language=language, word_rules=word_rules))
    return time.process_time() - start, peak_megabytes()
