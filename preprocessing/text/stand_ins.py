"""Stand-ins: "(Whale's," is cut just as "(Qqq's," is, and thousands of chunks share that one.

A run of letters or digits is masked only where no rule can tell it from its mask.
"""

import re
from functools import cache

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of
from preprocessing.text.chunks import LONGEST_CHUNK
from preprocessing.text.sentences import SHORTENED
from preprocessing.text.spacy_rules import spacy_rules
from preprocessing.text.words import special_cases

Codes = NDArray[np.uint32]
Offsets = NDArray[np.intp]

_CHARACTERS = list(map(chr, range(0x530)))  # Up to Cyrillic.
_LOWER, _CAPITAL, _DIGIT = b"qQ7"
_MASKS = np.array(
    [each.isalpha() * (_LOWER * each.islower() + _CAPITAL * each.isupper()) for each in _CHARACTERS]
    + [0],
    np.uint8,
)
_LETTER = f"[{''.join(map(chr, np.flatnonzero(_MASKS)))}]"

# The affixes of other languages than English reach into words, so only a word that is spared the
# tokenizer can be masked.
_PLAIN_RUN = rf"""(?m)(?:^|(?<=^[("]))({_LETTER}{{2,}}+)(?=\.?[,;:!?]*(?:[)"][.,;:!?]*)?$)"""
_ESCAPE = re.compile(r"\\u\w{4}|\\U\w{8}")
_KEY_BITS = 20


def stand_ins(lines: str, language: str) -> tuple[list[str], Offsets]:
    """For folded chunks, one to a line: their stand-ins, and where each character of those is from.

    Both count the line ends, and one after the last line.
    """
    codes = _codes(lines)
    masks = _MASKS.take(codes, mode="clip")
    starts, ends = _english_runs(codes) if language == "en" else _plain_runs(lines)
    is_named = _named(language)[_keys(codes, starts, ends)]
    is_named |= (codes[ends - 1] == ord("w")) & (codes[ends - 2] == ord("w"))  # As in "www."
    starts, ends = starts[~is_named], ends[~is_named]
    is_masked = _covered(starts, ends, len(codes))
    # Rules see a run's first letter, its last two, and whether it is all in capitals.
    is_surplus = is_masked.copy()
    is_surplus[starts] = is_surplus[ends - 2] = is_surplus[ends - 1] = False
    seem_capitals = np.maximum(masks[starts], np.maximum(masks[ends - 2], masks[ends - 1])) < _LOWER
    in_those = _covered(starts[seem_capitals], ends[seem_capitals], len(codes))
    is_surplus &= ~(in_those & (masks == _LOWER))
    if language == "en":
        starts, ends = _runs(codes - ord("0") < 10)
        is_hour = np.isin(codes[ends], list(b"ap"))  # Special cases name "1am" to "12p.m.".
        is_digit = _covered(starts[~is_hour], ends[~is_hour], len(codes))
        masks[is_digit], is_masked[is_digit] = _DIGIT, True
        is_surplus[1:] |= is_digit[1:] & is_digit[:-1]
    # One rule counts all the characters of a chunk.
    lengths = np.diff(np.flatnonzero(codes == ord("\n")), prepend=-1)
    kept = np.flatnonzero(~is_surplus | np.repeat(lengths > LONGEST_CHUNK, lengths))
    shapes = np.where(is_masked, masks, codes)[kept]
    return shapes.tobytes().decode("utf-32-le", "surrogatepass").split("\n")[:-1], kept


def _codes(lines: str) -> Codes:
    return np.frombuffer(f"{lines}\n".encode("utf-32-le", "surrogatepass"), np.uint32)


def _runs(flags: NDArray[np.bool_]) -> tuple[Offsets, Offsets]:
    bounds = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return bounds[::2], bounds[1::2]


def _covered(starts: Offsets, ends: Offsets, length: int) -> NDArray[np.bool_]:
    """The runs may not touch."""
    is_bound = np.zeros(length, np.bool_)
    is_bound[starts] = is_bound[ends] = True
    return np.logical_xor.accumulate(is_bound)


def _english_runs(codes: Codes) -> tuple[Offsets, Offsets]:
    """spaCy's English affixes name whole runs or none, so any run can be masked."""
    starts, ends = _runs((codes | 0x20) - ord("a") < 26)
    return starts[ends - starts > 1], ends[ends - starts > 1]


def _plain_runs(lines: str) -> tuple[Offsets, Offsets]:
    bounds = offsets_of(np.fromiter(map(len, re.split(_PLAIN_RUN, lines)), np.intp))
    return bounds[1:-1:2], bounds[2:-1:2]


def _keys(codes: Codes, starts: Offsets, ends: Offsets) -> Codes:
    """A run that shares its key with a named one stays unmasked, which only costs time."""
    keys = (ends - starts).astype(np.uint32)
    for place in starts, starts + 1, (starts + ends) // 2, ends - 2, ends - 1:
        keys = (keys + codes[place]) * np.uint32(0x9E3779B1)
    return keys >> np.uint32(32 - _KEY_BITS)


@cache
def _named(language: str) -> NDArray[np.bool_]:
    """By its key, whether a rule may name a run."""
    names = [*special_cases(language), *SHORTENED, "http", "https"]
    if language == "en":
        names += [_ESCAPE.sub(" ", affix) for affix in spacy_rules(language).affixes]
    lines = "\n".join(name.removesuffix(".") for name in names)
    codes = _codes(lines)
    runs = _english_runs(codes) if language == "en" else _plain_runs(lines)
    is_named = np.zeros(1 << _KEY_BITS, np.bool_)
    is_named[_keys(codes, *runs)] = True
    return is_named
