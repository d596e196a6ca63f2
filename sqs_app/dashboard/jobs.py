"""Reading and searching in the background, so that a page can come and go meanwhile."""

import logging
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, closing, nullcontext, suppress
from dataclasses import replace
from hashlib import sha256

from preprocessing import Corpus, InputError
from preprocessing.previews import Offer
from sqs.exports import messages
from sqs.passages import copied_events
from sqs.phrases import listed_phrases
from sqs.pipeline import (
    Conditions,
    Outcome,
    Previews,
    Runner,
    ShowProgress,
    concluded,
    outcome_of,
    prepared,
    search_live,
)
from sqs.project import Project
from sqs.storage import StoredProject
from sqs.text import FilterError, Result, SearchOptions, TextIndex, running_words, vocabulary
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.turns import TURNS
from sqs_app.dashboard.warming import start_warm_up
from sqs_engine import NumbaError, TooManyCandidatesError

_HEAD_START_SECONDS = 0.6
"""A new job waits for nothing, until it has a preview or has had time to finish a small text."""
_NEEDED_TO_FINISH = (lambda index: index.cached(copied_events), running_words)


class StoppedError(Exception):
    """Raised from a progress report, which is how slow work is stopped."""


def explained_failure(error: Exception) -> str:
    """Say why work in the background failed. What was not foreseen also goes to the terminal."""
    if isinstance(error, InputError | NumbaError | TooManyCandidatesError):
        return str(error)
    if isinstance(error, MemoryError):
        return "This computer ran out of memory. Try a part of the corpus."
    logging.getLogger(__name__).error("The analysis failed.", exc_info=error)
    return f"SQS failed on this input ({error!r}). The terminal has the details."


class Job(Runner):
    """Works out a project's result under one filter. It holds none of the user's work.

    Other threads only read its attributes.
    """

    def __init__(
        self,
        project: Project,
        conditions: Conditions = (),
        known: Sequence[Outcome] = (),
        stored: StoredProject | None = None,
        save: Callable[[Outcome | None], None] = lambda outcome: None,
        searches_stopped_again: bool = False,
    ) -> None:
        """`save` is called once the text has been read, and then with the outcome."""
        super().__init__(with_words=True, searches_stopped_again=searches_stopped_again)
        self.project, self.conditions = project, conditions
        read_and_left = project.reading_key, project.options.scope(conditions)
        self.part = sha256(ascii(read_and_left).encode()).hexdigest()[:16]
        """Two jobs have the same if their texts are at the same places."""
        self._known, self._stored, self._save = known, stored, save
        self._previews = Previews(self._publish, lambda: not TURNS.is_crowded)
        # A preview shows what the default search finds in all the text.
        is_plain = (
            not project.options.scope(conditions) and project.options.search == SearchOptions()
        )
        self.preview = self._offer if is_plain and len(project.sources) == 1 else None
        self.activity = "Reading"
        self.fraction: float | None = None
        self.outcome: Outcome | None = None
        """It is there once the text is read, and has the finished result once that is."""
        self.result: Shown | None = None
        self.error: str | None = None
        self.is_filter_at_fault = False
        self.suggested_support: int | None = None
        self.has_searched = False
        """The search has ended or stopped. A large text may still be indexed before it is done."""
        self.done = threading.Event()
        self._stop, self._made = threading.Event(), time.monotonic()
        self._is_cancelled = False
        self.thread = threading.Thread(target=self._run, name="sqs-job", daemon=True)

    def stop(self) -> None:
        """End the search, keeping the best summary so far."""
        self._stop.set()

    def cancel(self) -> None:
        """End the job, since nobody wants its result any more."""
        self._is_cancelled = True
        self.stop()

    def wait_once(self, seconds: float) -> None:
        """Wait for the job to end, but only during its first seconds."""
        self.done.wait(max(self._made + seconds - time.monotonic(), 0))

    @property
    def was_stopped(self) -> bool:
        return self._stop.is_set()

    @property
    def whole(self) -> TextIndex | None:
        return self.outcome.result.index.whole if self.outcome else None

    def progress(self) -> AbstractContextManager[ShowProgress]:
        # What follows the search is short, and a Stop must not cost the summary so far.
        return nullcontext(self._tell if self.outcome else self._report)

    def read(self, key: str, reading: Callable[[], Corpus]) -> TextIndex:
        self._report("Reading")
        return TextIndex((self._stored and self._stored.reading(key)) or reading())

    def search(self, index: TextIndex, options: SearchOptions) -> Result:
        kept = self._stored and self._stored.search(index, options)
        if kept and (kept.whole_summary.complete or not self.searches_stopped_again):
            return kept
        self._wait_for(start_warm_up().kernels, messages.PREPARING)
        # The kernels of SQS-Candidates are loaded on its first use.
        mining = options.method == "candidates"
        self._report(messages.PREPARING if mining else messages.STAGES["starting"])
        threading.Thread(
            target=self._look_ahead, args=[index], name="sqs-index", daemon=True
        ).start()
        for result in search_live(index, options, self._stop.is_set):
            self.activity = messages.STAGES[result.summary.stage]
            if self._has_caught_up(result) and not result.finished:
                self._previews.close()
                self._publish(result)
            self._wait_for_turn()
        if self._is_cancelled or not self._has_caught_up(result):
            raise StoppedError
        return result

    def _has_caught_up(self, result: Result) -> bool:
        """Say whether the search is as far as the previews, which go on until it is."""
        shown = self.result
        return (
            result.summary.complete
            or not (shown and shown.is_preview)
            or len(result.summary.patterns) >= len(shown.summary.patterns)
        )

    def _run(self) -> None:
        try:
            with TURNS.taking_part(self):
                self._finish(self._outcome_until_stopped())
        except Exception as error:
            self.is_filter_at_fault = isinstance(error, FilterError)
            self.suggested_support = getattr(error, "suggested_support", None)
            self.error = explained_failure(error)
        finally:
            self.has_searched, self._known = True, ()
            self.done.set()

    def _outcome_until_stopped(self) -> Outcome:
        """A preview that the search has not overtaken is the best summary so far."""
        with suppress(StoppedError), closing(self._previews):
            # Importing spaCy from two threads at once can deadlock.
            self._wait_for(start_warm_up().reading, "Loading the language tools")
            self.outcome = read = prepared(self.project, self.conditions, self._known, self)
            self._known = ()
            return outcome_of(self.project, read.conditions, [read], self)
        if self._is_cancelled or self.result is None or self.result.share_read is None:
            raise InputError("Stopped before the search began.")
        self._end_search(is_complete=False)
        return Outcome(self.project, concluded(self.result, self.result.share_read), False)

    def _finish(self, outcome: Outcome) -> None:
        result = outcome.result
        shown = result if isinstance(result, Shown) else Shown(result, self.result)
        if self.result:  # Its best phrases are shown as a running search's are, without an index.
            summary = replace(result.summary, stage="ranking")
            self._publish(Result(result.index, summary, result.options))
        self._end_search(result.summary.complete)
        for build in _NEEDED_TO_FINISH:
            self._wait_for_turn()
            build(shown.index)
        listed_phrases(shown)
        self.outcome, self.result = replace(outcome, result=shown), shown
        self._save(self.outcome)

    def _look_ahead(self, index: TextIndex) -> None:
        """What a first click or query needs is built beside the search, where it holds none up."""
        for build in (*_NEEDED_TO_FINISH, vocabulary):
            if TURNS.is_crowded:
                break
            self._wait_for_turn()
            build(index)
        self._save(None)

    def _offer(self, offered: Offer) -> None:
        if start_warm_up().previews.is_set():
            self._previews.offer(offered)
            self._wait_for_turn()

    def _publish(self, result: Result, share_read: float | None = None) -> None:
        self.result = Shown(result, self.result, share_read)

    def _end_search(self, is_complete: bool) -> None:
        self.activity = "Stopped early. " * (not is_complete) + "Indexing the words"
        self.has_searched = True

    def _wait_for_turn(self) -> None:
        has_preview = self.result is not None and self.result.is_preview
        if has_preview or time.monotonic() - self._made > _HEAD_START_SECONDS:
            TURNS.wait(self, self._stop)

    def _wait_for(self, ready: threading.Event, activity: str) -> None:
        while not ready.wait(0.05):
            self._report(activity)

    def _report(self, activity: str, fraction: float | None = None) -> None:
        self._wait_for_turn()
        if self._stop.is_set():
            raise StoppedError
        self._tell(activity, fraction)

    def _tell(self, activity: str, fraction: float | None) -> None:
        self.activity, self.fraction = activity, fraction
