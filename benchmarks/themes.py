"""Themes against the labels of three public sets, planted passages, and how the time grows."""

import csv
import random
import time
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix
from sib import SIB
from sklearn.cluster import KMeans
from sklearn.decomposition import NMF
from sklearn.feature_extraction.text import CountVectorizer, TfidfTransformer
from sklearn.metrics import adjusted_mutual_info_score

from benchmarks import REFERENCE_DATA
from benchmarks.measuring import table
from preprocessing import Corpus, Document, ReadingOptions, read_corpus
from sqs.exports.theme_tables import theme_table
from sqs.passages.copying import passages
from sqs.pipeline.searching import search_to_end
from sqs.text.index import Indices, TextIndex
from sqs.text.result import Result, SearchOptions
from sqs.themes import regrouped, theme_groups

SETS = {"bbc": "BBC", "stackoverflow": "Stack Overflow", "banking77": "Banking77"}
RESAMPLES = 5
SEEDS = 20
OURS, CHOOSING, LABELLED = "SQS", "SQS, choosing the count", "SQS, with labels and sentences"
Rows = Sequence[tuple[str, str]]


def report() -> str:
    warnings.simplefilter("ignore")  # The peers' notes on convergence.
    _trial(_rows("banking77")[:300], 0)  # Loads the kernels.
    return "\n\n".join([*_quality(), _shuffled(), _planted(), _growth()])


@cache
def _rows(name: str) -> Rows:
    with (REFERENCE_DATA / "themes" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return [(row["text"], row["label"]) for row in csv.DictReader(file)]


def _read(texts: Sequence[str]) -> Corpus:
    documents = [Document(str(number), text) for number, text in enumerate(texts)]
    return read_corpus(documents, ReadingOptions(language="en", no_answers=()))


def _analysed(texts: Sequence[str]) -> Result:
    return search_to_end(TextIndex(_read(texts)), SearchOptions(), threads=1)


def _timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.process_time()
    return work(), time.process_time() - start


def _afresh(result: Result) -> Result:
    return Result(TextIndex(result.corpus), result.summary, result.options)


def _our_groups(result: Result, count: int | None, size: int) -> Indices:
    groups = np.full(size, -1)
    theming = regrouped(_afresh(result), count)
    groups[list(map(int, theming.texts.spans.names))] = theming.groups
    return groups


def _described(result: Result, count: int | None = None) -> object:
    return theme_table(result.with_theming(regrouped(result, count))).records()


def _peers(counts: csr_matrix, count: int, seed: int) -> dict[str, Callable[[], Indices]]:
    weights = TfidfTransformer(sublinear_tf=True).fit_transform(counts)
    return {
        "k-means": lambda: KMeans(count, n_init=10, random_state=seed).fit_predict(weights),
        "NMF": lambda: NMF(count, random_state=seed).fit_transform(weights).argmax(axis=1),
        "sIB": lambda: SIB(count, n_jobs=1, random_state=seed).fit(counts).labels_,
    }


def _trial(rows: Rows, seed: int) -> dict[str, tuple[float, float]]:
    """Each method's score and seconds. A peer has the better of words and of our stems."""
    texts, labels = zip(*rows, strict=True)
    result, count = _analysed(texts), len(set(labels))
    stems: list[list[int]] = [[] for _ in texts]
    own_events = np.split(result.corpus.events, result.index.document_events[1:-1])
    for document, events in zip(result.corpus.documents, own_events, strict=True):
        stems[int(document.name)] = events.tolist()
    methods: list[tuple[str, Callable[[], Indices]]] = [
        (OURS, partial(_our_groups, result, count, len(rows))),
        (CHOOSING, partial(_our_groups, result, None, len(rows))),
    ]
    for counts in (
        CountVectorizer(stop_words="english", min_df=2).fit_transform(texts),
        CountVectorizer(analyzer=list, min_df=2).fit_transform(stems),
    ):
        methods += _peers(counts, count, seed).items()
    found: dict[str, tuple[float, float]] = {}
    for name, method in methods:
        groups, seconds = _timed(method)
        outcome = adjusted_mutual_info_score(labels, groups), seconds
        found[name] = max(found.get(name, outcome), outcome)
    found[LABELLED] = found[OURS][0], _timed(lambda: _described(_afresh(result), count))[1]
    return found


def _unseen(name: str, seed: int) -> Rows:
    """Four fifths of the half of a set on which no constant was chosen."""
    half = np.random.default_rng(0).permutation(len(_rows(name)))[1::2].tolist()
    return [_rows(name)[row] for row in random.Random(seed).sample(half, len(half) * 4 // 5)]


def _quality() -> Iterator[str]:
    whole = [_trial(_rows(name), 0) for name in SETS]
    rows = []
    for method in whole[0]:
        scores = [trial[method][0] for trial in whole]
        times = [f"{trial[method][1] / trial['sIB'][1]:.2f}" for trial in whole]
        rows.append([method, *(f"{s:.3f}" for s in (*scores, np.mean(scores))), " / ".join(times)])
    yield table(["whole sets", *SETS.values(), "mean", "time, sIB = 1"], rows)

    resampled = defaultdict(list)
    for seed in range(RESAMPLES):
        trials = [_trial(_unseen(name, seed), seed) for name in SETS]
        for method in trials[0].keys() - {LABELLED}:
            resampled[method].append([trial[method][0] for trial in trials])
    rows = []
    for method in filter(resampled.__contains__, whole[0]):
        means = np.mean(resampled[method], axis=0)
        leads = np.subtract(resampled[OURS], resampled[method]).mean(axis=1)
        lead = f"{leads.mean():+.3f} ± {leads.std(ddof=1) / RESAMPLES**0.5:.3f}"
        rows.append(
            [method, *(f"{s:.3f}" for s in (*means, means.mean())), lead * (method != OURS)]
        )
    yield table(["unseen halves", *SETS.values(), "mean", "lead of SQS"], rows)


def _shuffled() -> str:
    def has_themes(name: str, seed: int) -> bool:
        texts = [text.split() for text, _ in _unseen(name, seed)]
        words = [word for text in texts for word in text]
        random.Random(seed).shuffle(words)
        return bool(
            theme_groups(TextIndex(_read([" ".join(words.pop() for _ in t) for t in texts])))
        )

    found = [sum(has_themes(name, seed) for seed in range(SEEDS)) for name in SETS]
    return table(["words shuffled", *SETS.values()], [[f"seeds with themes, of {SEEDS}", *found]])


def _planted() -> str:
    """100 words of Moby-Dick, cut anywhere, put into three of 200 news articles."""
    source = (REFERENCE_DATA / "moby-dick.txt").read_text("utf-8-sig").split()

    def worst_overlap(changes: int, seed: int) -> float:
        rng = random.Random(seed)
        start = rng.randrange(10_000, len(source) - 10_000)
        words = source[start : start + 100]
        edited = words.copy()
        for at in rng.sample(range(100), changes):
            edited[at] = rng.choice(source)
        texts = [text for text, _ in rng.sample(_rows("bbc"), 200)]
        planted = {}
        for document, copy in zip(rng.sample(range(200), 3), (words, words, edited), strict=True):
            at, passage = texts[document].index(". ") + 2, " ".join(copy)
            texts[document] = f"{texts[document][:at]}{passage} {texts[document][at:]}"
            planted[document] = passage
        result = _analysed(texts)
        spans = {}
        for document, passage in planted.items():
            first = result.index.texts[document].index(passage)
            spans[document] = first, first + len(passage)
        return max(
            min(_overlap(spans[n], [p[1:] for p in found.places if p[0] == n]) for n in spans)
            for found in passages(result)
        )

    rows = []
    for changes in (0, 4, 10):
        overlaps = [worst_overlap(changes, seed) for seed in range(SEEDS)]
        rows.append([changes, f"{np.mean(overlaps):.1%}", f"{min(overlaps):.1%}"])
    return table(["words changed in one copy", "mean overlap", f"lowest of {SEEDS}"], rows)


def _overlap(span: tuple[int, int], found: list[tuple[int, int]]) -> float:
    """The best intersection over union."""
    shares = (
        (min(span[1], b) - max(span[0], a)) / (max(span[1], b) - min(span[0], a)) for a, b in found
    )
    return max(shares, default=0.0)


def _growth() -> str:
    """Each document has 20 words from the titles of one Stack Overflow tag; a tenth are letters."""
    by_tag: dict[str, list[str]] = defaultdict(list)
    rng = random.Random(0)
    for text, tag in _rows("stackoverflow"):
        by_tag[tag] += text.split()
    tags, letter = list(by_tag.values()), " ".join(_rows("bbc")[0][0].split()[:60])
    rows = []
    for size in (1000, 10_000, 100_000):
        texts = [
            " ".join(rng.choices(rng.choice(tags), k=20)) if n % 10 else f"Dear {n}, {letter}"
            for n in range(size)
        ]
        result, waited = _timed(partial(_analysed, texts))
        jobs = (lambda result: theme_groups(result.index), _described, passages)
        times = [min(_timed(partial(job, _afresh(result)))[1] for _ in range(2)) for job in jobs]
        rows.append([size, *(f"{seconds:.3f} s" for seconds in (waited, *times))])
    return table(["documents", "reading and search", "grouping", "with labels", "passages"], rows)
