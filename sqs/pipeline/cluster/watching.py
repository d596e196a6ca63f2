"""Notices the states of a cluster in which Dask would wait for ever."""

import asyncio
import time
from typing import TYPE_CHECKING, Any, NoReturn

from preprocessing import InputError

if TYPE_CHECKING:
    from distributed import Client

CHECK_SECONDS = 1.0
_STALLED_SECONDS = 30
_SILENT_SECONDS = 60  # A scheduler answers nothing while it takes in a large code table.
_STARTING_SECONDS = 600  # For a batch queue or a cloud to bring a worker.
_FROZEN = (
    "The scheduler has stopped answering. Check its machine and the network, or restart it, and "
    "start again."
)
_NO_WORKERS = "The scheduler has no workers. Start some with `dask worker ADDRESS`."
_GONE = "All the workers have gone, and none has come back. Start some, and run again."
_PAUSED = (
    "Every worker has run out of memory, and cannot move data to disk. Check whether the disk is "
    "full, or give each worker more memory."
)


class Watchdog:
    def __init__(self, client: "Client") -> None:
        self._client = client
        self.began_empty = True
        self.has_no_workers = False
        self._has_had_workers = False

    async def watch(self) -> NoReturn:
        """Runs on the client's event loop until it is cancelled, or raises InputError."""
        working_at = time.monotonic()
        while True:
            await asyncio.sleep(CHECK_SECONDS)
            try:
                trouble, patience = await asyncio.wait_for(self._trouble(), _SILENT_SECONDS)
            except TimeoutError:
                raise InputError(_FROZEN) from None
            if not trouble:
                working_at = time.monotonic()
            elif time.monotonic() - working_at > patience:
                raise InputError(trouble)

    async def _trouble(self) -> tuple[str | None, float]:
        """What is wrong, and for how many seconds that may last."""
        scheduler: Any = self._client.scheduler
        workers = (await scheduler.identity(n_workers=-1))["workers"].values()
        self.has_no_workers = not workers
        if workers:
            self._has_had_workers = True
            is_stuck = all(worker["status"] == "paused" for worker in workers)
            return _PAUSED if is_stuck else None, _STALLED_SECONDS
        if not self.began_empty:
            return _GONE, _STALLED_SECONDS
        # Whatever starts workers on demand leaves this note. If it is at hand, it has a plan too.
        manager = await scheduler.get_metadata(keys=["cluster-manager-info"], default=None)
        may_start = manager and getattr(self._client.cluster, "plan", True)
        patience = _STARTING_SECONDS if may_start else _STALLED_SECONDS
        return _GONE if self._has_had_workers else _NO_WORKERS, patience
