"""Finds the clauses that mention each subject, and how well each would serve as a quotation.

A clause mentions a subject if it has one of its terms. By meaning, so does a clause that is close
to those and names nothing else, but not one that uses the term in passing. Either way a subject's
mentions owe nothing to other subjects.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from preprocessing.ragged import ranges
from sqs.text.arrays import Flags, Floats, packed, unpacked
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import event_counts
from sqs.text.words.running import running_words
from sqs.text.words.vocabulary import vocabulary
from sqs.themes.meaning import Report, silent
from sqs.themes.subjects.candidates import candidates
from sqs.themes.subjects.clause_vectors import clause_sample, clause_vectors, unit_length
from sqs.themes.subjects.clauses import clauses
from sqs.themes.subjects.labels import Subject
from sqs.themes.subjects.queries import searched
from sqs.themes.subjects.similarity import model_for
from sqs.themes.subjects.terms import corpus_terms
from sqs.themes.subjects.units import counted_units

_CLOSE = 0.4
"""The least cosine between a clause without a term and the mean of those with one."""
_IN_PASSING, _UNUSUAL_USE = 0.15, 0.3
"""A clause only uses a term in passing, as "my first time" does for workload, if its cosines with
the mean of the subject's clauses and with the mean of that term's are below these. The second
keeps a small subject whole when it is merged with a large one."""
_BARE_REMARK = 2
"""A clause with no more content words, such as "terrible price", is about each of them."""
_COMMON_NOUNS = 50
"""A clause with one of so many says what it is about, and is not added to another subject."""
_FEWEST_EXAMPLES = 5
"""The mean of fewer clauses shows their wording more than their subject."""
_QUOTABLE_WORDS = (6, 18)
"""A shorter clause says too little to be quoted, and a longer one takes too long to read."""
_CUT_OFF = 0.8
"""A whole sentence reads better, so each end that is cut out of one costs this."""
_OWN_TERM = 0.4
_WITHOUT_A_TERM = 0.5
"""A quotation should show why it is there, so a mention by meaning alone has less strength."""


class Found(NamedTuple):
    """A row for each mention, ordered by start and then by subject."""

    starts: Indices
    """A place, as is each of `stops`."""
    stops: Indices
    subjects: Indices
    """The position of the subject in the list that was given."""
    strengths: Floats
    """Up to 1, for the most typical and quotable mention of its subject."""


def mentions_of(
    index: TextIndex, subjects: Sequence[Subject], model: str = "", report: Report = silent
) -> Found:
    """Return every mention of the subjects. Each is one clause, which subjects may share."""
    found = []
    for number, subject in enumerate(subjects):
        found.append(mentioning_clauses(index, subject, model, report))
        report("Finding mentions", number / len(subjects))
    return found_in(index, subjects, found)


def found_in(index: TextIndex, subjects: Sequence[Subject], chosen: Sequence[Indices]) -> Found:
    """Return as mentions the clauses that were chosen for each subject."""
    spans = clauses(index)
    found, strengths = [np.empty(0, np.int64), *chosen], [np.empty(0)]
    for subject, own in zip(subjects, chosen, strict=True):
        has_term = np.isin(own, clauses_with(index, subject.terms))
        quality = _strengths(index, own) * np.where(has_term, 1, _WITHOUT_A_TERM)
        strengths.append(quality / quality.max(initial=1e-9))
    numbers = np.repeat(np.arange(len(subjects)), [len(own) for own in found[1:]])
    order = np.argsort(np.concatenate(found), kind="stable")
    rows = np.concatenate(found)[order]
    return Found(
        spans.starts[rows], spans.stops[rows], numbers[order], np.concatenate(strengths)[order]
    )


def units_raising(index: TextIndex, subject: Subject, model: str) -> int:
    """Return how many of the counted units mention the subject."""
    found = mentioning_clauses(index, subject, model, silent)
    owners = counted_units(index)[0].holding(clauses(index).starts[found])
    return len(np.unique(owners[owners >= 0]))


def clauses_with(index: TextIndex, queries: Sequence[str]) -> Indices:
    """Return the clauses in which any of the queries finds something, rising."""
    found = (each.clauses for each in searched(index, queries))
    return np.unique(np.concatenate([np.empty(0, np.int64), *found]))


def mentioning_clauses(index: TextIndex, subject: Subject, model: str, report: Report) -> Indices:
    """Return the clauses that mention a subject, rising.

    Where only a sample has vectors, the terms decide: a text's subjects would depend on its luck.
    """
    own, model = clauses_with(index, subject.terms), model_for(index, model)
    if not model or not (sample := clause_sample(index)).is_whole:
        return own
    if len(examples := sample.rows_of(own)) < _FEWEST_EXAMPLES:
        return own
    vectors = clause_vectors(index, model, report, may_download=False)
    closeness = (vectors @ unit_length(vectors[examples].sum(axis=0)))[sample.row_of_clause]
    is_mention = (closeness >= _CLOSE) & ~index.cached(_name_their_subject)
    is_kept = (closeness >= _IN_PASSING) | index.cached(_are_bare_remarks)
    for _, uses, _ in searched(index, subject.terms):
        usual = unit_length(vectors[sample.rows_of(uses)].sum(axis=0))
        is_usual = vectors[sample.row_of_clause[uses]] @ usual >= _UNUSUAL_USE
        is_mention[uses] |= is_usual | is_kept[uses]
    return np.flatnonzero(is_mention)


def _are_bare_remarks(index: TextIndex) -> Flags:
    return event_counts(index, clauses(index)) <= _BARE_REMARK


def _name_their_subject(index: TextIndex) -> Flags:
    """Return which clauses have a common noun. One on beer is close to coffee, but is on beer."""
    terms = corpus_terms(index)
    uses = terms.uses(np.flatnonzero(candidates(index).may_lead)[:_COMMON_NOUNS])
    return np.bincount(terms.use_clauses[uses], minlength=len(clauses(index))) > 0


def _strengths(index: TextIndex, found: Indices) -> Floats:
    """Return a score for each of a subject's clauses, by its words and its length."""
    words, known, spans = running_words(index), vocabulary(index), clauses(index)
    first, stop = words.starts.searchsorted([spans.starts[found], spans.stops[found]])
    first_entry, stop_entry = known.positions.searchsorted([first, stop])
    sizes = stop_entry - first_entry
    rows = np.repeat(np.arange(len(found)), sizes)
    entries = known.entries[ranges(first_entry, sizes)]
    shares = np.bincount(entries, minlength=len(known.counts)) / known.counts.clip(1)
    rows, entries = unpacked(np.unique(packed(rows, entries)))
    # A typical word is often said of this subject, and seldom of others. Its own terms, which are
    # said of no other, count little, or the best quotation would be a list of them.
    typical = np.log1p(np.bincount(entries)[entries]) * np.sqrt(shares[entries])
    typical *= np.where(shares[entries] < 1, 1, _OWN_TERM)
    shortest, longest = _QUOTABLE_WORDS
    fit = np.minimum((stop - first) / shortest, longest / (stop - first)).clip(max=1)
    is_edge = np.diff(words.sentence, prepend=-1, append=-1) != 0
    fit *= np.where(is_edge[first], 1, _CUT_OFF) * np.where(is_edge[stop], 1, _CUT_OFF)
    # One word more is counted, so that the bare name of the subject is not its best quotation.
    return np.bincount(rows, typical, len(found)) / (sizes + 1) * fit
