"""Finds the runs of a query's terms among the running words."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, pairwise, product

import numpy as np
import regex
from numpy.typing import NDArray

from preprocessing import InputError
from preprocessing.ragged import run_starts
from preprocessing.text.sentences import final_marks, has_terminal
from sqs.find import signs, syntax
from sqs.find.syntax import Run, Slot
from sqs.text.index import Indices, TextIndex
from sqs.text.words.left_out import blanked
from sqs.text.words.running import Words, quotes, running_words

Matches = tuple[Indices, Indices]
"""The places at which each match starts and stops."""

_STEPS_FOR_SIGNS, _STEPS_FOR_SPELLING = 30, 10_000
_SIGNS_CHARS, _SIGNS_IN_A_WORD = 600, 4


class Matcher:
    def __init__(self, index: TextIndex, steps: float = math.inf) -> None:
        self._index = index
        self._words: Words = running_words(index)
        self._steps_left = steps

    def matches(self, terms: Sequence[Sequence[Run]]) -> Iterator[Matches | None]:
        """For each term its shortest matches, which do not overlap.

        None for a term that has neither a word nor a sign.
        """
        runs = [run for term in terms for run in term]
        languages = self._words.languages or [self._index.corpus.language or ""]
        readings = [syntax.slots(self._words, runs, code) for code in languages]
        for start, stop in pairwise(accumulate(map(len, terms), initial=0)):
            found = []
            for reading in readings:
                parts = zip(reading[start:stop], runs[start:stop], strict=True)
                if own := [(row, run) for row, run in parts if row or signs.has_signs(run.text)]:
                    found.append(self._in_order(own))
            if found:
                starts, stops = map(np.concatenate, zip(*found, strict=True))
                if len(self._index.ignored_words):
                    is_kept = ~_takes_part_of_ignored(self._index, starts, stops)
                    starts, stops = starts[is_kept], stops[is_kept]
                rows = apart(starts, stops)
                yield starts[rows], stops[rows]
            else:
                yield None

    def _in_order(self, runs: list[tuple[list[Slot], Run]]) -> Matches:
        starts, stops = self._places(*runs[0])
        for (_, before), run in pairwise(runs):
            if not len(starts) or not len((following := self._places(*run))[0]):
                return starts[:0], stops[:0]
            rows = following[0].searchsorted(stops).clip(max=len(following[0]) - 1)
            nearest = following[0][rows]
            sentence, next_sentence = (sentences_at(self._index, at) for at in (stops - 1, nearest))
            goes_on = sentence == next_sentence
            if final_marks(before.text):  # "moved. ... address" may run on into the next sentence.
                document, next_document = map(self._index.documents_at, (stops - 1, nearest))
                goes_on |= (sentence + 1 == next_sentence) & (document == next_document)
            goes_on &= nearest >= stops
            starts, stops = starts[goes_on], following[1][rows[goes_on]]
            latest = len(stops) - 1 - run_starts(stops[::-1])[::-1]
            starts, stops = starts[latest], stops[latest]
        return starts, stops

    def _places(self, run: list[Slot], typed: Run) -> Matches:
        """Of words in a row, or of a run that is all signs."""
        if not run:
            self._spend(self._index.end_place // 20)
            return signs.places_of_signs(self._index, typed.text)
        if not any(slot.halves for slot in run):
            return self._places_of_words(run)
        found = []
        for spelling in product(*map(self._spellings, run)):
            self._spend(_STEPS_FOR_SPELLING)
            found.append(self._places_of_words(list(chain.from_iterable(spelling))))
        starts, stops = map(np.concatenate, zip(*found, strict=True))
        order = np.lexsort((stops, starts))
        return starts[order], stops[order]

    def _spellings(self, slot: Slot) -> list[list[Slot]]:
        """Return the slot as one word, and as each two that the text writes as one."""
        pairs = (
            [
                Slot(host, False, before=slot.before, touches_next=True),
                Slot(rest, slot.ends_sentence, after=slot.after),
            ]
            for host, rest in slot.halves
        )
        return [[slot], *(pair for pair in pairs if len(self._in_a_row(pair)))]

    def _places_of_words(self, run: list[Slot]) -> Matches:
        words, first = self._words, self._in_a_row(run)
        starts, stops = words.starts[first], words.stops[first + len(run) - 1]
        for offset, slot in enumerate(run):
            for pattern, edges in ((slot.before, words.starts), (slot.after, words.stops)):
                if pattern:
                    reached = self._reached(pattern, edges[first + offset])
                    rows = reached >= 0
                    first, reached = first[rows], reached[rows]
                    starts, stops = (
                        np.minimum(starts[rows], reached),
                        np.maximum(stops[rows], reached),
                    )
        return starts, stops

    def _reached(self, signed: regex.Pattern[str], places: Indices) -> Indices:
        """The far end of the signs that stand at each place; -1 where they do not."""
        self._spend(_STEPS_FOR_SIGNS * len(places))
        index, reached = self._index, np.full(len(places), -1)
        documents = index.documents_at(places)
        origins, is_backward = index.document_places[documents], signed.flags & regex.REVERSE
        spots = zip(documents.tolist(), (places - origins).tolist(), strict=True)
        for row, (document, char) in enumerate(spots):
            if is_backward:
                text = blanked(index, document, max(char - _SIGNS_CHARS, 0), char)
                found = signed.match(text)
            else:  # A few characters before, for a word that was read with its signs.
                lead = min(char, _SIGNS_IN_A_WORD)
                found = signed.match(
                    blanked(index, document, char - lead, char + _SIGNS_CHARS), lead
                )
            if found:
                reached[row] = places[row] + (-1 if is_backward else 1) * len(found[0])
        return reached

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
        for offset, slot in enumerate(run):
            if slot.touches_next:
                starts = starts[words.stops[starts + offset] == words.starts[starts + offset + 1]]
        starts = starts[~self._straddles_words(starts, len(run))]
        return starts[self._is_unbroken(starts, run)]

    def _straddles_words(self, starts: Indices, length: int) -> NDArray[np.bool_]:
        """Characters match within a word, or as whole words: 中国 is not in "发展 中 国家"."""
        words = self._words
        straddles = words.continues_word[starts] | words.continues_word[starts + length]
        rows = np.flatnonzero(straddles)
        later = starts[rows, None] + np.arange(1, length)
        is_parted = ~words.continues_word[later] & (words.starts[later] > words.stops[later - 1])
        straddles[rows] = is_parted.any(axis=1)
        return straddles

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


def _takes_part_of_ignored(index: TextIndex, starts: Indices, stops: Indices) -> NDArray[np.bool_]:
    """Mark the matches that borrow words from an ignored phrase, without holding all of it.

    With "business class" ignored, it can still be found, but it is no "class lounge".
    """
    places, use_starts, use_stops = index.ignored_words.T
    first, stop = places.searchsorted([starts, stops])
    begins_before = use_starts.take(first, mode="clip") < starts
    return (first < stop) & (begins_before | (use_stops[stop - 1] > stops))


def sentences_at(index: TextIndex, places: Indices) -> Indices:
    """A sign goes with the word before it, or with the first. Below 0 in a text without words."""
    words, documents = running_words(index), index.documents_at(places)
    first, stop = words.starts.searchsorted(index.document_places[[documents, documents + 1],])
    at = np.maximum(words.starts.searchsorted(places, "right") - 1, first)
    sentences, has_words = -1 - documents, first < stop
    sentences[has_words] = words.sentence[at[has_words]]
    return sentences


def apart(starts: Indices, stops: Indices) -> Indices:
    """The rows of the matches that are counted, in text order.

    Of those that overlap, the earliest is, and then the longest: "ha ha" is once in "ha ha ha".
    """
    if (starts[1:] >= stops[:-1]).all():
        return np.arange(len(starts))
    order = np.lexsort((-stops, starts))
    starts, stops = starts[order], stops[order]
    is_kept = np.append(True, starts[1:] >= np.maximum.accumulate(stops)[:-1])
    clashes = np.flatnonzero(~is_kept)
    previous = reached = -1
    columns = clashes, starts[clashes], stops[clashes], stops[clashes - 1]
    for row, start, stop, stop_before in zip(*(each.tolist() for each in columns), strict=True):
        reached = reached if row == previous + 1 else stop_before
        if start >= reached:
            is_kept[row], reached = True, stop
        previous = row
    return order[is_kept]
