"""Subjects against people's coding of real answers, beside NMF, BERTopic and the commonest words.

No method is told the codes or their number. Of its 25 subjects with most texts:

- *As found* matches the 15 largest one to one with the codes, and gives the mean of Cohen's kappa.
- *Merged* lets each subject join at most one code, as a user would by merging.
- *Count error* is, after merging, the mean over the codes of |our count - theirs| / theirs.
"""

import json
import time
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from importlib.util import find_spec
from typing import NamedTuple
from unittest.mock import patch

import numpy as np
from scipy.optimize import linear_sum_assignment
from sklearn.decomposition import NMF
from sklearn.feature_extraction.text import TfidfVectorizer

from benchmarks import REFERENCE_DATA
from benchmarks.measuring import table
from preprocessing import Document, ReadingOptions, read_corpus
from sqs.text.arrays import Flags, Floats
from sqs.text.index import TextIndex
from sqs.text.words.running import quotes, running_words
from sqs.themes.meaning import DEFAULT_MODEL, embedded, silent
from sqs.themes.subjects import clauses, english, find_subjects, mentions_of

HELD_OUT = ("hotels", "courses", "problems")
"""These have a part `report`, on which nothing was tuned."""
OTHERS = {"effects": "en", "hotels-de": "de", "hotels-zh": "zh"}
"""These have only a part `tune`."""
SUBJECTS, MATCHED = 25, 15
LEAST_GAIN = 0.02
NMF_SHARE = 0.2
"""A text is in each of NMF's topics that has this share of its weight."""


class Coded(NamedTuple):
    texts: list[str]
    language: str
    codes: Flags
    """A row for each code, and a column for each text."""


Method = Callable[[TextIndex], Flags]
"""Gives a row for each subject, and a column for each text."""


def report(part: str = "report") -> str:
    warnings.simplefilter("ignore")  # The peers' notes on convergence.
    methods: dict[str, Method] = {
        "SQS by words": ours,
        "SQS by words, without its English vectors": _without_english_vectors,
        "SQS by meaning": partial(ours, model=DEFAULT_MODEL),
        f"the {SUBJECTS} commonest words": _commonest_words,
        "scikit-learn's NMF": _nmf,
    }
    if find_spec("bertopic"):
        methods["BERTopic on clauses"] = _bertopic
    held_out = [coded(name, part) for name in HELD_OUT]
    others = [coded(name, "tune", language) for name, language in OTHERS.items()]
    means, each = [], []
    for name, method in methods.items():
        _trial(method, held_out[-1])  # Loads what it needs.
        trials = np.array([_trial(method, answers) for answers in held_out + others])
        own = trials[: len(held_out)]
        means.append([name, *(f"{x:.2f}" for x in (*own[:, :3].mean(axis=0), own[:, 3].sum()))])
        each.append([name, *(f"{found:.2f} / {merged:.2f}" for found, merged, *_ in trials)])
    header = [", ".join(HELD_OUT), "as found", "merged", "count error", "CPU seconds"]
    return f"{table(header, means)}\n\n{table(['as found / merged', *HELD_OUT, *OTHERS], each)}"


def coded(name: str, part: str, language: str = "en") -> Coded:
    lines = (REFERENCE_DATA / "coded" / f"{name}.jsonl").read_bytes().splitlines()
    rows = [row for row in map(json.loads, lines) if row["part"] == part]
    names = sorted({code for row in rows for code in row["codes"]})
    codes = np.array([[name in row["codes"] for row in rows] for name in names])
    return Coded([row["text"] for row in rows], language, codes)


def read(answers: Coded) -> TextIndex:
    documents = [Document(str(number), text) for number, text in enumerate(answers.texts)]
    return TextIndex(
        read_corpus(documents, ReadingOptions(language=answers.language, no_answers=()))
    )


def _trial(method: Method, answers: Coded) -> tuple[float, ...]:
    """Return the three scores, and the CPU seconds that the method took after reading."""
    index = read(answers)
    running_words(index)
    start = time.process_time()
    subjects = method(index)
    seconds = time.process_time() - start
    return *scores(subjects, answers.codes), seconds


def scores(subjects: Flags, codes: Flags) -> tuple[float, float, float]:
    """Return kappa as found, kappa merged and the count error."""
    subjects = subjects[np.argsort(-subjects.sum(axis=1), kind="stable")[:SUBJECTS]]
    kappas = np.array([_kappas(subjects[:MATCHED], code) for code in codes])
    as_found = kappas[linear_sum_assignment(kappas, maximize=True)].sum() / len(codes)

    merged, reached = np.zeros_like(codes), np.zeros(len(codes))
    while len(subjects):
        pairs = zip(merged, codes, strict=True)
        gains = np.array([_kappas(subjects | own, code) for own, code in pairs]) - reached[:, None]
        code, subject = np.unravel_index(gains.argmax(), gains.shape)
        if gains[code, subject] < LEAST_GAIN:
            break
        merged[code] |= subjects[subject]
        reached[code] += gains[code, subject]
        subjects = np.delete(subjects, subject, axis=0)
    errors = np.abs(merged.sum(axis=1) - codes.sum(axis=1)) / codes.sum(axis=1)
    return as_found, reached.mean(), errors.mean()


def _kappas(subjects: Flags, code: Flags) -> Floats:
    """Return Cohen's kappa between each subject and a code."""
    ours, theirs = subjects.mean(axis=1), code.mean()
    by_chance = ours * theirs + (1 - ours) * (1 - theirs)
    return ((subjects == code).mean(axis=1) - by_chance) / (1 - by_chance)


def _members(index: TextIndex, subjects: Sequence[int], places: Sequence[int]) -> Flags:
    members = np.zeros((max(subjects, default=-1) + 1, len(index.texts)), bool)
    members[list(subjects), index.documents_at(np.array(places, np.int64))] = True
    return members


def ours(index: TextIndex, model: str = "") -> Flags:
    found = mentions_of(index, find_subjects(index, model), model)
    return _members(index, found.subjects.tolist(), found.starts.tolist())


def _without_english_vectors(index: TextIndex) -> Flags:
    """Return what is found when, as in other languages, no synonym is known beforehand."""
    vectors = english.word_vectors
    with patch.object(english, "word_vectors", lambda forms: 0 * vectors(forms)):
        return ours(index)


def _commonest_words(index: TextIndex) -> Flags:
    events = index.corpus.events
    has = np.zeros((len(index.corpus.alphabet), len(index.texts)), bool)
    has[events, index.documents_of(np.arange(len(events)))] = True
    return has[np.argsort(-has.sum(axis=1), kind="stable")[:SUBJECTS]]


def _nmf(index: TextIndex) -> Flags:
    """Return NMF's topics. Outside English it is given our stems, as it has no stop list there."""
    if index.corpus.language == "en":
        weights = TfidfVectorizer(stop_words="english", min_df=2).fit_transform(index.texts)
    else:
        stems = np.split(index.corpus.events, index.document_events[1:-1])
        weights = TfidfVectorizer(analyzer=list, min_df=2).fit_transform(stems)
    topics = NMF(SUBJECTS, random_state=0).fit_transform(weights).T
    return (topics > 0) & (topics >= NMF_SHARE * topics.sum(axis=0))


def _bertopic(index: TextIndex) -> Flags:
    """Return BERTopic's topics at its defaults, on our clauses and with our vectors."""
    from bertopic import BERTopic

    spans = clauses(index)
    texts = quotes(index, spans.starts, spans.stops)
    vectors = embedded(texts, DEFAULT_MODEL, silent, may_download=True).astype(np.float32)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    topics = np.array(BERTopic().fit_transform(texts, vectors)[0])
    return _members(index, topics[topics >= 0].tolist(), spans.starts[topics >= 0].tolist())
