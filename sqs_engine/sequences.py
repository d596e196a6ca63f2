"""Event sequences as integers."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class EventSequences:
    """Sequence `s` is `events[offsets[s]:offsets[s + 1]]`; event `e` stands for `alphabet[e]`."""

    events: NDArray[np.int32]
    offsets: NDArray[np.int64]
    alphabet: Sequence[Hashable] = field(repr=False)

    def __post_init__(self) -> None:
        events, offsets = np.asarray(self.events), np.asarray(self.offsets)
        if any(a.ndim != 1 or (a.size and a.dtype.kind not in "iu") for a in (events, offsets)):
            raise TypeError("events and offsets must be one-dimensional arrays of integers.")
        if len(events) and not 0 <= events.min() <= events.max() < len(self.alphabet):
            raise ValueError(
                f"Events run from {events.min()} to {events.max()}, but must index the "
                f"alphabet's {len(self.alphabet)} items."
            )
        ends = (offsets[0], offsets[-1]) if len(offsets) else None
        if ends != (0, len(events)) or np.any(offsets[1:] < offsets[:-1]):
            raise ValueError(f"offsets must rise from 0 to the number of events, {len(events)}.")
        object.__setattr__(self, "events", np.require(events, np.int32, ["C", "W"]))
        object.__setattr__(self, "offsets", offsets.astype(np.int64, copy=False))


def refuse_text(sequence: object, role: str) -> None:
    """A string is iterable, but its letters are seldom the events that were meant."""
    if isinstance(sequence, str | bytes):
        raise TypeError(
            f"Expected {role}, not the string {sequence[:30]!r}. Split it first: "
            "text.split() gives words and list(text) characters."
        )


def numbered(sequences: EventSequences | Iterable[Iterable[Hashable]]) -> EventSequences:
    """Number the events in order of first appearance."""
    if isinstance(sequences, EventSequences):
        return sequences
    refuse_text(sequences, "a list of sequences")
    numbers: dict[Hashable, int] = defaultdict(count().__next__)
    events = array("i")
    offsets = [0]
    for sequence in sequences:
        refuse_text(sequence, "a sequence of events")
        events.fromlist(list(map(numbers.__getitem__, sequence)))
        offsets.append(len(events))
    return EventSequences(np.array(events, np.int32), np.array(offsets, np.int64), tuple(numbers))
