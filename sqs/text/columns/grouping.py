"""One shape for all that a corpus can be grouped, filtered or charted by."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from preprocessing import InputError
from preprocessing.columns.dates import DAY
from preprocessing.notices import whole_words
from sqs.text.columns.scale import Scale
from sqs.text.index import Indices
from sqs.text.spans import Spans

Step = Literal["day", "month", "quarter", "year", "decade"]
MAX_GROUPS = 250

_STEPS: dict[Step, str] = {"day": "D", "month": "M", "quarter": "3M", "year": "Y", "decade": "10Y"}
_LEAST_FILLED = 0.2
"""A step that leaves more of its bins empty than this share allows is too fine for the data."""
_MOST_TOO_LONG = 0.1
"""So large a share of the dates may be longer than a step, as a year is among days."""
_LONGEST_LABEL = 60


@dataclass(frozen=True, eq=False)
class Grouping:
    """Spans dealt to labelled groups. Text that has no value is in no span."""

    name: str
    labels: list[str]
    """In natural order."""
    spans: Spans
    group_of_span: Indices
    is_time: bool = False
    """The groups follow one another, as dates and chapters do."""
    scale: Scale | None = None
    """Each label as a date, a time or a number, if all are such."""
    overlaps: bool = False
    """These are tick boxes: a document is among the spans once for each group that it is in.

    `groups_at` then tells of only one of them, so count each group alone, by `only`.
    """

    @classmethod
    def of(cls, name: str, spans: Spans, labels: Sequence[str] | None = None) -> "Grouping":
        """A group for each label, in order of appearance. By default they are the names."""
        numbers: dict[str, int] = {}
        given = spans.names if labels is None else labels
        groups = [numbers.setdefault(label, len(numbers)) for label in given]
        return cls(name, list(numbers), spans, np.array(groups, np.int64))

    @property
    def is_dated(self) -> bool:
        return self.scale is not None and self.scale.is_dated

    @property
    def is_comparable(self) -> bool:
        """Whether it makes sense as groups: not one, and not a multitude."""
        return 2 <= len(self.labels) <= MAX_GROUPS

    def groups_at(self, places: Indices) -> Indices:
        """The group that each place falls in; -1 for none."""
        return np.append(self.group_of_span, -1)[self.spans.holding(places)]

    def between(self, low: str | None, high: str | None) -> NDArray[np.bool_]:
        """Which groups lie in a range of dates or numbers, as typed. Both ends count."""
        if self.scale is None:
            raise InputError(
                f"“{self.name}” holds neither dates nor numbers throughout. Choose its values, "
                "or set its column type."
            )
        return self.scale.between(low, high)

    def range_end(self, group: int) -> str:
        """What to type for a range that starts or ends with this group."""
        if self.scale is None or not self.is_dated:
            return self.labels[group]
        start, stop = self.scale.starts[group], self.scale.stops[group]
        if stop - start < DAY:
            return str(_moments(start).astype("M8[s]" if stop - start < 60 else "M8[m]"))
        for step, unit in _STEPS.items():
            tick = _moments(start).astype(f"M8[{unit}]")
            if (_seconds(tick), _ends(tick)) == (start, stop):
                return _label(tick, step)
        return self.labels[group]

    def only(self, groups: Sequence[int] | Indices) -> "Grouping":
        """These groups in this order, without the text of the others."""
        chosen = np.array(groups, np.int64)
        numbers = np.full(len(self.labels), -1)
        numbers[chosen] = np.arange(len(chosen))
        kept = self.merged([self.labels[group] for group in chosen.tolist()], numbers)
        return replace(kept, scale=None if self.scale is None else self.scale.take(chosen))

    def merged(self, labels: list[str], numbers: Indices) -> "Grouping":
        """Each group moved to the one that `numbers` gives it, or left out for -1."""
        groups = numbers[self.group_of_span]
        spans = self.spans if (groups >= 0).all() else self.spans.take(groups >= 0)
        return Grouping(
            self.name,
            labels,
            spans,
            groups[groups >= 0],
            self.is_time,
            overlaps=self.overlaps and len(labels) > 1,
        )

    def joined(self, firsts: Sequence[int]) -> "Grouping":
        """Neighbouring groups as one, from each of `firsts` up to the next."""
        labels = [
            " – ".join(
                dict.fromkeys(
                    whole_words(self.labels[n], _LONGEST_LABEL) for n in (first, stop - 1)
                )
            )
            for first, stop in pairwise([*firsts, len(self.labels)])
        ]
        return self.merged(labels, np.searchsorted(firsts, range(len(self.labels)), "right") - 1)

    @property
    def steps(self) -> list[Step]:
        """The steps that its dates can be binned by, finest first."""
        if self.scale is None or not self.is_dated:
            return []
        return [
            step
            for step in _STEPS
            if np.ptp(self._ticks(step)) < MAX_GROUPS
            and (
                step == "decade"
                or self._too_long(step)[self.group_of_span].mean() <= _MOST_TOO_LONG
            )
        ]

    def binned(self, step: Step | None = None) -> "Grouping":
        """At most MAX_GROUPS groups. Dates go by a step that suits them, empty bins included."""
        if step is not None and step not in self.steps:
            remedy = f"Choose one of: {', '.join(self.steps)}." if self.steps else "Give no step."
            raise InputError(f"“{self.name}” cannot be counted by {step}. {remedy}")
        step = step or next((each for each in self.steps if self._suits(each)), None)
        if step is None:
            width = -(-len(self.labels) // MAX_GROUPS)
            return self.joined(range(0, len(self.labels), width)) if width > 1 else self
        ticks = self._ticks(step)
        bins = np.arange(ticks.min(), ticks.max() + 1).astype(f"M8[{_STEPS[step]}]")
        numbers = np.where(self._too_long(step), -1, ticks - ticks.min())
        assert self.scale is not None
        scale = Scale(self.scale.column, _seconds(bins), _ends(bins))
        return replace(self.merged([_label(tick, step) for tick in bins], numbers), scale=scale)

    def _ticks(self, step: Step) -> Indices:
        """The bin of each date's middle, so that a week goes where most of it lies."""
        assert self.scale is not None
        middles = (self.scale.starts + self.scale.stops) // 2
        return _moments(middles).astype(f"M8[{_STEPS[step]}]").astype(np.int64)

    def _too_long(self, step: Step) -> NDArray[np.bool_]:
        assert self.scale is not None
        bins = self._ticks(step).astype(f"M8[{_STEPS[step]}]")
        return self.scale.stops - self.scale.starts > _ends(bins) - _seconds(bins)

    def _suits(self, step: Step) -> bool:
        if step == "quarter" and not self._too_long("month").any():
            return False  # Few think in quarters unless their dates do.
        ticks = self._ticks(step)
        return len(np.unique(ticks)) >= _LEAST_FILLED * int(np.ptp(ticks) + 1)


def _moments(seconds: ArrayLike) -> NDArray[np.datetime64]:
    return np.asarray(seconds).astype(np.int64).astype("M8[s]")


def _ends(ticks: ArrayLike) -> NDArray[np.float64]:
    """In seconds, where the next tick of the same unit starts."""
    ticks = np.asarray(ticks)
    return _seconds((ticks.astype(np.int64) + 1).astype(ticks.dtype))


def _seconds(moments: ArrayLike) -> NDArray[np.float64]:
    return np.asarray(moments).astype("M8[s]").astype(np.int64).astype(np.float64)


def _label(tick: ArrayLike, step: Step) -> str:
    written = str(tick).lstrip("0")
    if step == "quarter":
        return f"{written[:-3]} Q{int(written[-2:]) // 3 + 1}"
    return written + "s" * (step == "decade")
