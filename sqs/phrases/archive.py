"""What was found in a whole archive, of which only a sample is at hand."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from preprocessing.text.languages import SPLIT_INTO_CHARACTERS
from sqs.passages import PatternKind
from sqs.phrases.listing import _HYPHENS, _kinds, _listed
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions
from sqs_engine import Pattern, Summary

NO_WINDOWS = np.empty((0, 3), np.int32)

_SHORTEST_PASSAGE = 5
_SHORTEST_IN_CHARACTERS = 14
_FORMULA_USES = 4  # A run that is used this often, and is not twice the shortest, is a phrase.


class Example(NamedTuple):
    document: str
    left: str
    match: str
    right: str

    def __str__(self) -> str:
        return f"{self.left}[{self.match}]{self.right} ({self.document})"


class Finding(NamedTuple):
    phrase: str
    documents: int
    examples: tuple[Example, ...]


class Size(NamedTuple):
    documents: int
    sequences: int
    events: int
    alphabet: int
    shards: int


class Archive(Result):
    """The archive's summary, whose patterns have no windows. `index` holds the sample.

    What views get is the sample aligned with these patterns: a result that has this as `learned`.
    """

    def __init__(
        self, index: TextIndex, summary: Summary, findings: Sequence[Finding], size: Size
    ) -> None:
        super().__init__(index, summary, SearchOptions())
        self.size = size
        self.findings = {p.events: each for p, each in zip(self.patterns, findings, strict=True)}
        self._phrases = {events: each.phrase for events, each in self.findings.items()}
        kinds = list(map(self._kind, self.patterns))
        lists: tuple[list[Pattern], list[Pattern]] = [], []
        for pattern, kind in zip(self.patterns, kinds, strict=True):
            if kind == "phrase":
                lists[self._is_one_word(pattern)].append(pattern)
        # The listing would ask the windows.
        self._cached |= {_kinds: kinds, _listed: lists}

    def _kind(self, pattern: Pattern) -> PatternKind:
        """No process sees all the copies of a passage, so length and uses have to tell."""
        is_unspaced = self.corpus.language in SPLIT_INTO_CHARACTERS
        shortest = _SHORTEST_IN_CHARACTERS if is_unspaced else _SHORTEST_PASSAGE
        shortest *= 2 if pattern.usage >= _FORMULA_USES else 1
        return "passage" if self.corpus.language and len(pattern.events) >= shortest else "phrase"

    def _is_one_word(self, pattern: Pattern) -> bool:
        phrase = self.phrase(pattern)
        is_pair = self.corpus.language is not None and len(pattern.events) == 2
        return is_pair and " " not in phrase and any(mark in phrase for mark in _HYPHENS)


def archive_of(result: Result) -> Archive | None:
    """The archive that this result is the sample of, if it is one."""
    learned = result.learned
    return learned if isinstance(learned, Archive) and learned.index is result.index else None
