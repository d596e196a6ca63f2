"""Allocating and enlarging the arrays that the kernels work on."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sqs_engine.kernels.encoding import composition_bits, integer_bits, n_log_n, table_header_bits
from sqs_engine.kernels.model import (
    CELL,
    ENTRY,
    FAILURE,
    NONE,
    OFFER,
    TOTALS,
    WINDOW,
    Integers,
    Model,
    Record,
)
from sqs_engine.sequences import EventSequences

_MOST_POSITIONS = 500_000_000  # Leaves 32-bit indices room for several windows at each.
_CACHE_LINE = 64
_BYTES_PER_COPY = 1 << 24
_SPARE = 256  # Entries and steps free whenever a kernel is called.


def power_of_two_above(count: int) -> int:
    return 1 << int(count).bit_length()


def baseline_bits(supports: NDArray[np.int64], lengths: NDArray[np.int64]) -> float:
    """L(D, ST), from the counts of the events that occur and the sequences that hold any."""
    event_count = int(supports.sum())
    distinct_lengths, repeats = np.unique(lengths, return_counts=True)
    return float(
        integer_bits(len(lengths))
        + np.dot([integer_bits(length) for length in distinct_lengths.tolist()], repeats)
        + integer_bits(len(supports))
        + composition_bits(event_count, len(supports))
        + table_header_bits(0, 0)
        + np.sum(supports * np.log2(event_count / supports))
    )


def new_model(sequences: EventSequences, lengths: NDArray[np.int64]) -> Model:
    """A model with the standard code table, whose positions are still to be indexed."""
    event_count, alphabet_size = len(sequences.events), len(sequences.alphabet)
    supports = np.bincount(sequences.events, minlength=alphabet_size)
    room = _zeros(alphabet_size + event_count // 32 + _SPARE, ENTRY)
    entries = room[:alphabet_size]
    entries["usage"] = supports
    entries["length"] = 1
    entries["spelling"] = np.arange(alphabet_size)
    entries["spelling_bits"] = np.log2(event_count / np.maximum(supports, 1))
    entries["last"] = np.cumsum(supports)
    entries["first"] = entries["last"] - supports

    totals = np.zeros(1, TOTALS)[0]
    totals["bits"] = baseline_bits(supports[supports > 0], lengths)
    totals["stream_length"] = event_count
    totals["shared_bits"] = n_log_n(event_count) + table_header_bits(0, 0)
    totals["alphabet_size"] = totals["entries"] = totals["spellings"] = alphabet_size
    totals["ungrown"] = NONE
    totals["largest_support"] = supports.max()

    positions = event_count + len(lengths) + 1
    if positions > _MOST_POSITIONS:
        raise ValueError(
            f"{positions:,} events and sequences are more than the limit of "
            f"{_MOST_POSITIONS:,}. Summarise the data in parts."
        )
    model = Model(
        events=np.empty(positions, np.int32),
        postings=np.empty(event_count, np.int32),
        codes=np.empty(positions, np.int32),
        covered=np.zeros(positions // 8 + 1, np.uint8),
        cells=np.empty(positions, CELL),
        entries=room,
        stirs=np.empty(0, np.int32),
        spellings=np.arange(alphabet_size, dtype=np.int32),
        windows=np.empty(0, WINDOW),
        is_active=np.empty(0, np.bool_),
        offers=np.empty(0, OFFER),
        touched=np.empty(0, np.int32),
        suspects=np.empty(0, np.int32),
        buckets=np.full(power_of_two_above(event_count // 32), NONE, np.int32),
        failures=np.zeros(power_of_two_above(event_count // 4 + 1024), FAILURE),
        step_bits=np.empty(0, np.float64),
        halt=np.zeros(1, np.bool_),
        totals=totals,
    )
    return with_room(model)


def spelled(spellings: Integers, record: Record) -> Integers:
    """The events of an entry or a candidate: the kernels' `events_of`, for Python."""
    return spellings[record["spelling"] :][: record["length"]]


def copy_records(records: NDArray[Any]) -> NDArray[Any]:
    """As `records.copy()`, which goes field by field and is many times slower."""
    return records.view(np.uint8).copy().view(records.dtype)


def for_rehearsal(model: Model) -> Model:
    """The same model with counts and a journal of its own, for removals that are all undone."""
    entries = _zeros(model.totals["entries"] + _SPARE, ENTRY)
    entries.view(np.uint8)[:] = model.entries[: len(entries)].view(np.uint8)
    offers, touched = np.empty_like(model.offers), np.empty_like(model.touched)
    return model._replace(
        entries=entries, offers=offers, touched=touched, totals=model.totals.copy()
    )


def _zeros(count: int, dtype: np.dtype[Any]) -> NDArray[Any]:
    """As `np.zeros`, but starting on a cache line."""
    memory = np.zeros(count * dtype.itemsize + _CACHE_LINE, np.uint8)
    return memory[-memory.ctypes.data % _CACHE_LINE :][: count * dtype.itemsize].view(dtype)


def _enlarged(array: NDArray[Any], needed: int, halt: NDArray[np.bool_]) -> NDArray[Any]:
    if needed <= len(array):
        return array
    larger = _zeros(needed * 3 // 2, array.dtype)
    source, target = array.view(np.uint8), larger[: len(array)].view(np.uint8)
    for start in range(0, len(source), _BYTES_PER_COPY):
        if not halt[0]:
            target[start : start + _BYTES_PER_COPY] = source[start : start + _BYTES_PER_COPY]
    return larger


def with_room(model: Model, longest_candidate: int = 0) -> Model:
    """The same model, with space for a kernel to accept at least one more candidate.

    This can take a second. A halt cuts it short, and the result must then be dropped.
    """
    totals, enlarged = model.totals, partial(_enlarged, halt=model.halt)
    entries = enlarged(model.entries, totals["entries"] + _SPARE)
    windows = enlarged(model.windows, totals["windows"] + 2 * totals["largest_support"])
    if len(model.offers) < len(windows):
        model = model._replace(
            offers=np.empty(len(windows), OFFER), is_active=enlarged(model.is_active, len(windows))
        )
    return model._replace(
        entries=entries,
        windows=windows,
        spellings=enlarged(model.spellings, totals["spellings"] + longest_candidate + _SPARE),
        stirs=enlarged(model.stirs, len(entries)),
        touched=enlarged(model.touched, len(entries)),
        suspects=enlarged(model.suspects, len(entries)),
        step_bits=enlarged(model.step_bits, totals["steps"] + _SPARE),
    )
