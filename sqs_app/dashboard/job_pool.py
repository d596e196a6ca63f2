"""The jobs of one project, which its tabs share."""

import threading
import time
from collections.abc import Callable, Hashable

from sqs.pipeline import Conditions, Outcome
from sqs.project import Project
from sqs.storage import StoredProject
from sqs_app.dashboard.jobs import Job

_FINISHED_KEPT = 2
"""Besides the unfiltered one. So going back by one filter, or one Undo, needs no search."""
_PIN_SECONDS = 150
"""A tab that has not asked for so long is closed. Browsers wake a hidden one every minute."""


class JobPool:
    def __init__(
        self, stored: StoredProject | None, save: Callable[[Outcome | None], None]
    ) -> None:
        self._stored, self._save = stored, save
        self._lock = threading.Lock()
        self._jobs: dict[Hashable, Job] = {}  # The last asked for is last.
        self._pins: dict[object, tuple[Job, float]] = {}
        self._given: list[Outcome] = []

    def give(self, outcome: Outcome) -> None:
        """Take an outcome that was worked out elsewhere, for the next job to start from."""
        self._given = [outcome]

    def known(self) -> list[Outcome]:
        jobs = reversed(list(self._jobs.values()))
        return [*(job.outcome for job in jobs if job.outcome), *self._given]

    def job_for(
        self, tab: object, project: Project, conditions: Conditions, is_afresh: bool = False
    ) -> Job:
        """Give the job for what a tab shows, started if need be, and end those nobody needs."""
        key = _key(project, conditions)
        with self._lock:
            job = self._jobs.get(key)
            if job is None or is_afresh:
                if job:
                    job.cancel()
                job = Job(project, conditions, self.known(), self._stored, self._save, is_afresh)
                job.thread.start()
            self._jobs.pop(key, None)
            self._jobs[key], self._pins[tab] = job, (job, time.monotonic())
            self._prune(job)
        return job

    def stop_all(self) -> None:
        for job in list(self._jobs.values()):
            if not job.done.is_set():
                job.stop()

    def clear(self) -> None:
        with self._lock:
            for job in self._jobs.values():
                job.cancel()
            self._jobs, self._pins, self._given = {}, {}, []

    def _prune(self, wanted: Job) -> None:
        now = time.monotonic()
        self._pins = {tab: pin for tab, pin in self._pins.items() if now - pin[1] < _PIN_SECONDS}
        finished = [job for job in self._jobs.values() if job.done.is_set() and not job.error]
        if wanted in finished:  # Until then, another reading is the way back.
            reading_key, self._given = wanted.project.reading_key, []
            finished = [job for job in finished if job.project.reading_key == reading_key]
        unfiltered = [job for job in finished if not job.conditions]
        kept = {*finished[-_FINISHED_KEPT:], *unfiltered[-1:], *(j for j, _ in self._pins.values())}
        for key, job in list(self._jobs.items()):
            if job not in kept:
                self._jobs.pop(key).cancel()


def _key(project: Project, conditions: Conditions) -> Hashable:
    """Give all that decides a search. The themes do so only under a filter on one of them."""
    options = project.options
    follows_themes = any(each.theme is not None for each in conditions)
    themes = tuple(map(id, project.codebooks)) if follows_themes else ()
    return project.reading_key, options.scope(conditions), options.search, themes
