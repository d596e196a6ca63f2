"""Numbers the chunks of a text without making a string of each."""

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import Numbering, slices
from preprocessing.text.chunks import Chunks

_SLOT_BITS = 18
_KEY_BYTES = 16
_MIXERS = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F], np.uint64)
# By a chunk's length, the bits of each half of its key. No chunk holds a zero byte to confuse.
_MASKS = np.array(
    [[256 ** min(max(size - skip, 0), 8) - 1 for size in range(_KEY_BYTES + 1)] for skip in (0, 8)],
    np.uint64,
)


class ChunkNumbering:
    """A `Numbering` behind a cache that array operations can consult.

    A short chunk's key is its bytes, so a hit is certain. A slot holds the last chunk to miss it.
    """

    def __init__(self) -> None:
        self._numbering = Numbering()
        self.names = self._numbering.names
        self._heads, self._tails = np.zeros((2, 1 << _SLOT_BITS), np.uint64)
        self._numbers = np.zeros(1 << _SLOT_BITS, np.int32)

    def numbers(self, text: str, chunks: Chunks) -> NDArray[np.int32]:
        heads, tails, is_short = _keys(text, chunks)
        slots = ((heads * _MIXERS[0] + tails * _MIXERS[1]) >> (64 - _SLOT_BITS)).view(np.int64)
        numbers = self._numbers.take(slots)

        def are_cached(rows: NDArray[np.intp] | slice) -> NDArray[np.bool_]:
            same_head = self._heads.take(slots[rows]) == heads[rows]
            return same_head & (self._tails.take(slots[rows]) == tails[rows]) & is_short[rows]

        def look_up(rows: NDArray[np.intp]) -> NDArray[np.int32]:
            return self._numbering.numbers(slices(text, chunks.starts[rows], chunks.ends[rows]))

        missed = np.flatnonzero(~are_cached(slice(None)))
        short = missed[is_short[missed]]
        self._numbers[slots[short]] = short  # One of those that want a slot is left in it.
        chosen = short[self._numbers[slots[short]] == short]
        self._heads[slots[chosen]], self._tails[slots[chosen]] = heads[chosen], tails[chosen]
        self._numbers[slots[chosen]] = look_up(chosen)
        numbers[missed] = self._numbers[slots[missed]]
        rest = missed[~are_cached(missed)]
        numbers[rest] = look_up(rest)
        return numbers


def _keys(
    text: str, chunks: Chunks
) -> tuple[NDArray[np.uint64], NDArray[np.uint64], NDArray[np.bool_]]:
    """The first eight bytes of each chunk, the next eight, and whether that is all of it."""
    data = text.encode("utf-8", "surrogatepass") + bytes(_KEY_BYTES)
    starts, ends = chunks.starts, chunks.ends
    if not text.isascii():
        first_bytes = np.flatnonzero(np.frombuffer(data, np.int8) >= -0x40)
        starts, ends = first_bytes.take(starts), first_bytes.take(ends)
    eight_from = np.ndarray(len(data) - 7, "<u8", data, strides=1)
    sizes = ends - starts
    heads = eight_from[starts] & _MASKS[0].take(sizes, mode="clip")
    tails = eight_from[starts + 8] & _MASKS[1].take(sizes, mode="clip")
    return heads, tails, sizes <= _KEY_BYTES
