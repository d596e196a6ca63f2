"""A project that the server has open: its history, saved as you go, and its jobs."""

import threading
from contextlib import suppress
from dataclasses import replace

from preprocessing import InputError
from sqs.pipeline import Conditions, Outcome
from sqs.project import History, Project, Step
from sqs.storage import StoredProject, StoreError, ViewSettings
from sqs_app.dashboard.job_pool import JobPool
from sqs_app.dashboard.tasks import Task


class OpenProject:
    """All of its tabs share it. `take` is the only way to change the user's work."""

    def __init__(self, project_id: str, project: Project, stored: StoredProject | None) -> None:
        """Without `stored`, it lives in memory only."""
        self.id, self.name, self.stored = project_id, project.name, stored
        self.history = History(project)
        self.settings = ViewSettings()
        self.jobs = JobPool(stored, self._save_results)
        self.lock = threading.RLock()
        """Held from working out an edit until it is taken, so that no other comes between."""
        self.trouble = ""
        """Why the latest work is not on disk, with the remedy."""
        self.notice = ""
        """What all its tabs should be told, until the next step."""
        self.task: Task | None = None
        self.table_columns: tuple[str, ...] = ()
        """Of the last reading, for Options to offer when the present one has failed."""
        self.saved_filter: tuple[str, Conditions] = "", ()
        """The filter of the .sqs file that it came from, after the key of that reading."""
        self.expendable = project
        """The version that may be dropped: the first, or the last that the user downloaded."""
        self.is_closed = False
        self._first, self._is_created, self._is_worth_keeping = project, False, False
        self._saved = self.history
        self._unsaved: list[Step] = []

    @classmethod
    def from_store(cls, project_id: str, stored: StoredProject) -> "OpenProject | None":
        """Open a stored project, as far as its steps can be read. None is for one that is not."""
        if (about := stored.about()) is None:
            return None
        opened = cls(project_id, stored.first_state(), stored)
        opened.settings, opened._is_created, opened._is_worth_keeping = about.settings, True, True
        opened.sync()
        opened.expendable = opened.history.project
        return opened

    @property
    def project(self) -> Project:
        return self.history.project

    @property
    def running_task(self) -> Task | None:
        return self.task if self.task and not self.task.done.is_set() else None

    @property
    def is_at_risk(self) -> bool:
        """Say whether it has edits that are neither in the store nor in a downloaded file."""
        is_stored = self._is_created and not self._unsaved
        return not is_stored and self.project is not self.expendable

    def take(self, step: Step) -> None:
        """Do a step, and save it before any tab can show it."""
        with self.lock:
            if self.history.has(step.key):
                return
            after, self.notice, self._is_worth_keeping = self.history.after(step), "", True
            if self.stored:
                self._unsaved.append(step)
            self.history = self._saved_or(after)
            if not self.history.has(step.key):
                raise InputError("Not done, since another tab was first. Try again.")

    def sync(self) -> None:
        """Take up what another server has saved, and try again to save what could not be."""
        if not self.lock.acquire(blocking=False):  # A page must not wait for a large write.
            return
        try:
            self.history = self._saved_or(self.history)
        finally:
            self.lock.release()

    def rename(self, name: str) -> None:
        with self.lock:
            if self.stored and self._is_created:
                self.stored.rename(name)
            self.name = name

    def keep_settings(self, settings: ViewSettings) -> None:
        """Remember them for the next tab. They are no edit, so a failure gets no notice."""
        if settings != self.settings:
            self.settings = settings
            with suppress(StoreError):
                if self.stored and self._is_created:
                    self.stored.keep_settings(settings)

    def close(self) -> None:
        self.jobs.clear()
        if self.task:
            self.task.stop()
        with self.lock:
            if self._unsaved:
                self.sync()
            self.is_closed = True
            if self.stored:
                self.stored.close()

    def _saved_or(self, latest: History) -> History:
        """Bring the store and this history level, and give the history that then holds."""
        # A file that could not be read at all is not worth a place in the list.
        if self.stored is None or self.is_closed or not self._is_worth_keeping:
            return latest
        try:
            self._exchange(self.stored, latest)
            self.trouble = ""
        except StoreError as error:
            self.trouble = str(error)
        return latest if self._unsaved else self._saved

    def _exchange(self, stored: StoredProject, latest: History) -> None:
        """Write this server's steps, unless another was first, and then read the other's."""
        if not self._is_created:
            stored.create(replace(self._first, name=self.name))
            stored.keep_settings(self.settings)
            self._is_created = True
        if (about := stored.about()) is None:
            raise StoreError(f"{stored.path} has been deleted.")
        self.name = about.name
        if self._unsaved and stored.append(self._unsaved, self._saved.revision):
            self._saved = latest
        elif self.history is not self._saved:
            # Steps that were shown must not be lost, nor overwrite what they have not seen.
            name = f"{self.name} (copy)"
            stored.create_beside(replace(latest.project, name=name))
            self.notice = (
                "Another SQS changed this project while this one could not save. "
                f"Your version is now the project “{name}”."
            )
        self._unsaved = []
        for step in stored.steps_after(self._saved.revision):
            self._saved = self._saved.after(step)

    def _save_results(self, outcome: Outcome | None) -> None:
        with self.lock:
            self._is_worth_keeping = True
            self.history = self._saved_or(self.history)
        if outcome and outcome.is_all_read and self.stored and not (self.trouble or self.is_closed):
            with suppress(StoreError):  # They only spare a search.
                self.stored.keep_results(outcome)
