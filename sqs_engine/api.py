"""The entry points. Numba is imported on first use, because that takes a noticeable time."""

import threading
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from numbers import Integral
from typing import Literal, get_args

import numpy as np

from sqs_engine.cores import usable_cores
from sqs_engine.sequences import EventSequences, numbered, refuse_text
from sqs_engine.summary import Pattern, Summary

Sequences = Iterable[Iterable[Hashable]]
Method = Literal["search", "candidates"]

_OF_NOTHING = Summary(0.0, 0.0, (), complete=True, stage="finished", search_seconds=0.0)

_compiling = threading.Lock()
_ready: set[str] = set()


def search(
    sequences: EventSequences | Sequences,
    *,
    method: Method = "search",
    candidates: Sequences | None = None,
    min_support: int | None = None,
    threads: int | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Iterator[Summary]:
    """Yield ever better summaries of `sequences`, many times a second. The last is the result.

    Args:
        sequences: Sequences of any hashable events. Empty ones are dropped and not numbered.
        method: "search" finds patterns unaided. "candidates" chooses among `candidates`, or
            else among the episodes that occur `min_support` times (default: as low as is quick).
        threads: Defaults to the usable cores. The result does not depend on it.
        should_stop: Asked after each snapshot. Once it is true one last, ranked snapshot
            follows. Leaving the loop stops the search as well.

    Raises:
        TooManyCandidatesError: While iterating, if `min_support` is too low for the data.
    """
    _check_options(method, candidates, min_support, threads)
    data = numbered(sequences)
    patterns = None if candidates is None else _as_tuples(candidates)

    def snapshots() -> Iterator[Summary]:
        if len(data.events) == 0:
            yield _OF_NOTHING
            return
        _load_kernels(method)
        from sqs_engine.methods import sqs_candidates, sqs_search
        from sqs_engine.running import run

        filtering = partial(sqs_candidates, patterns=patterns, min_support=min_support)
        yield from run(
            data,
            sqs_search if method == "search" else filtering,
            int(threads or usable_cores()),
            should_stop or (lambda: False),
        )

    return snapshots()


def summarise(
    sequences: EventSequences | Sequences,
    *,
    method: Method = "search",
    candidates: Sequences | None = None,
    min_support: int | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
) -> Summary:
    """Run `search` to its end, or for `time_limit` seconds, and return the best summary."""
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit is {time_limit}; give 0 or more seconds, or None.")
    latest: deque[Summary] = deque(maxlen=1)
    snapshots = search(
        sequences,
        method=method,
        candidates=candidates,
        min_support=min_support,
        threads=threads,
        should_stop=lambda: time_limit is not None and latest[0].search_seconds >= time_limit,
    )
    latest.extend(snapshots)
    return latest[0]


class CodeTable:
    """Patterns with the codes that their own data gave them, for aligning other sequences.

    Windows are chosen at those codes, so each sequence is aligned alike whatever comes with it.
    """

    def __init__(self, patterns: Iterable[Pattern]) -> None:
        prices = {pattern.events: (pattern.window_bits, pattern.gap_bits) for pattern in patterns}
        self._patterns = list(prices)
        self._prices = np.array(list(prices.values()), np.float64).reshape(-1, 2)
        if not (np.isfinite(self._prices[:, 0]).all() and (self._prices[:, 1] > 0).all()):
            raise ValueError("A pattern has no valid code. Give the patterns of a Summary.")

    def align(self, sequences: EventSequences | Sequences) -> Summary:
        """The patterns that `sequences` use, with the paper's exact score of those windows.

        The score takes its counts from `sequences` alone. An event that the table has not seen
        therefore costs what any single event does: log2(all codes / its uses) bits a use.
        """
        data = numbered(sequences)
        if len(data.events) == 0:
            return _OF_NOTHING
        _load_kernels("apply")
        from sqs_engine.methods import sqs_apply
        from sqs_engine.running import run

        applying = partial(sqs_apply, patterns=self._patterns, prices=self._prices)
        *_, summary = run(data, applying, threads=1, should_stop=lambda: False)
        return replace(summary, steps=())


def warm_up() -> None:
    """Compile SQS-Search's kernels, or load them from disk, so that a search starts at once."""
    _load_kernels("search")


def kernels_ready() -> bool:
    """Whether `warm_up` has nothing left to do."""
    return "search" in _ready


def _load_kernels(job: str) -> None:
    if job in _ready:
        return
    with _compiling:
        if job not in _ready:
            from sqs_engine.warming import call_every_kernel

            call_every_kernel(job)
            _ready.add(job)


def _as_tuples(candidates: Sequences) -> list[tuple[Hashable, ...]]:
    refuse_text(candidates, "a list of candidates")
    patterns = []
    for candidate in candidates:
        refuse_text(candidate, "a candidate's events")
        patterns.append(tuple(candidate))
    return patterns


def _check_options(
    method: Method, candidates: Sequences | None, min_support: int | None, threads: int | None
) -> None:
    if method not in get_args(Method):
        raise ValueError(f"method is {method!r}; use 'search' or 'candidates'.")
    if method == "search" and (candidates is not None or min_support is not None):
        raise ValueError("candidates and min_support apply only with method='candidates'.")
    if candidates is not None and min_support is not None:
        raise ValueError("Give candidates or min_support, not both: a list needs no mining.")
    for name, count in (("min_support", min_support), ("threads", threads)):
        if count is not None and not (isinstance(count, Integral) and count >= 1):
            raise ValueError(f"{name} is {count!r}; give a whole number, 1 or more.")
