"""Finding, comparing and periods: their speed, their false alarms, and what they catch."""

import csv
import re
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from benchmarks import REFERENCE_DATA
from benchmarks.measuring import table
from preprocessing import Document, ReadingOptions, read_corpus
from sample_corpora import SAMPLES
from sqs.compare import units
from sqs.compare.comparison import compare
from sqs.compare.effects import effects
from sqs.compare.periods import periods
from sqs.compare.terms import terms
from sqs.find.hits import find
from sqs.pipeline.searching import search_live
from sqs.text.columns.grouping import Grouping
from sqs.text.columns.groupings import column_grouping
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions
from sqs.text.spans import document_spans
from sqs.text.words.running import running_words

DEALS = 20
TRIALS = 4
SHARES = {"1 : 1": [1, 1], "1 : 9": [1, 9], "10 groups": [1] * 10}
QUERIES = {
    "fiscal year": r"\bfiscal[\s-]+years?\b",
    "tariff*": r"\btariff",
    '"army" ... "navy"': r"\barmy\b[^.!?]*?\bnavy\b",
    '"the"': r"\bthe\b",
}
SPREAD, REPEATED = "quiet harbour lantern", "golden widget factory"
_LOG_LIKELIHOOD_LIMIT = 15.13  # p < 0.0001, the strictest level that corpus tools offer.
_ENGLISH = ReadingOptions(language="en")
_SOTU = "State of the Union"


def report() -> str:
    parts = {
        "Speed on the State of the Union, in CPU time": _speed(),
        f"Random groups: of {DEALS} comparisons, those that report nothing "
        "(in brackets, log-likelihood's mean count of words)": _false_alarms(),
        f"Planted phrases and periods, of {TRIALS} trials": _planted(),
    }
    return "\n\n".join(f"{title}:\n\n{body}" for title, body in parts.items())


@cache
def _corpora() -> dict[str, list[Document]]:
    def rows(name: str) -> list[Document]:
        with (REFERENCE_DATA / "themes" / name).open(encoding="utf-8", newline="") as file:
            return [Document(str(n), row["text"]) for n, row in enumerate(csv.DictReader(file))]

    novel = read_corpus([REFERENCE_DATA / "moby-dick.txt"], _ENGLISH).documents[0].text
    chapters = [text for text in re.split(r"\n(?=CHAPTER \d+\.)", novel) if len(text) > 200]
    return {
        _SOTU: SAMPLES["sotu-full"].load(),
        "Inaugural addresses": list(read_corpus([REFERENCE_DATA / "addresses"]).documents),
        "Moby-Dick's chapters": [Document(str(n), text) for n, text in enumerate(chapters)],
        "BBC": rows("bbc.csv"),
        "Banking77": rows("banking77.csv"),
        "Stack Overflow": rows("stackoverflow.csv"),
    }


def _index(documents: Sequence[Document]) -> TextIndex:
    return TextIndex(read_corpus(documents, _ENGLISH))


def _searched(index: TextIndex) -> Result:
    *_, result = search_live(index, SearchOptions())
    return result


def _milliseconds(work: Callable[[], object]) -> str:
    start = time.process_time()
    work()
    return f"{1000 * (time.process_time() - start):,.0f}"


def _speed() -> str:
    documents = _corpora()[_SOTU]
    _searched(_index(documents[:3]))  # Imports and compiles.
    index, text = _index(documents), "\n".join(document.text for document in documents)
    reading = _milliseconds(partial(_index, documents))
    search = _milliseconds(partial(_searched, index))
    result = _searched(index)
    rows = [
        ["index of running words", _milliseconds(partial(running_words, index)), "reading", reading]
    ]
    for query, pattern in QUERIES.items():
        ours = _milliseconds(partial(find, index, query))
        scan = _milliseconds(partial(re.findall, pattern, text, re.IGNORECASE))
        rows.append([f"`{query}`: {len(find(index, query)):,} hits", ours, "regex scan", scan])
    jobs: dict[str, Callable[[], object]] = {
        "index of recurring phrases": partial(terms, index),
        "compare by party": partial(compare, result, column_grouping(index, "party")),
        "compare by president": partial(compare, result, column_grouping(index, "president")),
        "periods by year": partial(periods, result, column_grouping(index, "year")),
    }
    rows += [[name, _milliseconds(job), "search", search] for name, job in jobs.items()]
    breaks = ", ".join(periods(result, column_grouping(index, "year")).breaks)
    return f"{table(['', 'ms', 'peer', 'ms'], rows)}\n\nBreaks, the main one first: {breaks}."


def _dealt(count: int, shares: Sequence[int], rng: np.random.Generator) -> list[str]:
    edges = np.cumsum(shares) / sum(shares)
    return list(map(str, rng.permutation(edges.searchsorted((np.arange(count) + 0.5) / count))))


def _log_likelihood_count(index: TextIndex, groups: Grouping) -> int:
    """The words that the usual test of corpus tools reports for any of the groups."""
    documents, words = units.documents(index, groups), terms(index).tested
    words = words[terms(index).size[words] == 1]
    is_key = np.zeros(len(words), np.bool_)
    for group in range(len(groups.labels)):
        counts = effects(documents, words, np.full(len(words), group))
        is_key |= (counts.evidence > _LOG_LIKELIHOOD_LIMIT) & (counts.rate > counts.rate_outside)
    return int(is_key.sum())


def _false_alarms() -> str:
    rng, rows = np.random.default_rng(0), []
    for name, documents in _corpora().items():
        result = _searched(_index(documents))
        whole, cells = document_spans(result.index), []
        for shares in SHARES.values():
            deals = [Grouping.of("", whole, _dealt(len(whole), shares, rng)) for _ in range(DEALS)]
            silent = sum(not any(g.markers for g in compare(result, d).groups) for d in deals)
            usual = np.mean(
                [_log_likelihood_count(result.index, assignment) for assignment in deals]
            )
            cells.append(f"{silent} ({usual:,.0f})")
        rows.append([name, len(whole), *cells])
    return table(["", "documents", *SHARES], rows)


def _planted() -> str:
    rng = np.random.default_rng(0)
    rows = [
        [name, *np.sum([_trial(documents, rng) for _ in range(TRIALS)], axis=0).tolist()]
        for name, documents in _corpora().items()
    ]
    header = ["in a third of a group: found", "200 times in one document: found"]
    return table(["", *header, "change found within one document", "no change: none found"], rows)


def _trial(originals: list[Document], rng: np.random.Generator) -> list[bool]:
    """The documents are shuffled. From a random one on, each gains five of ten new words."""
    count = len(originals)
    texts = [originals[number].text for number in rng.permutation(count)]
    labels = _dealt(count, [1, 1], rng)
    for number in [n for n, label in enumerate(labels) if label == "0"][::3]:
        texts[number] += f"\n\nThe {SPREAD}."
    texts[labels.index("1")] += f"\n\nThe {REPEATED}." * 200
    change = int(rng.integers(count // 5, count - count // 5))
    for number in range(change, count):
        texts[number] += "".join(f"\n\nNovel{n}." for n in rng.choice(list("abcdefghij"), 5, False))
    result = _searched(_index([Document(str(n), text) for n, text in enumerate(texts)]))
    in_order = column_grouping(result.index, "document")
    comparison = compare(result, Grouping.of("", in_order.spans, labels))
    shown = [marker.phrase for group in comparison.groups for marker in group.markers]
    breaks = periods(result, in_order).breaks
    shuffled = replace(in_order, group_of_span=rng.permutation(count))
    return [
        SPREAD in shown,
        any(word in phrase for phrase in shown for word in REPEATED.split()),
        len(breaks) == 1 and abs(int(breaks[0]) - change) <= 1,
        not periods(result, shuffled).breaks,
    ]
