"""Checks that each worker would read the archive as we do, whenever it joins."""

import hashlib
import importlib.metadata
import os
import re
import shutil
import sys
from collections.abc import Callable, Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from preprocessing import InputError
from preprocessing.notices import listed
from sqs.pipeline.cluster.planning import Plan

if TYPE_CHECKING:
    from distributed import Client

_CHECKED_FILES = 200
_PACKAGES = ("sqs", "sqs_engine", "preprocessing")
_COUNTING_PACKAGES = ("sqs_engine", "preprocessing")
_IMPORT = re.compile(rb"^ *(?:from|import) (\w+)", re.MULTILINE)
_REMEDY = "Install the same there as here, and restart the workers."


class _Inspection(NamedTuple):
    source_digest: str
    versions: dict[str, str]
    lacking_files: list[str]
    room: int
    """Bytes of memory and disk that can hold events."""


class WorkerCheck:
    """Its coroutines run on the client's event loop."""

    def __init__(self, client: "Client", plan: Plan) -> None:
        self._client, self._inspect = client, _inspector(plan)
        self._archive_bytes = sum(piece.stop - piece.start for shard in plan for piece in shard)
        self._own = _Inspection(*self._inspect(None))
        self._passed: dict[str, _Inspection] = {}

    async def first_workers(self) -> int:
        """How many there are. An adaptive cluster has none until it is given work."""
        await self.newcomers()
        # The events take about as much room as the text, and Dask puts on disk what does not fit.
        room = sum(each.room for each in self._passed.values())
        if self._passed and room < self._archive_bytes:
            raise InputError(
                f"The workers' disks are too full: this needs about "
                f"{self._archive_bytes / 1e6:,.0f} MB of memory or disk, and they have "
                f"{room / 1e6:,.0f} MB. Free some space, add workers, or point "
                "DASK_TEMPORARY_DIRECTORY at a larger disk."
            )
        return len(self._passed)

    async def newcomers(self) -> None:
        present = await self._client.nthreads()
        self._passed = {name: each for name, each in self._passed.items() if name in present}
        if new := [name for name in present if name not in self._passed]:
            answers = await self._client.run(self._inspect, workers=new, on_error="return")
            for name, answer in answers.items():
                if not isinstance(answer, OSError):  # Else it has gone again.
                    self._passed[name] = self._accepted(f"The worker {name}", answer)

    def _accepted(self, who: str, answer: tuple[Any, ...] | Exception) -> _Inspection:
        found = None if isinstance(answer, Exception) else _Inspection(*answer)
        if found is None or found.source_digest != self._own.source_digest:
            raise InputError(
                f"{who} lacks SQS, or has another version of it or of Python. {_REMEDY}"
            )
        if others := [
            f"{library} ({found.versions[library]} there, {version} here)"
            for library, version in self._own.versions.items()
            if found.versions[library] != version
        ]:
            raise InputError(
                f"{who} has another version of {listed(others)}, so it might read or count "
                f"differently. {_REMEDY}"
            )
        if found.lacking_files:
            raise lacking_files(who, found.lacking_files)
        return found


def lacking_files(who: str, paths: Sequence[str]) -> InputError:
    return InputError(
        f"{who} does not see the same files: {listed(paths, 3)}. Put the archive in a shared "
        "folder that has the same path on every machine, and leave it unchanged during the run."
    )


@cache
def _libraries() -> list[str]:
    """Those that reading and the engine import. The dashboard's may differ, or be absent."""
    folders = (
        Path(spec.origin or "").parent for spec in map(find_spec, _COUNTING_PACKAGES) if spec
    )
    sources = (path.read_bytes() for folder in folders for path in folder.rglob("*.py"))
    modules = {name.decode() for source in sources for name in _IMPORT.findall(source)}
    modules -= {*_PACKAGES, *sys.stdlib_module_names}
    providers = importlib.metadata.packages_distributions()
    return sorted({library for module in modules for library in providers.get(module, ())})


def _inspector(plan: Plan) -> Callable[[Any], tuple[Any, ...]]:
    files = list({piece.path: piece.size for shard in plan for piece in shard}.items())
    files, libraries = files[:: 1 + len(files) // _CHECKED_FILES], _libraries()

    # Being local, this is sent whole, and so runs on a worker that lacks SQS.
    def inspect(dask_worker: Any) -> tuple[Any, ...]:  # noqa: ANN401
        digest = hashlib.sha256()
        for spec in filter(None, map(find_spec, _PACKAGES)):
            for path in sorted(Path(spec.origin or "").parent.rglob("*.py"), key=Path.as_posix):
                digest.update(path.read_bytes().replace(b"\r", b""))
        versions = {"Python": f"{sys.version_info.major}.{sys.version_info.minor}"}
        for library in libraries:
            try:
                versions[library] = importlib.metadata.version(library)
            except importlib.metadata.PackageNotFoundError:
                versions[library] = "none"
        lacking = [p for p, size in files if not os.path.exists(p) or os.path.getsize(p) != size]  # noqa: PTH110, PTH202
        room = 0
        if dask_worker is not None:
            memory = dask_worker.memory_manager.memory_limit or 1 << 60
            room = shutil.disk_usage(dask_worker.local_directory).free + memory // 2
        return digest.hexdigest(), versions, lacking, room

    return inspect
