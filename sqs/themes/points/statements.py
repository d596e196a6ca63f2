"""A subject's mentions, cut into statements that each say something of one thing.

"Good food and friendly staff" is two statements, and "the staff were friendly and helpful" is one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from preprocessing import InputError
from preprocessing.ragged import ranges
from preprocessing.word_lists import limiter_events
from sqs.find import find
from sqs.text.arrays import Flags
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import among, negating
from sqs.text.spans import Spans
from sqs.text.words.running import running_words
from sqs.themes.points.cues import DESCRIPTION_FOLLOWS_THING, Cue
from sqs.themes.points.roles import Role, find_roles
from sqs.themes.points.whole_words import whole_words


class Sense(IntEnum):
    """How a word is meant. Uses in different senses are never counted together."""

    PLAIN = 0
    NEGATED = 1
    TOO_LITTLE = 2
    TOO_MUCH = 3
    WISHED = 4
    DOUBTFUL = 5
    """As in "if it is clean". Such a use makes no point."""


@dataclass(frozen=True, eq=False)
class Statements:
    """Arrays have a row for each content word of the mentions, in text order."""

    word: Indices
    """Its row in `WholeWords`."""
    mention: Indices
    statement: Indices
    """The number of its statement, which rises."""
    key: Indices
    """The same number for the same stem in the same sense."""
    role: Indices
    sense: Indices
    marker: Indices
    """The row in `WholeWords` of the word that gives it its sense, such as "not"; else its own."""
    is_shadowed: Flags
    """A negation reaches it but belongs to another word, as with "food" in "no hot food"."""
    cues_before: Indices
    """The cues between it and the content word before."""
    mostly_names: Flags
    """See `Roles`."""
    is_topic: Flags
    """It names what all the texts are about, and is not one of the subject's own words."""
    names_subject: Flags
    """It is one of the subject's own words."""

    def __len__(self) -> int:
        return len(self.word)

    def with_markers(self, uses: Indices) -> Indices:
        """Turn uses into rows of `WholeWords` in text order, with "not" and the like among them.

        A word that has no marker stands twice, so that all rows have one length.
        """
        return np.sort(np.hstack([self.word[uses], self.marker[uses]]))


def read_statements(index: TextIndex, mentions: Spans, terms: Sequence[str]) -> Statements:
    """Find the content words of the mentions, the sense of each, and where statements part."""
    words, whole, roles = running_words(index), index.cached(whole_words), index.cached(find_roles)
    edges = words.starts.searchsorted([mentions.starts, mentions.stops])
    first, stop = whole.first[:-1].searchsorted(edges.astype(np.int32))
    every = ranges(first, stop - first)
    mention = np.arange(len(mentions)).repeat(stop - first)
    spelling = whole.spelling[every]
    opens = whole.follows_mark[every] | (np.diff(mention, prepend=-1) != 0)

    content = np.flatnonzero(roles.role[spelling] != Role.GRAMMAR)
    word, role = every[content], roles.role[spelling[content]]
    cues = roles.cues[spelling]
    before = _WordsBefore(cues, opens, content)
    starts, stops = words.starts[whole.first[word]], words.stops[whole.first[word + 1] - 1]
    sense, marker, is_shadowed = _senses(index, word, role, negating(index, starts, stops), before)

    sentence = words.sentence[whole.first[word]]
    is_new = (np.diff(mention[content], prepend=-1) != 0) | (np.diff(sentence, prepend=-1) != 0)
    describes_first = index.corpus.language not in DESCRIPTION_FOLLOWS_THING
    is_new |= _opens_statement(word, role, before, describes_first)
    stem, names_subject = roles.stem[spelling[content]], _found_by(index, terms, starts, stops)
    return Statements(
        word,
        mention[content],
        is_new.cumsum(),
        stem * len(Sense) + sense,
        role,
        sense,
        marker,
        is_shadowed,
        before.cues,
        roles.mostly_names[spelling[content]],
        (stem == roles.topic) & ~names_subject & roles.are_known,
        names_subject,
    )


class _WordsBefore:
    """The grammar that stands between each content word and the one before."""

    def __init__(self, cues: Indices, opens: Flags, content: Indices) -> None:
        self._all_cues, self._content = cues, content
        after_previous = np.append(0, content[:-1] + 1)[: len(content)]
        last_opening = np.maximum.accumulate(np.where(opens, np.arange(len(opens)), 0))[content]
        self._start = np.maximum(after_previous, last_opening)
        self.has_mark: Flags = last_opening >= after_previous
        self.cues = np.zeros(len(content), np.int64)
        for cue in Cue:
            self.cues |= np.where(self.distance_to(cue) > 0, int(cue), 0)

    def has(self, cue: Cue) -> Flags:
        """Tell for each content word whether any such cue stands before it."""
        return self.cues & cue > 0

    def distance_to(self, cue: Cue) -> Indices:
        """Count the words back to the nearest such cue since the last mark, or give 0 for none."""
        rows = np.where(self._all_cues & cue > 0, np.arange(len(self._all_cues)), -1)
        latest = np.append(-1, np.maximum.accumulate(rows))[self._content]
        return np.where(latest >= self._start, self._content - latest, 0)


def _senses(
    index: TextIndex, word: Indices, role: Indices, negations: Indices, before: _WordsBefore
) -> tuple[Indices, Indices, Flags]:
    """Return each content word's sense, the word that marks it, and whether it is shadowed."""
    words, whole = running_words(index), index.cached(whole_words)
    is_reached, events = negations >= 0, negations.clip(0)
    positions = words.starts.searchsorted(index.event_places[events], "right") - 1
    turner = whole.first.searchsorted(positions.astype(np.int32), "right") - 1
    previous, following = np.append(-1, word)[:-1], np.append(word, len(whole.first))[1:]
    is_turned = is_reached & (previous < turner) & (turner < following) & (turner != word)
    is_turned |= is_reached & before.has(Cue.OR) & (turner == np.roll(turner, 1))

    is_limiter = is_turned & among(index, limiter_events(index.corpus))[index.corpus.events[events]]

    # Reading ends a negation's reach at "so", which is wrong for "not so good".
    is_missed = (before.distance_to(Cue.NEGATION) == 2) & (before.distance_to(Cue.DEGREE) == 1)
    is_missed &= ~is_reached
    turner, is_turned = np.where(is_missed, word - 2, turner), is_turned | is_missed

    is_thing = role == Role.THING
    is_lacking = before.has(Cue.LACK) & ~is_reached
    is_wished = before.has(Cue.WISH) & (role == Role.DESCRIPTION) & ~is_reached
    is_doubtful = before.has(Cue.DOUBT) & (~is_thing | is_turned)
    senses = {
        Sense.DOUBTFUL: is_doubtful | (is_turned & before.has(Cue.MORE)),
        Sense.TOO_MUCH: is_limiter,
        Sense.TOO_LITTLE: is_thing & (is_lacking | (is_turned & before.has(Cue.ENOUGH))),
        Sense.NEGATED: is_turned | is_lacking,
        Sense.WISHED: is_wished,
    }
    sense = np.select(list(senses.values()), list(senses), Sense.PLAIN)
    markers = [turner, word - before.distance_to(Cue.LACK), word - before.distance_to(Cue.WISH)]
    marker = np.select([is_turned, is_lacking, is_wished], markers, word)
    return sense, marker, is_reached & ~is_turned


def _opens_statement(
    word: Indices, role: Indices, before: _WordsBefore, describes_first: bool
) -> Flags:
    """Tell which content words start to speak of something else."""

    def previous(flags: Flags) -> Flags:
        return np.append(False, flags)[:-1]

    def following(flags: Flags) -> Flags:
        return np.append(flags, False)[1:]

    describes, is_thing = role == Role.DESCRIPTION, role == Role.THING
    is_parted = before.has_mark | before.has(Cue.AND | Cue.OR | Cue.NEW_CLAUSE)
    touches = (np.diff(word, prepend=-2) == 1) & ~before.has_mark
    is_predicate = before.has(Cue.COPULA) & ~before.has(Cue.LINK | Cue.EXISTENCE)
    # "Friendly" in "friendly staff" belongs to the next word, and not to anything before it.
    leads_thing = describes & following(is_thing & touches) & describes_first

    # Without commas, "showers clean staff helpful" and "good food friendly staff" look alike.
    # A description belongs to the thing before if that has none yet, and the next has its own.
    needs_one = is_thing & ~previous(leads_thing)
    has_its_own = following(describes & ~leads_thing & (touches | is_predicate))
    looks_back = leads_thing & previous(needs_one) & ~is_parted & following(has_its_own)
    leads_thing &= ~looks_back
    runs_on = previous(looks_back) | (leads_thing & touches & previous(is_thing))

    # A list of descriptions is one statement, unless it ends as "was clean and friendly staff".
    is_in_list = describes & previous(describes) & ~(leads_thing & previous(is_predicate))
    return runs_on | before.has(Cue.NEW_CLAUSE) | (is_parted & ~is_in_list)


def _found_by(index: TextIndex, terms: Sequence[str], starts: Indices, stops: Indices) -> Flags:
    """Tell which of these words a term finds. Without terms, every word counts."""
    is_found = np.full(len(starts), not terms)
    for term in terms:
        try:
            hits = find(index, term)
        except InputError:  # A term that cannot be searched for names nothing.
            continue
        if len(hits):
            latest = hits.starts.searchsorted(stops) - 1
            is_found |= (latest >= 0) & (hits.stops[latest] > starts)
    return is_found
