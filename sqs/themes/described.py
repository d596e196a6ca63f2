"""Themes as a reader sees them: a label, a count, key phrases and typical texts."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from weakref import WeakKeyDictionary

import numpy as np

from sqs.summary import KeyPhrase, KeySentence, choose_sentences, placed_key_phrases
from sqs.text.filtering import spans_in_part
from sqs.text.index import Indices
from sqs.text.result import Result
from sqs.text.spans import Spans, event_counts
from sqs.text.theming import OTHER, OTHER_ID, TextUnit, ThemedTexts, Theming
from sqs.themes.finding import theming_by_words
from sqs.themes.ordered import ordered
from sqs.themes.texts import WHOLE_CHARS, counted_text, fingerprints

_QUOTABLE = 5
_CANDIDATES = 40
_PHRASES = 8
_MISFITS = 3


@dataclass(frozen=True, eq=False)
class Theme:
    id: int
    label: str
    members: Spans
    share_of_texts: float
    share_of_words: float
    rows: Indices
    """Each member's row in the `Theming`."""
    _typicality_ranks: Callable[[], Indices] = field(repr=False)
    _result: Result = field(repr=False)
    _all_texts: Spans = field(repr=False)

    @cached_property
    def best_first(self) -> Indices:
        """Give the rows of `members`, the most typical first."""
        return np.argsort(self._typicality_ranks()[self.rows])

    @cached_property
    def phrases(self) -> list[KeyPhrase]:
        """Its key phrases that many members use, and few other texts, best first."""
        texts, members = self._all_texts, self.members
        is_member = members.holding(texts.starts) >= 0

        def telling(places: Indices) -> float:
            rows = texts.holding(places)
            users, uses = np.unique(rows[rows >= 0], return_counts=True)
            weights = 1 + np.log(uses)
            inside = weights[is_member[users]].sum() / len(members)
            return inside * math.log(inside * len(texts) / weights.sum()) if inside else 0.0

        placed = placed_key_phrases(self._result, _CANDIDATES, members)
        scores = {phrase: telling(places) for phrase, places in placed}
        return sorted(scores, key=scores.__getitem__, reverse=True)[:_PHRASES]

    def sentences(self, count: int) -> list[KeySentence]:
        """Key sentences of its more typical half."""
        typical = self.best_first[: (len(self.members) + 1) // 2]
        return choose_sentences(self._result, count, self.members.take(np.sort(typical)))

    @cached_property
    def sentence(self) -> KeySentence | None:
        """Of short texts, a typical one whole; of long ones, a key sentence."""
        index, members = self._result.index, self.members
        if not self.are_long:
            for row in self.best_first[:_QUOTABLE].tolist():
                one = members.take(np.array([row]))
                said, document = next(counted_text(index, one)), index.document_at(one.starts[0])
                offset = int(one.starts[0] - index.document_places[document])
                # Not found, if reading set something aside in its midst.
                start = index.texts[document].find(said, offset)
                if 0 < len(said) <= WHOLE_CHARS and start >= 0:
                    return KeySentence(document, start, start + len(said), said)
        return next(iter(self.sentences(1)), None)

    @property
    def are_long(self) -> bool:
        """Whether its texts are too long to be quoted whole."""
        lengths = self.members.stops - self.members.starts
        return bool(lengths.sum() > WHOLE_CHARS * len(lengths))

    @property
    def misfits(self) -> Spans:
        """The few members that fit it worst."""
        worst = self.best_first[::-1][: min(_MISFITS, len(self.members) // 4)]
        return self.members.take(np.sort(worst))


@dataclass(frozen=True, eq=False)
class Themes:
    """The themes of a result, those with most texts first. With `other` they hold all its texts."""

    listed: list[Theme]
    other: Theme
    texts: Spans
    unit: TextUnit
    notes: tuple[str, ...]
    has_themes: bool
    """There are some, though maybe none of these texts is in one."""

    @property
    def numbered(self) -> list[Theme]:
        """As tables have them, and as a filter counts them from 1: those with most words first."""
        return sorted(self.listed, key=lambda theme: -theme.share_of_words)

    @property
    def with_other(self) -> list[Theme]:
        """Empty if there is no theme."""
        return [*self.listed, *[self.other] * bool(self.has_themes and len(self.other.members))]


def theming_of(result: Result) -> Theming:
    """Its fixed themes, or else those that its words give."""
    return result.theming or result.themes_found_in().cached(theming_by_words)


def themes(result: Result) -> Themes:
    known, theming = result.cached(_described), theming_of(result)
    if theming not in known:
        known[theming] = _themes(result.with_theming(None), theming)
    return known[theming]


def _described(_: Result) -> WeakKeyDictionary[Theming, Themes]:
    return WeakKeyDictionary()


def _themes(result: Result, theming: Theming) -> Themes:
    rows, texts = spans_in_part(result.index, theming.texts.spans)
    groups, sizes = theming.groups[rows], event_counts(result.index, texts)
    ranks = cache(partial(_typicality_ranks, theming.texts, theming.groups))

    def theme(group: int) -> Theme:
        own = np.flatnonzero(groups == group)
        name = (*theming.ids, OTHER_ID)[group], (*theming.labels, OTHER)[group]
        shares = len(own) / max(len(texts), 1), float(sizes[own].sum() / max(sizes.sum(), 1))
        return Theme(*name, texts.take(own), *shares, rows[own], ranks, result, texts)

    found = [theme(group) for group in np.unique(groups[groups >= 0])]
    found.sort(key=lambda each: -len(each.members))
    notes = theming.warnings + theming.notes
    return Themes(found, theme(-1), texts, theming.texts.unit, notes, bool(theming.labels))


def _typicality_ranks(texts: ThemedTexts, groups: Indices) -> Indices:
    """Rank all texts by how well each shows its theme.

    Of those that fit alike the shortest leads, and never the one that stands first in the file.
    """
    order = ordered(texts)
    fits = order.typicality(groups[order.rows])
    lengths = texts.spans.stops - texts.spans.starts
    return np.argsort(np.lexsort((texts.cached(fingerprints), lengths, -fits)))


def document_themes(result: Result) -> list[str | None]:
    """For each document, the theme that holds most of it."""
    found, index = themes(result), result.index
    held = np.zeros((len(index.texts), len(found.listed) + 1))
    for column, theme in enumerate([found.other, *found.listed]):
        members = theme.members
        np.add.at(
            held[:, column], index.documents_at(members.starts), members.stops - members.starts
        )
    labels = [None, *(theme.label for theme in found.listed)]
    return [labels[column] for column in held.argmax(axis=1).tolist()]
