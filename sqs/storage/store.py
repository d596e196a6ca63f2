"""The folder in which the dashboard saves as you go, with one SQLite file for each project."""

import os
import re
import stat
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import platformdirs

from sqs.storage.stored_project import StoredProject, StoreError, explaining, new_id

_SUFFIX = ".sqlite"
_ID = re.compile(r"[0-9a-f]{32}")
_PROJECTS, _KEY = "sqs-projects", "key"
_OWNER_ONLY = 0o700


class Listed(NamedTuple):
    id: str
    name: str
    changed: float
    """In seconds since 1970."""
    trouble: str = ""
    """Why it cannot be opened, with the remedy."""


class Store:
    """Several servers may share it. Nothing is written until there is something to keep."""

    def __init__(self, folder: Path | None = None) -> None:
        named = os.environ.get("SQS_HOME")
        usual = Path(named) if named else platformdirs.user_data_path("SQS", appauthor=False)
        self.folder = (folder or usual).expanduser().absolute()
        self._projects = self.folder / _PROJECTS

    def prepare(self) -> None:
        """Make the folder, for its owner alone. Raises StoreError if nothing can be kept there."""
        with explaining(self.folder):
            for folder in (self.folder, self._projects):
                folder.mkdir(_OWNER_ONLY, parents=True, exist_ok=True)
                # A folder that holds other things, such as the user's home, is not ours to close.
                is_ours = folder == self._projects or {*os.listdir(folder)} <= {_PROJECTS}  # noqa: PTH208
                mode = stat.S_IMODE(folder.stat().st_mode)
                if is_ours and mode & ~_OWNER_ONLY and os.name != "nt":
                    folder.chmod(mode & _OWNER_ONLY)

    def owner_key(self) -> str:
        """Give the secret of the address that lists the projects. It outlives the server."""
        self.prepare()
        path = self._projects / _KEY
        with explaining(self.folder):
            with suppress(FileNotFoundError):
                if _ID.fullmatch(key := path.read_text("ascii", "replace")):
                    return key
            with os.fdopen(
                os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w"
            ) as file:
                file.write(key := new_id())
            return key

    def project(self, project_id: str) -> StoredProject | None:
        """Give the file of a project, which may not exist yet. None is for what is no id."""
        if not _ID.fullmatch(project_id):
            return None
        return StoredProject(self._projects / f"{project_id}{_SUFFIX}", self.prepare)

    def recent(self) -> list[Listed]:
        """List the projects, the last changed first. One that is damaged is listed as such."""
        listed = []
        with explaining(self.folder):
            paths = list(self._projects.glob(f"*{_SUFFIX}"))
        for path in paths:
            if stored := self.project(path.stem):
                try:
                    if about := stored.about():
                        listed.append(Listed(path.stem, about.name, about.changed))
                except StoreError as error:
                    with suppress(OSError):  # Unless another server has just deleted it.
                        changed = path.stat().st_mtime
                        listed.append(Listed(path.stem, "Cannot be opened", changed, str(error)))
                finally:
                    stored.close()
        return sorted(listed, key=lambda each: -each.changed)
