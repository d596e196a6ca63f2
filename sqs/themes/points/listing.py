"""Chooses a subject's points among the candidates, so that the list does not repeat itself."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans
from sqs.text.words.running import quotes
from sqs.themes.points.candidates import pair_candidates, pattern_candidates, word_candidates
from sqs.themes.points.phrase import phrase_of
from sqs.themes.points.query import checked_queries, query_terms
from sqs.themes.points.roles import Role, find_roles
from sqs.themes.points.statements import Sense, Statements, read_statements
from sqs.themes.points.uses import Keys, UseFinder

_MOST_POINTS = 15
"""A reader takes in no more for one subject."""
_FEWEST_TEXTS = 2
"""What one person says is a quotation, and not yet a point."""
_LEAST_SHARE = 0.005
"""Of the subject's texts. Among thousands, two people use the same words by chance."""
_CLEAR_MAJORITY = 0.7
"""A point has the tone of this share of its mentions that have one."""
_LEAST_WITH_TONE = 1 / 3
"""If fewer of its mentions have that tone, the point has none."""
_STRONG_FEELING = 0.5
"""A verb makes a point if the mean of its mentions' tones is at least this far from 0."""
_MOSTLY = 0.6
"""Two points repeat each other if this share of the one's mentions are the other's too."""
_FLEXIBLE_SHARE = 0.2
"""Where verbs and adjectives cannot be told, a pattern is a name unless this share of its uses
depart from its usual order and spacing."""
_COMPOUND_SHARE = 0.9
"""A verb that touches its noun in this share of their uses makes a name: "machine learning"."""
_COPY_CHARS, _MOST_COPIES = 70, 4
"""A few equal mentions that are longer than this are one person's. More are a campaign."""
_EXAMPLE_CHARS = 45
"""An example of about this length is a whole thought, and fits on a line."""


class Point(NamedTuple):
    """Something that several people say of a subject."""

    phrase: str
    """As people wrote it."""
    query: str
    """A search for it finds each of the point's mentions, and may find more."""
    mentions: Indices
    """The rows of the mentions that make the point, rising."""
    count: int  # type: ignore[assignment]  # It hides `tuple.count`, which nobody needs here.
    """How many texts those belong to."""
    tone: int
    """1 for praise, -1 for a complaint, and 0 for neither."""
    example: int
    """The row of a short, typical mention."""


class _Candidate(NamedTuple):
    keys: Keys
    uses: Indices
    mentions: Indices
    texts: int


def find_points(
    index: TextIndex,
    mentions: Spans,
    owners: NDArray[np.integer],
    tones: NDArray[np.int8],
    terms: Sequence[str] = (),
) -> list[Point]:
    """List what is said in one subject's mentions, the point of most texts first.

    A token file says nothing, and so has no points.

    Args:
        index: The corpus.
        mentions: The subject's disjoint stretches of it, such as clauses or short texts.
        owners: For each mention, the text that it counts for.
        tones: For each mention, 1 for praise, -1 for a complaint or 0.
        terms: The subject's own words, as queries. If there are any, each point has one.
    """
    has_words = index.corpus.language is not None and len(index.corpus.events) > 0
    if len(mentions) < _FEWEST_TEXTS or not has_words:
        return []
    statements = read_statements(index, mentions, terms)
    if not len(statements):
        return []
    fewest = max(_FEWEST_TEXTS, round(_LEAST_SHARE * len(np.unique(owners))))
    candidates = [
        each
        for each in _candidates(index, statements, owners)
        if each.texts >= fewest
        and not _are_copies(index, mentions, each.mentions)
        and _is_point(index, statements, each, tones)
    ]
    chosen = _without_repeats(candidates)
    wordings = [query_terms(index, statements, each.uses) for each in chosen]
    queries = checked_queries(index, wordings, mentions)

    points = []
    for candidate, (query, is_found) in zip(chosen, queries, strict=True):
        is_counted = is_found[candidate.mentions]
        rows = candidate.mentions[is_counted]
        count = len(np.unique(owners[rows]))
        # A word by itself counts only its bare uses, and "late 8" would be read as all who say it.
        is_remainder = len(candidate.keys) == 1 and 2 * count < len(np.unique(owners[is_found]))
        if count >= fewest and not is_remainder:
            phrase, is_so_worded = phrase_of(index, statements, candidate.uses[is_counted])
            tone = _tone(tones[rows])
            example = _example(index, mentions, rows[is_so_worded], tones, tone)
            points.append(Point(phrase, query, rows, count, tone, example))
    return sorted(points, key=lambda point: (-point.count, point.phrase))


def _candidates(
    index: TextIndex, statements: Statements, owners: NDArray[np.integer]
) -> list[_Candidate]:
    finder = UseFinder(statements)
    proposed = {
        *pattern_candidates(statements),
        *pair_candidates(statements, finder, index.cached(find_roles).are_known),
        *word_candidates(statements),
    }
    candidates = []
    for keys in proposed:
        uses = finder.uses(keys)
        uses = uses[statements.names_subject[uses].any(axis=1)]
        if len(keys) == 2:  # "The lounge was crowded" is counted with "very crowded".
            uses = uses[~statements.is_topic[uses].any(axis=1)]
        rows = statements.mention[uses[:, 0]]
        candidates.append(_Candidate(keys, uses, rows, len(np.unique(owners[rows]))))
    return candidates


def _are_copies(index: TextIndex, mentions: Spans, rows: Indices) -> bool:
    """Tell whether some mentions are one long remark that was sent several times."""
    starts, stops = mentions.starts[rows], mentions.stops[rows]
    if len(rows) > _MOST_COPIES or (stops - starts).min() <= _COPY_CHARS:
        return False
    return len(set(quotes(index, starts, stops))) == 1


def _is_point(
    index: TextIndex, statements: Statements, candidate: _Candidate, tones: NDArray[np.int8]
) -> bool:
    """Tell whether some words say something, and do not only name a thing as "front desk" does."""
    uses = candidate.uses
    senses = statements.sense[uses[0]]
    if (senses != Sense.PLAIN).any():
        return Sense.DOUBTFUL not in senses
    if not index.cached(find_roles).are_known:
        shapes = np.hstack([statements.key[uses], np.diff(statements.word[uses])])
        usual = np.unique(shapes, axis=0, return_counts=True)[1].max()
        return bool(usual <= (1 - _FLEXIBLE_SHARE) * len(uses))
    roles = statements.role[uses]
    if (roles == Role.DESCRIPTION).any(axis=1).mean() > 0.5:
        return True
    # Most verbs only tell a story: "took a shower". One that people say with feeling is a point.
    acts = (roles == Role.ACTION).any(axis=1).mean() > 0.5
    acts &= (np.diff(statements.word[uses]) == 1).all(axis=1).mean() < _COMPOUND_SHARE
    feeling = abs(tones[candidate.mentions].mean())
    return bool(acts and (feeling >= _STRONG_FEELING or not tones.any()))


def _without_repeats(candidates: list[_Candidate]) -> list[_Candidate]:
    """Take the candidates of most texts, and skip each that says what a taken one says."""
    ranked = sorted(candidates, key=lambda each: (-each.texts, -len(each.keys), each.keys))
    chosen: list[_Candidate] = []
    for candidate in ranked:
        if any(_repeats(candidate, taken) for taken in chosen):
            continue
        chosen.append(candidate)
        if len(chosen) == _MOST_POINTS:
            break
    return chosen


def _repeats(candidate: _Candidate, taken: _Candidate) -> bool:
    own, theirs = set(candidate.keys), set(taken.keys)
    if own.isdisjoint(theirs):
        return False
    shared = len(np.intersect1d(candidate.mentions, taken.mentions, assume_unique=True))
    return own < theirs or shared >= _MOSTLY * len(candidate.mentions)


def _tone(tones: NDArray[np.int8]) -> int:
    """Return the tone of a clear majority of some mentions, or 0 if there is none."""
    praise, complaints = int((tones > 0).sum()), int((tones < 0).sum())
    needed = max(_CLEAR_MAJORITY * (praise + complaints), _LEAST_WITH_TONE * len(tones))
    return 1 if praise >= needed else -1 if complaints >= needed else 0


def _example(
    index: TextIndex, mentions: Spans, rows: Indices, tones: NDArray[np.int8], tone: int
) -> int:
    """Choose the mention with the point's tone whose length reads best. Its text breaks a tie."""
    if (tones[rows] == tone).any():
        rows = rows[tones[rows] == tone]
    misfit = np.abs(mentions.stops[rows] - mentions.starts[rows] - _EXAMPLE_CHARS)
    rows = rows[misfit == misfit.min()]
    texts = quotes(index, mentions.starts[rows], mentions.stops[rows])
    return int(rows[texts.index(min(texts))])
