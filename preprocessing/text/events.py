"""Turns the text of one language into events and sentences."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.corpus import ReadingOptions
from preprocessing.ragged import GrowingTable, Numbering
from preprocessing.text.languages import stemmer
from preprocessing.text.lexicon import NO_WORD, Lexicon, Pieces
from preprocessing.text.stop_words import PhraseMatcher, listed_terms, stop_phrases

WINDOW = 500_000
"""Characters handled at once, which bounds the memory for intermediate arrays."""


class Passage(NamedTuple):
    """The events and the sentences of a stretch of text. Its last sentence may be unfinished."""

    events: NDArray[np.int32]
    start_char: NDArray[np.int32]
    end_char: NDArray[np.int32]
    sentence_start: NDArray[np.int32]
    sentence_end: NDArray[np.int32]
    event_count: NDArray[np.int32]
    is_finished: NDArray[np.bool_]
    ends_paragraph: NDArray[np.bool_]


class EventFinder:
    def __init__(
        self,
        language: str,
        options: ReadingOptions,
        alphabet: Numbering,
        pulse: Callable[[], None] = lambda: None,
    ) -> None:
        self._lexicon = Lexicon(language, pulse)
        self._alphabet = alphabet
        self._stem = stemmer(language) if options.stem else str
        self._event_of_word = GrowingTable(1)
        self._uses_stop_list = not options.keep_stop_words
        kept = set(map(self._lexicon.phrase, listed_terms(options.keep_words)))
        added = set(map(self._lexicon.phrase, listed_terms(options.stop_words)))
        self._kept = PhraseMatcher(kept)
        self._added = PhraseMatcher(added - kept)
        self._listed = PhraseMatcher(map(self._lexicon.phrase, stop_phrases(language)))

    @property
    def has_met_words(self) -> bool:
        return len(self._event_of_word) > 0

    def passages(self, text: str) -> Iterator[tuple[Passage, int]]:
        """Each window's passage, and the offset that has been reached."""
        start, size = 0, WINDOW
        while start < len(text):
            pieces = self._lexicon.pieces(text[start : start + size])
            if start + size >= len(text):
                count, stop = len(pieces.word), len(text)
                pieces.ends_sentence[-1:] = pieces.ends_paragraph[-1:] = True
            elif count := _settled_count(pieces):
                stop = start + int(pieces.start[count])
            else:
                size *= 2
                continue
            if count:
                yield self._passage(Pieces._make(column[:count] for column in pieces), start), stop
            start, size = stop, WINDOW

    def _passage(self, pieces: Pieces, offset: int) -> Passage:
        last = np.append(np.flatnonzero(pieces.ends_sentence[:-1]), len(pieces.word) - 1)
        first = np.append(0, last[:-1] + 1)
        sentence = np.repeat(np.arange(len(last)), last - first + 1)
        words = np.flatnonzero(pieces.word != NO_WORD)
        stopped = self._stopped(pieces.word[words], pieces.is_stop_word[words], sentence[words])
        chosen = words[~stopped]
        if len(words):
            self._stem_new_words()
        return Passage(
            events=self._event_of_word.columns(pieces.word[chosen])[0],
            start_char=pieces.word_start[chosen] + offset,
            end_char=pieces.word_end[chosen] + offset,
            sentence_start=pieces.start[first] + offset,
            sentence_end=pieces.end[last] + offset,
            event_count=np.bincount(sentence[chosen], minlength=len(last)).astype(np.int32),
            is_finished=pieces.ends_sentence[last],
            ends_paragraph=pieces.ends_paragraph[last],
        )

    def _stopped(
        self, words: NDArray[np.int32], is_listed: NDArray[np.bool_], sentence: NDArray[np.intp]
    ) -> NDArray[np.bool_]:
        stopped = self._added.covered(words, sentence)
        if self._uses_stop_list:
            listed = is_listed | self._listed.covered(words, sentence)
            stopped |= listed & ~self._kept.covered(words, sentence)
        return stopped

    def _stem_new_words(self) -> None:
        new_words = self._lexicon.words.names[len(self._event_of_word) :]
        stems = [self._stem(word) if word[-1].isalpha() else word for word in new_words]
        self._event_of_word.extend(self._alphabet.numbers(stems)[None])


def _settled_count(pieces: Pieces) -> int:
    """How many pieces of a window the text beyond it cannot change.

    The last chunk may be cut short, and it decides whether the one before it ends a sentence.
    """
    chunk_starts = np.flatnonzero(pieces.starts_chunk)[1:-2]
    sentence_starts = chunk_starts[pieces.ends_sentence[chunk_starts - 1]]
    places = sentence_starts if pieces.ends_sentence[:-2].any() else chunk_starts
    return int(places[-1]) if len(places) else 0
