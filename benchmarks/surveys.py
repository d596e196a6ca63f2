"""Themes of surveys drawn from labelled sets: are the texts placed right, and the shares true?

BERTopic needs PyTorch, so it is no dependency. Its row is there if it is installed.
"""

import csv
import random
import time
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from benchmarks import REFERENCE_DATA
from benchmarks.measuring import table
from preprocessing import Document, ReadingOptions, read_corpus
from sqs.text.index import Indices, TextIndex
from sqs.themes import asked_themes

SETS = ("clinc", "snippets", "stackoverflow")
SHAPES = {"uneven": (140, 60, 40, 28, 20, 12), "even": (50,) * 6, "small": (40, 25, 15, 12, 8)}
DRAWS = 16
SHUFFLES = 21
EXAMPLES = 3


class Survey(NamedTuple):
    texts: list[str]
    labels: Indices
    """-1 for a one-off."""


Method = Callable[[Survey], Indices]


def report() -> str:
    warnings.simplefilter("ignore")
    methods: dict[str, Method] = {
        "by words": partial(_ours, meaning=False),
        "by meaning": partial(_ours, meaning=True),
        f"by words, {EXAMPLES} examples each": partial(_ours, meaning=False, has_examples=True),
        f"by meaning, {EXAMPLES} examples each": partial(_ours, meaning=True, has_examples=True),
    }
    peers: dict[str, Method] = {"BERTopic": _bertopic} if find_spec("bertopic") else {}
    timed = {name: methods[name] for name in ("by words", "by meaning")}
    tables = _accuracy(methods | peers), _one_offs(methods), _shuffled(timed), _times(timed | peers)
    return "\n\n".join(tables)


@cache
def _by_label(name: str) -> dict[str, list[str]]:
    texts = defaultdict(list)
    with (REFERENCE_DATA / "themes" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            texts[row["label"]].append(row["text"])
    return texts


def _drawn(name: str, sizes: Sequence[int], seed: int, one_offs: int = 0) -> Survey:
    """No constant was chosen on these draws."""
    rng, texts = random.Random(f"survey {name} {sizes} {seed}"), _by_label(name)
    labels = rng.sample(sorted(texts), len(sizes))
    rows = [
        (text, number)
        for number, (label, size) in enumerate(zip(labels, sizes, strict=True))
        for text in rng.sample(texts[label], min(size, len(texts[label])))
    ]
    others = [text for label in texts if label not in labels for text in texts[label]]
    rows += [(text, -1) for text in rng.sample(others, one_offs)]
    rng.shuffle(rows)
    return Survey([text for text, _ in rows], np.array([label for _, label in rows]))


def _ours(survey: Survey, meaning: bool, has_examples: bool = False) -> Indices:
    documents = [Document(str(row), text) for row, text in enumerate(survey.texts)]
    index = TextIndex(read_corpus(documents, ReadingOptions(language="en", no_answers=())))
    rows = [int(each.name) for each in index.corpus.documents]
    examples = {
        str(label): np.flatnonzero(survey.labels[rows] == label)[:EXAMPLES]
        for label in range(survey.labels.max() + 1 if has_examples else 0)
    }
    groups = np.full(len(survey.texts), -1)
    groups[rows] = asked_themes(index, None, meaning, examples).groups
    return groups


@cache
def _peers_model() -> Any:  # noqa: ANN401
    from sentence_transformers import SentenceTransformer

    return SentenceTransformer("sentence-transformers/all-MiniLM-L6-v2")


def _bertopic(survey: Survey) -> Indices:
    """With its defaults, and the model loaded once."""
    from bertopic import BERTopic

    return np.array(BERTopic(embedding_model=_peers_model()).fit_transform(survey.texts)[0])


def _right_and_off(labels: Indices, groups: Indices) -> tuple[float, float]:
    """Themes are matched one to one with labels. Other, and an unmatched theme, count in full."""
    counts = np.zeros((labels.max() + 1, groups.max() + 2))
    np.add.at(counts, (labels, groups + 1), 1)
    true, shown = counts.sum(axis=1), counts.sum(axis=0)[1:]
    rows, columns = linear_sum_assignment(-counts[:, 1:])
    right = counts[:, 1:][rows, columns].sum()
    return right / len(labels), 1 - np.minimum(true[rows], shown[columns]).sum() / len(labels)


def _accuracy(methods: dict[str, Method]) -> str:
    def cells(method: Method) -> Iterator[str]:
        for sizes in SHAPES.values():
            surveys = [_drawn(name, sizes, seed) for name in SETS for seed in range(DRAWS)]
            right, off = np.mean([_right_and_off(s.labels, method(s)) for s in surveys], axis=0)
            yield f"{right:.3f} / {off:.3f}"

    return table(["right / off", *SHAPES], [[name, *cells(each)] for name, each in methods.items()])


def _one_offs(methods: dict[str, Method]) -> str:
    sizes = SHAPES["uneven"]

    def caught(method: Method, name: str) -> float:
        surveys = [_drawn(name, sizes, seed, sum(sizes) // 9) for seed in range(DRAWS // 2)]
        return float(np.mean([(method(each)[each.labels < 0] < 0).mean() for each in surveys]))

    shares = {name: [caught(method, each) for each in SETS] for name, method in methods.items()}
    rows = [[name, *(f"{s:.2f}" for s in (*own, np.mean(own)))] for name, own in shares.items()]
    return table(["one-offs that go to Other", *SETS, "mean"], rows)


def _shuffled(methods: dict[str, Method]) -> str:
    def has_themes(method: Method, seed: int) -> bool:
        survey = _drawn(SETS[seed % 3], list(SHAPES.values())[seed // 3 % 3], DRAWS + seed)
        words = " ".join(survey.texts).split()
        random.Random(seed).shuffle(words)
        texts = [" ".join(words.pop() for _ in text.split()) for text in survey.texts]
        return bool(method(survey._replace(texts=texts)).max() >= 0)

    rows = [
        [name, sum(has_themes(method, seed) for seed in range(SHUFFLES))]
        for name, method in methods.items()
    ]
    return table(["words shuffled", f"surveys with themes, of {SHUFFLES}"], rows)


def _times(methods: dict[str, Method]) -> str:
    """All are warm by now. Reading the text is included."""
    surveys = [_drawn(name, (125,) * 8, 0) for name in SETS]

    def seconds(method: Method, survey: Survey) -> str:
        start = time.process_time()
        method(survey)
        return f"{time.process_time() - start:.2f}"

    columns = [[seconds(method, survey) for method in methods.values()] for survey in surveys]
    return table(["CPU seconds for 1,000 texts", *SETS], zip(methods, *columns, strict=True))
