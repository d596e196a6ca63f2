"""Compiling or loading the kernels ahead of a search, so that its clock and pauses hold."""

from functools import partial

from sqs_engine.methods import sqs_candidates, sqs_search
from sqs_engine.running import Method, run
from sqs_engine.sequences import encode


def call_every_kernel(with_candidates: bool) -> None:
    toy = encode([["a", "b", "c", "d"]] * 20 + [["a", "b", "x", "c", "d"], ["y", "z"]] * 2)
    methods: list[Method] = [sqs_search]
    if with_candidates:
        methods.append(partial(sqs_candidates, patterns=None, min_support=2))
        methods.append(partial(sqs_candidates, patterns=[("a", "b")], min_support=None))
    for method in methods:
        *_, summary = run(toy, method, threads=1, should_stop=lambda: False)
        summary.patterns[0]  # Ranking is lazy.
