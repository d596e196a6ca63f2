"""Runs the engine on a corpus."""

from collections.abc import Callable, Iterator

from preprocessing import phrase_events
from preprocessing.notices import counted
from sqs.result import Result, SearchOptions
from sqs.text_index import TextIndex
from sqs_engine import EventSequences, search

_NAMED_CANDIDATES = 5


def analyse(
    index: TextIndex,
    options: SearchOptions,
    should_stop: Callable[[], bool] | None = None,
    threads: int | None = None,
) -> Iterator[Result]:
    """Yield a result for each snapshot of the search; the last one is finished."""
    corpus = index.corpus
    for summary in search(
        EventSequences(corpus.events, corpus.offsets, corpus.alphabet),
        method=options.method,
        candidates=_candidates(index, options).values() if options.candidates else None,
        min_support=options.min_support,
        threads=threads,
        should_stop=should_stop,
    ):
        yield Result(index, summary, options)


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
