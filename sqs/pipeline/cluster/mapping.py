"""Map and reduce as Dask tasks. Dask places them, and repeats those that a lost worker held."""

import asyncio
from collections.abc import Callable, Coroutine, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, wait
from contextlib import suppress
from typing import TYPE_CHECKING, Any, cast

from preprocessing import InputError
from sqs.pipeline.cluster import watching
from sqs.pipeline.cluster.checking import WorkerCheck, lacking_files
from sqs.pipeline.cluster.connecting import explained
from sqs.pipeline.cluster.planning import Plan
from sqs.pipeline.cluster.working import MissingFileError

if TYPE_CHECKING:
    from distributed import Client, Future

_FAN_IN = 8
_POLL_SECONDS = 0.2
_TIMED_OUT = "it timed out. Check the network and the shared folder, and start again."
_LOST = "The connection to the scheduler was lost. Check that it is running, and start again."


class StoppedError(Exception):
    """The user has asked to stop."""


class Tasks:
    """`report(stage, fraction)` is called while waiting, and may raise StoppedError."""

    def __init__(self, client: "Client", plan: Plan, report: Callable[[str, float], None]) -> None:
        self._client, self._report = client, report
        self._check, self._watchdog = WorkerCheck(client, plan), watching.Watchdog(client)
        workers = self._awaited("Checking the workers", self._check.first_workers(), lambda: 0.0)
        self._watchdog.began_empty = not workers

    def submit(self, work: Callable[..., Any], *arguments: object, priority: int = 0) -> "Future":
        return self._client.submit(work, *arguments, pure=False, priority=priority)

    def shared(self, value: object) -> "Future":
        """As a task, since scattered data is gone with the worker that held it."""
        return self.submit(_Opaque(value).opened)

    def summed(
        self,
        stage: str,
        work: Callable[..., Any],
        add: Callable[..., Any],
        items: Sequence[object],
        common: object = None,
    ) -> Any:  # noqa: ANN401
        """`work(item, common)` for each item, joined in a fixed tree by `add(results, common)`."""
        common = self.shared(common)
        level = [self.submit(work, item, common) for item in items]
        pending = list(level)
        while len(level) > 1:  # Sums go first, so that their parts do not pile up.
            groups = [level[start : start + _FAN_IN] for start in range(0, len(level), _FAN_IN)]
            level = [self.submit(add, group, common, priority=1) for group in groups]
            del groups
        total, count = level[0], len(pending)

        def share_done() -> float:
            pending[:] = [future for future in pending if not future.done()]
            return 1 - len(pending) / count

        try:
            return self._awaited(stage, self._result(total), share_done)
        finally:
            if not total.done() and self._client.status == "running":
                with suppress(Exception):
                    self._client.cancel([total, *pending])

    async def _result(self, total: "Future") -> object:
        """No result is taken before every worker that could have had a part in it is checked."""
        from distributed import KilledWorker

        while not total.done():
            await self._check.newcomers()
            with suppress(TimeoutError):  # The task's own error is returned here, not raised.
                await asyncio.wait_for(total.exception(), watching.CHECK_SECONDS)
        await self._check.newcomers()
        try:
            return await total
        except MissingFileError as error:
            raise lacking_files("A worker", error.args) from None
        except (KilledWorker, MemoryError) as error:
            raise InputError(
                "Workers keep dying on one task, most likely for lack of memory. Give each more, "
                "run fewer, or split the largest files that are not text or JSON Lines."
            ) from error
        except OSError as error:
            if total.status != "error":
                raise
            reason = _TIMED_OUT if isinstance(error, TimeoutError) else explained(error)
            raise InputError(f"A worker failed: {reason}") from error

    def _awaited(
        self, stage: str, asking: Coroutine[Any, Any, Any], share_done: Callable[[], float]
    ) -> Any:  # noqa: ANN401
        """All that waits for the cluster runs on the client's loop, so a stop is always heard."""
        if self._client.status != "running":
            asking.close()
            raise InputError(_LOST)
        loop = cast(Any, self._client.loop).asyncio_loop
        answer = asyncio.run_coroutine_threadsafe(asking, loop)
        alarm = asyncio.run_coroutine_threadsafe(self._watchdog.watch(), loop)
        self._watchdog.has_no_workers = False
        try:
            while True:
                is_waiting = self._watchdog.has_no_workers
                self._report("Waiting for a worker" if is_waiting else stage, share_done())
                is_over = wait([answer, alarm], _POLL_SECONDS, FIRST_COMPLETED).done
                if self._client.status != "running":
                    raise InputError(_LOST)
                try:
                    if is_over:
                        return (answer if answer.done() else alarm).result()
                except (CancelledError, OSError) as error:
                    raise InputError(_LOST) from error
        finally:
            with suppress(RuntimeError):  # The loop may have been closed.
                answer.cancel()
                alarm.cancel()


def called(work: Callable[[Any], object], common: object) -> object:
    """The work of `summed`, where each item is a function of its own."""
    return work(common)


class _Opaque:
    """Dask would search a plain argument, item by item, for futures."""

    def __init__(self, value: object) -> None:
        self._value = value

    def opened(self) -> object:
        return self._value
