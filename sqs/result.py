"""A corpus with its summary: the one object behind the command line and the dashboard."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeVar

from preprocessing import Corpus, is_right_to_left
from sqs.phrases import wording
from sqs.phrases.cover import Cover, window_bits
from sqs.summaries.sentences import KeySentence, key_sentences
from sqs.text_index import Indices, TextIndex
from sqs_engine import Pattern, Summary
from sqs_engine.api import Method
from sqs_engine.summary import Events

T = TypeVar("T")

# A running search is replaced several times a second, so its views look at a bounded part of it.
LIVE_PATTERNS = 300
LIVE_USES = 200
REMEMBERED_RESULTS = 64


@dataclass(frozen=True)
class SearchOptions:
    method: Method = "search"
    min_support: int | None = None
    candidates: tuple[str, ...] = ()
    """Phrases as the user typed them."""


class Result:
    """Everything is worked out when first asked for, and then kept."""

    def __init__(
        self,
        index: TextIndex,
        summary: Summary,
        options: SearchOptions,
        once_listed: dict[Events, Pattern] | None = None,
    ) -> None:
        """The snapshots of one search share `once_listed`: each pattern as it was last listed."""
        self.index = index
        self.summary = summary
        self.options = options
        self._once_listed = {} if once_listed is None or self.finished else once_listed
        self._phrases: dict[Events, str] = {}
        self._results: dict[Hashable, object] = {}

    @property
    def corpus(self) -> Corpus:
        return self.index.corpus

    @property
    def finished(self) -> bool:
        return self.summary.stage == "finished"

    @property
    def direction(self) -> Literal["rtl", "auto"]:
        """HTML's `dir` for the text. Where languages mix, each paragraph finds its own."""
        languages = (self.corpus.language, *self.corpus.other_languages)
        return "rtl" if all(map(is_right_to_left, languages)) else "auto"

    @cached_property
    def patterns(self) -> list[Pattern]:
        """The ranked patterns; while the search runs, only the best of them."""
        if self.finished:
            return list(self.summary.patterns)
        best = list(self.summary.patterns[:LIVE_PATTERNS])
        self._once_listed.update((pattern.events, pattern) for pattern in best)
        return best

    @cached_property
    def ranks(self) -> dict[Events, int]:
        return {pattern.events: rank for rank, pattern in enumerate(self.patterns)}

    @cached_property
    def cover(self) -> Cover:
        return Cover(self.index, self.patterns)

    def find(self, events: Events) -> Pattern | None:
        """The pattern or near miss made of these events.

        One that has sunk out of a running search's list is given as it last was, since finding
        it among the rest would mean building them all.
        """
        if events in self.ranks:
            return self.patterns[self.ranks[events]]
        misses = (miss for miss in self.summary.near_misses if miss.events == events)
        return next(misses, self._once_listed.get(events))

    def phrase(self, pattern: Pattern) -> str:
        if pattern.events not in self._phrases:
            stride = 1 if self.finished else 1 + len(pattern.windows) // LIVE_USES
            matches = self.index.matches(pattern, pattern.windows[::stride])
            self._phrases[pattern.events] = wording.phrase(self.index, matches)
        return self._phrases[pattern.events]

    def places(self, pattern: Pattern) -> Indices:
        """Where each use starts, in text order."""
        return self.remember(
            ("places", pattern.events),
            lambda: self.index.places_of(self.index.bounds(pattern.windows)[0]),
        )

    def wordings(self, pattern: Pattern) -> list[wording.Wording]:
        return self.remember(
            ("wordings", pattern.events),
            lambda: wording.count_wordings(self.index.quotes(*self.index.bounds(pattern.windows))),
        )

    def gaps(self, pattern: Pattern) -> list[wording.Gap]:
        return self.remember(
            ("gaps", pattern.events),
            lambda: wording.gaps(self.index, self.index.matches(pattern, pattern.windows)),
        )

    def key_phrases(self, count: int, document: int | None = None) -> Sequence[Pattern]:
        """The patterns that save most in the corpus, or whose uses save most in one document."""
        if document is None:
            return self.patterns[:count]
        inside = self.cover.overlapping(*self.index.document_events[document : document + 2])
        lengths = self.cover.last[inside] - self.cover.first[inside] + 1
        bits: dict[int, float] = {}
        for rank, length in zip(self.cover.ranks[inside].tolist(), lengths.tolist(), strict=True):
            bits[rank] = bits.get(rank, 0.0) + window_bits(self.patterns[rank], length)
        return [self.patterns[rank] for rank, _ in Counter(bits).most_common(count)]

    def key_sentences(self, count: int, document: int | None = None) -> list[KeySentence]:
        if count == 0:
            return []
        return self.remember(
            ("sentences", count, document),
            lambda: key_sentences(self.corpus, self.summary, count, document),
        )

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """The result of `compute`, kept for as long as it is among the latest asked for."""
        kept = self._results.pop(key, None)
        self._results[key] = kept = compute() if kept is None else kept
        for stale in list(self._results)[:-REMEMBERED_RESULTS]:
            self._results.pop(stale, None)
        return kept  # type: ignore[return-value]


def mean_gap(pattern: Pattern) -> float:
    """Gap events in an average use."""
    return pattern.gaps / pattern.usage
