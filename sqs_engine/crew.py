"""The threads of one search. How many there are never changes its result or its pauses."""

from collections.abc import Callable, Generator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import zip_longest
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from sqs_engine.kernels.model import Integers, Model

Outcome = TypeVar("Outcome")

_WORK_PER_BATCH = 400_000  # A few milliseconds.
_WORK_PER_PAUSE = 10 * _WORK_PER_BATCH
# In a text this long, one trial can take a second. Kernels then run aside, so that Stop is heard.
_LONG_TEXT = 1_500_000
_PATIENCE_SECONDS = 0.2


class Crew:
    def __init__(self, threads: int, model: Model) -> None:
        self.threads = threads
        self.is_busy = False
        """In a pause: a kernel is still at work, and the model must not be read."""
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix="sqs-engine")
        self._halt = model.halt
        self._is_long = len(model.events) > _LONG_TEXT

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    def run(self, job: Callable[[], Outcome]) -> Generator[None, None, Outcome]:
        if not self._is_long:
            return job()
        (outcome,) = yield from self._gather([self._pool.submit(job)], [])
        return outcome

    def spread(
        self, job: Callable[[Integers], Outcome], entries: Integers, work: NDArray[np.int64]
    ) -> Generator[None, None, list[Outcome]]:
        """Do a job that leaves the model as it is, on batches of entries that each take `work`."""
        work = np.cumsum(work)
        if len(work) == 0 or (work[-1] < _WORK_PER_BATCH):
            return [job(entries)]
        cuts = np.flatnonzero(np.diff(work // _WORK_PER_BATCH)) + 1
        batches = np.split(entries, cuts)
        pauses = (np.diff(work[cuts - 1] // _WORK_PER_PAUSE, prepend=0) > 0).tolist()
        if self.threads > 1 or self._is_long:
            return (yield from self._gather([self._pool.submit(job, b) for b in batches], pauses))
        outcomes = []
        for batch, pause in zip_longest(batches, pauses):
            outcomes.append(job(batch))
            if pause:
                yield
        return outcomes

    def _gather(
        self, futures: list[Future[Outcome]], pauses: list[bool]
    ) -> Generator[None, None, list[Outcome]]:
        try:
            for future, pause in zip_longest(futures, pauses):
                self.is_busy = True
                while wait([future], _PATIENCE_SECONDS if self._is_long else None).not_done:
                    yield
                self.is_busy = False
                if pause:
                    yield
        except BaseException:  # Closed or interrupted: leave no kernel running.
            self._halt[0] = True
            wait([future for future in futures if not future.cancel()])
            self._halt[0] = self.is_busy = False
            raise
        return [future.result() for future in futures]
