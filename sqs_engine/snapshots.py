"""Immutable views of a model, cheap to take: patterns and steps are built only when read."""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from sqs_engine.kernels.model import Integers, Model, Record, Records
from sqs_engine.kernels.table import update_prices, write_dissolving_losses
from sqs_engine.storage import copy_records, spelled
from sqs_engine.summary import Events, Pattern, Step

Item = TypeVar("Item")


class LazyTuple(Sequence[Item]):
    """Behaves as the tuple of `build(0)` to `build(length - 1)`."""

    def __init__(self, length: int, build: Callable[[int], Item]) -> None:
        self._indices = range(length)
        self._build = build
        self._built: dict[int, Item] = {}

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Item, ...]: ...
    def __getitem__(self, index: int | slice) -> Item | tuple[Item, ...]:
        if isinstance(index, slice):
            return tuple(self[each] for each in self._indices[index])
        index = self._indices[index]
        if index not in self._built:
            self._built[index] = self._build(index)
        return self._built[index]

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
        return tuple(self._alphabet[number] for number in numbers.tolist())

    def pattern(self, numbers: Integers, spans: Records, entry: Record, delta: float) -> Pattern:
        """A pattern with the windows `spans` and the prices of `entry`."""
        sequences = np.searchsorted(self._boundaries, spans["start"]) - 1
        origins = self._boundaries[sequences] + 1
        rows = np.column_stack([sequences, spans["start"] - origins, spans["stop"] - origins])
        return Pattern(
            events=self.events(numbers),
            usage=len(spans),
            gaps=int((spans["stop"] - spans["start"]).sum()) - len(spans) * len(numbers),
            delta_bits=float(delta),
            windows=np.frombuffer(rows.astype(np.int32).tobytes(), np.int32).reshape(-1, 3),
            window_bits=float(entry["window_bits"]),
            gap_bits=float(entry["gap_bits"]),
        )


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
        return LazyTuple(int(self._totals["pattern_count"]), self._pattern)

    def steps(self) -> Sequence[Step]:
        return LazyTuple(int(self._totals["steps"]), self._step)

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

    def _pattern(self, rank: int) -> Pattern:
        entries, losses = self._ranking
        entry = entries[rank]
        own = slice(entry["first"], entry["last"])
        spans = self._windows[own].compress(self._is_active[own])
        return self._legend.pattern(self._numbers(entry), spans, entry, losses[rank])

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
