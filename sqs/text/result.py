"""A corpus with its summary: what every table, export and view is made from."""

import re
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from preprocessing import Corpus, InputError, is_right_to_left
from preprocessing.ledger import keeps
from preprocessing.noise.repairs import repaired
from preprocessing.notices import listed
from preprocessing.ragged import run_starts
from sqs.text import wording
from sqs.text.archive import Archive
from sqs.text.caching import CachedProperty, Caching
from sqs.text.cover import Cover
from sqs.text.index import Indices, TextIndex
from sqs.text.kept import Kept
from sqs.text.theming import Theming
from sqs_engine import Pattern, Summary
from sqs_engine.api import Method
from sqs_engine.summary import Events

NOT_SEARCHED = Summary(0.0, 0.0, (), complete=False, stage="starting", search_seconds=0.0)
IN_FILE = re.compile(r"(.*?\.\w{2,8}), ")
"""How the name of a row or a record starts."""
_USES_WORDED_AT_ONCE = 100_000


@dataclass(frozen=True)
class SearchOptions:
    method: Method = "search"
    min_support: int | None = None
    candidates: tuple[str, ...] = ()
    """Phrases as the user typed them."""
    is_applied: bool = False
    """The patterns were found in another text, and this one was only aligned with them."""

    @classmethod
    def chosen(
        cls, method: Method | None, min_support: int | None, candidates: Sequence[str] | None
    ) -> "SearchOptions | None":
        """What a user asked for, or None for nothing. A support or a list implies the method."""
        if min_support is None and candidates is None:
            return cls(method) if method else None
        if method == "search":
            raise InputError("A minimum support, or a list, needs the method candidates.")
        if min_support is not None and candidates is not None:
            raise InputError("A minimum support mines candidates, and a list gives them. Give one.")
        if min_support is None and not candidates:
            raise InputError("The list of candidates is empty. Give at least one phrase.")
        return cls(method or "candidates", min_support, tuple(candidates or ()))


class Result(Caching):
    """What is derived from the two is worked out when first asked for."""

    def __init__(
        self,
        index: TextIndex,
        summary: Summary,
        options: SearchOptions,
        learned: "Result | None" = None,
        archive: Archive | None = None,
    ) -> None:
        """If its patterns were found elsewhere, either `learned` is the result that found them,
        or this text is a sample of the `archive`."""
        super().__init__()
        self.index = index
        self.summary = summary
        self.options = options
        self.learned = learned
        self.archive = archive
        self.final: Result | None = None
        """For a replayed step, the result at which its search ended."""
        self.saved_title: str | None = None
        self.theming: Theming | None = None
        self.find_themes: Callable[[Callable[[str, float | None], None]], Theming] | None = None
        """Gives its themes while none are fixed, if they are not simply those of its words."""
        self.kept: tuple[Kept, ...] = ()
        self._phrases: dict[Events, str] = {}

    def with_theming(self, theming: Theming | None) -> Self:
        """It shares this one's cache, so what follows from the themes is kept under them."""
        themed = copy(self)
        themed.theming = theming
        return themed

    @property
    def corpus(self) -> Corpus:
        return self.index.corpus

    @property
    def title(self) -> str:
        """Rows and records are named by their file."""
        names = (each.name for each in self.index.whole.corpus.documents)
        files = (found[1] if (found := IN_FILE.match(name)) else name for name in names)
        return self.saved_title or listed(list(dict.fromkeys(files)), 1)

    @property
    def whole_summary(self) -> Summary:
        """Of all that was searched, also where the text at hand is a sample of it."""
        return self.archive.summary if self.archive else self.summary

    @property
    def finished(self) -> bool:
        return self.summary.stage == "finished"

    @property
    def direction(self) -> Literal["rtl", "auto"]:
        """HTML's `dir` for the text. Where languages mix, each paragraph finds its own."""
        languages = (self.corpus.language, *self.corpus.other_languages)
        return "rtl" if all(map(is_right_to_left, languages)) else "auto"

    @CachedProperty
    def patterns(self) -> list[Pattern]:
        return list(self.summary.patterns)

    @CachedProperty
    def ranks(self) -> dict[Events, int]:
        return {pattern.events: rank for rank, pattern in enumerate(self.patterns)}

    @CachedProperty
    def cover(self) -> Cover:
        return Cover(self.index, self.patterns)

    def phrase(self, pattern: Pattern) -> str:
        return self._phrases.get(pattern.events) or self.phrase_of_each([pattern])[0]

    def phrase_of_each(self, patterns: Sequence[Pattern]) -> list[str]:
        """Several times as fast as a `phrase` at a time."""
        new = [pattern for pattern in patterns if pattern.events not in self._phrases]
        self._phrases.update(zip((each.events for each in new), self.worded(new), strict=True))
        return [self._phrases[pattern.events] for pattern in patterns]

    def worded(self, patterns: Sequence[Pattern], minds_stop_words: bool = True) -> Iterator[str]:
        # A text given as a string is never rewritten, and may still say "&amp;".
        is_verbatim = self.corpus.language is None or keeps(self.corpus.options, "codes")
        batches = np.cumsum([pattern.usage for pattern in patterns]) // _USES_WORDED_AT_ONCE
        for start, stop in pairwise([*run_starts(batches).tolist(), len(patterns)]):
            batch = patterns[start:stop]
            windows = list(map(self._worded_windows, batch))
            phrases = wording.phrases(self.index, batch, windows, minds_stop_words)
            yield from phrases if is_verbatim else map(repaired, phrases)

    def _worded_windows(self, pattern: Pattern) -> NDArray[np.int32]:
        return pattern.windows

    def places(self, pattern: Pattern) -> Indices:
        """Where each use starts, in text order."""
        return self.index.places_of(self.index.bounds(pattern.windows)[0])

    def gaps(self, pattern: Pattern) -> list[wording.Gap]:
        return wording.gaps(self.index, self.index.matches(pattern, pattern.windows))


def mean_gap(pattern: Pattern) -> float:
    """Gap events in an average use."""
    return pattern.gaps / pattern.usage
