"""A result as a page shows it: bounded while the search runs, and quick to ask again."""

from collections.abc import Callable, Hashable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from sqs.phrases import pattern_counts, replay
from sqs.text import CachedProperty, Result
from sqs_engine import Pattern
from sqs_engine.summary import Events

T = TypeVar("T")

# A running search is replaced several times a second, so its views look at a bounded part of it.
LIVE_PATTERNS = 300
LIVE_USES = 200
REMEMBERED_ANSWERS = 64
_UNKNOWN = object()


class Shown(Result):
    def __init__(
        self, result: Result, earlier: "Shown | None" = None, share_read: float | None = None
    ) -> None:
        """`earlier` is the snapshot of the same search that this one replaces.

        Given `share_read`, this is a preview of so much of the text.
        """
        super().__init__(
            result.index, result.summary, result.options, result.learned, result.archive
        )
        self.share_read, self.final = share_read, result.final
        self.saved_title, self.theming = result.saved_title, result.theming
        self.find_themes, self.kept = result.find_themes, result.kept
        self._once_listed: dict[Events, Pattern] = {}
        if earlier and earlier.index is self.index and not (self.finished or earlier.finished):
            self._once_listed, self._phrases = earlier._once_listed, earlier._phrases
        self._styles: dict[Events, int] = {} if earlier is None else earlier._styles
        self._answers: dict[Hashable, object] = {}
        self._replayed: tuple[int, Shown] | None = None

    @property
    def is_preview(self) -> bool:
        return self.share_read is not None

    @CachedProperty
    def patterns(self) -> list[Pattern]:
        """The ranked patterns; while the search runs, only the best of them."""
        if self.finished or self.final:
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

    def style(self, events: Events) -> int:
        """A pattern's colour: the next one when it is first shown, and the same from then on."""
        return self._styles.setdefault(events, len(self._styles))

    def ranked(self, pattern: Pattern) -> Pattern:
        """The pattern whose bits rank this one: itself, or for a sample that of its archive."""
        return self.archive.patterns[pattern.events] if self.archive else pattern

    def counts(self, pattern: Pattern) -> tuple[int, int]:
        """How often it occurs, and in how many documents. A running search counts its own uses."""
        if not self.finished:
            documents = self.corpus.sequence_document[pattern.windows[:, 0]]
            return pattern.usage, 1 + int(np.count_nonzero(np.diff(documents)))
        return pattern_counts(self, [pattern])[0]

    def after_step(self, step: int) -> "Shown":
        """Only the latest is kept, since each is as large as the result itself."""
        replayed = self._replayed
        if replayed is None or replayed[0] != step:
            replayed = self._replayed = step, Shown(replay.result_after(self, step), self)
        return replayed[1]

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """The answer of `compute`, kept for as long as it is among the latest asked for."""
        answer = self._answers.pop(key, _UNKNOWN)
        self._answers[key] = answer = compute() if answer is _UNKNOWN else answer
        for stale in list(self._answers)[:-REMEMBERED_ANSWERS]:
            self._answers.pop(stale, None)
        return answer  # type: ignore[return-value]
