"""Starts or joins a Dask cluster, and checks that its workers can do the work."""

import asyncio
import errno
import hashlib
import logging
import os
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from importlib.machinery import ModuleSpec
from typing import TYPE_CHECKING, Any

from preprocessing import InputError, usable_cores
from preprocessing.notices import listed
from sqs.pipeline.cluster import Cluster
from sqs.pipeline.cluster.planning import Plan

if TYPE_CHECKING:
    from distributed import Client


LOCAL = "local"
ANSWER_SECONDS = 5
_WORKER_SECONDS = 10
_LOOPBACK = "127.0.0.1"
_BYTES_A_WORKER = 2_000_000_000
_CHECKED_FILES = 200
_PACKAGES = ("sqs", "sqs_engine", "preprocessing")
_IGNORE_INTERRUPT = f"import signal\nsignal.signal({int(signal.SIGINT)}, signal.SIG_IGN)"


@contextmanager
def connected(cluster: Cluster, workers: int | None, shards: int) -> Iterator["Client"]:
    """A client that the caller gave stays open. `workers` is for a local cluster."""
    try:
        import dask
        from distributed import Client
    except ImportError:
        raise InputError(
            "A cluster needs Dask, which is not installed. In SQS's folder, run: "
            'pip install ".[cluster]"'
        ) from None
    with ExitStack() as stack:
        stack.enter_context(
            dask.config.set({"distributed.admin.large-graph-warning-threshold": "1TB"})
        )
        if isinstance(cluster, Client):
            yield cluster
        elif not isinstance(cluster, str):
            raise TypeError('cluster is "local", a scheduler\'s address or a distributed.Client.')
        elif cluster == LOCAL:
            yield stack.enter_context(local_client(workers or _fitting_workers(shards)))
        else:
            yield stack.enter_context(_joined(cluster))


def _joined(address: str) -> "Client":
    from distributed import Client, Security, comm

    async def greet() -> None:
        """A Client would wait for ever on a port that accepts and then says nothing."""
        connecting = comm.connect(address, **Security().get_connection_args("client"))
        await (await asyncio.wait_for(connecting, ANSWER_SECONDS)).close()

    if not address.rpartition(":")[2].isdecimal() or not address.rpartition(":")[0].strip("/"):
        raise InputError(
            f"“{address}” is not a cluster. Give local, or an address such as tcp://HOST:8786."
        )
    try:
        with ThreadPoolExecutor(1) as thread:  # A notebook's own thread has a loop running.
            thread.submit(asyncio.run, greet()).result()
        return Client(address, set_as_default=False)
    except Exception as error:  # Whatever else is listening there can cause any.
        raise InputError(
            f"No Dask scheduler answers at {address}. Check the address and that it is running, "
            "or use the cluster “local”."
        ) from error


def _fitting_workers(shards: int) -> int:
    from distributed.system import MEMORY_LIMIT

    return max(min(usable_cores(), shards, MEMORY_LIMIT // _BYTES_A_WORKER), 1)


@contextmanager
def local_client(workers: int, memory_limit: str = "auto") -> Iterator["Client"]:
    """Worker processes on loopback. Given that host, Dask does not look for an outside address."""
    import dask
    from distributed import Client, LocalCluster

    main = sys.modules["__main__"]
    with ExitStack() as stack:
        # A new process would otherwise run the caller's script again.
        stack.callback(setattr, main, "__spec__", getattr(main, "__spec__", None))
        main.__spec__ = ModuleSpec("__main__", None)
        settings: dict[str, object] = {
            f"distributed.{node}.http.routes": [] for node in ("scheduler", "worker")
        }
        stack.enter_context(
            dask.config.set(settings | {"distributed.worker.profile.enabled": False})
        )
        try:
            folder = stack.enter_context(
                tempfile.TemporaryDirectory(
                    prefix="sqs-",
                    dir=dask.config.get("temporary-directory"),
                    ignore_cleanup_errors=True,
                )
            )
            cluster = LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                memory_limit=memory_limit,
                host=_LOOPBACK,
                dashboard_address=None,
                scheduler_kwargs={"dashboard_address": f"{_LOOPBACK}:0"},
                local_directory=folder,
                silence_logs=logging.CRITICAL,
                preload=[_IGNORE_INTERRUPT],  # A terminal sends Ctrl-C to the workers too.
            )
        except OSError as error:
            raise InputError(f"The workers could not start: {explained(error)}") from error
        stack.enter_context(cluster)
        yield stack.enter_context(Client(cluster, set_as_default=False))


def explained(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full. Free some space, or point DASK_TEMPORARY_DIRECTORY elsewhere."
    return f"{error}. Check the folder for temporary files, which DASK_TEMPORARY_DIRECTORY sets."


def check_workers(client: "Client", plan: Plan) -> None:
    deadline = time.monotonic() + _WORKER_SECONDS
    while not client.nthreads():
        if time.monotonic() > deadline:
            raise InputError("The scheduler has no workers. Start some with `dask worker ADDRESS`.")
        time.sleep(0.1)
    files = list({piece.path: piece.size for shard in plan for piece in shard}.items())
    files = files[:: 1 + len(files) // _CHECKED_FILES]

    # Being local, this is sent whole, and so runs on a worker that lacks SQS.
    def inspected(dask_worker: Any) -> tuple[str, list[str], int, int]:  # noqa: ANN401
        from importlib.util import find_spec
        from pathlib import Path

        digest = hashlib.sha256()
        for spec in filter(None, map(find_spec, _PACKAGES)):
            for path in sorted(Path(spec.origin or "").parent.rglob("*.py"), key=Path.as_posix):
                digest.update(path.read_bytes().replace(b"\r", b""))
        lacking = [p for p, size in files if not os.path.exists(p) or os.path.getsize(p) != size]  # noqa: PTH110, PTH202
        if dask_worker is None:
            return digest.hexdigest(), lacking, 0, 0
        free = shutil.disk_usage(dask_worker.local_directory).free
        return digest.hexdigest(), lacking, free, dask_worker.memory_manager.memory_limit or 1 << 60

    own = inspected(None)[0]
    answers = client.run(inspected, on_error="return")
    answers = {name: each for name, each in answers.items() if not isinstance(each, OSError)}
    other = [n for n, each in answers.items() if isinstance(each, Exception) or each[0] != own]
    if other:
        raise InputError(
            f"These workers lack SQS, or have another version of it or of Python: {listed(other)}. "
            "Install the same there as here, and restart them."
        )
    for name, (_, lacking, _, _) in answers.items():
        if lacking:
            raise lacking_files(f"The worker {name}", lacking)
    _check_room(sum(p.stop - p.start for shard in plan for p in shard), list(answers.values()))


def lacking_files(who: str, paths: Sequence[str]) -> InputError:
    return InputError(
        f"{who} does not see the same files: {listed(paths, 3)}. Put the archive in a shared "
        "folder that has the same path on every machine, and leave it unchanged during the run."
    )


def _check_room(archive_bytes: int, answers: list[tuple[str, list[str], int, int]]) -> None:
    """The events take about as much room as the text, and Dask puts on disk what does not fit."""
    room = sum(free + memory // 2 for *_, free, memory in answers)
    if answers and room < archive_bytes:
        raise InputError(
            f"The workers' disks are too full: this needs about {archive_bytes / 1e6:,.0f} MB of "
            f"memory or disk, and they have {room / 1e6:,.0f} MB. Free some space, add workers, "
            "or point DASK_TEMPORARY_DIRECTORY at a larger disk."
        )
