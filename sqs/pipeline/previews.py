"""Provisional phrases of the text read so far, found beside the reading."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from preprocessing import InputError, Notice
from preprocessing.previews import Offer
from sqs.pipeline.growing_summary import GrowingSummary
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions
from sqs_engine import CodeTable, Step

FIRST_CHARACTERS = 100_000
"""Enough for a screen of phrases, and read in a blink."""
WORTH_A_PREVIEW = 600_000
"""Less text than this is done before a preview could be drawn, unless it is slow to read."""
PAUSE_SECONDS = 0.5
_LEAST_PAUSE = 0.1
_CHARACTERS_A_SECOND = 20_000  # How fast the text that may be read anew grows.
_MOST_READ_ANEW = 1_500_000
_MOST_ADDED = 1_000_000
"""Characters. So a preview of a large text costs no more than one of a small text."""


class Previews:
    """Give `offer` to the reading. Its thread waits only for the first preview."""

    def __init__(
        self, show: Callable[[Result, float], None], has_time: Callable[[], bool] = lambda: True
    ) -> None:
        """`show` gets each result, and the share of the text that it is of.

        After the first, there are results only when the caller `has_time`.
        """
        self._show, self._has_time = show, has_time
        self._started = time.monotonic()
        self._latest: Offer | None = None
        self._growing = GrowingSummary()
        self._saved: list[float] = []
        self._showing = threading.Lock()
        self._ended = threading.Event()
        self._thread = threading.Thread(target=self._keep_showing, name="sqs-preview", daemon=True)

    def offer(self, offer: Offer) -> None:
        self._latest = offer
        is_due = offer.characters >= WORTH_A_PREVIEW or self._elapsed > PAUSE_SECONDS
        if is_due and self._thread.ident is None and self._preview(offer):
            self._thread.start()

    def close(self) -> None:
        """No result is shown once this returns."""
        with self._showing:
            self._ended.set()

    @property
    def _elapsed(self) -> float:
        return time.monotonic() - self._started

    def _keep_showing(self) -> None:
        began = time.monotonic()
        while not self._ended.wait(max(began + PAUSE_SECONDS - time.monotonic(), _LEAST_PAUSE)):
            began = time.monotonic()
            if self._latest and self._has_time():
                self._preview(self._latest)
        self._latest = None

    def _preview(self, offer: Offer) -> bool:
        anew = min(FIRST_CHARACTERS + int(_CHARACTERS_A_SECOND * self._elapsed), _MOST_READ_ANEW)
        shown = self._growing.corpus
        known = sum(len(document.text) for document in shown.documents) if shown else 0
        with suppress(InputError):  # The reading itself will say what is wrong, if anything is.
            corpus, share = offer.build(anew, known + _MOST_ADDED)
            if len(corpus.events) > (len(shown.events) if shown else 0):
                summary = self._growing.extended_to(corpus)
                # The curve has a step for each preview.
                self._saved.append(summary.saved_bits)
                steps = [Step((), (), summary.baseline_bits - saved) for saved in self._saved]
                result = Result(TextIndex(corpus), replace(summary, steps=steps), SearchOptions())
                with self._showing:
                    if not self._ended.is_set():
                        self._show(result, share)
        return self._growing.corpus is not None


def describe_share(share: float) -> str:
    return f"{int(100 * share)}% of the text" if share >= 0.01 else "the start of the text"


def concluded(preview: Result, share: float) -> Result:
    """A preview as a result that can be browsed and saved, with exact bits for its text."""
    said = Notice("partial", f"Stopped early: this is only {describe_share(share)}.")
    corpus = preview.corpus
    index = TextIndex(replace(corpus, notices=(said, *corpus.notices)) if share < 1 else corpus)
    summary = CodeTable(preview.summary.patterns).align(index.sequences)
    return Result(index, replace(summary, complete=False), preview.options)
