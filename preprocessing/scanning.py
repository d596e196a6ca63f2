"""Searches a long text a block at a time.

One search holds the interpreter's lock to its end, and tries its pattern at every character.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextvars import ContextVar

import numpy as np
from numpy.typing import NDArray

from preprocessing.structure.edits import Edit, applied

PULSE: ContextVar[Callable[[], None]] = ContextVar("pulse", default=lambda: None)
"""Called after each large block. A reading sets it, so that it can be cancelled."""

_SMALLEST_BLOCK, _LARGEST_BLOCK = 200, 200_000
_SEARCHED_AT_ONCE = 2_000_000
_HINT_REACH = 100
_SIGHT = 1000
_SHORT_TEXT = 20_000
_SIEVED_AT_ONCE = 5000


def blocks(text: str) -> Iterator[str]:
    for start in range(0, len(text), _LARGEST_BLOCK):
        if start:
            PULSE.get()()
        yield text[start : start + _LARGEST_BLOCK]


def matches(
    pattern: re.Pattern[str], text: str, hints: Sequence[str] = (), position: int = 0
) -> Iterator[re.Match[str]]:
    """As `finditer`, for a pattern that is decided within `_SIGHT` characters and never empty.

    Given `hints`, each match must have one of them within `_HINT_REACH` of its start.
    """
    if len(text) < _SHORT_TEXT:  # Most texts of a collection.
        if hints and not any(map(text.__contains__, hints)):
            return iter(())
        if len(text) < _SIGHT or not hints:
            return pattern.finditer(text, position)
    return _in_blocks(pattern, text, hints, position)


def _in_blocks(
    pattern: re.Pattern[str], text: str, hints: Sequence[str], position: int
) -> Iterator[re.Match[str]]:
    ahead = {hint: at for hint in hints if (at := _find(text, hint, position)) >= 0}
    size, pulsed = _SMALLEST_BLOCK if hints else _LARGEST_BLOCK, position
    while position < len(text) and (ahead or not hints):
        start = max(position, min(ahead.values(), default=0) - _HINT_REACH)
        size = _SMALLEST_BLOCK if start > position + _SIGHT else min(2 * size, _LARGEST_BLOCK)
        position = stop = start + size
        for found in pattern.finditer(text, start, stop + 2 * _SIGHT):
            if found.start() >= stop:
                break
            is_cut = stop + _SIGHT < found.end() and stop + 2 * _SIGHT < len(text)
            whole = (is_cut and pattern.match(text, found.start())) or found
            position = max(stop, whole.end())
            yield whole
        for hint, at in list(ahead.items()):
            if at < position:
                ahead[hint] = _find(text, hint, position)
                if ahead[hint] < 0:
                    del ahead[hint]
        if position - pulsed >= _LARGEST_BLOCK:
            pulsed = position
            PULSE.get()()


def _find(text: str, hint: str, position: int) -> int:
    """One character is found many times as fast as several, and a sign is often absent."""
    for start in range(position, len(text), _SEARCHED_AT_ONCE):
        stop = start + _SEARCHED_AT_ONCE + len(hint)
        is_possible = len(hint) == 1 or all(text.find(each, start, stop) >= 0 for each in hint)
        if is_possible and (at := text.find(hint, start, stop)) >= 0:
            return at
        if stop < len(text):
            PULSE.get()()
    return -1


def holding(texts: Sequence[str], hints: Sequence[str]) -> set[int]:
    """The texts that may hold a hint. Short ones are searched together, which spares a call each.

    A long text is not searched, since a rule finds its own hints there as quickly.
    """
    found: set[int] = set()
    for first in range(0, len(texts), _SIEVED_AT_ONCE):
        short = list(texts[first : first + _SIEVED_AT_ONCE])
        sizes = np.fromiter(map(len, short), np.int64, len(short))
        for number in np.flatnonzero(sizes > _SIGHT).tolist():
            found.add(first + number)
            short[number], sizes[number] = "", 0
        codes, ends = _codes("".join(short)), sizes.cumsum()
        counts = np.bincount(codes[:_SHORT_TEXT], minlength=256)
        for hint in map(_codes, hints):
            # The places of its rarest character leave few at which to compare the others.
            rarest, *others = counts[hint].argsort().tolist()
            starts = np.flatnonzero(codes == hint[rarest]) - rarest
            for offset in others if len(starts) else ():
                starts = starts[codes.take(starts + offset, mode="clip") == hint[offset]]
            holders = ends.searchsorted(starts[starts >= 0], "right")
            found.update((first + holders).tolist())
        PULSE.get()()
    return found


def _codes(text: str) -> NDArray[np.uint8]:
    """Gives a byte for each character. All beyond Latin-1 look alike, which only adds suspects."""
    return np.frombuffer(text.encode("latin-1", "replace"), np.uint8)


def spread_sample(text: str, size: int, pieces: int = 4) -> str:
    """About so many characters, from all through the text."""
    if len(text) <= size:
        return text
    starts = range(0, len(text), len(text) // pieces + 1)
    return "\n".join(text[start : start + size // pieces] for start in starts)


def first_match(
    pattern: re.Pattern[str], text: str, hints: Sequence[str] = (), position: int = 0
) -> re.Match[str] | None:
    return next(matches(pattern, text, hints, position), None)


def replaced(
    text: str, found: Iterable[re.Match[str]], replacement: Callable[[re.Match[str]], str]
) -> str:
    return applied(text, (Edit(*each.span(), replacement(each)) for each in found))
