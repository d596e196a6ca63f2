"""The first pass over an archive: its language, its shards on the workers, and its sample."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

from preprocessing import LANGUAGES, Corpus, InputError, Notice, ReadingOptions, read_corpus
from preprocessing.ledger import Ledger
from preprocessing.notices import NAMES_SHOWN, UNREADABLE_NAMES_SHOWN, NoticeBoard, counted, listed
from sqs.exports import messages
from sqs.pipeline.cluster import working
from sqs.pipeline.cluster.file_metadata import described
from sqs.pipeline.cluster.mapping import Tasks, called
from sqs.pipeline.cluster.planning import Piece, Plan, spread
from sqs.pipeline.cluster.working import Contents, ShardSettings
from sqs.text.archive import Size

SAMPLE_CHARS = 4_000_000
_FEWEST_SAMPLE_CHARS = 10_000  # From one shard.
_PROBES = 24


class RemoteShards:
    """The shards that hold events, in the common alphabet, as futures."""

    def __init__(self, tasks: Tasks, futures: list[Any]) -> None:
        self.count = len(futures)
        self._tasks, self._futures = tasks, futures

    def summed(
        self, stage: str, work: Callable[..., Any], add: Callable[..., Any], common: object
    ) -> object:
        return self._tasks.summed(stage, work, add, self._futures, common)


class Survey(NamedTuple):
    settings: ShardSettings
    shards: RemoteShards
    contents: Contents
    size: Size
    sample: Corpus


def surveyed(
    tasks: Tasks, plan: Plan, ranks: Sequence[int], options: ReadingOptions, notices: NoticeBoard
) -> Survey:
    # Columns are typed once, from the sample. A shard may hold only a column's odd cells.
    untyped = replace(options, column_types=())
    language = _language(tasks, plan, untyped, notices)
    chars = max(SAMPLE_CHARS // len(plan), _FEWEST_SAMPLE_CHARS)
    settings = ShardSettings(replace(untyped, language=language), chars)
    read = [
        tasks.submit(partial(working.read, pieces, settings, rank))
        for pieces, rank in zip(plan, ranks, strict=True)
    ]
    stage = f"Reading {counted(len(read), 'shard')}"
    contents = tasks.summed(stage, _contents, working.added_contents, read)
    ledger = Ledger()
    for notice in contents.notices:
        if notice.rule:
            ledger.absorb(notice)
        else:
            _merge_notice(notice, notices)
    if not contents.supports:
        raise nothing_readable(notices)
    numbers = tasks.shared({event: number for number, event in enumerate(contents.supports)})
    filled = (each for each, count in zip(read, contents.documents, strict=True) if count)
    shards = RemoteShards(
        tasks, [tasks.submit(working.renumbered, each, numbers) for each in filled]
    )

    totals = sum(contents.documents), contents.lengths.total(), contents.supports.total()
    size = Size(*totals, len(contents.supports), len(plan))
    as_texts = replace(options, language=language, format=None if language else "tokens")
    sample = read_corpus(described(contents.sample, contents.file_names), as_texts)
    said = Notice("sample", messages.describe_sampling(sample, size))
    doubts = (notice for notice in sample.notices if notice.kind == "columns")
    all_said = (said, *notices.summary(), *doubts, *ledger.entries())
    sample = replace(sample, options=options, notices=all_said)
    return Survey(settings, shards, contents, size, sample)


def nothing_readable(notices: NoticeBoard) -> InputError:
    reasons = "\n".join(notice.message for notice in notices.of_kind("unreadable"))
    return InputError(reasons or "There is nothing to read. Give files, or a folder that has some.")


def _language(
    tasks: Tasks, plan: Plan, options: ReadingOptions, notices: NoticeBoard
) -> str | None:
    """That of most of the text, or None if most is token files."""
    pieces = list(chain(*plan))
    probes = [partial(_vote, pieces[number]) for number in spread(len(pieces), _PROBES)]
    votes = tasks.summed("Detecting the language", called, _added_votes, probes, options)
    language = max(votes, key=votes.__getitem__, default=options.language or "en")
    others = [LANGUAGES[each] for each in votes if each not in (language, None)]
    if language and others:
        notices.add(
            "language",
            f"The whole archive was read as {LANGUAGES[language]}, though some of it seems to "
            f"be in {listed(others)}. Summarise each language apart for better phrases.",
        )
    return language


def _vote(piece: Piece, options: ReadingOptions) -> Counter[str | None]:
    found = working.probe(piece, options)
    return Counter({found[0]: piece.stop - piece.start} if found else {})


def _added_votes(parts: list[Counter[str | None]], _: object) -> Counter[str | None]:
    return sum(parts, Counter())


def _contents(was_read: tuple[object, Contents], _: object) -> Contents:
    return was_read[1]


def _merge_notice(notice: Notice, board: NoticeBoard) -> None:
    """What several shards say of their own files is said once, of them all."""
    if notice.kind == "duplicates":
        board.add(notice.kind, "Some documents repeat others exactly. Every copy was counted.")
    message = notice.message
    for shown in (NAMES_SHOWN, UNREADABLE_NAMES_SHOWN):
        message = message.removeprefix(f"{listed(notice.files, shown)}: ")
    for name in notice.files:  # A notice without files has the counts of one shard.
        board.add(notice.kind, message, name)
