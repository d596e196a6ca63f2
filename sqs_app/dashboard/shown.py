"""A result as a page shows it: bounded while the search runs, and quick to ask again."""

from collections.abc import Callable, Hashable
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from sqs.result import Result
from sqs_engine import Pattern
from sqs_engine.summary import Events

T = TypeVar("T")

# A running search is replaced several times a second, so its views look at a bounded part of it.
LIVE_PATTERNS = 300
LIVE_USES = 200
REMEMBERED_ANSWERS = 64


class Shown(Result):
    def __init__(self, result: Result, earlier: "Shown | None" = None) -> None:
        """`earlier` is the snapshot of the same search that this one replaces."""
        super().__init__(result.index, result.summary, result.options)
        self._once_listed: dict[Events, Pattern] = (
            {} if earlier is None or self.finished else earlier._once_listed
        )
        self._answers: dict[Hashable, object] = {}

    @cached_property
    def patterns(self) -> list[Pattern]:
        """The ranked patterns; while the search runs, only the best of them."""
        if self.finished:
            return list(self.summary.patterns)
        best = list(self.summary.patterns[:LIVE_PATTERNS])
        self._once_listed.update((pattern.events, pattern) for pattern in best)
        return best

    def _worded_windows(self, pattern: Pattern) -> NDArray[np.int32]:
        return pattern.windows[:: 1 if self.finished else 1 + pattern.usage // LIVE_USES]

    def pattern_of(self, events: Events) -> Pattern | None:
        """The pattern or near miss made of these events.

        One that has sunk out of a running search's list is given as it last was, since finding
        it among the rest would mean building them all.
        """
        if events in self.ranks:
            return self.patterns[self.ranks[events]]
        misses = (miss for miss in self.summary.near_misses if miss.events == events)
        return next(misses, self._once_listed.get(events))

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """The answer of `compute`, kept for as long as it is among the latest asked for."""
        answer = self._answers.pop(key, None)
        self._answers[key] = answer = compute() if answer is None else answer
        for stale in list(self._answers)[:-REMEMBERED_ANSWERS]:
            self._answers.pop(stale, None)
        return answer  # type: ignore[return-value]
