"""Finds the subjects of a corpus by grouping its terms.

The common nouns are joined by average linkage for as long as they are alike. Each other term then
joins the group that it is most like, if it is like any: "expensive" joins "price".
"""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from sqs.text.arrays import Flags, Floats
from sqs.text.index import Indices, TextIndex
from sqs.text.words.vocabulary import vocabulary
from sqs.themes.meaning import Report, silent
from sqs.themes.subjects.candidates import candidates
from sqs.themes.subjects.clause_vectors import Vectors
from sqs.themes.subjects.clauses import clauses
from sqs.themes.subjects.descriptions import Described, described_terms
from sqs.themes.subjects.labels import Subject, subject_of
from sqs.themes.subjects.mentions import units_raising
from sqs.themes.subjects.queries import query_of
from sqs.themes.subjects.similarity import model_for, prepare, similarities
from sqs.themes.subjects.spelling import adjectives_of
from sqs.themes.subjects.terms import corpus_terms
from sqs.themes.subjects.units import counted_units

MOST_SUBJECTS = 25
"""Unless a count is asked for. More are not read."""
MOST_TERMS = 30
"""Of one subject. Rarer ones add little, and the user is shown them all."""
ALIKE = 0.37
"""Groups are joined down to this mean similarity. From 0.34 to 0.44 the scores are level."""
ALIKE_TO_JOIN = 0.45
"""A term that comes later must be more alike, as nothing else vouches for it."""
_ALIKE_TO_OUTNUMBER = 0.6
"""If it would outnumber the group's nouns, it must be this like one: "clean", "cleanliness"."""
_SAID_OF_ANOTHER = 0.6
"""A group with this share of its uses in a larger one's clauses is what is said of that subject,
as "friendly" is of the staff."""
_LEADERS = 400
"""So many of the commonest nouns are grouped. The cost grows with the cube of this."""
_FEWEST_UNITS, _LEAST_SHARE = 3, 0.005
"""A subject is raised by so many units, and by this share of them."""
_FEWEST_UNITS_OF_FEW, _FEW_UNITS = 2, 20
"""In so few units, or when a count is asked for, two are enough."""
_FLAT_WORDS, _FLAT_MEDIAN, _DEVIATIONS = 100, 5, 5
"""In real text most words are rare. If the median of so many is this common, as among random
words, a subject's commonest term must exceed it by more standard deviations than chance gives."""


def find_subjects(
    index: TextIndex, model: str = "", count: int | None = None, report: Report = silent
) -> list[Subject]:
    """Return the subjects that the texts raise, the one in most units first.

    `model` names a sentence model, or is empty to go by words alone. With a `count` there are so
    many, if the texts have them.
    """
    report("Finding subjects", None)
    terms = corpus_terms(index)
    if index.corpus.language is None or not candidates(index).may_lead.any():
        return []
    model = model_for(index, model)
    prepare(index, model, report, may_download=True)
    report("Finding subjects", None)

    units = len(counted_units(index)[0])
    fewest = max(_FEWEST_UNITS, _LEAST_SHARE * units)
    fewest = _FEWEST_UNITS_OF_FEW if count or units <= _FEW_UNITS else fewest
    by_chance = 0 if count else _uses_by_chance(index)
    groups = [
        group
        for group in _grouped_terms(index, model, max(_LEADERS, 2 * (count or 0)))
        if terms.units_with(group) >= fewest and terms.use_counts[group].max() > by_chance
    ]
    groups.sort(key=lambda group: (-terms.units_with(group), -terms.use_counts[group].sum()))

    subjects: list[Subject] = []
    for group in islice(_independent(index, groups), MOST_SUBJECTS if count is None else count):
        report("Finding subjects", None)
        queries = [query_of(index, row) for row in group]
        subjects.append(subject_of(index, queries, [each.label for each in subjects]))
    return sorted(subjects, key=lambda each: -units_raising(index, each, model))


def _independent(index: TextIndex, groups: list[list[int]]) -> Iterator[list[int]]:
    """Yield the groups that are not mostly said along with one that came before."""
    terms = corpus_terms(index)
    earlier: list[Flags] = []
    for group in groups:
        own = terms.use_clauses[terms.uses(group)]
        if all(is_in[own].mean() < _SAID_OF_ANOTHER for is_in in earlier):
            earlier.append(np.bincount(own, minlength=len(clauses(index))) > 0)
            yield group


def _grouped_terms(index: TextIndex, model: str, most_leaders: int) -> list[list[int]]:
    """Return groups of rows of the corpus's terms. Each group's commonest term is its first."""
    rows = np.flatnonzero(candidates(index).may_join)
    sizes = corpus_terms(index).unit_counts[rows]
    terms = [described_terms(index)[row] for row in rows.tolist()]
    alike, weights = similarities(index, terms, model), term_weights(sizes)

    leaders = _leaders(terms, candidates(index).may_lead[rows], most_leaders)
    linked = _linked_groups(alike[np.ix_(leaders, leaders)], weights[leaders])
    groups = [leaders[group].tolist() for group in linked]

    # The others join commonest first, so that "clean" is there to draw "dirty" to "cleanliness".
    likeness = np.array([np.average(alike[group], 0, weights[group]) for group in groups])
    nouns = [[term for term in group if len(terms[term].words) == 1] for group in groups]
    for term in np.setdiff1d(np.arange(len(rows)), leaders).tolist():
        best = int(likeness[:, term].argmax())
        if likeness[best, term] < ALIKE_TO_JOIN:
            continue
        group = groups[best]
        if sizes[term] <= sizes[group].sum():
            group.append(term)
        elif alike[nouns[best], term].max(initial=0) >= _ALIKE_TO_OUTNUMBER:
            group.append(term)
            likeness[best] = np.average(alike[group], 0, weights[group])
    return [rows[sorted(group)[:MOST_TERMS]].tolist() for group in groups]


def _leaders(terms: list[Described], may_lead: Flags, most: int) -> Indices:
    """Return the rows of the commonest nouns, and of rare ones that name a common adjective."""
    adjectives = {each.text for each in terms[:most] if not each.is_noun}
    names_a_quality = np.array([not adjectives.isdisjoint(adjectives_of(each)) for each in terms])
    return np.flatnonzero(may_lead & ((np.cumsum(may_lead) <= most) | names_a_quality))


def term_weights(unit_counts: Indices) -> Floats:
    """Return each term's say in what its group is like. Common terms lead, but do not drown."""
    return np.sqrt(np.maximum(unit_counts, 1))


def _linked_groups(alike: Vectors, weights: Floats) -> list[list[int]]:
    """Return the groups of rows that weighted average linkage makes."""
    means, totals = alike.astype(np.float64), weights.copy()
    np.fill_diagonal(means, -np.inf)
    groups = [[row] for row in range(len(means))]
    for _ in range(len(means) - 1):
        kept, gone = sorted(divmod(int(means.argmax()), len(means)))
        if means[kept, gone] < ALIKE:
            break
        pair = [kept, gone]
        means[kept] = means[:, kept] = np.average(means[pair], 0, totals[pair])
        means[gone] = means[:, gone] = -np.inf
        totals[kept] += totals[gone]
        groups[kept], groups[gone] = groups[kept] + groups[gone], []
    return [sorted(group) for group in groups if group]


def _uses_by_chance(index: TextIndex) -> float:
    counts = vocabulary(index).counts
    counts = counts[counts > 0]
    median = float(np.median(counts))
    is_flat = len(counts) >= _FLAT_WORDS and median >= _FLAT_MEDIAN
    return median + _DEVIATIONS * math.sqrt(median) if is_flat else 0
