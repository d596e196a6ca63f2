"""The immutable results of a search."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Events = tuple[Hashable, ...]
Stage = Literal["starting", "mining", "estimating", "testing", "refining", "ranking", "finished"]


@dataclass(frozen=True, eq=False)
class Pattern:
    """A serial episode and the windows in which the summary uses it."""

    events: Events
    usage: int
    gaps: int
    """Gap events in all its windows together."""
    delta_bits: float
    """Bits lost when it is removed. Other patterns take over its windows first only in the
    last snapshot of a search; until then this is an upper bound."""
    windows: NDArray[np.int32] = field(repr=False)
    """Read-only rows of (sequence, start, stop) in text order; stop is exclusive."""
    window_bits: float = field(repr=False)
    """Bits that one window without gaps saves over coding its events one by one."""
    gap_bits: float = field(repr=False)
    """Bits that each gap event takes off `window_bits`."""

    def _identity(self) -> tuple[Events, float, bytes]:
        return self.events, self.delta_bits, self.windows.tobytes()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pattern) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())


@dataclass(frozen=True)
class Step:
    """One accepted change. Applying all steps in order gives the summary's patterns.

    A step that both adds and removes is a merge or a replacement. One that does neither moved
    windows between patterns.
    """

    added: tuple[Events, ...]
    removed: tuple[Events, ...]
    total_bits: float


@dataclass(frozen=True)
class Summary:
    """A code table with its alignment, valid whether or not the search has ended."""

    baseline_bits: float
    """L(D, ST): the size of the data without patterns."""
    total_bits: float
    """L(CT, D) of exactly the windows of `patterns`."""
    patterns: Sequence[Pattern]
    """Largest `delta_bits` first. Items are built on demand, so slice rather than copy."""
    complete: bool
    stage: Stage
    search_seconds: float = field(compare=False)
    steps: Sequence[Step] = field(default=(), repr=False)
    near_misses: Sequence[Pattern] = field(default=(), repr=False)
    """In the last snapshot of a search that kept few patterns: recurring candidates that came
    closest to paying for themselves. Their `delta_bits` is negative."""
    min_support: int | None = None
    """The support at which SQS-Candidates mined its candidates, if it did."""
    candidate_count: int | None = None
    """How many candidates SQS-Candidates had to choose from."""

    @property
    def saved_bits(self) -> float:
        """ΔL of the whole summary."""
        return self.baseline_bits - self.total_bits
