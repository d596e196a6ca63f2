"""How long subjects, points and tone take, beside NMF and BERTopic, and how that grows.

Times are CPU seconds after reading, with every library warm. Ours includes the points of the
12 subjects that the page lists with theirs.
"""

import random
import re
import time
import warnings
from collections.abc import Callable
from importlib.util import find_spec

import pandas as pd
from sklearn.decomposition import NMF
from sklearn.feature_extraction.text import TfidfVectorizer

from benchmarks import REFERENCE_DATA
from benchmarks.measuring import in_new_process, peak_megabytes, table
from benchmarks.subjects import SUBJECTS, coded
from preprocessing import Document, ReadingOptions, read_corpus
from sqs.text.index import TextIndex
from sqs.text.result import NOT_SEARCHED, Result, SearchOptions
from sqs.text.words.running import quotes, running_words
from sqs.themes import asked_themes, silent, themes
from sqs.themes.meaning import DEFAULT_MODEL, embedded
from sqs.themes.subjects import clauses
from sqs_app.dashboard.screens.theme_work import DESCRIBED_THEMES

SIZES = (10_000, 100_000)


def report() -> str:
    warnings.simplefilter("ignore")  # The peers' notes on convergence.
    lounges, hotels = _lounges(), coded("hotels", "report").texts
    for warm_up in (_ours, _nmf):
        warm_up(lounges[:300])
    rows = [
        _row(f"{name} by words, against NMF", _ours(texts), _nmf(texts))
        for name, texts in {"Lounges": lounges, "Hotels": hotels}.items()
    ]
    if find_spec("bertopic"):
        _bertopic(hotels)  # On fewer clauses, a part of it would not be compiled.
        rows.append(
            _row("Hotels by meaning, against BERTopic", _ours(hotels, True), _bertopic(hotels))
        )
    small, large = (in_new_process(_grown, size) for size in SIZES)
    growth = [
        [f"{size:,}", f"{seconds:.1f} s", f"{seconds / small[0]:.1f}", f"{peak:,.0f} MB"]
        for size, (seconds, peak) in zip(SIZES, (small, large), strict=True)
    ]
    return "\n\n".join(
        [
            table(["subjects, points and tone", "ours", "the peer's", "ratio"], rows),
            table(["answers", "time", "× time", "peak memory, with reading"], growth),
        ]
    )


def _lounges() -> list[str]:
    return pd.read_csv(REFERENCE_DATA / "lounges.csv")["content"].tolist()


def answers(count: int) -> list[str]:
    """Make answers of two sentences each, drawn from the reviews of the lounges."""
    sentences = [each for text in _lounges() for each in re.split(r"(?<=[.!]) ", text)]
    rng = random.Random(0)
    return [" ".join(rng.sample(sentences, 2)) for _ in range(count)]


def _row(name: str, ours: float, theirs: float) -> list[str]:
    return [name, f"{ours:.2f} s", f"{theirs:.2f} s", f"{ours / theirs:.2f}"]


def _cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def _read(texts: list[str]) -> TextIndex:
    documents = [Document(str(number), text) for number, text in enumerate(texts)]
    running_words(index := TextIndex(read_corpus(documents, ReadingOptions(language="en"))))
    return index


def _ours(texts: list[str], meaning: bool = False) -> float:
    result = Result(_read(texts), NOT_SEARCHED, SearchOptions())

    def work() -> object:
        found = themes(result.with_theming(asked_themes(result.index, None, meaning, several=True)))
        return [(each.praise, each.points) for each in found.listed[:DESCRIBED_THEMES]]

    return _cpu_seconds(work)


def _nmf(texts: list[str]) -> float:
    vectoriser = TfidfVectorizer(stop_words="english", min_df=2)
    return _cpu_seconds(lambda: NMF(SUBJECTS, random_state=0).fit(vectoriser.fit_transform(texts)))


def _bertopic(texts: list[str]) -> float:
    """Time BERTopic at its defaults on our clauses. It gets our model, which is quicker."""
    from bertopic import BERTopic

    spans = clauses(index := _read(texts))
    said = quotes(index, spans.starts, spans.stops)
    return _cpu_seconds(
        lambda: BERTopic().fit(said, embedded(said, DEFAULT_MODEL, silent, True).astype("float32"))
    )


def _grown(size: int) -> tuple[float, float]:
    _ours(answers(300))
    return _ours(answers(size)), peak_megabytes()
