"""Analyses each distinct chunk once, and spreads the result over a text with array operations."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.languages import Language
from preprocessing.ragged import GrowingTable, Numbering, RaggedTable, offsets_of, ranges, slices
from preprocessing.text import sentences
from preprocessing.text.chunk_numbers import ChunkNumbering
from preprocessing.text.chunks import find_chunks, match_spans
from preprocessing.text.folding import Folded, fold, lower
from preprocessing.text.stand_ins import stand_ins
from preprocessing.text.stop_words import are_stop_words, stop_words
from preprocessing.text.words import WordFinder

NO_WORD = -1
CASELESS, HAS_LOWER_CASE, ONE_CAPITAL, CAPITALS = range(4)
_CHUNKS_BETWEEN_PULSES = 4000


class Pieces(NamedTuple):
    """A text as consecutive pieces: each a word with its punctuation, or punctuation alone."""

    start: NDArray[np.int32]
    end: NDArray[np.int32]
    word_start: NDArray[np.int32]
    word_end: NDArray[np.int32]
    word: NDArray[np.int32]
    """A number from `Lexicon.words`, or NO_WORD."""
    case: NDArray[np.int32]
    """How the word is written: CASELESS, HAS_LOWER_CASE, ONE_CAPITAL or CAPITALS."""
    is_stop_word: NDArray[np.bool_]
    starts_chunk: NDArray[np.bool_]
    ends_sentence: NDArray[np.bool_]
    ends_paragraph: NDArray[np.bool_]


class _Cut(NamedTuple):
    """One piece of a folded chunk, as far as its stand-in tells. It may have an empty word."""

    start: int
    end: int
    word_start: int
    word_end: int
    opening_as_stop_word: int
    stands_for_stop_word: bool
    opening: int
    ending: int
    case: int = CASELESS


class Lexicon:
    def __init__(self, language: Language, pulse: Callable[[], None] = lambda: None) -> None:
        self.words = Numbering()
        """The words met so far, folded and in lower case, but for acronyms."""
        self._language = language
        self._pulse = pulse
        self._find_words = WordFinder(language.code, language.writing.elides_before_marks)
        self._stop_words = stop_words(language)
        self._is_listed = GrowingTable(1)
        self._stand_ins, self._cuts = Numbering(), RaggedTable(len(_Cut._fields))
        self._chunks, self._pieces = ChunkNumbering(), RaggedTable(len(_Cut._fields))

    def pieces(self, text: str) -> Pieces:
        chunks = find_chunks(text, self._language.writing)
        numbers = self._chunks.numbers(text, chunks)
        for done in range(len(self._pieces), len(self._chunks.names), _CHUNKS_BETWEEN_PULSES):
            new = self._chunks.names[done : done + _CHUNKS_BETWEEN_PULSES]
            self._pieces.extend(*self._analyse(new))
            self._pulse()
        columns, count = self._pieces.groups(numbers)
        origins = np.repeat(chunks.starts.astype(np.int32), count)
        spans = [column + origins for column in columns[:4]]
        word, is_stop, openings, endings = map(np.ascontiguousarray, columns[4:8])
        bounds = offsets_of(count)
        starts_chunk, ends_paragraph = np.zeros((2, len(word)), np.bool_)
        starts_chunk[bounds[:-1]] = True
        ends_paragraph[bounds[1:][chunks.ends_paragraph] - 1] = True
        ends_sentence = sentences.sentence_ends(endings, openings, ends_paragraph)
        if grammar := self._language.writing.attached_grammar:
            first, stop = spans[0].searchsorted(match_spans(grammar, text))
            is_stop[ranges(first, stop - first)] = word[ranges(first, stop - first)] != NO_WORD
        return Pieces._make(
            [*spans, word, columns[8], is_stop > 0, starts_chunk, ends_sentence, ends_paragraph]
        )

    def phrase(self, text: str) -> tuple[int, ...]:
        """The word numbers of a short text."""
        chunks = find_chunks(text, self._language.writing)
        return tuple(
            self.words[lower(folded[cut.word_start : cut.word_end], self._language)]
            for folded, _, _ in map(fold, slices(text, chunks.starts, chunks.ends))
            for cut in self._cut(folded)
            if cut.word_end
        )

    def in_capitals(self, words: NDArray[np.int32]) -> NDArray[np.int32]:
        """The numbers of the acronyms that are spelled as these words."""
        return self.words.numbers([self.words.names[word].upper() for word in words.tolist()])

    def _analyse(self, chunks: list[str]) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        """The chunks' pieces, in the columns that `pieces` unpacks, and how many each has."""
        folded = {
            row: fold(chunk)
            for row, chunk in enumerate(chunks)
            if not chunk.isascii() or "`" in chunk
        }
        texts = chunks.copy()
        for row, each in folded.items():
            texts[row] = each.text
        lines = "\n".join(texts)
        shapes, sources = stand_ins(lines, self._language.code)
        numbers = self._stand_ins.numbers(shapes)
        self._cuts.append([list(self._cut(s)) for s in self._stand_ins.names[len(self._cuts) :]])
        columns, count = self._cuts.groups(numbers)
        _, _, _, word_end, opening_as_stop_word, is_stop, opening, _, _ = columns

        worded = np.flatnonzero(word_end)
        origins = offsets_of(np.fromiter(map(len, shapes), np.int32) + 1)[:-1].repeat(count)
        spans = sources[origins + columns[:4]]
        words = self._numbers(slices(lines, spans[2, worded], spans[3, worded]))
        columns[:4] = spans - sources[origins]
        is_stop[worded] |= self._is_listed.columns(words)[0]
        np.copyto(opening, opening_as_stop_word, where=is_stop > 0)
        word = opening_as_stop_word  # Its column is free now.
        word[:] = NO_WORD
        word[worded] = words

        bounds = offsets_of(count)
        for row, each in folded.items():
            if not isinstance(each.starts, range):
                _unfold(columns[:4, bounds[row] : bounds[row + 1]], each, len(chunks[row]))
        return columns, count

    def _numbers(self, written: list[str]) -> NDArray[np.int32]:
        numbers = self.words.numbers(lower("\n".join(written), self._language).splitlines())
        new = self.words.names[len(self._is_listed) :]
        self._is_listed.extend(np.array([are_stop_words(new, self._stop_words)], np.int32))
        return numbers

    def _cut(self, text: str) -> Iterator[_Cut]:
        words = self._find_words(text) if text else []
        if not words:
            opening = sentences.punctuation_opening(text)
            yield _Cut(0, len(text), 0, 0, opening, False, opening, sentences.ending("", text))
        for index, (start, end, full_form) in enumerate(words):
            following = words[index + 1].start if index + 1 < len(words) else len(text)
            written = text[start:end]
            # "vitamin C." and "in 1990." hold the same words as they would in mid-sentence.
            has_own_stop = written[-1] == "." and (len(written) == 2 or written[:-1].isdigit())
            yield _Cut(
                start if index else 0,
                following,
                start,
                end - has_own_stop,
                sentences.opening(written, not has_own_stop),
                full_form in self._stop_words,
                sentences.opening(written, False),
                sentences.ending(written, text[end:following]),
                _case(written),
            )


def _case(word: str) -> int:
    if word.isupper():
        return CAPITALS if sum(map(str.isupper, word)) > 1 else ONE_CAPITAL
    return HAS_LOWER_CASE if word != word.upper() else CASELESS


def _unfold(spans: NDArray[np.int32], folded: Folded, length: int) -> None:
    """Turns the offsets of one chunk's pieces into those of the chunk as it was written."""
    if spans[3, 0]:
        spans[::2] = np.take(folded.starts, spans[::2])
        spans[1::2] = np.take(folded.ends, spans[1::2] - 1)
    spans[0, 0], spans[1, -1] = 0, length
