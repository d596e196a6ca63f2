"""Writes the query that finds a point in all its wordings."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from sqs.find import Run, find_each
from sqs.text.arrays import Flags
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans
from sqs.text.words.running import running_words
from sqs.themes.points.roles import find_roles
from sqs.themes.points.statements import Statements
from sqs.themes.points.whole_words import whole_words, written

Term = tuple[str, ...]
"""One wording in a query: its runs of words, which have gaps between them."""

_MOST_RUNS = 120
"""A query stays well below the 200 parts that a search accepts. Rarer wordings are not counted."""
_WORDS_LOOKED_UP = 2_000_000
"""A search refuses to be slow, so a query's words may occur only so often, and in a large corpus
half as often again as it has words."""


def query_terms(index: TextIndex, statements: Statements, uses: Indices) -> list[Term]:
    """Return a term for each order of words that the uses have, the commonest first."""
    words, whole, roles = running_words(index), index.cached(whole_words), index.cached(find_roles)
    worded = statements.with_markers(uses)
    # Each distinct row of spellings and of gaps needs looking at only once.
    is_new = np.diff(worded, prepend=-1) > 0
    has_gap = np.diff(worded, prepend=worded[:, :1]) > 1
    shapes = np.where(is_new, 2 * whole.spelling[worded] + has_gap, -1)
    counts = Counter(map(tuple, shapes.tolist()))

    totals = Counter[tuple[str, ...]]()
    typed: dict[tuple[str, ...], list[str]] = {}
    costs: dict[tuple[str, ...], int] = {}
    gaps: dict[tuple[str, ...], set[int]] = {}
    for shape, count in sorted(counts.items(), key=lambda each: (-each[1], each[0])):
        parts = [divmod(each, 2) for each in shape if each >= 0]
        # A query finds every inflection, so one term serves all wordings with the same stems.
        stems = tuple(
            " ".join(words.stems[form].text for form in whole.spellings[spelling])
            for spelling, _ in parts
        )
        totals[stems] += count
        if stems not in typed:
            typed[stems] = [_typed(roles.texts[spelling]) for spelling, _ in parts]
            forms = (words.forms[form] for each, _ in parts for form in whole.spellings[each])
            costs[stems] = sum(int(words.counts[words.inflected(form)].sum()) for form in forms)
        gaps.setdefault(stems, set()).update(at for at, (_, gap) in enumerate(parts) if gap)

    terms: list[Term] = []
    runs, cost = 0, 0
    for stems, _ in totals.most_common():
        term = _term(typed[stems], gaps[stems])
        runs, cost = runs + len(term), cost + costs[stems]
        if runs > _MOST_RUNS or cost > _WORDS_LOOKED_UP + len(words) // 2:
            break
        terms.append(term)
    return terms


def _typed(text: str) -> str:
    """Spell a word for a query, where "n't" cannot stand alone and "not" finds it."""
    return "not" if text in ("n't", "nt") else text


def _term(texts: list[str], gaps: set[int]) -> Term:
    cuts = [0, *sorted(gaps), len(texts)]
    return tuple(written(texts[start:stop]) for start, stop in pairwise(cuts))


def checked_queries(
    index: TextIndex, terms: Sequence[list[Term]], mentions: Spans
) -> list[tuple[str, Flags]]:
    """Search for each point's terms. Return its query, and which of the mentions that finds.

    A search reads its words afresh, and now and then not as the text was read. So a point is
    counted only where its query is seen to find it.
    """
    names = [" ... ".join(term) for own in terms for term in own]
    hits = find_each(index, names, [list(map(Run, term)) for own in terms for term in own])
    checked = []
    for own in terms:
        working, is_found = [], np.zeros(len(mentions) + 1, np.bool_)
        for found in (next(hits) for _ in own):
            working += found.terms * bool(len(found))
            is_found[mentions.holding(found.starts)] = True
            is_found[mentions.holding(found.stops - 1)] = True
        checked.append((", ".join(dict.fromkeys(working)), is_found[:-1]))
    return checked
