"""Compiling or loading the kernels ahead of a search, so that its clock and pauses hold."""

from functools import partial

from sqs_engine.methods import sqs_candidates, sqs_search
from sqs_engine.running import Algorithm, run
from sqs_engine.sequences import numbered


def call_every_kernel(with_candidates: bool) -> None:
    toy = numbered([["a", "b", "c", "d"]] * 20 + [["a", "b", "x", "c", "d"], ["y", "z"]] * 2)
    algorithms: list[Algorithm] = [sqs_search]
    if with_candidates:
        algorithms.append(partial(sqs_candidates, patterns=None, min_support=2))
        algorithms.append(partial(sqs_candidates, patterns=[("a", "b")], min_support=None))
    for algorithm in algorithms:
        *_, summary = run(toy, algorithm, threads=1, should_stop=lambda: False)
        summary.patterns[0]  # Ranking is lazy.
