"""A corpus with its summary: what every table, export and view is made from."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from preprocessing import Corpus, is_right_to_left
from sqs.deriving import Deriving
from sqs.phrases import wording
from sqs.phrases.cover import Cover, window_bits
from sqs.summaries.sentences import KeySentence, key_sentences
from sqs.text_index import Indices, TextIndex
from sqs_engine import Pattern, Summary
from sqs_engine.api import Method
from sqs_engine.summary import Events


@dataclass(frozen=True)
class SearchOptions:
    method: Method = "search"
    min_support: int | None = None
    candidates: tuple[str, ...] = ()
    """Phrases as the user typed them."""


class Result(Deriving):
    """What is derived from the two is worked out when first asked for."""

    def __init__(self, index: TextIndex, summary: Summary, options: SearchOptions) -> None:
        super().__init__()
        self.index = index
        self.summary = summary
        self.options = options
        self._phrases: dict[Events, str] = {}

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
        return list(self.summary.patterns)

    @cached_property
    def ranks(self) -> dict[Events, int]:
        return {pattern.events: rank for rank, pattern in enumerate(self.patterns)}

    @cached_property
    def cover(self) -> Cover:
        return Cover(self.index, self.patterns)

    def phrase(self, pattern: Pattern) -> str:
        if pattern.events not in self._phrases:
            matches = self.index.matches(pattern, self._worded_windows(pattern))
            self._phrases[pattern.events] = wording.phrase(self.index, matches)
        return self._phrases[pattern.events]

    def _worded_windows(self, pattern: Pattern) -> NDArray[np.int32]:
        return pattern.windows

    def places(self, pattern: Pattern) -> Indices:
        """Where each use starts, in text order."""
        return self.index.places_of(self.index.bounds(pattern.windows)[0])

    def wordings(self, pattern: Pattern) -> list[wording.Wording]:
        return wording.count_wordings(self.index.quotes(*self.index.bounds(pattern.windows)))

    def gaps(self, pattern: Pattern) -> list[wording.Gap]:
        return wording.gaps(self.index, self.index.matches(pattern, pattern.windows))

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
        return key_sentences(self.corpus, self.summary, count, document)


def mean_gap(pattern: Pattern) -> float:
    """Gap events in an average use."""
    return pattern.gaps / pattern.usage
