"""Finds a query among the running words."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np
import regex
from numpy.typing import NDArray

from preprocessing import InputError
from preprocessing.ragged import run_starts
from preprocessing.text.sentences import has_terminal
from sqs.find import syntax
from sqs.find.syntax import Run, Slot
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import Words, quotes, running_words

MAX_QUERY_CHARS = 20_000
MAX_RUNS = 200
"""Of all terms together."""
_STEPS = 20_000_000
_STEPS_PER_WORD = 5
"""What one query may cost, in words looked at: under a second for millions of words."""

_INNER_STAR = regex.compile(r"\*\w")

Matches = tuple[Indices, Indices]
"""The positions of each match's first and last word."""


@dataclass(frozen=True, eq=False)
class Hits:
    """Occurrences in text order, as places. One that several terms find is listed once."""

    terms: list[str]
    starts: Indices
    stops: Indices
    term_of_hit: Indices
    """The first term that finds it."""
    starts_by_term: list[Indices]
    """All that each term finds."""

    def __len__(self) -> int:
        return len(self.starts)

    @classmethod
    def of(cls, terms: list[str], starts: list[Indices], stops: list[Indices]) -> "Hits":
        """From the places that each term finds."""
        term = np.repeat(np.arange(len(terms)), [len(own) for own in starts])
        first, last = _joined(starts), _joined(stops)
        if len(terms) > 1:
            order = np.lexsort((last, first))
            is_new = np.diff(first[order], prepend=-1) | np.diff(last[order], prepend=-1)
            first, last, term = (column[order[is_new != 0]] for column in (first, last, term))
        return cls(terms, first, last, term, starts)


def find(index: TextIndex, query: str) -> Hits:
    """See docs/queries.md for the forms. A query without a word has no hit."""
    if len(query) > MAX_QUERY_CHARS:
        raise InputError(
            f"The query has {len(query):,} characters, and the limit is {MAX_QUERY_CHARS:,}. "
            "Search for a part of it."
        )
    words = running_words(index)
    terms = syntax.terms(words, query)
    if sum(len(term.runs) for term in terms) > MAX_RUNS:
        raise InputError(f"The query has more than {MAX_RUNS} parts. Search for fewer at a time.")
    matcher = Matcher(index, _STEPS + _STEPS_PER_WORD * len(words))
    spans = [apart(*found) for found in matcher.spans([term.runs for term in terms])]
    starts = [words.starts[first] for first, _ in spans]
    hits = Hits.of([term.typed for term in terms], starts, [words.stops[last] for _, last in spans])
    if not hits and _INNER_STAR.search(query):
        raise InputError("A star stands only for the end of a word. Put it last, as in tarif*.")
    return hits


class Matcher:
    def __init__(self, index: TextIndex, steps: float = math.inf) -> None:
        self._index = index
        self._words: Words = running_words(index)
        self._steps_left = steps

    def spans(self, terms: Sequence[Sequence[Run]]) -> Iterator[Matches]:
        """For each term its shortest matches, which may overlap."""
        runs = [run for term in terms for run in term]
        readings = [syntax.slots(self._words, runs, code) for code in self._words.languages]
        for start, stop in pairwise(accumulate(map(len, terms), initial=0)):
            worded = ([run for run in reading[start:stop] if run] for reading in readings)
            found = [self._in_order(own) for own in worded if own]
            first, last = _joined([own for own, _ in found]), _joined([own for _, own in found])
            yield (np.sort(first), np.sort(last)) if len(found) > 1 else (first, last)

    def _in_order(self, runs: list[list[Slot]]) -> Matches:
        sentence = self._words.sentence
        first = self._in_a_row(runs[0])
        last = first + len(runs[0]) - 1
        for run in runs[1:]:
            if not len(first) or not len(starts := self._in_a_row(run)):
                return first[:0], last[:0]
            following = starts[starts.searchsorted(last, "right").clip(max=len(starts) - 1)]
            goes_on = (following > last) & (sentence[following] == sentence[last])
            first, last = first[goes_on], following[goes_on] + len(run) - 1
            latest = len(last) - 1 - run_starts(last[::-1])[::-1]
            first, last = first[latest], last[latest]
        return first, last

    def _in_a_row(self, run: list[Slot]) -> Indices:
        """Where the run starts. Its rarest word is looked up, and the others are checked."""
        words = self._words
        self._spend(sum(len(slot.forms) for slot in run) * 10)
        forms = [np.array(slot.forms, np.int64) for slot in run]
        anchor, *others = np.argsort([words.counts[own].sum() for own in forms]).tolist()
        starts = words.positions(forms[anchor]) - anchor
        starts = starts[(starts >= 0) & (starts <= len(words) - len(run))]
        self._spend(len(starts) * 5)
        for offset in others:
            self._spend(len(starts))
            is_allowed = np.zeros(len(words.forms), np.bool_)
            is_allowed[forms[offset]] = True
            starts = starts[is_allowed[words.form[starts + offset]]]
        return starts[self._is_unbroken(starts, run)]

    def _is_unbroken(self, starts: Indices, run: list[Slot]) -> NDArray[np.bool_]:
        """A sentence may end inside a match only where one ends in the query."""
        words, index = self._words, self._index
        is_unbroken = words.sentence[starts] == words.sentence[starts + len(run) - 1]
        rows = np.flatnonzero(~is_unbroken)
        if not len(rows):
            return is_unbroken
        edges = words.starts[[starts[rows], starts[rows] + len(run) - 1],]
        first, last = index.documents_at(edges)
        rows = rows[first == last]
        for offset, slot in enumerate(run[:-1]):
            if len(rows) and not slot.ends_sentence:
                at = starts[rows] + offset
                goes_on = words.sentence[at] == words.sentence[at + 1]
                if index.corpus.options.unit == "document":  # Patterns run on from a heading.
                    self._spend(100 * int((~goes_on).sum()))
                    between = quotes(
                        index, words.stops[at[~goes_on]], words.starts[at[~goes_on] + 1]
                    )
                    goes_on[~goes_on] = [not has_terminal(text) for text in between]
                rows = rows[goes_on]
        is_unbroken[rows] = True
        return is_unbroken

    def _spend(self, steps: int) -> None:
        self._steps_left -= steps
        if self._steps_left < 0:
            raise InputError(
                "The query matches too much of the text to be answered quickly. "
                "Use fewer terms, or more letters before a star."
            )


def apart(first: Indices, last: Indices) -> Matches:
    """Without each match that overlaps the one kept before it: "ha ha" is once in "ha ha ha"."""
    clashes = np.flatnonzero(first[1:] <= last[:-1]) + 1
    if not len(clashes):
        return first, last
    is_kept = np.ones(len(first), np.bool_)
    previous = reached = -1
    columns = clashes, first[clashes], last[clashes], last[clashes - 1]
    for row, start, end, end_before in zip(*(column.tolist() for column in columns), strict=True):
        reached = reached if row == previous + 1 else end_before
        if start <= reached:
            is_kept[row] = False
        else:
            reached = end
        previous = row
    return first[is_kept], last[is_kept]


def _joined(arrays: list[Indices]) -> Indices:
    return np.concatenate([np.empty(0, np.int64), *arrays])


def document_count(index: TextIndex, hits: Hits) -> int:
    return len(run_starts(index.documents_at(hits.starts)))
