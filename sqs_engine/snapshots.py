"""Immutable views of a model, cheap to take: patterns and steps are built only when read."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from sqs_engine.kernels.model import Integers, Model, Record, Records
from sqs_engine.kernels.table import update_prices, write_dissolving_losses
from sqs_engine.storage import copy_records, spelled
from sqs_engine.summary import Events, Pattern, Step

Item = TypeVar("Item")

_PATTERNS_AT_ONCE = 100


class LazyTuple(Sequence[Item]):
    """Behaves as the tuple of `build(range(length))`, of which it builds a block at a time."""

    def __init__(self, length: int, build: Callable[[range], list[Item]], block: int) -> None:
        self._indices = range(length)
        self._build, self._size = build, block
        self._built: dict[int, list[Item]] = {}

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Item, ...]: ...
    def __getitem__(self, index: int | slice) -> Item | tuple[Item, ...]:
        if isinstance(index, slice):
            return tuple(self[each] for each in self._indices[index])
        block, within = divmod(self._indices[index], self._size)
        return self._block(block)[within]

    def __iter__(self) -> Iterator[Item]:
        return chain.from_iterable(map(self._block, range(-(-len(self) // self._size))))

    def _block(self, block: int) -> list[Item]:
        if block not in self._built:
            built = self._build(self._indices[block * self._size :][: self._size])
            self._built.setdefault(block, built)
        return self._built[block]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LazyTuple | tuple | list) and self[:] == tuple(other)

    def __hash__(self) -> int:
        return hash(self[:])

    def __repr__(self) -> str:
        return repr(self[:]) if len(self) <= 10 else f"{self[:10]!r} and {len(self) - 10} more"

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (self[:],)


class Legend:
    """Translates the model's numbers into the caller's events, sequences and indices."""

    def __init__(self, alphabet: Sequence[Hashable], boundaries: NDArray[np.int64]) -> None:
        self._alphabet = alphabet
        self._boundaries = boundaries

    def events(self, numbers: Integers) -> Events:
        return tuple(map(self._alphabet.__getitem__, numbers.tolist()))

    def pattern(self, numbers: Integers, spans: Records, entry: Record, delta: float) -> Pattern:
        """A pattern with the windows `spans` and the prices of `entry`."""
        prices = float(entry["window_bits"]), float(entry["gap_bits"])
        return self.patterns([numbers], spans, [len(spans)], [(float(delta), *prices)])[0]

    def patterns(
        self,
        spellings: list[Integers],
        spans: Records,
        usages: list[int],
        bits: Iterable[tuple[float, float, float]],
    ) -> list[Pattern]:
        """Each pattern has the next so many `spans`, and its ΔL, window bits and gap bits."""
        starts, stops = spans["start"], spans["stop"]
        sequences = np.searchsorted(self._boundaries, starts) - 1
        origins = self._boundaries[sequences] + 1
        rows = np.column_stack([sequences, starts - origins, stops - origins]).astype(np.int32)
        rows = np.frombuffer(rows.tobytes(), np.int32).reshape(-1, 3)  # Read-only for good.
        edges = np.cumsum([0, *usages])
        covered = np.diff(np.append(0, np.cumsum(stops - starts))[edges]).tolist()
        return [
            Pattern(self.events(own), b - a, size - (b - a) * len(own), delta, rows[a:b], *prices)
            for own, (a, b), size, (delta, *prices) in zip(
                spellings, pairwise(edges.tolist()), covered, bits, strict=True
            )
        ]


class FrozenModel:
    """A copy of the counts and the active flags. All else that it reads is written once."""

    def __init__(self, model: Model, legend: Legend, losses: Records | None = None) -> None:
        """`losses` holds each pattern's ΔL on removal, or NaN where it was not measured."""
        self._legend = legend
        self._measured_losses = losses
        self._totals = totals = model.totals.copy()
        self.total_bits = float(totals["bits"])
        self._entries = model.entries[: totals["entries"]]
        self._counts = {field: self._entries[field].copy() for field in ("usage", "gaps")}
        self._is_active = model.is_active[: totals["windows"]].copy()
        self._spellings, self._windows = model.spellings, model.windows
        self._step_bits = model.step_bits

    def patterns(self) -> Sequence[Pattern]:
        return LazyTuple(int(self._totals["pattern_count"]), self._patterns, _PATTERNS_AT_ONCE)

    def steps(self) -> Sequence[Step]:
        return LazyTuple(int(self._totals["steps"]), lambda steps: [self._step(steps[0])], 1)

    @cached_property
    def _ranking(self) -> tuple[Records, Records]:
        """The entries in use and their losses, largest loss first."""
        entries = copy_records(self._entries)
        for field, counts in self._counts.items():
            entries[field] = counts
        losses = np.zeros(len(entries))
        update_prices(entries, self._spellings, self._totals)
        write_dissolving_losses(entries, self._spellings, self._totals, losses)
        if self._measured_losses is not None:
            losses = np.fmin(losses, self._measured_losses[: len(losses)])
        used = np.flatnonzero((entries["length"] > 1) & (entries["usage"] > 0))
        order = used[np.argsort(-losses[used], kind="stable")]
        return entries.take(order), losses[order]

    def _numbers(self, entry: Record) -> Integers:
        return spelled(self._spellings, entry)

    def _patterns(self, ranks: range) -> list[Pattern]:
        entries, losses = (each[ranks.start : ranks.stop] for each in self._ranking)
        counts = (entries["last"] - entries["first"]).astype(np.int64)
        ends = np.cumsum(counts)
        own = np.repeat(entries["last"] - ends, counts) + np.arange(ends[-1])
        spans = self._windows.take(own[self._is_active[own]])
        starts, lengths, usages, *prices = (
            entries[field].tolist()
            for field in ("spelling", "length", "usage", "window_bits", "gap_bits")
        )
        spellings = [self._spellings[a : a + n] for a, n in zip(starts, lengths, strict=True)]
        bits = zip(losses.tolist(), *prices, strict=True)
        return self._legend.patterns(spellings, spans, usages, bits)

    @cached_property
    def _timelines(self) -> dict[str, tuple[Records, Records]]:
        """For adding and for removing: the patterns in order of that step, and the steps."""
        first_pattern = self._totals["alphabet_size"]
        timelines = {}
        for field in ("added_step", "removed_step"):
            steps = self._entries[field][first_pattern:].astype(np.int64)
            order = np.argsort(steps, kind="stable")
            timelines[field] = order + first_pattern, steps[order]
        return timelines

    def _changed(self, field: str, step: int) -> list[Events]:
        patterns, steps = self._timelines[field]
        first, last = steps.searchsorted([step, step + 1])
        return [self._legend.events(self._numbers(self._entries[p])) for p in patterns[first:last]]

    def _step(self, step: int) -> Step:
        added, removed = self._changed("added_step", step), self._changed("removed_step", step)
        return Step(  # A pattern given a fresh start is in both lists, and has not changed.
            added=tuple(events for events in added if events not in removed),
            removed=tuple(events for events in removed if events not in added),
            total_bits=float(self._step_bits[step]),
        )
