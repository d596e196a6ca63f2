"""What the visitor is looking at. The browser sends it whole, so no click can be lost."""

from dataclasses import dataclass, fields, replace
from itertools import chain

import numpy as np

from sqs.exports.tables import DEFAULT_KEY_SENTENCES
from sqs.phrases.pattern_list import Filter
from sqs.phrases.reader import Pages
from sqs_app.dashboard.shown import Shown
from sqs_engine import Pattern

NOWHERE = -1


@dataclass(frozen=True)
class View:
    serial: int = 0
    """Counts the browser's changes, for it to tell an answer to its latest one."""
    pattern: tuple[str, ...] = ()
    place: int = NOWHERE
    hop: int = 0
    """Uses of the pattern to move on by, from `place`."""
    turn: int = 0
    """Pages to move on by, from `place`."""
    tab: str = ""
    only_selected: bool = False
    query: str = ""
    min_length: int = 0
    min_uses: int = 0
    gaps: str = "any"
    sort: str = "bits"
    rows: int = 50
    order: str = "text"
    line_page: int = 0
    axis: str = ""
    picking: bool = False
    document_query: str = ""
    one_document: bool = False
    sentences: int = DEFAULT_KEY_SENTENCES
    step: int = NOWHERE
    """The step being replayed."""

    @classmethod
    def parse(cls, sent: object) -> "View":
        """Whatever is missing, or of the wrong type, takes its default."""
        values = dict(sent) if isinstance(sent, dict) else {}
        if isinstance(values.get("pattern"), list):
            values["pattern"] = tuple(map(str, values["pattern"]))
        known = [field for field in fields(cls) if field.name in values]
        return cls(
            **{f.name: values[f.name] for f in known if type(values[f.name]) is type(f.default)}
        )

    def without_place(self) -> "View":
        """The same tab and settings, for another search of the same text."""
        return replace(self, pattern=(), place=NOWHERE, hop=0, turn=0, step=NOWHERE, line_page=0)

    @property
    def filter(self) -> Filter:
        return Filter(self.query, self.min_length, self.min_uses, self.gaps, self.sort)


def selected_pattern(view: View, result: Shown) -> Pattern | None:
    """An untouched view of a finished analysis opens on the best."""
    if view.pattern:
        return result.pattern_of(view.pattern)
    if result.finished and view.place == NOWHERE:
        return next(chain(result.patterns, result.summary.near_misses), None)
    return None


def resolve(view: View, result: Shown, pages: Pages) -> tuple[View, Pattern | None]:
    """Carry out the view's moves, and find its pattern."""
    if result.finished and not view.tab:
        has_summary = result.corpus.language is not None
        view = replace(view, tab="summary" if has_summary and not result.patterns else "text")
    selected = selected_pattern(view, result)
    if selected is not None:
        view = replace(view, pattern=tuple(map(str, selected.events)))
    place = min(max(view.place, NOWHERE), result.index.end_place - 1)
    if view.turn:
        place = pages.starts[min(max(pages.at(max(place, 0)) + view.turn, 0), len(pages) - 1)]
    if selected is not None and (view.hop or place == NOWHERE):
        places = result.places(selected)
        passed = int(np.searchsorted(places, place, side="right" if view.hop > 0 else "left"))
        place = int(places[(passed + view.hop - (view.hop > 0)) % len(places)])
    return replace(view, place=place, hop=0, turn=0), selected
