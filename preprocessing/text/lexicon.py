"""Analyses each distinct chunk once, and spreads the result over a text with array operations."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import GrowingTable, Numbering, offsets_of, ranges
from preprocessing.text import sentences
from preprocessing.text.chunks import find_chunks
from preprocessing.text.folding import fold, lower
from preprocessing.text.stop_words import is_stop_word, stop_words
from preprocessing.text.words import WordFinder

NO_WORD = -1
_CHUNKS_BETWEEN_PULSES = 4000


class Pieces(NamedTuple):
    """A text as consecutive pieces: each a word with its punctuation, or punctuation alone."""

    start: NDArray[np.int32]
    end: NDArray[np.int32]
    word_start: NDArray[np.int32]
    word_end: NDArray[np.int32]
    word: NDArray[np.int32]
    """A number from `Lexicon.words`, or NO_WORD."""
    is_stop_word: NDArray[np.bool_]
    starts_chunk: NDArray[np.bool_]
    ends_sentence: NDArray[np.bool_]
    ends_paragraph: NDArray[np.bool_]


class _Piece(NamedTuple):
    """One piece of a chunk, with offsets from the start of the chunk."""

    start: int
    end: int
    word_start: int
    word_end: int
    word: int
    is_stop_word: bool
    opening: int
    ending: int


class Lexicon:
    def __init__(self, language: str, pulse: Callable[[], None]) -> None:
        self.words = Numbering()
        """The words met so far, folded and in lower case."""
        self._language = language
        self._pulse = pulse
        self._find_words = WordFinder(language)
        self._stop_words = stop_words(language)
        self._chunks = Numbering()
        self._piece_ranges = GrowingTable(2)
        self._pieces = GrowingTable(len(_Piece._fields))

    def pieces(self, text: str) -> Pieces:
        chunks = find_chunks(text)
        numbers = self._chunks.numbers(chunks.texts)
        self._analyse_new_chunks()
        first, count = self._piece_ranges.columns(numbers)
        columns = self._pieces.columns(ranges(first, count))
        columns[:4] += np.repeat(chunks.starts.astype(np.int32), count)
        start, end, word_start, word_end, word, is_stop, openings, endings = columns
        bounds = offsets_of(count)
        starts_chunk, ends_paragraph = np.zeros((2, len(word)), np.bool_)
        starts_chunk[bounds[:-1]] = True
        ends_paragraph[bounds[1:] - 1] = chunks.ends_paragraph
        ends_sentence = sentences.sentence_ends(endings, openings, ends_paragraph)
        spans = (start, end, word_start, word_end)
        return Pieces(*spans, word, is_stop > 0, starts_chunk, ends_sentence, ends_paragraph)

    def phrase(self, text: str) -> tuple[int, ...]:
        """The word numbers of a short text."""
        return tuple(
            piece.word
            for chunk in find_chunks(text).texts
            for piece in self._analyse(chunk)
            if piece.word != NO_WORD
        )

    def _analyse_new_chunks(self) -> None:
        while (done := len(self._piece_ranges)) < len(self._chunks):
            rows: list[_Piece] = []
            piece_ranges = []
            for chunk in self._chunks.names[done : done + _CHUNKS_BETWEEN_PULSES]:
                before = len(rows)
                rows += self._analyse(chunk)
                piece_ranges.append((len(self._pieces) + before, len(rows) - before))
            self._pieces.extend(rows)
            self._piece_ranges.extend(piece_ranges)
            self._pulse()

    def _analyse(self, chunk: str) -> Iterator[_Piece]:
        text, starts, ends = fold(chunk)
        words = self._find_words(text) if text else []
        if not words:
            edges = sentences.punctuation_opening(text), sentences.ending("", text)
            yield _Piece(0, len(chunk), 0, 0, NO_WORD, False, *edges)
            return
        for index, (start, end, full_form) in enumerate(words):
            is_last = index == len(words) - 1
            following = len(text) if is_last else words[index + 1].start
            written = text[start:end]
            # "vitamin C." and "in 1990." hold the same words as they would in mid-sentence.
            has_own_stop = written[-1] == "." and (len(written) == 2 or written[:-1].isdigit())
            word = lower(written[:-1] if has_own_stop else written, self._language)
            is_stop = is_stop_word(word, self._stop_words) or full_form in self._stop_words
            yield _Piece(
                starts[start] if index else 0,
                len(chunk) if is_last else ends[following - 1],
                starts[start],
                ends[end - 1 - has_own_stop],
                self.words[word],
                is_stop,
                sentences.opening(written, is_stop and not has_own_stop),
                sentences.ending(written, text[end:following]),
            )
