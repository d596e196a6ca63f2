"""Reading and searching in the background, so that a page can come and go meanwhile."""

import logging
import secrets
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from typing import Any

from preprocessing import Document, InputError, ReadingOptions, Upload
from preprocessing.previews import Offer
from sqs.exports import messages
from sqs.passages import copied_events
from sqs.phrases import listed_phrases
from sqs.pipeline import Previews, carried_over, concluded, narrowed, reading, search_live
from sqs.text import Result, Scope, SearchOptions, TextIndex, meeting, running_words, vocabulary
from sqs_app.dashboard.findings import Findings
from sqs_app.dashboard.scopes import Scopes
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.theme_history import ThemeHistory
from sqs_app.dashboard.turns import TURNS
from sqs_app.dashboard.warming import start_warm_up
from sqs_engine import TooManyCandidatesError

_HEAD_START_SECONDS = 0.6
"""A new job waits for nothing, until it has a preview or has had time to finish a small text."""
_NEEDED_TO_FINISH = (lambda index: index.cached(copied_events), running_words)


@dataclass(frozen=True)
class Source:
    title: str
    load: Callable[[], Sequence[Upload | Document]]
    is_reopened: bool = False
    """A saved analysis has its documents, but not the files that they were read from."""
    file_names: tuple[str, ...] = ()
    """If the visitor has the files."""


class _CancelledError(Exception):
    """Raised from a progress report, which is how a reading is cancelled."""


class Job:
    """One source analysed under one set of options. Other threads only read its attributes."""

    def __init__(self, source: Source, reading: ReadingOptions, search: SearchOptions) -> None:
        self.token = secrets.token_hex(4)
        """Names the workspace in the browser, which a change of scope does not replace."""
        self.source, self.reading, self.search = source, reading, search
        self.whole: TextIndex | None = None
        self.scope, self.scopes, self.themes = Scope(), Scopes(), ThemeHistory()
        self.findings, self.edits_done = Findings(), set[str]()
        self._scoped: TextIndex | None = None
        self._earlier: dict[Scope, Shown] = {}
        self.table_columns: tuple[str, ...] = ()
        self.activity = "Reading"
        self.fraction: float | None = None
        self.result: Shown | None = None
        self.error: str | None = None
        self.suggested_support: int | None = None
        self.previous: Job | None = None
        """The last result of this source, kept in case these options give none."""
        self.has_searched = False
        """The search has ended or stopped. A large text may still be indexed before it is done."""
        self.done = threading.Event()
        self.last_view: object = None
        """Where the visitor was, for the page to return to after a reload."""
        self.last_screen: tuple[object, dict[str, Any]] = None, {}
        """What the page was last sent, after what that depends on."""
        self._stop, self._made = threading.Event(), time.monotonic()
        self.thread = threading.Thread(target=self._run, name="sqs-job", daemon=True)

    def stop(self) -> None:
        """End the search, keeping the best summary so far."""
        self._stop.set()

    @property
    def was_stopped(self) -> bool:
        return self._stop.is_set()

    def with_options(self, reading: ReadingOptions, search: SearchOptions) -> "Job":
        job = Job(self.source, reading, search)
        job.whole = self.whole if reading == self.reading else None
        job.table_columns, job.scope, job.scopes = self.table_columns, self.scope, self.scopes
        job._scoped, job.themes = self._scoped, self.themes
        job.findings, job.edits_done = self.findings, self.edits_done
        if reading.text_column != self.reading.text_column:
            job.themes.begin_with(None)
        job.previous = self if self.done.is_set() and self.error is None else self.previous
        return job

    def with_scope(self, scope: Scope) -> "Job":
        """Raises InputError at once for a filter that no text meets."""
        if self.whole and scope.conditions:
            meeting(self.whole, scope.conditions)
        job = self.with_options(self.reading, self.search)
        job.token, job.scope = self.token, scope
        # Going back, and lifting the last filter, need no search.
        job._earlier = {
            each: shown for each, shown in self._earlier.items() if each == scope or not each
        }
        if self.result and self.result.summary.complete:
            job._earlier[self.scope] = self.result
        return job

    def _run(self) -> None:
        try:
            with TURNS.taking_part(self):
                self._work_until_stopped()
            self.previous = self.previous if self.error else None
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
            self.has_searched = True
            self.done.set()

    def _work_until_stopped(self) -> None:
        """A preview that the search has not overtaken is the best summary so far."""
        with suppress(_CancelledError):
            self._work()
        if self.result is None:
            self.error = "Stopped before the search began."
        elif self.result.share_read is not None:
            self._end_search(is_complete=False)
            self._publish(concluded(self.result, self.result.share_read))

    def _work(self) -> None:
        if self.scope in self._earlier:
            self.result = self._earlier[self.scope]
            self._scoped = self.result.index
            return
        with closing(Previews(self._publish, lambda: not TURNS.is_crowded)) as previews:
            if self.whole is None:
                # Importing spaCy from two threads at once can deadlock.
                self._wait_for(start_warm_up().reading, "Loading the language tools")
                self._report("Reading")
                inputs = self.source.load()
                if opened := reading.open_saved(inputs):
                    self._reopen(opened)
                    return
                self.whole = self._read(inputs, previews)
            self._search(self.whole, previews)

    def _search(self, whole: TextIndex, previews: Previews) -> None:
        self._wait_for(start_warm_up().kernels, messages.PREPARING)
        # The kernels of SQS-Candidates are loaded on its first use.
        mining = self.search.method == "candidates"
        self._report(messages.PREPARING if mining else messages.STAGES["starting"])
        index = self._scoped = narrowed(whole, self.scope)
        threading.Thread(
            target=self._look_ahead, args=[index], name="sqs-index", daemon=True
        ).start()
        for result in search_live(index, self.search, self._stop.is_set):
            self.activity = messages.STAGES[result.summary.stage]
            # Previews go on until the search has caught up with them.
            shown = self.result
            if (
                result.summary.complete
                or not (shown and shown.is_preview)
                or len(result.summary.patterns) >= len(shown.summary.patterns)
            ):
                previews.close()
                self._publish(result)
            self._wait_for_turn()

    def _look_ahead(self, index: TextIndex) -> None:
        """What a first click or query needs is built beside the search, where it holds none up."""
        for build in (*_NEEDED_TO_FINISH, vocabulary):
            if TURNS.is_crowded:
                return
            self._wait_for_turn()
            build(index)

    def _read(self, inputs: Sequence[Upload | Document], previews: Previews) -> TextIndex:
        def offer(offered: Offer) -> None:
            # A preview shows what the default search finds in all the text.
            if (
                start_warm_up().previews.is_set()
                and not self.scope
                and self.search == SearchOptions()
            ):
                previews.offer(offered)
                self._wait_for_turn()

        corpus = reading.read(inputs, self.reading, self._report, preview=offer, with_words=True)
        self.table_columns = corpus.table_columns
        if self._scoped is None:
            return TextIndex(corpus)
        whole = TextIndex(reading.with_sample_notice(corpus, self._scoped.corpus))
        self.scope = carried_over(self._scoped, whole)
        return whole

    def _reopen(self, result: Result) -> None:
        self._scoped, self.whole, self.scope = result.index, result.index.whole, result.index.scope
        documents, title = self.whole.corpus.documents, result.saved_title or self.source.title
        self.source = Source(title, lambda: documents, is_reopened=True)
        self.reading, self.search = reading.rereading_options(result.corpus), result.options
        self.themes.begin_with(result.theming)
        self.findings = Findings(result.kept)
        self._publish(result)

    def _publish(self, result: Result, share_read: float | None = None) -> None:
        shown = Shown(result, self.result, share_read)
        if shown.finished:
            # Its best phrases are shown as a running search's are, which needs no index.
            summary = replace(result.summary, stage="ranking")
            if self.result:
                self.result = Shown(Result(result.index, summary, result.options), self.result)
            self._end_search(summary.complete)
            for build in _NEEDED_TO_FINISH:
                self._wait_for_turn()
                build(shown.index)
            listed_phrases(shown)
            self.themes.attach(shown, self._tell)
        self.result = shown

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
            raise _CancelledError
        self._tell(activity, fraction)

    def _tell(self, activity: str, fraction: float | None) -> None:
        self.activity, self.fraction = activity, fraction
