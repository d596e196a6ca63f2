"""The jobs of all visitors, kept for as long as someone watches them."""

import gc
import secrets
import threading
import time
from collections.abc import Callable
from functools import cache

from sqs_app.dashboard.jobs import Job

MAX_JOBS = 16
STOP_AFTER_SECONDS = 3 * 60
FORGET_AFTER_SECONDS = 60 * 60
_SWEEP_SECONDS = 30


class Jobs:
    """The jobs of all visitors, each under a key that only its visitor knows."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._jobs: dict[str, tuple[Job, float]] = {}  # Longest unwatched first.
        self._dropped_any = False

    def start(self, job: Job, key: str | None = None) -> str:
        """Run a job under a new key, or in place of the job that has `key`."""
        key = key or secrets.token_urlsafe(16)
        self.put(job, key)
        job.thread.start()
        return key

    def put(self, job: Job, key: str) -> None:
        with self._lock:
            self._drop(key)
            if len(self._jobs) >= MAX_JOBS:
                self._drop(next(iter(self._jobs)))
            self._jobs[key] = job, self._clock()

    def watch(self, key: str) -> Job | None:
        """The job under a key. Asking for it keeps it alive."""
        with self._lock:
            if key not in self._jobs:
                return None
            job, _ = self._jobs.pop(key)
            self._jobs[key] = job, self._clock()
            return job

    def discard(self, key: str) -> None:
        with self._lock:
            self._drop(key)

    def discard_all(self) -> None:
        for key in list(self._jobs):
            self.discard(key)

    def sweep(self) -> None:
        """Stop the searches that nobody watches, and later forget their results."""
        with self._lock:
            # No variable may hold a job here, or it would outlive the collection below.
            unwatched = {key: self._clock() - watched for key, (_, watched) in self._jobs.items()}
            for key, seconds in unwatched.items():
                if seconds > FORGET_AFTER_SECONDS:
                    self._drop(key)
                elif seconds > STOP_AFTER_SECONDS:
                    self._jobs[key][0].stop()
            dropped_any, self._dropped_any = self._dropped_any, False
        if dropped_any:  # An idle server allocates too little to set off a collection.
            gc.collect()

    def _drop(self, key: str) -> None:
        if key in self._jobs:
            self._jobs.pop(key)[0].stop()
            self._dropped_any = True


@cache
def shared_jobs() -> Jobs:
    """This process's jobs, swept in the background."""
    jobs = Jobs()

    def keep_sweeping() -> None:
        while True:
            time.sleep(_SWEEP_SECONDS)
            jobs.sweep()

    threading.Thread(target=keep_sweeping, name="sqs-sweeper", daemon=True).start()
    return jobs
