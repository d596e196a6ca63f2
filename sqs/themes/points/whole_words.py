"""The words of a corpus as a reader counts them.

A search cuts "wi-fi" in two and Chinese into characters. A point needs them whole again.
"""

from dataclasses import dataclass

import numpy as np
import regex
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, ranges
from preprocessing.text.chunks import UNSPACED
from sqs.text.arrays import Flags, Rows, packed, unpacked
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import turning_events
from sqs.text.words.running import Words, running_words
from sqs.themes.points.cues import cues_of

_MARKS = ",;:()[]/&+|•–—…!?，、；：（）"
"""These part two statements, or the items of a list."""
_DOCUMENTS_AT_ONCE = 2_000
"""Text is searched for marks at four bytes a character, so never all at once."""
_LEAST_BOND = 0.1
"""Two characters are a word if, by Dice's measure, this share of their uses are together."""
_IS_UNSPACED = regex.compile(UNSPACED).match
_SPACE_IN_UNSPACED = regex.compile(f"(?<={UNSPACED}) (?={UNSPACED})")


@dataclass(frozen=True, eq=False)
class WholeWords:
    """Arrays have a row for each whole word of the corpus, stop words included."""

    first: Rows
    """The position of its first running word. One more row says where the last word stops."""
    spelling: Rows
    """Its row in `spellings`."""
    follows_mark: Flags
    """A comma or the like stands before it, or it opens a sentence."""
    spellings: list[tuple[int, ...]]
    """The forms of the running words in each distinct word. The order of texts has no effect."""


def whole_words(index: TextIndex) -> WholeWords:
    """Join the running words of a corpus that a hyphen or an unspaced script holds together."""
    words = running_words(index)
    follows_mark, follows_hyphen = _punctuation(index, words)
    continues = follows_hyphen | words.continues_word[:-1]
    continues |= _second_characters(index, words, continues)
    first = np.append(np.flatnonzero(~continues), len(words)).astype(np.int32)

    spelling = words.form[first[:-1]]
    spellings: list[tuple[int, ...]] = [(form,) for form in range(len(words.forms))]
    joined = np.flatnonzero(np.diff(first) > 1)
    keys = run_keys(words.form, first[joined], first[joined + 1])
    _, examples, numbers = np.unique(keys, return_index=True, return_inverse=True)
    spelling[joined] = len(spellings) + numbers
    spellings += [tuple(words.form[first[at] : first[at + 1]].tolist()) for at in joined[examples]]
    return WholeWords(first, spelling, follows_mark[first[:-1]], spellings)


def run_keys(
    values: NDArray[np.integer], starts: NDArray[np.integer], stops: NDArray[np.integer]
) -> NDArray[np.uint64]:
    """Hash each run `values[start:stop]`, so that equal runs can be grouped. None may be empty."""
    if not len(starts):
        return np.empty(0, np.uint64)
    lengths = (stops - starts).astype(np.int64)
    offsets = ranges(np.zeros_like(lengths), lengths)
    keys = packed(values[starts.repeat(lengths) + offsets], offsets + 1).astype(np.uint64)
    for multiplier in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):  # The mixing steps of SplitMix64.
        keys = (keys ^ (keys >> np.uint64(31))) * np.uint64(multiplier)
    return np.add.reduceat(keys ^ (keys >> np.uint64(31)), offsets_of(lengths)[:-1])


def written(texts: list[str]) -> str:
    """Write some words in a row, with spaces only where their script uses them."""
    return _SPACE_IN_UNSPACED.sub("", " ".join(texts))


def _punctuation(index: TextIndex, words: Words) -> tuple[Flags, Flags]:
    """Tell for each running word whether a mark stands before it, and whether a hyphen joins it."""
    follows_mark, follows_hyphen = np.zeros((2, len(words) + 1), np.bool_)
    follows_mark[:-1] = np.diff(words.sentence, prepend=-1) != 0
    marks = list(map(ord, _MARKS))
    for start in range(0, len(index.texts), _DOCUMENTS_AT_ONCE):
        text = " ".join(index.texts[start : start + _DOCUMENTS_AT_ONCE])
        characters = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")
        origin = index.document_places[start]
        places = _between_words(words, origin + np.flatnonzero(np.isin(characters, marks)))
        follows_mark[words.starts.searchsorted(places)] = True

        places = _between_words(words, origin + np.flatnonzero(characters == ord("-")))
        after: Indices = words.starts.searchsorted(places)
        is_inside = (after > 0) & (after < len(words))
        places, after = places[is_inside], after[is_inside]
        joins = (words.stops[after - 1] == places) & (words.starts[after] == places + 1)
        follows_hyphen[after[joins]] = True
        follows_mark[after[~joins]] = True
    return follows_mark[:-1], (follows_hyphen & ~follows_mark)[:-1]


def _between_words(words: Words, places: Indices) -> Indices:
    """Leave out the places inside a word, such as that of the hyphen in "Wi-Fi"."""
    return places[
        words.starts.searchsorted(places, "right") == words.stops.searchsorted(places, "right")
    ]


def _second_characters(index: TextIndex, words: Words, continues: Flags) -> Flags:
    """Tell which characters of an unspaced script make a word with the one before.

    Most Chinese words have two characters, so each joins the neighbour that it is oftenest with.
    """
    cues = turning_events(index).union(*map(cues_of, words.languages))
    is_character = np.array([bool(_IS_UNSPACED(form.text)) for form in words.forms], np.bool_)
    joins = np.zeros(len(words), np.bool_)
    if not is_character.any():
        return joins
    is_free = is_character[words.form] & ~continues & ~np.append(continues[1:], False)
    seconds = 1 + np.flatnonzero(
        is_free[:-1] & is_free[1:] & (words.stops[:-1] == words.starts[1:])
    )
    pairs, numbers, counts = np.unique(
        packed(words.form[seconds - 1], words.form[seconds]),
        return_inverse=True,
        return_counts=True,
    )
    left, right = unpacked(pairs)
    strengths = 2 * counts / (words.counts[left] + words.counts[right]) * (counts > 1)
    stands_alone = np.array([form.text in cues for form in words.forms], np.bool_)
    strengths[stands_alone[left] | stands_alone[right]] = 0
    numbers_of = {form.text: number for number, form in enumerate(words.forms)}
    for cue in cues:
        if len(cue) == 2 and cue[0] in numbers_of and cue[1] in numbers_of:
            strengths[(left == numbers_of[cue[0]]) & (right == numbers_of[cue[1]])] = 1
    bonds = np.zeros(len(words) + 1)
    bonds[seconds] = strengths[numbers]
    bonds[bonds < _LEAST_BOND] = 0
    for _ in range(2):  # A pair that lost to a neighbour gets its turn if that one lost as well.
        wins = seconds[
            (bonds[seconds] > bonds[seconds - 1]) & (bonds[seconds] >= bonds[seconds + 1])
        ]
        joins[wins] = True
        bonds[wins - 1] = bonds[wins] = bonds[wins + 1] = 0
    return joins
