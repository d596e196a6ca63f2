"""Compiling or loading the kernels ahead of a search, so that its clock and pauses hold."""

from functools import partial

import numpy as np

from sqs_engine.methods import sqs_apply, sqs_candidates, sqs_search
from sqs_engine.running import Algorithm, run
from sqs_engine.sequences import numbered

_ALGORITHMS: dict[str, list[Algorithm]] = {
    "search": [sqs_search],
    "candidates": [
        partial(sqs_candidates, patterns=None, min_support=2),
        partial(sqs_candidates, patterns=[("a", "b")], min_support=None),
    ],
    "apply": [partial(sqs_apply, patterns=[("a", "b")], prices=np.ones((1, 2)))],
}


def call_every_kernel(job: str) -> None:
    toy = numbered([["a", "b", "c", "d"]] * 20 + [["a", "b", "x", "c", "d"], ["y", "z"]] * 2)
    for algorithm in _ALGORITHMS[job]:
        *_, summary = run(toy, algorithm, threads=1, should_stop=lambda: False)
        summary.patterns[0]  # Ranking is lazy.
