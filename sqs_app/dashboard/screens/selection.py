"""What the views of the selection show: a pattern, or what a query finds."""

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Literal

import numpy as np

from preprocessing import InputError
from sqs.find import Hits, find
from sqs.phrases import (
    Negated,
    listed_phrases,
    negated,
    occurrences,
    pattern_uses,
    phrase_query,
    reader,
)
from sqs.pipeline import ignoring
from sqs.text import Ignored, running_words, shortened
from sqs_app.dashboard.screens.view_state import NOWHERE, View
from sqs_app.dashboard.shown import Shown
from sqs_engine import Pattern

_COMPARED_SPELLINGS = 20_000
_TWO_WORDS = re.compile(r"(\w+)\s+(?:(?:and|AND|&)\s+)?(\w+)")
STILL_READING = "This is shown once all the text is read."


@dataclass(frozen=True)
class Selected:
    result: Shown
    pattern: Pattern | None
    marked: Hits
    """What the reader highlights and hops through: a pattern's windows, or a query's hits."""

    @property
    def key(self) -> object:
        return self.pattern.events if self.pattern else "\n".join(self.marked.terms)

    @property
    def name(self) -> str:
        return shortened(", ".join(self.marked.terms))

    def counted(self, only_used: bool = False) -> Hits:
        """All occurrences. A running search changes too fast to look beyond its own windows."""
        result, pattern = self.result, self.pattern
        if pattern is None or only_used or not result.finished:
            return self.marked
        phrase = result.phrase(pattern)
        return result.remember(("all", self.key), lambda: next(occurrences(result.index, [phrase])))

    def negated(self) -> Negated | None:
        result = self.result
        if self.pattern and not result.finished:
            return None
        return result.remember(("negated", self.key), lambda: negated(result.index, self.counted()))

    def scope(self, view: View) -> Literal["all", "used", "negated"]:
        """Which of its places the visitor has the tabs count."""
        if view.negated_of == self.name and self.negated():
            return "negated"
        return "used" if view.only_used else "all"

    def in_scope(self, view: View) -> Hits:
        found = self.scope(view) == "negated" and self.negated()
        return found.hits if found else self.counted(view.only_used)

    def ignorable(self) -> Ignored | None:
        """Give what Ignore would leave out. A query must find some word that is analysed."""
        index = self.result.index
        if self.pattern:
            phrase = self.result.phrase(self.pattern)
            return ignoring(self.pattern, phrase, phrase_query(index, phrase))
        first, stop = index.event_places.searchsorted([self.marked.starts, self.marked.stops])
        query = ", ".join(self.marked.terms)
        return Ignored(query.replace('"', ""), query=query) if (first < stop).any() else None


def answer(result: Shown, query: str) -> tuple[Hits | None, str]:
    """A query's hits, or else why it has none."""

    def search() -> tuple[Hits | None, str]:
        if result.is_preview:
            return None, STILL_READING
        try:
            hits = find(result.index, query)
            return (
                (hits, "")
                if hits
                else (None, f"It does not occur in this text.{_hint(result, query)}")
            )
        except InputError as error:
            return None, str(error)

    return result.remember(("query", query), search) if query.strip() else (None, "")


def two_words(query: str) -> list[str]:
    """Those of "Ahab Starbuck" or "Ahab and Starbuck"; none for any other query."""
    match = _TWO_WORDS.fullmatch(query.strip())
    return list(match.groups()) if match else []


def _hint(result: Shown, query: str) -> str:
    if (words := two_words(query)) and all(find(result.index, word) for word in words):
        return f" Each word does: search for “{', '.join(words)}”."
    forms = running_words(result.index).forms
    typed = query.strip().casefold()
    alike = [
        each.text
        for each in forms
        if each.text[:1] == typed[:1] and abs(len(each.text) - len(typed)) < 2
    ]
    near = get_close_matches(typed, alike[:_COMPARED_SPELLINGS], 1, 0.8) if typed.isalpha() else []
    return f" Did you mean “{near[0]}”?" if near else ""


def selected_in(view: View, result: Shown) -> Selected | None:
    """An untouched view of a finished analysis opens on the best phrase."""
    if view.found.strip():
        hits, _ = answer(result, view.found)
        return None if hits is None else Selected(result, None, hits)
    pattern = result.pattern_of(view.pattern) if view.pattern else None
    if pattern is None and result.finished and view.place == NOWHERE:
        pattern = max(
            view.filter.passing(result, listed_phrases(result) or result.summary.near_misses),
            key=lambda each: result.ranked(each).delta_bits,
            default=None,
        )
    return None if pattern is None else Selected(result, pattern, pattern_uses(result, pattern))


def resolve(view: View, result: Shown) -> tuple[View, Selected | None]:
    """Carry out the view's moves, and find its selection."""
    selected, pages = selected_in(view, result), result.index.cached(reader.Pages)
    if selected and selected.pattern:
        view = replace(view, pattern=tuple(map(str, selected.pattern.events)))
    place = min(max(view.place, NOWHERE), result.index.end_place - 1)
    if view.turn:
        place = pages.starts[min(max(pages.at(max(place, 0)) + view.turn, 0), len(pages) - 1)]
    if selected and (view.hop or place == NOWHERE):
        places = selected.marked.starts
        passed = int(np.searchsorted(places, place, side="right" if view.hop > 0 else "left"))
        place = int(places[(passed + view.hop - (view.hop > 0)) % len(places)])
    return replace(view, place=place, hop=0, turn=0), selected
