"""Which uses of a phrase a negation turns round. Limiters such as "too" count as negations.

A negation bears on what starts within four words after it in its clause, on a phrase that it stands
inside, and on the words just before it if nothing of the clause follows. One that follows its verb
bears on that too. A limiter bears only on the next event.
"""

from collections.abc import Iterable, Iterator

import numpy as np
import regex

from preprocessing.languages import Language
from preprocessing.text.chunks import UNSPACED
from preprocessing.word_lists import languages_of, limiter_events, negation_events
from sqs.text.arrays import Flags
from sqs.text.index import Indices, TextIndex

REACH = 4
"""Running words. In a script without spaces, each language has its own reach."""
_FARTHEST_CHARS = 80
_SPACE = r"""(?:[^\S\n\u2029]|\n(?!\s*\n)|["“”«»*_])"""
_WORD = rf"(?:(?!{UNSPACED})[\w$£€]|(?<=\w)['’-]|(?<=\d)[.,](?=\d))++"
_GOES_ON = regex.compile(rf"{_SPACE}*+\w")
_WORDS_BEFORE = regex.compile(
    rf"(?:(?P<word>\p{{L}}+)(?:{_SPACE}+|['’-])){{0,{REACH + 1}}}", regex.REVERSE
)


class _Turners:
    """The negations, or the limiters, of a text. Each one's reach is read when first needed."""

    def __init__(self, index: TextIndex, names: frozenset[str], *, are_limiters: bool) -> None:
        self._index, self._are_limiters = index, are_limiters
        self.names = names
        self.events = np.flatnonzero(among(index, names)[index.corpus.events] if names else [])
        if not are_limiters:
            self.events = np.union1d(self.events, _conditional_negations(index))
        self._starts, self._stops = index.window_places(self.events, self.events)
        self._reaches = np.full(len(self.events), -1)
        """Each bears on what starts before this place."""
        self._follows = np.full((len(self.events), REACH + 1), -1)
        """And on what stops exactly at one of these."""
        self._postposed = {} if are_limiters else _postposed(index)

    def bearing_on(self, starts: Indices, stops: Indices) -> Indices:
        found = np.full(len(starts), -1)
        if not len(self.events):
            return found
        next_rows = self._starts.searchsorted(stops)
        after, before = next_rows.clip(max=len(self.events) - 1), (next_rows - 1).clip(0)
        is_after = np.abs(self._starts[after] - stops) <= (
            _FARTHEST_CHARS if self._postposed else 1
        )
        is_before = (next_rows > 0) & (starts - self._stops[before] < _FARTHEST_CHARS)
        self._read(np.union1d(after[is_after], before[is_before]))
        rows = np.flatnonzero(is_after)
        is_after[rows] = (self._follows[after[rows]] == stops[rows, None]).any(axis=1)
        is_before &= starts < self._reaches[before]
        found[is_after] = self.events[after[is_after]]
        found[is_before] = self.events[before[is_before]]
        return found

    def _read(self, rows: Indices) -> None:
        if not len(rows := rows[self._reaches[rows] < 0]):
            return
        index, events = self._index, self.events[rows]
        corpus, scope, documents = index.corpus, index.cached(_scope), index.documents_of(events)
        columns = documents, corpus.start_char[events], corpus.end_char[events]
        edges = []
        for document, start, end in zip(*(column.tolist() for column in columns), strict=True):
            text = index.texts[document]
            reach = scope.match(text, end).end()
            is_last = not _GOES_ON.match(text, reach)
            edges.append((reach, start - text[start - 1 : start].isspace(), is_last))
        reaches, follows, ends_clause = np.array(edges, np.int64).T
        origins = index.document_places[documents]
        is_final = events + 1 == len(corpus.events)
        next_events = np.where(is_final, index.end_place, index.places_of(events + 1 - is_final))
        if self._are_limiters:
            self._reaches[rows] = np.minimum(origins + reaches, next_events + 1)
        else:
            is_trailing = (ends_clause > 0) & (next_events >= origins + reaches)
            self._follows[rows, 0] = np.where(is_trailing, origins + follows, -1)
            for at, event in enumerate(corpus.events[events].tolist() if self._postposed else ()):
                if language := self._postposed.get(corpus.alphabet[event]):
                    text, start = index.texts[documents[at]], int(corpus.start_char[events[at]])
                    ends = list(_verb_ends(text, start, language, is_trailing[at]))
                    self._follows[rows[at], 1 : 1 + len(ends)] = origins[at] + ends
            self._reaches[rows] = origins + reaches


def _conditional_negations(index: TextIndex) -> Indices:
    """Find the events that negate only in some places, as "personne" does beside "ne"."""
    corpus, found = index.corpus, []
    for language in languages_of(corpus):
        for word, pattern in language.polarity.conditional:
            names = frozenset([word]).intersection(corpus.alphabet)
            events = np.flatnonzero(among(index, names)[corpus.events])
            negates = regex.compile(pattern, regex.IGNORECASE)
            for event, document in zip(events, index.documents_of(events), strict=True):
                if negates.match(index.texts[document], int(corpus.start_char[event])):
                    found.append(event)
    return np.array(found, np.int64)


def _postposed(index: TextIndex) -> dict[str, Language]:
    """The negations that follow their verb, in all their forms."""
    return {
        form: language
        for language in languages_of(index.corpus)
        for forms in map(str.split, language.polarity.negations + language.polarity.postposed)
        if forms[0] in language.polarity.postposed
        for form in forms
    }


def _verb_ends(text: str, start: int, language: Language, is_trailing: bool) -> Iterator[int]:
    """Where the words before a negation end that may be its verb. Only in a language whose nouns
    can be told are others than the nearest meant."""
    if language.is_unspaced:
        yield start
        return
    polarity, grammar = language.polarity, language.grammar
    found = _WORDS_BEFORE.match(text, max(start - _FARTHEST_CHARS, 0), start)
    words = found.captures("word")  # The nearest first.
    lowered = [word.lower() for word in words]
    goes_far = grammar.capitalises_nouns or (is_trailing and grammar.determiners)
    for at, end in enumerate(found.ends("word")[: REACH if goes_far else 1]):
        if lowered[at] in polarity.scope_ends:
            return
        if polarity.announcers:
            is_verb = any(word in polarity.announcers for word in lowered[at + 1 :])
        elif grammar.capitalises_nouns:
            is_verb = words[at].islower()
        else:
            is_verb = set(grammar.determiners).isdisjoint(lowered[at + 1 : at + 2])
        if is_verb:
            yield end
        elif not is_trailing:
            return


def turning_events(index: TextIndex) -> frozenset[str]:
    """The names of the events that are negations or limiters."""
    negations, limiters = index.cached(_turners)
    return negations.names | limiters.names


def negating(
    index: TextIndex, starts: Indices, stops: Indices, shown: Iterable[object] = ()
) -> Indices:
    """For each span of places, the event index of a negation that bears on it; -1 for none.

    `shown` are the events of the phrase, so that its own negation is not counted. Of "not too
    bad" the negation is given, and not the limiter.
    """
    found, own = np.full(len(starts), -1), set(shown)
    for turners in index.cached(_turners):
        if not turners.names.isdisjoint(own):
            break
        found = np.where(found < 0, turners.bearing_on(starts, stops), found)
    rows = np.flatnonzero(found >= 0)
    if own and len(rows):  # A conditional negation may be the phrase's own.
        names = [
            index.corpus.alphabet[event] for event in index.corpus.events[found[rows]].tolist()
        ]
        found[rows[[name in own for name in names]]] = -1
    return found


def is_mostly_negated(
    index: TextIndex, starts: Indices, stops: Indices, shown: Iterable[object] = ()
) -> bool:
    """Whether a phrase with these uses would mislead if it were shown without a negation."""
    return 2 * int((negating(index, starts, stops, shown) >= 0).sum()) > len(starts)


def with_negation(index: TextIndex, matches: Indices) -> Indices | None:
    """If most uses of a pattern are negated: those with a negation where most have it, as a column.

    `matches` has a row for each use, holding the index of each of the pattern's events.
    """
    corpus = index.corpus
    shown = [corpus.alphabet[event] for event in corpus.events[matches[0]].tolist()]
    negations = negating(index, *index.window_places(matches[:, 0], matches[:, -1]), shown)
    rows = np.flatnonzero(negations >= 0)
    if 2 * len(rows) <= len(matches):
        return None
    columns = (matches[rows] < negations[rows, None]).sum(axis=1)
    rows = rows[columns == np.bincount(columns).argmax()]
    return np.sort(np.column_stack([matches[rows], negations[rows]]), axis=1)


def events_near_negations(index: TextIndex) -> Indices:
    """The indices of all the events that start what a negation could bear on, and of some more."""
    events = np.concatenate([turners.events for turners in index.cached(_turners)])
    steps = np.arange(-2 * REACH if _postposed(index) else 1, REACH + 1)
    return np.unique(events[:, None] + steps)


def among(index: TextIndex, names: frozenset[str]) -> Flags:
    """For each event id."""
    flags = np.zeros(len(index.corpus.alphabet), np.bool_)
    flags[index.event_ids(list(names))] = True
    return flags


def _turners(index: TextIndex) -> tuple[_Turners, _Turners]:
    return (
        _Turners(index, negation_events(index.corpus), are_limiters=False),
        _Turners(index, limiter_events(index.corpus), are_limiters=True),
    )


def _scope(index: TextIndex) -> regex.Pattern[str]:
    """Matches the words that a negation reaches, from its end."""
    polarities = [each.polarity for each in languages_of(index.corpus)]
    ends = [word for each in polarities for word in each.scope_ends]
    characters = max((each.reach_in_characters for each in polarities), default=1)
    space = " ?" * (characters > 1)  # Between the words of a segmented text.
    return regex.compile(
        rf"(?:{space}(?!\L<ends>){UNSPACED}){{1,{characters}}}"
        rf"|(?:{_SPACE}++\L<degrees>\b)?(?:(?:{_SPACE}++|-|(?<=['’]))(?!\L<ends>\b){_WORD}){{0,{REACH}}}",
        regex.IGNORECASE,
        ends=ends or ["\0"],
        degrees=[word for each in polarities for word in each.degrees] or ["\0"],
    )
