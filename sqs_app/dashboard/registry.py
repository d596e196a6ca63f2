"""The projects of all visitors: those that are open, and the store that holds the others."""

import gc
import secrets
import threading
import time
from collections.abc import Callable
from functools import cache

from sqs.project import Project
from sqs.storage import Listed, Store, StoreError, new_id
from sqs_app.dashboard.open_project import OpenProject

MOST_OPEN = 16
MOST_AT_RISK = 64
"""Projects whose edits are nowhere else. They give up their results, but stay."""
STOP_AFTER_SECONDS = 3 * 60
FORGET_AFTER_SECONDS = 60 * 60
_SWEEP_SECONDS = 30


class Projects:
    """Each is under an id that only its visitor, and the holder of `owner_key`, can know."""

    def __init__(self, store: Store | None, clock: Callable[[], float] = time.monotonic) -> None:
        """Without a store, nothing is kept on disk."""
        self.store, self._clock = store, clock
        self._lock = threading.Lock()
        self._open: dict[str, tuple[OpenProject, float]] = {}  # Longest unwatched first.
        self._dropped_any = False
        self.owner_key, self.trouble = new_id(), ""
        try:
            self.owner_key = store.owner_key() if store else self.owner_key
        except StoreError as error:
            self.trouble = str(error)

    def is_owner_key(self, key: str) -> bool:
        return secrets.compare_digest(key.encode(errors="replace"), self.owner_key.encode())

    def whereabouts(self, names_folder: bool = True) -> str:
        """Say where the work is kept. The folder's name is only for its owner."""
        if self.store is None:
            return "Autosave is off, so nothing is kept on disk. Save your analysis under Export."
        if self.trouble:
            why = self.trouble if names_folder else "The folder for it cannot be written."
            return f"Your work cannot be saved as you go. {why}"
        where = f"in {self.store.folder}" if names_folder else "on the computer that runs SQS"
        return f"Your work and its files are saved as you go, {where}"

    def begin(self, project: Project) -> OpenProject:
        project_id = new_id()
        stored = self.store.project(project_id) if self.store else None
        return self._admit(OpenProject(project_id, project, stored))

    def watch(self, project_id: str) -> OpenProject | None:
        """Give a project, from the store if need be. Asking for it keeps it open.

        Raises StoreError for one that is there but cannot be opened.
        """
        with self._lock:
            opened, _ = self._open.get(project_id, (None, 0))
        if opened is None and self.store and (stored := self.store.project(project_id)):
            try:
                opened = OpenProject.from_store(project_id, stored)
            finally:
                stored.close()
        return opened and self._admit(opened)

    def recent(self) -> list[Listed]:
        """List the stored projects, after those that could not be stored."""
        stored = self.store.recent() if self.store else []
        listed = {each.id for each in stored}
        with self._lock:
            unstored = [each for each, _ in self._open.values() if each.id not in listed]
        return [
            Listed(each.id, each.name, time.time()) for each in unstored if each.trouble
        ] + stored

    def rename(self, project_id: str, name: str) -> None:
        if project_id in self._open:
            self._open[project_id][0].rename(name)
        elif self.store and (stored := self.store.project(project_id)):
            try:
                stored.rename(name)
            finally:
                stored.close()

    def delete(self, project_id: str) -> None:
        with self._lock:
            self._close(project_id)
        if self.store and (stored := self.store.project(project_id)):
            stored.delete()

    def close_all(self) -> list[str]:
        """Close every project. Gives a line for each whose latest work could not be saved."""
        with self._lock:
            projects = [each for each, _ in self._open.values()]
            for each in projects:
                self._close(each.id)
        unsaved = (each for each in projects if each.is_at_risk and each.trouble)
        return [
            f"The latest changes to {each.name} were not saved. {each.trouble}" for each in unsaved
        ]

    def sweep(self) -> None:
        """Stop the searches that nobody watches, and later free their memory."""
        self._save_again()
        with self._lock:
            # No variable may hold a project here, or it would outlive the collection below.
            unwatched = {key: self._clock() - watched for key, (_, watched) in self._open.items()}
            for key, seconds in unwatched.items():
                if seconds > FORGET_AFTER_SECONDS:
                    self._release(key)
                elif seconds > STOP_AFTER_SECONDS:
                    self._open[key][0].jobs.stop_all()
            dropped_any, self._dropped_any = self._dropped_any, False
        if dropped_any:  # An idle server allocates too little to set off a collection.
            gc.collect()

    def _save_again(self) -> None:
        for opened, _ in list(self._open.values()):
            if opened.trouble:
                opened.sync()

    def _admit(self, opened: OpenProject) -> OpenProject:
        with self._lock:
            opened, _ = self._open.pop(opened.id, (opened, 0))
            self._open[opened.id] = opened, self._clock()
            for project_id in list(self._open)[:-MOST_OPEN]:
                self._release(project_id)
            for project_id in list(self._open)[:-MOST_AT_RISK]:
                self._close(project_id)
        return opened

    def _release(self, project_id: str) -> None:
        if (opened := self._open[project_id][0]).is_at_risk:
            self._dropped_any |= bool(opened.jobs.known())
            opened.jobs.clear()
        else:
            self._close(project_id)

    def _close(self, project_id: str) -> None:
        if project_id in self._open:
            self._open.pop(project_id)[0].close()
            self._dropped_any = True


autosaves = True
"""`sqs --no-autosave` clears it, before the first page is served."""


@cache
def shared_projects() -> Projects:
    """Give this process's projects, which are swept in the background."""
    projects = Projects(Store() if autosaves else None)

    def keep_sweeping() -> None:
        while True:
            time.sleep(_SWEEP_SECONDS)
            projects.sweep()

    threading.Thread(target=keep_sweeping, name="sqs-sweeper", daemon=True).start()
    return projects
