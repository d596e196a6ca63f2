"""An archive from its paths to its result, stage by stage."""

import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from preprocessing import LANGUAGES, Document, InputError, Notice, ReadingOptions, read_corpus
from preprocessing.corpus import NoEventsError
from preprocessing.notices import NAMES_SHOWN, UNREADABLE_NAMES_SHOWN, NoticeBoard, counted, listed
from sqs import messages, searching
from sqs.cluster import working
from sqs.cluster.archive import NO_WINDOWS, Archive, Finding, Size
from sqs.cluster.connecting import Cluster, check_workers, connected
from sqs.cluster.mapping import StoppedError, Tasks
from sqs.cluster.planning import Piece, Plan, planned
from sqs.cluster.working import Agreed, Contents
from sqs.phrases import replay
from sqs.progress import ShowProgress, catching_interrupt, progress_bar
from sqs.result import NOT_SEARCHED, Result, SearchOptions
from sqs.text_index import TextIndex
from sqs_engine import Pattern, Summary
from sqs_engine.summed.rounds import Round, rounds
from sqs_engine.summed.table import baseline_of

SAMPLE_CHARS = 4_000_000
_FEWEST_SAMPLE_CHARS = 10_000  # From one shard.
_PROBES = 24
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
    """The sample aligned with the archive's patterns, and the `Archive` as what it `learned`."""
    notices = NoticeBoard()
    plan = planned(paths, options, notices, shard_bytes)
    if not plan:
        raise _nothing_readable(notices)
    with suppress(NoEventsError):  # A wrong option is not to be blamed on each file.
        read_corpus([Document("options", "the word")], options)
    with progress_bar() as show:
        show("Starting the cluster", None)
        with connected(cluster, workers, len(plan)) as client:
            check_workers(client, plan)
            archive = _Run(client, plan, notices, show).archive(options, time_limit)
    result = searching.apply(archive, archive.index)
    result.saved_title = archive.saved_title = listed([p.name or str(p) for p in paths], 1)
    return result


class _Shards:
    def __init__(self, tasks: Tasks, futures: list[Any]) -> None:
        self.count = len(futures)
        self._tasks, self._futures = tasks, futures

    def summed(
        self, stage: str, work: Callable[..., Any], add: Callable[..., Any], given: object
    ) -> Any:  # noqa: ANN401
        return self._tasks.summed(stage, work, add, self._futures, given)


class _Run:
    def __init__(self, client: Any, plan: Plan, notices: NoticeBoard, show: ShowProgress) -> None:  # noqa: ANN401
        self._plan, self._notices, self._show = plan, notices, show
        self._tasks = Tasks(client, self._report)
        self._should_stop: Callable[[], bool] = lambda: False
        self._so_far = ""
        # Shards in the order in which they are asked for quotations: first some from all over.
        self._by_rank = list(
            dict.fromkeys([*_spread(len(plan), _QUOTED_SHARDS), *range(len(plan))])
        )

    def _report(self, stage: str, fraction: float) -> None:
        self._show(stage + self._so_far, fraction)
        if self._should_stop():
            raise StoppedError

    def archive(self, options: ReadingOptions, time_limit: float | None) -> Archive:
        agreed = self._agree(options)
        shards, contents = self._read(agreed)
        alphabet, supports = list(contents.supports), np.array(list(contents.supports.values()))
        counts = contents.documents, contents.lengths.total(), int(supports.sum()), len(alphabet)
        size = Size(*counts, len(self._plan))
        sample = self._sample(contents, size, agreed, options)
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
                    phrases = ", ".join(_guessed(sample, pattern) for pattern in live.patterns)
                    self._so_far = f" · {messages.describe_saving(live)} · {phrases}"
                is_complete = True
            del shards
            final = replace(summary(best), complete=is_complete)
            # A first Ctrl-C that comes now only cuts the quoting short.
            self._should_stop = (lambda: False) if interrupted.is_set() else interrupted.is_set
            findings = self._findings(best, final, agreed, sample) if best else []
        return Archive(sample.index, final, findings, size)

    def _agree(self, options: ReadingOptions) -> Agreed:
        pieces = list(chain(*self._plan))
        probed = [partial(_probed, pieces[n]) for n in _spread(len(pieces), _PROBES)]
        found = self._tasks.summed("Detecting the language", _call, _joined, probed, options)
        votes: Counter[str | None] = Counter()
        for language, weight in found:
            votes[language] += weight
        language = max(votes, key=votes.__getitem__, default=options.language or "en")
        if language and (
            others := [LANGUAGES[each] for each in votes if each not in (language, None)]
        ):
            self._notices.add(
                "language",
                f"The whole archive was read as {LANGUAGES[language]}, though some of it seems to "
                f"be in {listed(others)}. Summarise each language apart for better phrases.",
            )
        chars = max(SAMPLE_CHARS // len(self._plan), _FEWEST_SAMPLE_CHARS)
        return Agreed(replace(options, language=language), chars)

    def _read(self, agreed: Agreed) -> tuple[_Shards, Contents]:
        tasks, ranks = self._tasks, np.argsort(self._by_rank).tolist()
        read = [
            tasks.submit(partial(working.read, pieces, agreed, rank))
            for pieces, rank in zip(self._plan, ranks, strict=True)
        ]
        stage = f"Reading {counted(len(read), 'shard')}"
        contents, is_filled = tasks.summed(stage, _contents, _added_contents, read)
        for notice in contents.notices:
            _repost(notice, self._notices)
        if not contents.supports:
            raise _nothing_readable(self._notices)
        numbers = tasks.shared({event: number for number, event in enumerate(contents.supports)})
        filled = (each for each, has_events in zip(read, is_filled, strict=True) if has_events)
        return _Shards(
            tasks, [tasks.submit(working.renumbered, each, numbers) for each in filled]
        ), contents

    def _sample(
        self, contents: Contents, size: Size, agreed: Agreed, given: ReadingOptions
    ) -> Result:
        as_texts = replace(agreed.options, format=None if agreed.options.language else "tokens")
        corpus = read_corpus(contents.sample, as_texts)
        said = Notice("sample", messages.describe_sampling(corpus, size))
        corpus = replace(corpus, options=given, notices=(said, *self._notices.summary()))
        return Result(TextIndex(corpus), NOT_SEARCHED, SearchOptions())

    def _findings(
        self, best: Round, summary: Summary, agreed: Agreed, sample: Result
    ) -> list[Finding]:
        homes, quotes = best.homes.tolist(), {}
        ranks = {*range(min(_QUOTED_SHARDS, len(self._plan))), *(homes if summary.complete else ())}
        shards = sorted((self._by_rank[rank], rank) for rank in ranks)
        quoting = [partial(working.quote, (self._plan[n], rank)) for n, rank in shards]
        given = agreed, list(summary.patterns), homes
        with suppress(StoppedError):
            quotes = self._tasks.summed("Quoting", _call, working.added_quotes, quoting, given)
        return [
            Finding(found.wordings.most_common(1)[0][0], documents, tuple(found.examples))
            if (found := quotes.get(number))
            else Finding(" ".join(map(str, pattern.events)), documents, ())
            for number, (pattern, documents) in enumerate(
                zip(summary.patterns, best.documents.tolist(), strict=True)
            )
        ]


def _spread(count: int, most: int) -> list[int]:
    return [count * step // min(count, most) for step in range(min(count, most))]


def _patterns(best: Round, alphabet: list[str], most: int | None) -> list[Pattern]:
    columns = (each[:most].tolist() for each in (best.usage, best.gaps, best.losses, best.prices))
    return [
        Pattern(tuple(alphabet[event] for event in events), usage, gaps, loss, NO_WINDOWS, *prices)
        for events, usage, gaps, loss, prices in zip(best.patterns[:most], *columns, strict=True)
    ]


def _guessed(sample: Result, pattern: Pattern) -> str:
    if sample.index.knows(pattern.events):
        return replay.name(sample, pattern.events)
    return " ".join(map(str, pattern.events))


def _repost(notice: Notice, board: NoticeBoard) -> None:
    """What several shards say of their own files is said once, of them all."""
    if notice.kind == "duplicates":
        board.add(notice.kind, "Some documents repeat others exactly. Every copy was counted.")
    message = notice.message
    for shown in (NAMES_SHOWN, UNREADABLE_NAMES_SHOWN):
        message = message.removeprefix(f"{listed(notice.files, shown)}: ")
    for name in notice.files:  # A notice without files has the counts of one shard.
        board.add(notice.kind, message, name)


def _nothing_readable(notices: NoticeBoard) -> InputError:
    reasons = "\n".join(notice.message for notice in notices.of_kind("unreadable"))
    return InputError(reasons or "There is nothing to read. Give files, or a folder that has some.")


def _call(work: Callable[[Any], Any], given: object) -> object:
    return work(given)


def _joined(parts: list[list[Any]], _: object) -> list[Any]:
    return list(chain(*parts))


def _probed(piece: Piece, options: ReadingOptions) -> list[tuple[str | None, int]]:
    found = working.probe(piece, options)
    return [(found[0], piece.stop - piece.start)] if found else []


def _contents(was_read: tuple[object, Contents], _: object) -> tuple[Contents, list[bool]]:
    return was_read[1], [was_read[0] is not None]


def _added_contents(
    parts: list[tuple[Contents, list[bool]]], _: object
) -> tuple[Contents, list[bool]]:
    contents, is_filled = zip(*parts, strict=True)
    return working.added_contents(contents, None), list(chain(*is_filled))
