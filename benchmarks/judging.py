"""Scores against what people chose or wrote, compared text by text."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from benchmarks import REFERENCE_DATA
from benchmarks.measuring import table
from preprocessing import Document, ReadingOptions, read_corpus
from sqs.pipeline.searching import search_to_end
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions

Scores = Mapping[str, Mapping[str, Sequence[float]]]
"""For each set and each method, ours first: a score for each text."""

HELD_OUT = slice(1, None, 2)
"""The constants were chosen on the texts at even positions."""


def records(name: str) -> list[dict[str, Any]]:
    with (REFERENCE_DATA / f"{name}.jsonl").open(encoding="utf-8") as file:
        return list(map(json.loads, file))


def searched(texts: Iterable[str]) -> Result:
    documents = [Document(str(number), text) for number, text in enumerate(texts)]
    corpus = read_corpus(documents, ReadingOptions(language="en"))
    return search_to_end(TextIndex(corpus), SearchOptions())


def without_patterns(result: Result) -> Result:
    return Result(result.index, replace(result.summary, patterns=()), result.options)


def comparison(scores: Scores, texts: slice = slice(None)) -> str:
    """Means, with our lead over each other method and its paired standard error."""
    ours, *others = next(iter(scores.values()))
    rows = []
    for method in (ours, *others):
        theirs = [np.array(by[method][texts]) for by in scores.values()]
        leads = [by[ours][texts] - own for by, own in zip(scores.values(), theirs, strict=True)]
        columns = np.array(
            [
                (own.mean(), lead.mean(), lead.var(ddof=1) / len(lead))
                for own, lead in zip(theirs, leads, strict=True)
            ]
        )
        overall = columns.mean(axis=0) / [1, 1, len(columns)]
        cells = [
            f"{mean:.1f}" + (f" ({lead:+.1f} ± {variance**0.5:.1f})" if method != ours else "")
            for mean, lead, variance in (*columns, *[overall][: len(columns) - 1])
        ]
        rows.append([method, *cells])
    return table(["method", *scores, *["mean"][: len(scores) - 1]], rows)
