"""Runs the engine on a corpus."""

import ctypes
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from preprocessing import InputError, phrase_events
from preprocessing.notices import counted
from sqs.exports import messages
from sqs.passages import copied_events
from sqs.pipeline.progress import catching_interrupt, progress_bar
from sqs.summary import sampled_share
from sqs.text.archive import Archive
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions
from sqs_engine import CodeTable, kernels_ready, search, warm_up

_NAMED_CANDIDATES = 5


def search_live(
    index: TextIndex,
    options: SearchOptions,
    should_stop: Callable[[], bool] | None = None,
    threads: int | None = None,
) -> Iterator[Result]:
    """Yield a result for each snapshot of the search; the last one is finished."""
    options = replace(options, is_applied=False)
    _release_memory(index)
    for summary in search(
        index.sequences,
        method=options.method,
        candidates=_candidates(index, options).values() if options.candidates else None,
        min_support=options.min_support,
        threads=threads,
        should_stop=should_stop,
    ):
        yield Result(index, summary, options)
    _release_memory(index)


def _release_memory(index: TextIndex) -> None:
    """Linux's allocator keeps what reading and searching have freed: a quarter of the peak."""
    if sys.platform == "linux" and sampled_share(index) < 1:
        with suppress(OSError, AttributeError):  # Only the GNU C library has it.
            ctypes.CDLL(None).malloc_trim(0)


def search_to_end(
    index: TextIndex,
    options: SearchOptions,
    time_limit: float | None = None,
    threads: int | None = None,
) -> Result:
    """Search under a progress bar. Ctrl-C, like the time limit, keeps the best result so far."""
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"time_limit is {time_limit}; give 0 or more seconds, or None.")
    if not kernels_ready():
        with progress_bar(quiet_seconds=0) as show:
            show(messages.PREPARING, None)
            warm_up()
    if threads != 1 and sampled_share(index) < 1:
        # The search leaves a core half idle, and the phrase list will need the passages.
        threading.Thread(target=index.cached, args=[copied_events], name="sqs-passages").start()
    elapsed = 0.0
    with progress_bar() as show, catching_interrupt() as interrupted:

        def should_stop() -> bool:
            return interrupted.is_set() or (time_limit is not None and elapsed >= time_limit)

        for result in search_live(index, options, should_stop, threads):
            summary, elapsed = result.summary, result.summary.search_seconds
            show(f"{messages.STAGES[summary.stage]}: {messages.describe_saving(summary)}", None)
    return result


def apply(learned: Result, index: TextIndex) -> Result:
    """Align a corpus with the patterns of another, without searching."""
    summary = CodeTable(learned.whole_summary.patterns).align(index.sequences)
    return Result(index, summary, replace(learned.options, is_applied=True), learned)


def sample_of(archive: Archive, sample: TextIndex) -> Result:
    """The sample aligned with its archive's patterns."""
    summary = CodeTable(archive.summary.patterns).align(sample.sequences)
    return Result(sample, summary, SearchOptions(is_applied=True), archive=archive)


def skipped_candidates(index: TextIndex, options: SearchOptions) -> str | None:
    """A note on the listed phrases that cannot be patterns of this corpus, if there are any."""
    usable = _candidates(index, options)
    skipped = [phrase for phrase in options.candidates if phrase not in usable]
    if not skipped:
        return None
    named = ", ".join(f"“{phrase}”" for phrase in skipped[:_NAMED_CANDIDATES])
    return (
        f"Skipped {counted(len(skipped), 'candidate')} with a word that the text lacks, or with "
        f"under two words besides stop words: {named}{', …' * (len(skipped) > _NAMED_CANDIDATES)}"
    )


def _candidates(index: TextIndex, options: SearchOptions) -> dict[str, tuple[str, ...]]:
    readings = phrase_events(options.candidates, index.corpus) if options.candidates else []
    return {
        phrase: events
        for phrase, events in zip(options.candidates, readings, strict=True)
        if len(events) > 1 and index.knows(events)
    }
