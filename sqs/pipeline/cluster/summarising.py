"""An archive from its paths to its result, stage by stage."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from preprocessing import Document, ReadingOptions, read_corpus
from preprocessing.corpus import NoEventsError
from preprocessing.notices import NoticeBoard, listed
from sqs.exports import messages
from sqs.phrases import replay
from sqs.pipeline import searching
from sqs.pipeline.cluster import working
from sqs.pipeline.cluster.connecting import Cluster, connected
from sqs.pipeline.cluster.mapping import StoppedError, Tasks, called
from sqs.pipeline.cluster.planning import Plan, planned, spread
from sqs.pipeline.cluster.surveying import nothing_readable, surveyed
from sqs.pipeline.cluster.working import ShardSettings
from sqs.pipeline.progress import ShowProgress, catching_interrupt, progress_bar
from sqs.text.archive import NO_WINDOWS, Archive, Finding
from sqs.text.index import TextIndex
from sqs.text.result import NOT_SEARCHED, Result, SearchOptions
from sqs_engine import Pattern, Summary
from sqs_engine.summed.rounds import Round, rounds
from sqs_engine.summed.table import baseline_of

_QUOTED_SHARDS = 4
_LIVE_PHRASES = 3


def summarise_archive(
    paths: Sequence[Path],
    options: ReadingOptions,
    cluster: Cluster,
    workers: int | None = None,
    time_limit: float | None = None,
    shard_bytes: int | None = None,
) -> Result:
    """The sample aligned with the archive's patterns, which its `archive` describes."""
    notices = NoticeBoard()
    plan = planned(paths, options, notices, shard_bytes)
    if not plan:
        raise nothing_readable(notices)
    with suppress(NoEventsError):  # A wrong option is not to be blamed on each file.
        read_corpus([Document("options", "the word")], options)
    with progress_bar() as show:
        show("Starting the cluster", None)
        with connected(cluster, workers, len(plan)) as client:
            archive, sample = _Run(client, plan, notices, show).summarise(options, time_limit)
    result = searching.sample_of(archive, sample)
    result.saved_title = listed([p.name or str(p) for p in paths], 1)
    return result


class _Run:
    def __init__(self, client: Any, plan: Plan, notices: NoticeBoard, show: ShowProgress) -> None:  # noqa: ANN401
        self._plan, self._notices, self._show = plan, notices, show
        self._should_stop: Callable[[], bool] = lambda: False
        self._so_far = ""
        self._tasks = Tasks(client, plan, self._report)
        # Shards in the order in which they are asked for quotations: first some from all over.
        self._by_rank = list(dict.fromkeys([*spread(len(plan), _QUOTED_SHARDS), *range(len(plan))]))

    def _report(self, stage: str, fraction: float) -> None:
        self._show(stage + self._so_far, fraction)
        if self._should_stop():
            raise StoppedError

    def summarise(
        self, options: ReadingOptions, time_limit: float | None
    ) -> tuple[Archive, TextIndex]:
        ranks = np.argsort(self._by_rank).tolist()
        settings, shards, contents, size, corpus = surveyed(
            self._tasks, self._plan, ranks, options, self._notices
        )
        alphabet, supports = list(contents.supports), np.array(list(contents.supports.values()))
        sample = Result(TextIndex(corpus), NOT_SEARCHED, SearchOptions())
        baseline, started = baseline_of(supports, contents.lengths), time.monotonic()
        deadline = np.inf if time_limit is None else started + time_limit

        def summary(best: Round | None, most: int | None = None) -> Summary:
            patterns = tuple(_patterns(best, alphabet, most)) if best else ()
            total = baseline - (best.saved_bits if best else 0.0)
            return Summary(baseline, total, patterns, False, "finished", time.monotonic() - started)

        best, is_complete = None, False
        with catching_interrupt() as interrupted:
            self._should_stop = lambda: interrupted.is_set() or time.monotonic() >= deadline
            with suppress(StoppedError):
                for best in rounds(shards, supports):
                    live = summary(best, _LIVE_PHRASES)
                    phrases = ", ".join(_wording(sample, pattern) for pattern in live.patterns)
                    self._so_far = f" · {messages.describe_saving(live)} · {phrases}"
                is_complete = True
            del shards
            final = replace(summary(best), complete=is_complete)
            # A first Ctrl-C that comes now only cuts the quoting short.
            self._should_stop = (lambda: False) if interrupted.is_set() else interrupted.is_set
            findings = self._findings(best, final, settings, sample) if best else []
        return Archive(final, findings, size), sample.index

    def _findings(
        self, best: Round, summary: Summary, settings: ShardSettings, sample: Result
    ) -> list[Finding]:
        first_shards, quotes = best.first_shards.tolist(), {}
        ranks = {
            *range(min(_QUOTED_SHARDS, len(self._plan))),
            *(first_shards if summary.complete else ()),
        }
        shards = sorted((self._by_rank[rank], rank) for rank in ranks)
        quoting = [partial(working.quote, (self._plan[n], rank)) for n, rank in shards]
        common = settings, list(summary.patterns), first_shards
        with suppress(StoppedError):
            quotes = self._tasks.summed("Quoting", called, working.added_quotes, quoting, common)
        return [
            Finding(found.wordings.most_common(1)[0][0], documents, tuple(found.examples))
            if (found := quotes.get(number))
            else Finding(" ".join(map(str, pattern.events)), documents, ())
            for number, (pattern, documents) in enumerate(
                zip(summary.patterns, best.documents.tolist(), strict=True)
            )
        ]


def _patterns(best: Round, alphabet: list[str], most: int | None) -> list[Pattern]:
    columns = (each[:most].tolist() for each in (best.usage, best.gaps, best.losses, best.prices))
    return [
        Pattern(tuple(alphabet[event] for event in events), usage, gaps, loss, NO_WINDOWS, *prices)
        for events, usage, gaps, loss, prices in zip(best.patterns[:most], *columns, strict=True)
    ]


def _wording(sample: Result, pattern: Pattern) -> str:
    if sample.index.knows(pattern.events):
        return replay.name(sample, pattern.events)
    return " ".join(map(str, pattern.events))
