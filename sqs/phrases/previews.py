"""Provisional phrases of the text read so far, found beside the reading."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from preprocessing import InputError
from preprocessing.previews import Offer
from preprocessing.ragged import ranges
from sqs.result import Result, SearchOptions
from sqs.text_index import TextIndex
from sqs_engine import CodeTable, EventSequences, Pattern, Step, Summary, summarise
from sqs_engine.summary import Events

FIRST_CHARACTERS = 100_000
"""Enough for a screen of phrases, and read in a blink."""
WORTH_A_PREVIEW = 600_000
"""Less text than this is done before a preview could be drawn, unless it is slow to read."""
PAUSE_SECONDS = 0.5
_SEARCHED_EVENTS = 100_000
_SAMPLED_STRETCHES = 500
_PATTERNS_OF_A_SAMPLE = 300
_CHARACTERS_A_SECOND = 100_000  # How fast the text that may be read anew grows.
_MOST_READ_ANEW = 1_500_000


class Previews:
    """Give `offer` to the reading. Its thread waits only for the first preview."""

    def __init__(self, show: Callable[[Result, float], None]) -> None:
        """`show` gets each result, and the share of the text that it is of."""
        self._show = show
        self._started = time.monotonic()
        self._latest: Offer | None = None
        self._steps: list[Step] = []
        self._shown_events = 0
        self._found: dict[Events, Pattern] = {}
        self._ended = threading.Event()
        self._thread = threading.Thread(target=self._keep_showing, name="sqs-preview", daemon=True)

    def offer(self, offer: Offer) -> None:
        self._latest = offer
        is_due = offer.characters >= WORTH_A_PREVIEW or self._elapsed > PAUSE_SECONDS
        if is_due and self._thread.ident is None and self._preview(offer):
            self._thread.start()

    def close(self) -> None:
        """No result is shown once this returns."""
        self._ended.set()
        if self._thread.ident is not None:
            self._thread.join()

    @property
    def _elapsed(self) -> float:
        return time.monotonic() - self._started

    def _keep_showing(self) -> None:
        while not self._ended.wait(PAUSE_SECONDS):
            if self._latest:
                self._preview(self._latest)

    def _preview(self, offer: Offer) -> bool:
        characters = min(
            FIRST_CHARACTERS + int(_CHARACTERS_A_SECOND * self._elapsed), _MOST_READ_ANEW
        )
        with suppress(InputError):  # The reading itself will say what is wrong, if anything is.
            corpus, share = offer.build(characters)
            if len(corpus.events) > self._shown_events and not self._ended.is_set():
                self._shown_events, index = len(corpus.events), TextIndex(corpus)
                summary = self._quickly(index.sequences)
                # The curve has a step for each preview.
                self._steps.append(Step((), (), -summary.saved_bits))
                steps = [
                    replace(each, total_bits=summary.baseline_bits + each.total_bits)
                    for each in self._steps
                ]
                summary = replace(
                    summary, stage="testing", complete=False, steps=steps, near_misses=()
                )
                self._show(Result(index, summary, SearchOptions()), share)
        return self._shown_events > 0

    def _quickly(self, data: EventSequences) -> Summary:
        """Past a small size, search a sample, and align the text with all found so far."""
        if len(data.events) <= _SEARCHED_EVENTS:
            summary = summarise(data, threads=1)
            self._found = {pattern.events: pattern for pattern in summary.patterns}
            return summary
        best = summarise(_sample(data), threads=1).patterns[:_PATTERNS_OF_A_SAMPLE]
        self._found |= {pattern.events: pattern for pattern in best}
        return CodeTable(self._found.values()).align(data)


def _sample(data: EventSequences) -> EventSequences:
    starts = np.linspace(
        0, len(data.events) - _SEARCHED_EVENTS // _SAMPLED_STRETCHES, _SAMPLED_STRETCHES
    ).astype(np.int64)
    taken = ranges(starts, np.full(_SAMPLED_STRETCHES, _SEARCHED_EVENTS // _SAMPLED_STRETCHES))
    sequences = data.offsets.searchsorted(taken, "right")
    is_first = (np.diff(sequences, prepend=-1) != 0) | (np.diff(taken, prepend=-1) != 1)
    return EventSequences(
        data.events[taken], np.append(np.flatnonzero(is_first), len(taken)), data.alphabet
    )
