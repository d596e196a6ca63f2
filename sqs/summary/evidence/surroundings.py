"""What is written in and between events, read for a whole corpus with array operations.

The table of running words cannot serve here. It lacks the punctuation and the capitals, and it
covers all of a text of which these are only a sample. It also takes 20 times as long to build.
"""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

import numpy as np
import regex
from numpy.typing import NDArray

from preprocessing.languages import Grammar, language_of
from preprocessing.languages.stemmers import snowball
from preprocessing.text.chunks import UNSPACED
from sqs.text.arrays import Flags, packed
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import among, turning_events
from sqs.text.words.stop_events import stop_events

Numbers = NDArray[np.uint64]

_WIDTH = 8
"""Characters that are compared at once, as one 64-bit number."""
_MASKS = np.array([256**length - 1 for length in range(_WIDTH + 1)] + [0], np.uint64)
_LOOK_ALIKES = {"’": "'", "‐": "-", "‑": "-", "\u0f0b": " ", "\u2009": " ", "\u202f": " "}
_LATIN = [chr(code) for code in range(256)]
_FOLDED = "".join(" " if char.isspace() else char.lower() for char in _LATIN).encode("latin-1")
_IS_CAPITAL = np.array([char.isupper() for char in _LATIN])
_CHARACTER = regex.compile(UNSPACED)


class Joint(IntEnum):
    """How an event is joined to the next."""

    BREAK = 0
    LINK = 1
    """By "of" or the like."""
    SPACE = 2
    TOUCH = 3
    """By nothing that shows where a term ends: in a script without spaces, or a token file."""
    HYPHEN = 4


class Surroundings(NamedTuple):
    """A row for each event that is no stop word or negation."""

    positions: Indices
    """Its event index."""
    places: Indices
    lengths: NDArray[np.int32]
    joints: NDArray[np.int8]
    opens_sentence: Flags
    has_capital: Flags
    is_character: Flags
    after_determiner: Flags
    before_determiner: Flags
    is_no_noun: Flags


def read_surroundings(index: TextIndex) -> Surroundings:
    corpus = index.corpus
    grammar = language_of(corpus.language).grammar
    # A negation is no part of a subject. Without spaces, its character may be a part of a word.
    turning = frozenset(name for name in turning_events(index) if not _CHARACTER.match(name))
    is_grammar = index.cached(stop_events) | among(index, turning)
    positions = np.flatnonzero(~is_grammar[corpus.events])
    events, lengths = corpus.events[positions], (corpus.end_char - corpus.start_char)[positions]
    places = index.event_places[positions]
    text, ends = _Text(index.texts), places + lengths
    ahead = text.following(ends)

    opens_sentence = np.zeros(len(places) + 1, bool)
    opens_sentence[places.searchsorted(index.sentence_places)] = opens_sentence[-1] = True
    joints = np.full(len(places), Joint.TOUCH, np.int8)
    if corpus.language:
        joints[:-1] = _joints(text, ends[:-1], places[1:] - ends[:-1], ahead[:-1], grammar)
    joints[opens_sentence[1:]] = Joint.BREAK

    has_capital = text.is_capital(places)
    is_no_noun = _start_with(text.preceding(ends), _backwards(grammar.verb_endings))
    is_no_noun[is_no_noun] = _have_suffix(index, positions[is_no_noun])
    determiners = list(map(_spaced, grammar.determiners))
    characters = np.array([bool(_CHARACTER.match(event)) for event in corpus.alphabet], bool)
    return Surroundings(
        positions,
        places,
        lengths,
        joints,
        opens_sentence[:-1],
        has_capital,
        is_character=characters[events] & bool(corpus.language),
        after_determiner=_start_with(text.preceding(places), _backwards(determiners)),
        before_determiner=_start_with(ahead, determiners),
        is_no_noun=is_no_noun | (grammar.capitalises_nouns & ~has_capital),
    )


def _have_suffix(index: TextIndex, positions: Indices) -> Flags:
    """As "safely" and "sailed" do, but not "family" and "speed". Only English lists such endings.

    An event has lost only its inflection, so this asks Snowball, which takes more.
    """
    corpus, stem = index.corpus, snowball("English")
    lengths = corpus.end_char[positions] - corpus.start_char[positions]
    forms = packed(corpus.events[positions], lengths)
    _, examples, rows = np.unique(forms, return_index=True, return_inverse=True)
    written = index.quotes(positions[examples], positions[examples])
    return np.array([len(stem(word.lower())) < len(word) for word in written], np.bool_)[rows]


class _Text:
    """The corpus with a byte for each place. Characters beyond Latin-1 become question marks."""

    def __init__(self, texts: list[str]) -> None:
        margin = b" " * (_WIDTH - 1)
        self._written = b" ".join([margin, *map(_as_bytes, texts), margin, b""])
        folded = self._written.translate(_FOLDED)
        self._numbers = np.ndarray(len(folded) - _WIDTH + 1, "<u8", folded, strides=(1,))

    def following(self, places: Indices) -> Numbers:
        return self._numbers[places + _WIDTH]

    def preceding(self, places: Indices) -> Numbers:
        """The characters before each place, nearest first."""
        return self._numbers[places].byteswap()

    def is_capital(self, places: Indices) -> Flags:
        return _IS_CAPITAL[np.frombuffer(self._written, np.uint8)[places + _WIDTH]]

    def is_inside_compound(self, place: int, length: int) -> bool:
        """As "-to-" is in "peer-to-peer"."""
        *words, rest = self._written[_WIDTH + place + 1 : _WIDTH + place + length].split(b"-")
        return not rest and all(word.isalpha() for word in words)


def _as_bytes(text: str) -> bytes:
    for rare, plain in () if text.isascii() else _LOOK_ALIKES.items():
        text = text.replace(rare, plain)
    return text.encode("latin-1", "replace")


def _joints(
    text: _Text, ends: Indices, gaps: Indices, ahead: Numbers, grammar: Grammar
) -> NDArray[np.int8]:
    between = ahead & _MASKS.take(gaps, mode="clip")
    blanks = [" " * length for length in range(_WIDTH)]
    joints = np.where(gaps > 0, Joint.BREAK, Joint.TOUCH).astype(np.int8)
    joints[_are_among(between, map(_spaced, grammar.links))] = Joint.LINK
    joints[_are_among(between, (f" {blank}" for blank in blanks))] = Joint.SPACE
    hyphens = np.flatnonzero(_start_with(ahead, ["-"]) & (gaps > 0))
    is_bound = _are_among(between[hyphens], (f"-{blank}" for blank in blanks))
    others = hyphens[~is_bound]
    is_bound[~is_bound] = list(map(text.is_inside_compound, ends[others], gaps[others]))
    joints[hyphens[is_bound]] = Joint.HYPHEN
    return joints


def _spaced(term: str) -> str:
    return f" {term} ".replace(" '", "'").replace("' ", "'")


def _backwards(texts: Iterable[str]) -> list[str]:
    return [text[::-1] for text in texts]


def _are_among(numbers: Numbers, texts: Iterable[str]) -> Flags:
    found = np.zeros(len(numbers), bool)
    for text in texts:
        found |= numbers == np.uint64(int.from_bytes(text.encode("latin-1"), "little"))
    return found


def _start_with(numbers: Numbers, beginnings: list[str]) -> Flags:
    found = np.zeros(len(numbers), bool)
    for length in set(map(len, beginnings)):
        found |= _are_among(numbers & _MASKS[length], (b for b in beginnings if len(b) == length))
    return found
