"""Stand-ins: "(Whale's," is cut just as "(Qqqq's," is, and thousands of chunks share that one.

A run of letters or digits is masked only where no rule can tell it from its mask.
"""

import re
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.text.chunks import LONGEST_CHUNK
from preprocessing.text.sentences import SHORTENED
from preprocessing.text.spacy_rules import spacy_rules
from preprocessing.text.words import special_cases

_CASED = [letter for letter in map(chr, range(0x530)) if letter.isalpha()]  # Up to Cyrillic.
_MASKS = {ord(letter): "q" for letter in _CASED if letter.islower()}
_MASKS |= {ord(letter): "Q" for letter in _CASED if letter.isupper()}
_LETTER = f"[{''.join(map(chr, _MASKS))}]"
_MASKS |= dict.fromkeys(b"0123456789", "7")

# spaCy's English affixes name whole runs or none, so any other run can be masked.
_ANY_RUN = r"((?<![a-zA-Z])[a-zA-Z]{2,}+(?<!www)|[0-9]{2,}+)"
# Those of other languages reach into words, so only a word that is spared the tokenizer can.
_PLAIN_RUN = (
    rf"""(?m)(?:^|(?<=^[("]))({_LETTER}{{2,}}+)(?<!www)(?=\.?[,;:!?]*(?:[)"][.,;:!?]*)?$)"""
)


class _Masking(NamedTuple):
    run: re.Pattern[str]
    named: dict[str, str]
    """The runs that a rule names, each as its own mask."""


def stand_ins(lines: str, language: str) -> tuple[list[str], NDArray[np.intp]]:
    """For folded chunks, one to a line: their stand-ins, and where each character of those is from.

    Both count the line ends, and one after the last line.
    """
    run, named = _masking(language)
    parts = run.split(f"{lines}\n")
    runs = parts[1::2]
    parts[1::2] = map(named.get, runs, "\n".join(runs).translate(_MASKS).split("\n"))
    codes = np.frombuffer("".join(parts).encode("utf-32-le", "surrogatepass"), np.uint32)
    # No rule counts letters beyond three, but one counts all the characters of a chunk.
    is_surplus = (codes == ord("q")) | (codes == ord("Q"))
    is_surplus[:3] = False
    for back in 1, 2, 3:
        is_surplus[back:] &= codes[back:] == codes[:-back]
    lengths = np.diff(np.flatnonzero(codes == ord("\n")), prepend=-1)
    kept = np.flatnonzero(~is_surplus | np.repeat(lengths > LONGEST_CHUNK, lengths))
    return codes[kept].tobytes().decode("utf-32-le", "surrogatepass").split("\n")[:-1], kept


@cache
def _masking(language: str) -> _Masking:
    names = [*special_cases(language), *SHORTENED, "http", "https"]
    if language == "en":
        run = re.compile(_ANY_RUN)
        named = run.findall(" ".join([*names, *spacy_rules(language).affixes]))
    else:
        run, named = re.compile(_PLAIN_RUN), [name.removesuffix(".") for name in names]
    return _Masking(run, {name: name for name in named})
