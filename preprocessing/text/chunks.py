"""Cuts text into chunks, the stretches between white space, with array operations.

Scripts that are written without spaces are cut into characters, each with its marks, unless
the writer has set spaces between the words.
"""

import sys
from typing import NamedTuple

import numpy as np
import regex
from numpy.typing import NDArray

from preprocessing.languages.record import Writing
from preprocessing.ragged import ranges
from preprocessing.text.sentences import WIDE_TERMINAL

LONGEST_CHUNK = 300
"""Longer chunks are cut at their punctuation, because spaCy is quadratic in a chunk's length."""

_MEAN_SPACED_WORD = 2.5
"""Chinese and Japanese words average under two characters, and clauses over four."""

PARAGRAPH_SEPARATOR = "\u2029"
UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}ーｰ]"

# In this order, so that `kind <= _BLANK` finds everything that separates chunks.
_UNSEEN, _SPACE, _BLANK, _MARK, _CHARACTER, _LETTER, _WIDE_STOP, _OPENER, _OTHER = range(9)
_PATTERNS = (
    (_BLANK, regex.compile(r"[\p{Cc}\p{Cs}\u200b]")),
    (_MARK, regex.compile(r"[\p{M}\u0e33\u0eb3\uff9e\uff9f]")),
    (_CHARACTER, regex.compile(rf"(?=\p{{L}}){UNSPACED}")),
    (_LETTER, regex.compile(r"[\p{L}\p{N}\p{Cf}]")),
    (_WIDE_STOP, regex.compile(WIDE_TERMINAL)),
    (_OPENER, regex.compile("[“‘「『（《]")),
)
# Filled in as characters are met, since classifying all of Unicode takes seconds.
_kind_of = np.zeros(sys.maxunicode + 1, np.uint8)


class Chunks(NamedTuple):
    starts: NDArray[np.intp]
    ends: NDArray[np.intp]
    ends_paragraph: NDArray[np.bool_]
    """Whether a blank line lies between this chunk and the next."""


def find_chunks(text: str, writing: Writing) -> Chunks:
    codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
    kinds = _kinds(codes)
    solid = kinds > _BLANK
    cuts = _script_cuts(kinds)
    if writing.may_be_segmented and cuts.any():
        cuts &= ~_within_spaced_words(text, codes, kinds)
    if writing.whole_words:
        starts, ends = match_spans(writing.whole_words, text)
        cuts[ranges(starts, ends - starts - 1)] = False
    starts, ends = _spans(solid, cuts)
    if (ends - starts > LONGEST_CHUNK).any():
        cuts |= _length_cuts(kinds, starts, ends)
        starts, ends = _spans(solid, cuts)
    return Chunks(starts, ends, _ends_paragraph(text, codes, starts))


def match_spans(pattern: str, text: str) -> NDArray[np.intp]:
    """A row of the matches' starts, and one of their ends."""
    spans = [match.span() for match in regex.finditer(pattern, text)]
    return np.array(spans, np.intp).reshape(-1, 2).T


def _kinds(codes: NDArray[np.uint32]) -> NDArray[np.uint8]:
    kinds = _kind_of.take(codes)
    if kinds.all():
        return kinds
    for code in np.flatnonzero(np.bincount(codes[kinds == _UNSEEN])).tolist():
        character = chr(code)
        matches = (kind for kind, pattern in _PATTERNS if pattern.match(character))
        _kind_of[code] = _SPACE if character.isspace() else next(matches, _OTHER)
    return _kind_of.take(codes)


def _spans(
    solid: NDArray[np.bool_], cuts: NDArray[np.bool_]
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Where chunks start and end. `cuts[i]` parts character `i` from the next."""
    first, last = solid.copy(), solid.copy()
    first[1:] &= cuts | ~solid[:-1]
    last[:-1] &= cuts | ~solid[1:]
    return np.flatnonzero(first), np.flatnonzero(last) + 1


def _script_cuts(kinds: NDArray[np.uint8]) -> NDArray[np.bool_]:
    if not (kinds == _CHARACTER).any():
        return np.zeros(max(len(kinds) - 1, 0), np.bool_)
    base = kinds[np.maximum.accumulate(np.where(kinds == _MARK, 0, np.arange(len(kinds))))]
    before, after = base[:-1], kinds[1:]
    return (
        (after == _CHARACTER)
        | ((before == _CHARACTER) & (after != _MARK))
        | ((before == _WIDE_STOP) & (after == _OPENER))
    )


def _within_spaced_words(
    text: str, codes: NDArray[np.uint32], kinds: NDArray[np.uint8]
) -> NDArray[np.bool_]:
    """Between the characters of a paragraph in which spaces part words, not clauses."""
    starts, _ = _spans(kinds > _BLANK, np.zeros(len(kinds) - 1, np.bool_))
    is_character = kinds == _CHARACTER
    lengths = np.add.reduceat(is_character, starts, dtype=np.intp)
    paragraph = np.append(0, _ends_paragraph(text, codes, starts)[:-1].cumsum())
    runs = np.bincount(paragraph, lengths > 0)
    is_segmented = (runs > 2) & (np.bincount(paragraph, lengths) <= _MEAN_SPACED_WORD * runs)
    in_segmented = is_segmented[paragraph].repeat(np.diff(starts, append=len(kinds)))
    is_character[starts[0] :] &= in_segmented
    return is_character[:-1] & is_character[1:]


def _length_cuts(
    kinds: NDArray[np.uint8], starts: NDArray[np.intp], ends: NDArray[np.intp]
) -> NDArray[np.bool_]:
    owner = np.searchsorted(starts, np.arange(1, len(kinds)), "right") - 1
    in_long_chunk = (ends - starts > LONGEST_CHUNK)[owner]
    return in_long_chunk & (kinds[:-1] > _LETTER) & (kinds[1:] == _LETTER)


def _ends_paragraph(
    text: str, codes: NDArray[np.uint32], starts: NDArray[np.intp]
) -> NDArray[np.bool_]:
    ends = [end for end in ("\n", "\x85", "\u2028", *PARAGRAPH_SEPARATOR * 2) if end in text]
    breaks = [starts[:0], *(np.flatnonzero(codes == ord(end)) for end in ends)]
    if "\r" in text:
        breaks.append(np.flatnonzero((codes[:-1] == ord("\r")) & (codes[1:] != ord("\n"))))
    following = np.searchsorted(starts, np.concatenate(breaks))
    return np.bincount(following, minlength=len(starts) + 1)[1:] >= 2
