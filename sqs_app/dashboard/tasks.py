"""An edit that is worked out in the background."""

import threading
from collections.abc import Callable

from sqs.pipeline import ShowProgress
from sqs_app.dashboard.jobs import StoppedError, explained_failure


class Task:
    """Work that takes too long for a click, such as grouping by meaning, with its progress."""

    def __init__(
        self, activity: str, work: Callable[[ShowProgress], None], tell: Callable[[str], None]
    ) -> None:
        """`tell` gets the reason if the work fails or is stopped."""
        self.progress: tuple[str, float | None] = activity, None
        self.done = threading.Event()
        self._work, self._tell, self._stop = work, tell, threading.Event()
        threading.Thread(target=self._run, name="sqs-task", daemon=True).start()

    def stop(self) -> None:
        self._stop.set()

    @property
    def was_stopped(self) -> bool:
        return self._stop.is_set()

    def _report(self, activity: str, fraction: float | None) -> None:
        if self._stop.is_set():
            raise StoppedError
        self.progress = activity, fraction and round(fraction, 2)

    def _run(self) -> None:
        try:
            self._work(self._report)
        except StoppedError:
            self._tell("Stopped. Nothing has changed.")
        except Exception as error:
            self._tell(f"{explained_failure(error)} Nothing has changed.")
        finally:
            self.done.set()
