"""Key phrases against YAKE, RAKE and TF-IDF, by F1@10 on phrases that people chose."""

import csv
import re
import time
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice

import numpy as np
from nltk.stem import PorterStemmer
from nltk.tokenize import wordpunct_tokenize
from rake_nltk import Rake
from sklearn.feature_extraction.text import ENGLISH_STOP_WORDS, TfidfVectorizer
from yake import KeywordExtractor

from benchmarks import REFERENCE_DATA
from benchmarks.judging import HELD_OUT, comparison, records, searched, without_patterns
from benchmarks.measuring import table
from sample_corpora import SAMPLES
from sqs.passages.repeats import copied_events
from sqs.summary.keywords import key_phrases
from sqs.text.result import Result
from sqs.text.spans import document_span
from sqs.themes import theme_groups
from sqs.themes.overview import summary_sentences

SETS = {"Inspec": "inspec", "DUC-2001": "duc2001", "SemEval": "semeval2010"}
COUNT = 10

_stem = cache(PorterStemmer().stem)


def f1(found: Iterable[str], chosen: Iterable[str]) -> float:
    """By stemmed exact match, of the first ten distinct phrases."""

    def stemmed(phrase: str) -> tuple[str, ...]:
        return tuple(map(_stem, re.findall(r"[^\W_]+", phrase.lower())))

    ours, theirs = set(islice(dict.fromkeys(map(stemmed, found)), COUNT)), set(map(stemmed, chosen))
    return 200 * len(ours & theirs) / (len(ours) + len(theirs))


def ours(result: Result) -> Iterator[list[str]]:
    for number in range(len(result.corpus.documents)):
        phrases = key_phrases(result, COUNT, document_span(result.index, number))
        yield [phrase.text for phrase in phrases]


def yake(text: str) -> list[str]:
    return [phrase for phrase, _ in KeywordExtractor(top=2 * COUNT).extract_keywords(text)]


def rake(text: str) -> list[str]:
    # NLTK's own stop list and sentence splitter need a download.
    peer = Rake(
        stopwords=set(ENGLISH_STOP_WORDS),
        max_length=4,
        sentence_tokenizer=re.compile(r"(?<=[.!?])\s+|\n\n").split,
        word_tokenizer=wordpunct_tokenize,
    )
    peer.extract_keywords_from_text(text)
    return list(peer.get_ranked_phrases())


def tf_idf(texts: Sequence[str]) -> Iterator[list[str]]:
    peer = TfidfVectorizer(ngram_range=(1, 3), stop_words="english")
    rows, names = peer.fit_transform(texts), peer.get_feature_names_out()
    for row in rows:
        yield list(names[row.indices[np.argsort(-row.data, kind="stable")[: 2 * COUNT]]])


def _scores(name: str) -> dict[str, list[float]]:
    documents = records(f"keyphrases/{name}")
    texts, chosen = [d["text"] for d in documents], [d["keyphrases"] for d in documents]
    result = searched(texts)
    methods = {
        "SQS": ours(result),
        "SQS without patterns": ours(without_patterns(result)),
        "SQS, each text alone": (next(ours(searched([text]))) for text in texts),
        "YAKE": map(yake, texts),
        "RAKE": map(rake, texts),
        "TF-IDF": tf_idf(texts),
    }
    return {method: list(map(f1, found, chosen)) for method, found in methods.items()}


def _costs(name: str, texts: Sequence[str]) -> list[object]:
    """CPU seconds for each step, in the order in which a command takes them."""
    clock = [time.process_time()]
    result = searched(texts)
    clock.append(time.process_time())
    documents = [document_span(result.index, number) for number in range(len(texts))[:1000]]
    for step in (
        lambda: (result.index.cached(copied_events), theme_groups(result.index), result.cover),
        lambda: key_phrases(result, COUNT),
        lambda: summary_sentences(result, 5),
        lambda: [key_phrases(result, COUNT, document) for document in documents],
        lambda: [summary_sentences(result, 3, document) for document in documents],
    ):
        step()
        clock.append(time.process_time())
    return [name, *(f"{seconds:.2f}" for seconds in np.diff(clock))]


def _cost_table() -> str:
    with (REFERENCE_DATA / "themes" / "stackoverflow.csv").open(encoding="utf-8") as file:
        titles = [row["text"] for row in csv.DictReader(file)]
    draws = np.random.default_rng(0).integers(len(titles), size=(100_000, 2))
    pairs = [f"{titles[first]}\n\n{titles[second]}" for first, second in draws]
    _costs("warming up", pairs[:1000])
    corpora = {
        "State of the Union": [document.text for document in SAMPLES["sotu-full"].load()],
        "10,000 pairs of titles": pairs[:10_000],
        "100,000 pairs of titles": pairs,
    }
    steps = ["read and search", "passages and themes", "phrases", "sentences"]
    header = ["corpus", *steps, "phrases of up to 1,000 documents", "their sentences"]
    return table(header, [_costs(name, texts) for name, texts in corpora.items()])


def report() -> str:
    scores = {title: _scores(name) for title, name in SETS.items()}
    return "\n\n".join(
        [
            "F1@10 on the held-out half, with SQS's lead ± its paired standard error:",
            comparison(scores, HELD_OUT),
            "On all texts:",
            comparison(scores),
            "CPU seconds:",
            _cost_table(),
        ]
    )


if __name__ == "__main__":
    print(report())
