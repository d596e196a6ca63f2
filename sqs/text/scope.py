"""What a user has chosen to analyse, of all that was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from preprocessing.notices import listed


@dataclass(frozen=True)
class Condition:
    """The text that has one of the `values` in a column, or a value from `low` to `high`."""

    column: str
    values: tuple[str, ...] = ()
    low: str = ""
    high: str = ""
    spans: tuple[tuple[int, int], ...] = field(default=(), repr=False)
    """For a theme, which no column holds: its ranges of places in the whole corpus."""
    theme: int | None = None
    """The id of a theme. Without `spans`, the condition follows that theme as it is edited."""

    def __str__(self) -> str:
        between = f"{self.low} to {self.high}" if self.low and self.high else ""
        between = between or (self.low and f"from {self.low}") or (self.high and f"to {self.high}")
        return f"{self.column}: {listed([*filter(None, (*self.values, between))], 3)}"


@dataclass(frozen=True)
class Ignored:
    """A phrase whose words are passed over wherever its `query` finds them.

    A pattern's `events` go too, wherever they occur with at most `most_gaps` gaps.
    """

    phrase: str
    events: tuple[str, ...] = ()
    most_gaps: int = 0
    query: str = ""
    """If it is empty, the phrase is the query."""


@dataclass(frozen=True)
class Scope:
    conditions: tuple[Condition, ...] = ()
    ignored: tuple[Ignored, ...] = ()
    without_copies: bool = False
    """Each repeated passage counts in its first place only."""

    @classmethod
    def parse(cls, described: Mapping[str, Any]) -> "Scope":
        """The reverse of `asdict`, after a trip through JSON."""
        conditions = (
            Condition(
                str(each["column"]),
                tuple(map(str, each.get("values", ()))),
                str(each.get("low", "")),
                str(each.get("high", "")),
                tuple((int(start), int(stop)) for start, stop in each.get("spans", ())),
            )
            for each in described["conditions"]
        )
        ignored = (
            Ignored(
                str(each["phrase"]),
                tuple(map(str, each["events"])),
                int(each["most_gaps"]),
                str(each.get("query", "")),
            )
            for each in described["ignored"]
        )
        return cls(tuple(conditions), tuple(ignored), bool(described["without_copies"]))

    def __bool__(self) -> bool:
        return self != Scope()

    def described(self) -> list[str]:
        return [
            *(f"Only {condition}" for condition in self.conditions),
            *(f"Ignoring “{each.phrase}”" for each in self.ignored),
            *["Copies of repeated passages left out"] * self.without_copies,
        ]
