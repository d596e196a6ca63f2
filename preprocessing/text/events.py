"""Turns the text of one language into events and sentences."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.corpus import ReadingOptions
from preprocessing.languages import language_of, stemmer
from preprocessing.ragged import GrowingTable, Numbering
from preprocessing.text.lexicon import NO_WORD, Lexicon, Pieces
from preprocessing.text.stopping import Flags, Rows, Stopper
from preprocessing.text.synonyms import as_one_word, synonyms_of

WINDOW = 500_000
"""Characters handled at once, which bounds the memory for intermediate arrays."""


class EventTable(NamedTuple):
    """The events and the sentences of a stretch of text. Its last sentence may be unfinished."""

    events: NDArray[np.int32]
    start_char: NDArray[np.int32]
    end_char: NDArray[np.int32]
    sentence_start: NDArray[np.int32]
    sentence_end: NDArray[np.int32]
    event_count: NDArray[np.int32]
    is_finished: NDArray[np.bool_]
    ends_paragraph: NDArray[np.bool_]


class Window(NamedTuple):
    content: EventTable
    """Without the stop words."""
    reached: int
    """The offset at which the next window starts."""
    words: EventTable | None
    """With every word as an event, unstemmed, if the finder was given `spellings`."""


class Break(NamedTuple):
    ends_sentence: bool
    ends_paragraph: bool


TEXT_END = Break(True, True)


class EventFinder:
    def __init__(
        self,
        language: str,
        options: ReadingOptions,
        alphabet: Numbering,
        pulse: Callable[[], None] = lambda: None,
        spellings: Numbering | None = None,
    ) -> None:
        known = language_of(language, options.word_rules)
        self._lexicon = Lexicon(known, pulse)
        self._stopper = Stopper(known, options, self._lexicon)
        self._alphabet, self._spellings = alphabet, spellings
        self._stem = stemmer(known) if options.stem else None
        self._event_of_word, self._spelling_of_word = GrowingTable(1), GrowingTable(1)
        self._synonyms = synonyms_of(known, options.synonyms, options.stem)
        self._may_open_synonym = GrowingTable(1)

    @property
    def has_met_words(self) -> bool:
        return len(self._event_of_word) > 0

    def cut_in(self, excerpt: str) -> tuple[int, Break] | None:
        """Where in a part of a text it can be cut: between sentences, or else between words."""
        pieces = self._lexicon.pieces(excerpt)
        # The excerpt may start and end within a word, which casts doubt on the two beside it.
        is_spaced = pieces.starts_chunk[1:] & (pieces.start[1:] > pieces.end[:-1])
        spaced = np.flatnonzero(is_spaced)[2:-2]
        if len(spaced) < 2:
            return None
        last = spaced[pieces.ends_sentence[spaced].argmax()]
        ending = Break(pieces.ends_sentence[last], pieces.ends_paragraph[last])
        return int(pieces.start[last + 1]), ending

    def windows(
        self, text: str, origin: int = 0, ending: Break = TEXT_END, is_speech: bool = False
    ) -> Iterator[Window]:
        """`origin` is added to every offset."""
        start, size = 0, WINDOW
        while start < len(text):
            pieces = self._lexicon.pieces(text[start : start + size])
            if start + size >= len(text):
                count, stop = len(pieces.word), len(text)
                pieces.ends_sentence[-1:], pieces.ends_paragraph[-1:] = ending
            elif count := _settled_count(pieces):
                stop = start + int(pieces.start[count])
            else:
                size *= 2
                continue
            if count:
                settled = Pieces._make(column[:count] for column in pieces)
                yield self._window(settled, origin + start, origin + stop, is_speech)
            start, size = stop, WINDOW

    def _window(self, pieces: Pieces, offset: int, reached: int, is_speech: bool) -> Window:
        last = np.append(np.flatnonzero(pieces.ends_sentence[:-1]), len(pieces.word) - 1)
        first = np.append(0, last[:-1] + 1)

        def table(is_chosen: NDArray[np.bool_], event_of_word: GrowingTable) -> EventTable:
            chosen = np.flatnonzero(is_chosen)
            return EventTable(
                events=event_of_word.columns(pieces.word.take(chosen))[0],
                start_char=pieces.word_start.take(chosen) + offset,
                end_char=pieces.word_end.take(chosen) + offset,
                sentence_start=pieces.start[first] + offset,
                sentence_end=pieces.end[last] + offset,
                event_count=np.add.reduceat(is_chosen, first, dtype=np.int32),
                is_finished=pieces.ends_sentence[last],
                ends_paragraph=pieces.ends_paragraph[last],
            )

        is_word = pieces.word != NO_WORD
        words, is_event = np.flatnonzero(is_word), is_word.copy()
        if len(words):
            self._name_new_words()
            acronyms = self._stopper.acronyms(pieces)
            sentence = np.repeat(np.arange(len(last)), last - first + 1).take(words)
            is_event[words] = ~self._stopper.stopped(pieces, words, sentence, acronyms, is_speech)
            if len(acronyms):
                pieces.word[acronyms] = self._lexicon.in_capitals(pieces.word[acronyms])
                self._name_new_words()
            self._join_synonyms(pieces, words, is_word, is_event)
        every = None if self._spellings is None else table(is_word, self._spelling_of_word)
        return Window(table(is_event, self._event_of_word), reached, every)

    def _join_synonyms(self, pieces: Pieces, words: Rows, is_word: Flags, is_event: Flags) -> None:
        """Make one word of each use of a synonym, in place. Its event is that of its set."""
        names, reached = self._lexicon.words.names, 0
        may_open = self._may_open_synonym.columns(pieces.word.take(words))[0]
        for row in words[may_open > 0].tolist():
            if row < reached:
                continue
            count, _ = self._synonyms.match(names[pieces.word[at]] for at in _run(pieces, row))
            if count:
                own = list(islice(_run(pieces, row), count))
                reached = own[-1] + 1
                spelling = as_one_word(names[word] for word in pieces.word[own].tolist())
                pieces.word[row] = self._lexicon.words[spelling]
                pieces.word_end[row] = pieces.word_end[own[-1]]
                is_event[row] = is_event[own].any()
                is_word[own[1:]] = is_event[own[1:]] = False
        self._name_new_words()

    def _name_new_words(self) -> None:
        new_words = self._lexicon.words.names[len(self._event_of_word) :]
        stems = list(map(self._stem, new_words)) if self._stem else None
        self._stopper.meet(new_words, stems)
        events, may_open = [*(stems or new_words)], self._synonyms.may_open(new_words)
        for number in np.flatnonzero(may_open).tolist():
            events[number] = self._synonyms.match([new_words[number]])[1] or events[number]
        self._may_open_synonym.extend(np.array([may_open], np.int32))
        self._event_of_word.extend(self._alphabet.numbers(events)[None])
        if self._spellings is not None:
            self._spelling_of_word.extend(self._spellings.numbers(new_words)[None])


def _run(pieces: Pieces, row: int) -> Iterator[int]:
    """Yield the words from this one on that no punctuation parts, other than inside a chunk."""
    while True:
        yield row
        if pieces.ends_sentence[row] or row + 1 == len(pieces.word):
            return
        is_bare = pieces.end[row] == pieces.word_end[row]
        row += 1
        is_hyphen = (
            not pieces.starts_chunk[row] and pieces.word_start[row] - pieces.word_end[row - 1] == 1
        )
        if pieces.word[row] == NO_WORD or not (is_bare or is_hyphen):
            return


def _settled_count(pieces: Pieces) -> int:
    """How many pieces of a window the text beyond it cannot change.

    The last chunk may be cut short, and it decides whether the one before it ends a sentence.
    """
    chunk_starts = np.flatnonzero(pieces.starts_chunk)[1:-2]
    sentence_starts = chunk_starts[pieces.ends_sentence[chunk_starts - 1]]
    places = sentence_starts if pieces.ends_sentence[:-2].any() else chunk_starts
    return int(places[-1]) if len(places) else 0
