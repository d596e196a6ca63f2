"""Map and reduce as Dask tasks. Dask places them, and repeats those that a lost worker held."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from preprocessing import InputError
from sqs.pipeline.cluster.connecting import explained, lacking_files
from sqs.pipeline.cluster.working import MissingFileError

if TYPE_CHECKING:
    from distributed import Client, Future

_FAN_IN = 8
_POLL_SECONDS = 0.2
_CHECK_SECONDS = 2
_STALLED_SECONDS = 30
_LOST = "The connection to the scheduler was lost. Check that it is running, and start again."


class StoppedError(Exception):
    """The user has asked to stop."""


class Tasks:
    """`report(stage, fraction)` is called while waiting, and may raise StoppedError."""

    def __init__(self, client: "Client", report: Callable[[str, float], None]) -> None:
        self._client, self._report = client, report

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
        return self._awaited(stage, level[0], pending)

    def _awaited(self, stage: str, total: "Future", pending: list["Future"]) -> Any:  # noqa: ANN401
        from distributed import KilledWorker

        count, checked_at, working_at = len(pending), time.monotonic(), time.monotonic()
        try:
            while True:
                pending[:] = [future for future in pending if not future.done()]
                self._report(stage, 1 - len(pending) / count)
                with suppress(TimeoutError):
                    total.exception(_POLL_SECONDS)
                    return total.result()
                if time.monotonic() - checked_at > _CHECK_SECONDS:
                    checked_at, trouble = time.monotonic(), self._trouble()
                    working_at = working_at if trouble else checked_at
                    if trouble and checked_at - working_at > _STALLED_SECONDS:
                        raise InputError(trouble)
        except MissingFileError as error:
            raise lacking_files("A worker", error.args) from None
        except (KilledWorker, MemoryError) as error:
            raise InputError(
                "Workers keep dying on one task, most likely for lack of memory. Give each more, "
                "run fewer, or split the largest files that are not text or JSON Lines."
            ) from error
        except CancelledError as error:
            raise InputError(_LOST) from error
        except OSError as error:
            raise InputError(
                f"A worker failed: {explained(error)}" if error.errno else _LOST
            ) from error
        finally:
            if not total.done():
                with suppress(Exception):
                    self._client.cancel([total, *pending])

    def _trouble(self) -> str | None:
        """Dask would wait for ever in these cases."""
        if self._client.status != "running":
            raise InputError(_LOST)
        workers = self._client.scheduler_info(n_workers=-1)["workers"].values()
        if not workers:
            return "All the workers have gone, and none has come back. Start some, and run again."
        if all(worker["status"] == "paused" for worker in workers):
            return (
                "Every worker has run out of memory, and cannot move data to disk. Check whether "
                "the disk is full, or give each worker more memory."
            )
        return None


def called(work: Callable[[Any], object], common: object) -> object:
    """The work of `summed`, where each item is a function of its own."""
    return work(common)


class _Opaque:
    """Dask would search a plain argument, item by item, for futures."""

    def __init__(self, value: object) -> None:
        self._value = value

    def opened(self) -> object:
        return self._value
