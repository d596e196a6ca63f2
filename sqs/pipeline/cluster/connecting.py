"""Starts or joins a Dask cluster."""

import asyncio
import errno
import logging
import signal
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from importlib.machinery import ModuleSpec
from typing import TYPE_CHECKING

from preprocessing import InputError, usable_cores
from sqs.pipeline.cluster import Cluster

if TYPE_CHECKING:
    from distributed import Client


LOCAL = "local"
ANSWER_SECONDS = 5
_LOOPBACK = "127.0.0.1"
_BYTES_A_WORKER = 2_000_000_000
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
            client = _joined(cluster)
            stack.callback(_leave, client)
            yield client


def _leave(client: "Client") -> None:
    """Closing waits until all is sent, which a frozen scheduler never takes."""
    with suppress(TimeoutError):
        client.close(ANSWER_SECONDS)
    if client.status != "closed" and client.loop and client.scheduler_comm:
        client.loop.add_callback(client.scheduler_comm.abort)
        with suppress(TimeoutError):
            client.close(ANSWER_SECONDS)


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
