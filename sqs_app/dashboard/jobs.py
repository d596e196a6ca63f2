"""Reading and searching in the background, so that a page can come and go meanwhile."""

import gc
import logging
import secrets
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from preprocessing import Document, InputError, ReadingOptions, Upload
from sqs import messages, reading
from sqs.phrases.dispersion import Dispersion
from sqs.phrases.reader import Pages
from sqs.result import Result, SearchOptions
from sqs.searching import search_live
from sqs.text_index import TextIndex
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.warming import start_warm_up
from sqs_engine import Summary, TooManyCandidatesError

MAX_JOBS = 16
STOP_AFTER_SECONDS = 3 * 60
FORGET_AFTER_SECONDS = 60 * 60
_SWEEP_SECONDS = 30

_NOT_STARTED = Summary(0.0, 0.0, (), complete=False, stage="starting", search_seconds=0.0)


@dataclass(frozen=True)
class Source:
    title: str
    load: Callable[[], Sequence[Upload | Document]]
    is_reopened: bool = False
    """A saved analysis has its documents, but not the files that they were read from."""


@dataclass(frozen=True)
class Text:
    """A corpus made ready for browsing."""

    index: TextIndex
    pages: Pages
    dispersion: Dispersion

    @classmethod
    def of(cls, index: TextIndex) -> "Text":
        return cls(index, Pages(index), Dispersion(index))


class _CancelledError(Exception):
    """Raised from a progress report, which is how a reading is cancelled."""


class Job:
    """One source analysed under one set of options. Other threads only read its attributes."""

    def __init__(
        self,
        source: Source,
        reading: ReadingOptions,
        search: SearchOptions,
        text: Text | None = None,
    ) -> None:
        self.token = secrets.token_hex(4)
        self.source, self.reading, self.search, self.text = source, reading, search, text
        self.table_columns: tuple[str, ...] = ()
        self.activity = "Reading"
        self.fraction: float | None = None
        self.result: Shown | None = None
        self.error: str | None = None
        self.suggested_support: int | None = None
        self.previous: Job | None = None
        """The last result of this source, kept in case these options give none."""
        self.done = threading.Event()
        self.last_view: object = None
        """Where the visitor was, for the page to return to after a reload."""
        self._stop = threading.Event()
        self.thread = threading.Thread(target=self._run, name="sqs-job", daemon=True)

    def stop(self) -> None:
        """End the search, keeping the best summary so far."""
        self._stop.set()

    @property
    def was_stopped(self) -> bool:
        return self._stop.is_set()

    def with_options(self, reading: ReadingOptions, search: SearchOptions) -> "Job":
        job = Job(self.source, reading, search, self.text if reading == self.reading else None)
        job.table_columns = self.table_columns
        job.previous = self if self.done.is_set() and self.error is None else self.previous
        return job

    def _run(self) -> None:
        try:
            self._work()
            self.previous = None
        except _CancelledError:
            self.error = "Stopped before the search began."
        except TooManyCandidatesError as error:
            self.error, self.suggested_support = str(error), error.suggested_support
        except InputError as error:
            self.error = str(error)
        except MemoryError:
            self.error = "This computer ran out of memory. Try a part of the corpus."
        except Exception as error:
            logging.getLogger(__name__).exception("The analysis failed.")
            self.error = f"SQS failed on this input ({error!r}). The terminal has the details."
        finally:
            self.done.set()

    def _work(self) -> None:
        if self.text is None:
            # Importing spaCy from two threads at once can deadlock.
            self._wait_for(start_warm_up().reading, "Loading the language tools")
            self._report("Reading")
            inputs = self.source.load()
            if opened := reading.open_saved(inputs):
                self._reopen(opened)
                return
            corpus = reading.read(inputs, self.reading, self._report)
            self.table_columns = corpus.table_columns
            self.text = Text.of(TextIndex(corpus))
        self.result = Shown(Result(self.text.index, _NOT_STARTED, self.search))
        self._wait_for(start_warm_up().kernels, messages.PREPARING)
        # The kernels of SQS-Candidates are loaded on its first use.
        mining = self.search.method == "candidates"
        self._report(messages.PREPARING if mining else messages.STAGES["starting"])
        for result in search_live(self.text.index, self.search, self._stop.is_set):
            self.activity = messages.STAGES[result.summary.stage]
            self._publish(result)

    def _reopen(self, result: Result) -> None:
        documents = result.corpus.documents
        self.source = Source(self.source.title, lambda: documents, is_reopened=True)
        self.reading, self.search = reading.rereading_options(result.corpus), result.options
        self.text = Text.of(result.index)
        self._publish(result)

    def _publish(self, result: Result) -> None:
        shown = Shown(result, self.result)
        if shown.finished:
            _ = shown.cover, shown.ranks  # Built here, they hold up no click.
        self.result = shown

    def _wait_for(self, ready: threading.Event, activity: str) -> None:
        while not ready.wait(0.05):
            self._report(activity)

    def _report(self, activity: str, fraction: float | None = None) -> None:
        if self._stop.is_set():
            raise _CancelledError
        self.activity, self.fraction = activity, fraction


class Jobs:
    """The jobs of all visitors, each under a key that only its visitor knows."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._jobs: dict[str, tuple[Job, float]] = {}  # Longest unwatched first.
        self._dropped_any = False

    def start(self, job: Job, key: str | None = None) -> str:
        """Run a job under a new key, or in place of the job that has `key`."""
        key = key or secrets.token_urlsafe(16)
        self.put(job, key)
        job.thread.start()
        return key

    def put(self, job: Job, key: str) -> None:
        with self._lock:
            self._drop(key)
            if len(self._jobs) >= MAX_JOBS:
                self._drop(next(iter(self._jobs)))
            self._jobs[key] = job, self._clock()

    def watch(self, key: str) -> Job | None:
        """The job under a key. Asking for it keeps it alive."""
        with self._lock:
            if key not in self._jobs:
                return None
            job, _ = self._jobs.pop(key)
            self._jobs[key] = job, self._clock()
            return job

    def discard(self, key: str) -> None:
        with self._lock:
            self._drop(key)

    def discard_all(self) -> None:
        for key in list(self._jobs):
            self.discard(key)

    def sweep(self) -> None:
        """Stop the searches that nobody watches, and later forget their results."""
        with self._lock:
            for key, (job, watched) in list(self._jobs.items()):
                if self._clock() - watched > FORGET_AFTER_SECONDS:
                    self._drop(key)
                elif self._clock() - watched > STOP_AFTER_SECONDS:
                    job.stop()
            dropped_any, self._dropped_any = self._dropped_any, False
        if dropped_any:  # An idle server allocates too little to set off a collection.
            gc.collect()

    def _drop(self, key: str) -> None:
        if key in self._jobs:
            self._jobs.pop(key)[0].stop()
            self._dropped_any = True


@cache
def shared_jobs() -> Jobs:
    """This process's jobs, swept in the background."""
    jobs = Jobs()

    def keep_sweeping() -> None:
        while True:
            time.sleep(_SWEEP_SECONDS)
            jobs.sweep()

    threading.Thread(target=keep_sweeping, name="sqs-sweeper", daemon=True).start()
    return jobs
