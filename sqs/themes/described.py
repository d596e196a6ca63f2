"""Themes as a reader sees them: a label, a count, a tone, what is said, and typical texts.

All of it is counted from mentions. A text with one theme is one mention, so both kinds of themes
come this way.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import blake2b
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from sqs.summary import KeyPhrase, KeySentence, choose_sentences, placed_key_phrases
from sqs.text.arrays import Floats
from sqs.text.batches import batch_numbers
from sqs.text.filtering import spans_in_part
from sqs.text.index import Indices, TextIndex
from sqs.text.result import Result
from sqs.text.spans import Spans, event_counts
from sqs.text.theming import OTHER, OTHER_ID, TextUnit, ThemedTexts, Theming
from sqs.themes.finding import theming_by_words
from sqs.themes.learning import Estimate, estimate
from sqs.themes.meaning import Report, silent
from sqs.themes.mention_scores import MentionScores
from sqs.themes.points import Point, find_points
from sqs.themes.subject_themes import words_of
from sqs.themes.texts import WHOLE_CHARS, are_answers, counted_text
from sqs.themes.tone import COMPLAINT, PRAISE, overall_tones

_QUOTABLE = 5
_CANDIDATES = 40
_PHRASES = 8
_MISFITS = 3
_CHIEF_POINTS = 3
_MOST_ADDED_SINCE = 0.02
"""A sample still stands for the texts if no more than this share were added after it."""
_NOTABLE_SHARE = 0.2
_REMEMBERED_POINTS = 200
_BEYOND_CHANCE = 3
"""Standard errors. Long texts raise more of everything, so two would list nearly all."""


@dataclass(frozen=True, eq=False)
class Theme:
    id: int
    label: str
    members: Spans
    """Its texts."""
    share_of_texts: float
    share_of_words: float
    mentions: Spans
    rows: Indices
    """Each mention's row in `Theming.mentions`. Where texts have several themes, Other has -1."""
    owners: Indices
    """For each mention, its text's place among the `members`."""
    terms: tuple[str, ...]
    """The queries that bring texts in."""
    is_of_clauses: bool
    """Its mentions are stretches within texts, as where a text may have several themes."""
    estimate: Estimate | None
    """How many texts the user would have put in it, once a random sample is checked."""
    _result: Result = field(repr=False)
    _all_texts: Spans = field(repr=False)
    _scores: MentionScores = field(repr=False)

    @cached_property
    def best_first(self) -> Indices:
        """Give the rows of `mentions`, the most typical first."""
        if (self.rows < 0).any():
            return np.argsort(self.mentions.stops - self.mentions.starts, kind="stable")[::-1]
        return np.argsort(self._scores.ranks[self.rows])

    @cached_property
    def tones(self) -> NDArray[np.int8]:
        """Give each mention's tone."""
        return np.append(self._scores.tones, np.int8(0))[self.rows]

    @cached_property
    def member_tones(self) -> NDArray[np.int8]:
        """Give each text the tone that most of its mentions have."""
        return overall_tones(self.owners, self.tones, len(self.members))

    @property
    def praise(self) -> int:
        return int(np.sum(self.member_tones == PRAISE))

    @property
    def complaints(self) -> int:
        return int(np.sum(self.member_tones == COMPLAINT))

    @property
    def documents(self) -> Indices:
        return np.unique(self._result.index.documents_at(self.members.starts))

    @property
    def known_points(self) -> list[Point] | None:
        """Give its points if they need no more work."""
        if self.id == OTHER_ID or self.are_long or not len(self.mentions):
            return []
        return self._result.index.cached(_known_points).get(self._points_key)

    @property
    def points(self) -> list[Point]:
        """List what is said of it, the point of most texts first."""
        if (found := self.known_points) is None:
            index, known = self._result.index, self._result.index.cached(_known_points)
            found = find_points(index, self.mentions, self.owners, self.tones, self.terms)
            known[self._points_key] = found
            for stale in list(known)[:-_REMEMBERED_POINTS]:
                known.pop(stale, None)
        return found

    @property
    def chief_points(self) -> list[Point]:
        """Give its first points. Where many praise and many complain, both are heard."""
        chief, sizes = (
            self.points[:_CHIEF_POINTS],
            {PRAISE: self.praise, COMPLAINT: self.complaints},
        )
        for tone, size in sizes.items():
            is_unheard = size >= _NOTABLE_SHARE * sum(sizes.values()) and all(
                each.tone != tone for each in chief
            )
            if is_unheard and (
                first := next((each for each in self.points if each.tone == tone), None)
            ):
                chief = [*chief[:-1], first]
        return chief

    @cached_property
    def _points_key(self) -> object:
        """Give a key for all that decides its points, so that they outlast other edits."""
        columns = self.mentions.starts, self.mentions.stops, self.tones
        return blake2b(b"".join(each.tobytes() for each in columns)).digest(), self.terms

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

        placed = (
            placed_key_phrases(self._result, _CANDIDATES, self.mentions) if len(members) else []
        )
        scores = {phrase: telling(places) for phrase, places in placed}
        return sorted(scores, key=scores.__getitem__, reverse=True)[:_PHRASES]

    def sentences(self, count: int) -> list[KeySentence]:
        """Key sentences of its more typical half."""
        typical = self.best_first[: (len(self.mentions) + 1) // 2]
        if not len(typical):
            return []
        return choose_sentences(self._result, count, self.mentions.take(np.sort(typical)))

    @cached_property
    def sentence(self) -> KeySentence | None:
        """Quote a typical mention whole, or give a key sentence if they are long.

        A clause is one with the tone that most have, since it stands for them all.
        """
        rows, usual_tone = (
            self.best_first,
            np.sign(self.praise - self.complaints) if self.is_of_clauses else 0,
        )
        rows = rows[self.tones[rows] == usual_tone] if usual_tone else rows
        quoted = map(self.quotation, [] if self.are_long else rows[:_QUOTABLE].tolist())
        return next(filter(None, quoted), None) or next(iter(self.sentences(1)), None)

    def quotation(self, row: int) -> KeySentence | None:
        """Quote a mention exactly, unless it is long or has something set aside in its midst."""
        index, one = self._result.index, self.mentions.take(np.array([row]))
        said, document = next(counted_text(index, one)), index.document_at(one.starts[0])
        start = index.texts[document].find(
            said, int(one.starts[0] - index.document_places[document])
        )
        is_whole = 0 < len(said) <= WHOLE_CHARS and start >= 0
        return KeySentence(document, start, start + len(said), said) if is_whole else None

    @property
    def are_long(self) -> bool:
        """Whether its mentions are too long to be quoted whole."""
        lengths = self.mentions.stops - self.mentions.starts
        return bool(lengths.sum() > WHOLE_CHARS * len(lengths))

    @property
    def misfits(self) -> Spans:
        """The few members that fit it worst."""
        owners = self.owners[self.best_first]
        best_first = owners[np.sort(np.unique(owners, return_index=True)[1])]
        return self.members.take(np.sort(best_first[::-1][: min(_MISFITS, len(self.members) // 4)]))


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
    is_several: bool
    rating: str
    checked: int
    """How many of the texts the user has checked."""
    sampled: int
    """How many of those were drawn at random."""
    has_codebook: bool
    """Texts may have several themes, and the user has named every one."""
    _ratings: Floats | None = field(repr=False)
    """Of the `texts`."""
    _scores: MentionScores = field(repr=False)

    @property
    def numbered(self) -> list[Theme]:
        """As tables have them, and as a filter counts them from 1.

        With one theme for a text, those with most words come first.
        """
        if self.is_several:
            return self.listed
        return sorted(self.listed, key=lambda theme: -theme.share_of_words)

    @property
    def with_other(self) -> list[Theme]:
        """Empty if there is no theme."""
        return [*self.listed, *[self.other] * bool(self.has_themes and len(self.other.members))]

    @property
    def has_tone(self) -> bool:
        return bool(self._scores.tones.any())

    @property
    def learns_from_rating(self) -> bool:
        return self._scores.learns

    @property
    def note_on_tone(self) -> str:
        return self._scores.note_on_tone if self.has_themes else ""

    def rows_of(self, theme: Theme) -> Indices:
        """Give the place of each of a theme's members among the `texts`."""
        return self.texts.starts.searchsorted(theme.members.starts)

    def mean_ratings(self, theme: Theme) -> tuple[float | None, float | None]:
        """Give the mean rating of the texts that have a theme, and of those that have not."""
        if self._ratings is None:
            return None, None
        is_member = np.isin(np.arange(len(self.texts)), self.rows_of(theme))
        inside, outside = (
            self._ratings[own & ~np.isnan(self._ratings)] for own in (is_member, ~is_member)
        )
        return _mean(inside), _mean(outside)

    def raised_with(self, theme: Theme) -> list[tuple[Theme, int]]:
        """List the themes that its texts raise well more often than chance, with how many do."""
        own, found = self.rows_of(theme), []
        for other in self.listed:
            both = len(np.intersect1d(own, self.rows_of(other), assume_unique=True))
            expected = len(own) * other.share_of_texts
            spread = math.sqrt(expected * (1 - other.share_of_texts) * (1 - theme.share_of_texts))
            if other is not theme and both > expected + _BEYOND_CHANCE * spread:
                found.append(((both - expected) / max(spread, 1), other, both))
        return [(other, both) for _, other, both in sorted(found, key=lambda each: -each[0])]


def theming_of(result: Result, report: Report = silent) -> Theming:
    """Its fixed themes, or else those that its words give."""
    if result.theming:
        return result.theming
    return (
        result.find_themes(report) if result.find_themes else result.index.cached(theming_by_words)
    )


def themes(result: Result) -> Themes:
    known, theming = result.cached(_described), theming_of(result)
    if theming not in known:
        known[theming] = _themes(result.with_theming(None), theming)
    return known[theming]


def document_themes(result: Result) -> list[str | None]:
    """For each document, the theme that holds most of it."""
    found, index = themes(result), result.index
    held = np.zeros((len(index.texts), len(found.listed) + 1))
    for column, theme in enumerate([found.other, *found.listed]):
        starts, stops = theme.mentions.starts, theme.mentions.stops
        if column or not found.is_several:  # Subjects take up little of a text, and still lead.
            np.add.at(held[:, column], index.documents_at(starts), stops - starts)
    labels = [None, *(theme.label for theme in found.listed)]
    return [labels[column] for column in held.argmax(axis=1).tolist()]


def _mean(values: Floats) -> float | None:
    return round(float(values.mean()), 2) if len(values) else None


def _known_points(_: TextIndex) -> dict[object, list[Point]]:
    return {}


def _described(_: Result) -> WeakKeyDictionary[Theming, Themes]:
    return WeakKeyDictionary()


def _known_scores(_: ThemedTexts) -> WeakKeyDictionary[Theming, MentionScores]:
    return WeakKeyDictionary()


def _estimates(theming: Theming, rows: Indices) -> dict[int, Estimate | None]:
    """Estimate each theme's count among the texts with these rows."""
    judged, whole = theming.judged, theming.texts.index
    if not judged.is_random.any():
        return {}
    batches = whole.cached(batch_numbers)[whole.documents_at(theming.texts.spans.starts)]
    last_sampled, batches = batches[judged.texts[judged.is_random]].max(), batches[rows]
    if np.sum(batches > last_sampled) > _MOST_ADDED_SINCE * len(rows):
        return {}
    guesses = np.where(theming.is_judged, theming.marked(judged.is_guessed), theming.members)
    flags = theming.members, theming.is_judged, theming.marked(judged.is_random), guesses
    by_theme = zip(*(each[:, rows] for each in flags), strict=True)
    return {
        group: estimate(is_in, is_judged, is_random, guessed, batches)
        for group, (is_in, is_judged, is_random, guessed) in enumerate(by_theme)
    }


def _themes(result: Result, theming: Theming) -> Themes:
    index, table = result.index, theming.mentions
    scores = theming.texts.cached(_known_scores).setdefault(theming, MentionScores(theming))
    text_rows, texts = spans_in_part(index, theming.texts.spans)
    rows, mentions = spans_in_part(index, Spans([""] * len(table), table.starts, table.stops))
    # A text that the user has put in a theme counts, even if it has no word.
    is_counted = theming.texts.cached(are_answers) | theming.members.any(axis=0)
    texts, mentions = (
        texts.take(is_counted[text_rows]),
        mentions.take(is_counted[table.texts[rows]]),
    )
    text_rows, rows = text_rows[is_counted[text_rows]], rows[is_counted[table.texts[rows]]]
    owners, groups = text_rows.searchsorted(table.texts[rows]), table.groups[rows]
    sizes, judged = event_counts(index, texts), theming.judged
    # A filter on a theme chooses texts by the very answers that the sample is to test.
    follows_themes = any(each.theme is not None or each.spans for each in index.scope.conditions)
    estimates = {} if follows_themes else _estimates(theming, text_rows)

    def theme(group: int) -> Theme:
        own, is_of_clauses = np.flatnonzero(groups == group), theming.is_several and group >= 0
        own_mentions, own_rows = (
            Spans([""] * len(own), mentions.starts[own], mentions.stops[own]),
            rows[own],
        )
        members, own_owners = np.unique(owners[own], return_inverse=True)
        if group < 0 and theming.is_several:
            members = np.setdiff1d(np.arange(len(texts)), owners[groups >= 0])
            own_mentions, own_owners = texts.take(members), np.arange(len(members))
            own_rows = np.full(len(members), -1)
        return Theme(
            (*theming.ids, OTHER_ID)[group],
            (*theming.labels, OTHER)[group],
            texts.take(members),
            len(members) / max(len(texts), 1),
            float(sizes[members].sum() / max(sizes.sum(), 1)),
            own_mentions,
            own_rows,
            own_owners,
            words_of(theming, group) if is_of_clauses else (),
            is_of_clauses,
            estimates.get(group),
            result,
            texts,
            scores,
        )

    # A subject that the user named stays in the list with no text.
    named = [
        n for n, label in enumerate(theming.labels) if theming.is_several and label in theming.named
    ]
    found = [theme(group) for group in sorted({*np.unique(groups[groups >= 0]).tolist(), *named})]
    found.sort(key=lambda each: -len(each.members))
    documents = index.whole.documents_at(theming.texts.spans.starts[text_rows])
    return Themes(
        found,
        theme(-1),
        texts,
        theming.texts.unit,
        theming.warnings + theming.notes,
        bool(theming.labels),
        theming.is_several,
        theming.rating * (scores.ratings is not None),
        int(np.isin(text_rows, judged.texts).sum()),
        int(np.isin(text_rows, judged.texts[judged.is_random]).sum()),
        theming.is_several and bool(theming.labels) and theming.named >= {*theming.labels},
        None if scores.ratings is None else scores.ratings[documents],
        scores,
    )
