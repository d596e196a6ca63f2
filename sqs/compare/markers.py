"""Turns findings into what is shown: markers that do not repeat one another, and points."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from sqs.compare.effects import Effects, effects
from sqs.compare.significance import Findings
from sqs.compare.terms import LONGEST, Terms, terms
from sqs.compare.units import Units
from sqs.find import worded
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import is_mostly_negated
from sqs.text.words.running import running_words

POINTS = 300
_MOSTLY = 0.7
"""A marker gives way to a longer one that has this share of its occurrences."""


@dataclass(frozen=True)
class Marker:
    phrase: str
    query: str
    """What finds the occurrences that were counted."""
    count: int
    count_outside: int
    rate: float
    """Per 10,000 running words of the group."""
    rate_outside: float
    documents: int
    """How many of the group's documents use it."""
    documents_outside: int
    start: int
    """The places of an example in the group."""
    stop: int


@dataclass(frozen=True)
class Point:
    phrase: str
    query: str
    rates: tuple[float, float]
    """In the first group and in the second."""
    group: int | None
    """The one that it marks, if any."""


def distinct(documents: Units, found: Findings, counts: Effects, group: int) -> Iterator[int]:
    """A group's rows, best first, without those that mostly repeat a better one.

    One that the group mostly negates is left to the finding that has the negation.
    """
    known, sentence = terms(documents.index), running_words(documents.index).sentence
    rows = np.flatnonzero(found.group == group)
    rows = rows[np.argsort(found.log_chance[rows] * np.sqrt(counts.evidence[rows]), kind="stable")]
    is_taken = np.zeros(len(sentence), np.bool_)
    for row in _longest(known, found.term, counts.total, rows):
        term = found.term[row]
        positions = _inside(documents, term, group)[:, None] + np.arange(known.length[term])
        is_new = 2 * is_taken[positions].any(axis=1).sum() <= len(positions)
        if is_new and not _misleads(documents.index, term, positions[:, 0]):
            is_taken[positions] = True
            if known.size[term] == LONGEST:  # A piece of a passage stands for its sentence.
                edges = sentence.searchsorted(
                    sentence[positions[:, :1]] + np.arange(2, dtype=np.int32)
                )
                for start, stop in edges.tolist():
                    is_taken[start:stop] = True
            yield row


def _misleads(index: TextIndex, term: int, first: Indices) -> bool:
    words, length = running_words(index), terms(index).length[term]
    start = terms(index).positions_of(term)[0]
    shown = [words.stems[form].text for form in words.form[start : start + length].tolist()]
    return is_mostly_negated(index, words.starts[first], words.stops[first + length - 1], shown)


def _longest(known: Terms, term: Indices, count: Indices, rows: Indices) -> Iterator[int]:
    """Each row, or in its place the longest phrase that holds most of its occurrences.

    A bare negation says nothing by itself, so the best phrase that has it takes its place.
    """
    longer: dict[int, list[int]] = {}
    for row in rows.tolist():
        level = {int(term[row])}
        while level := {part for each in level for part in known.parts[each].tolist() if part >= 0}:
            for part in level:
                longer.setdefault(part, []).append(row)
    for row in rows.tolist():
        rivals = longer.get(term[row], [])
        if known.is_bare_negation[term[row]]:
            yield from [r for r in rivals if not known.is_bare_negation[term[r]]][:1]
        else:
            rivals = [r for r in rivals if count[r] >= _MOSTLY * count[row]]
            yield max([row, *rivals], key=term.__getitem__)  # Longer terms are numbered later.


def _inside(documents: Units, term: int, group: int) -> Indices:
    positions = terms(documents.index).positions_of(term)
    unit = documents.of_word[positions]
    return positions[(unit >= 0) & (documents.assignment.group_of_unit[unit] == group)]


def marker(documents: Units, found: Findings, counts: Effects, row: int) -> Marker:
    index, term = documents.index, found.term[row]
    words, length = running_words(index), int(terms(index).length[term])
    phrase, query, position = worded(index, _inside(documents, term, found.group[row]), length)
    return Marker(
        phrase,
        query,
        count=int(counts.total[row]),
        count_outside=int(counts.total_outside[row]),
        rate=float(counts.rate[row]),
        rate_outside=float(counts.rate_outside[row]),
        documents=int(counts.units[row]),
        documents_outside=int(counts.units_outside[row]),
        start=int(words.starts[position]),
        stop=int(words.stops[position + length - 1]),
    )


def scatter(documents: Units, found: Findings, chosen: dict[int, list[int]]) -> list[Point]:
    index, table, known = documents.index, documents.table, terms(documents.index)
    sides = {group: side for side, group in enumerate(chosen)}
    marks = dict(zip(found.term.tolist(), found.group.tolist(), strict=True))
    totals = table.row_sums(len(known)) * ((known.size == 1) & ~known.is_bare_negation)
    common = np.argsort(-totals, kind="stable")[: min(POINTS, np.count_nonzero(totals))]
    common = common[[not _misleads(index, term, known.positions_of(term)) for term in common]]
    shown = np.union1d(common, found.term[[row for rows in chosen.values() for row in rows]])
    counts = effects(documents, shown, np.full(len(shown), next(iter(sides))))
    rows = zip(shown.tolist(), counts.rate.tolist(), counts.rate_outside.tolist(), strict=True)
    return [
        Point(*_worded(index, term), (rate, other), sides.get(marks.get(term, -1)))
        for term, rate, other in rows
    ]


def _worded(index: TextIndex, term: int) -> tuple[str, str]:
    known = terms(index)
    return worded(index, known.positions_of(term), int(known.length[term]))[:2]
