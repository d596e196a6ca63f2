"""All visitors share one interpreter. So their jobs take turns, and a page's answer goes first."""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from preprocessing import usable_cores

TURN_SECONDS = 0.3
PRIORITY_SECONDS = 0.3
"""The longest that jobs stand back for one answer. It may be slow, or waiting for a job."""
LOADING_SECONDS = 0.15
"""A page that is loading asks for its next file within this."""
_SENDING_SECONDS = 0.01
_LONGEST_WAIT_SECONDS = 1.0
_GLANCE_SECONDS = 0.01


class Turns:
    """Nothing is held, so a job that fails to ask for its turn blocks no other."""

    def __init__(self, at_once: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._at_once, self._clock = at_once, clock
        self._changed = threading.Condition()
        self._queue: deque[object] = deque()
        self._turn_began = self._quiet_until = clock()
        self._answers_begun: list[float] = []

    @property
    def rounds(self) -> int:
        """How many turns it takes for every job to have one."""
        return max(-(-len(self._queue) // self._at_once), 1)

    @property
    def is_crowded(self) -> bool:
        """Then a job does nothing on the side, which would run during the turns of others."""
        return self.rounds > 2

    @contextmanager
    def taking_part(self, job: object) -> Iterator[None]:
        """A newcomer goes first, so that a small text never waits for large ones."""
        with self._changed:
            self._queue.appendleft(job)
            self._turn_began = self._clock()
        try:
            yield
        finally:
            with self._changed:
                self._queue.remove(job)
                self._changed.notify_all()

    @contextmanager
    def answering(self, lingering: float = _SENDING_SECONDS) -> Iterator[None]:
        """Jobs stand back for so many seconds more, while what follows from it is done."""
        with self._changed:
            self._answers_begun.append(begun := self._clock())
        try:
            yield
        finally:
            with self._changed:
                self._answers_begun.remove(begun)
                self._quiet_until = max(self._quiet_until, self._clock() + lingering)

    def wait(self, job: object, stop: threading.Event) -> None:
        """Returns when the job may go on, or has been told to stop."""
        with self._changed:
            arrived = self._clock()
            while not (stop.is_set() or self.may_work(job, arrived)):
                self._changed.wait(_GLANCE_SECONDS)

    def may_work(self, job: object, waiting_since: float) -> bool:
        with self._changed:
            now = self._clock()
            if now - self._turn_began > TURN_SECONDS:
                self._queue.rotate(-self._at_once)
                self._turn_began = now
                self._changed.notify_all()
            if job in self._queue and self._queue.index(job) >= self._at_once:
                return False
            is_answering = any(now - each < PRIORITY_SECONDS for each in self._answers_begun)
            is_starved = now - waiting_since > _LONGEST_WAIT_SECONDS * self.rounds
            return is_starved or not (is_answering or now < self._quiet_until)


TURNS = Turns(at_once=max(usable_cores() // 2, 1))
