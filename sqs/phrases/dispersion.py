"""Where a pattern falls: along the text, across documents, or by a metadata column."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, partial

import numpy as np

from sqs.text_index import Indices, TextIndex

POSITION_BARS = 100
MAX_BARS = 250
MAX_COLUMNS = 50

_TIME_COLUMN = re.compile(r"year|date|time|month|jahr|datum|ann[ée]e|año|fecha", re.IGNORECASE)
_DATE_FORMATS = (
    *(f"{day}{time}" for day in ("%m/%d/%Y", "%d/%m/%Y") for time in ("", " %H:%M", " %H:%M:%S")),
    *("%d.%m.%Y", "%d-%m-%Y", "%B %d, %Y", "%b %d, %Y", "%d %B %Y", "%d %b %Y"),
    *("%B %Y", "%b %Y", "%B", "%b"),
)


@dataclass(frozen=True)
class Bars:
    labels: list[str]
    uses: list[int]
    rates: list[float]
    """Uses per 1,000 events."""
    first_places: list[int]
    """Where each bar's first use is; -1 for none."""


@dataclass(frozen=True)
class _Groups:
    labels: list[str]
    of_document: Indices
    sizes: Indices


class Dispersion:
    """Counts uses in at most MAX_BARS groups. Each grouping is worked out once for a corpus."""

    def __init__(self, index: TextIndex) -> None:
        self._index = index
        self._groups: dict[str | None, _Groups] = {}

    @cached_property
    def columns(self) -> list[str]:
        """The metadata columns that tell documents apart."""
        firsts: dict[str, str] = {}
        varied = set()
        for document in self._index.corpus.documents:
            for name, value in document.metadata.items():
                if firsts.setdefault(name, value) != value:
                    varied.add(name)
        return [name for name in firsts if name in varied][:MAX_COLUMNS]

    @property
    def time_column(self) -> str | None:
        timed = [name for name in self.columns if _TIME_COLUMN.search(name)]
        return min(timed, key=lambda name: "year" not in name.lower(), default=None)

    def by_position(self, places: Indices) -> Bars:
        index = self._index
        edges = [-(-index.end_place * bar // POSITION_BARS) for bar in range(POSITION_BARS + 1)]
        sizes = np.diff([index.event_from(edge) for edge in edges])
        labels = [f"{bar / POSITION_BARS:.0%}" for bar in range(POSITION_BARS)]
        return _bars(labels, sizes, places * POSITION_BARS // index.end_place, places)

    def by_column(self, places: Indices, column: str | None) -> Bars:
        """Group by a column's values in their natural order; with None, by document."""
        if column not in self._groups:
            self._groups[column] = self._group(column)
        groups = self._groups[column]
        documents = np.searchsorted(self._index.document_places, places, side="right") - 1
        return _bars(groups.labels, groups.sizes, groups.of_document[documents], places)

    def _group(self, column: str | None) -> _Groups:
        documents = self._index.corpus.documents
        if column is None:
            names = [document.name for document in documents]
            numbers = np.arange(len(names))
        else:
            values = [document.metadata.get(column, "").strip() for document in documents]
            names = natural_order([value for value in dict.fromkeys(values) if value])
            names += [""] * ("" in values)
            number_of = {name: number for number, name in enumerate(names)}
            numbers = np.array([number_of[value] for value in values])
        width = math.ceil(len(names) / MAX_BARS)
        labels = [_label(names[start : start + width]) for start in range(0, len(names), width)]
        sizes = np.bincount(numbers // width, weights=np.diff(self._index.document_events))
        return _Groups(labels, numbers // width, sizes.astype(np.int64))


def natural_order(values: Sequence[str]) -> list[str]:
    """Sort as numbers or as dates if all are such, or else as text with numbers in it."""
    keys: list[Callable[[str], float | datetime]] = [float]
    keys += [partial(_date, date_format) for date_format in _DATE_FORMATS]
    for key in keys:
        try:
            return sorted(values, key=key)
        except ValueError:
            continue
    return sorted(values, key=lambda v: re.sub(r"\d+", lambda m: m[0].zfill(20), v.casefold()))


def _date(date_format: str, value: str) -> datetime:
    return datetime.strptime(value, date_format)


def _label(names: Sequence[str]) -> str:
    ends = [names[0], names[-1]][: len(names)]
    return " – ".join(name[:60] or "(blank)" for name in ends)


def _bars(labels: list[str], sizes: Indices, bar_of_use: Indices, places: Indices) -> Bars:
    uses = np.bincount(bar_of_use, minlength=len(labels))
    used, first_uses = np.unique(bar_of_use, return_index=True)
    first_places = np.full(len(labels), -1)
    first_places[used] = places[first_uses]
    rates = np.round(1000 * uses / np.maximum(sizes, 1), 2)
    return Bars(labels, uses.tolist(), rates.tolist(), first_places.tolist())
