"""Proposes the sets of words that may be points.

SQS finds the patterns that pay for themselves, however long or gapped. A point that only a few
people make never pays, so single words and pairs are counted as well.
"""

import numpy as np

from preprocessing.ragged import offsets_of, ranges, run_starts
from sqs.text.arrays import Flags, packed, unpacked
from sqs.text.index import Indices
from sqs.themes.points.roles import Role
from sqs.themes.points.statements import Sense, Statements
from sqs.themes.points.uses import REACH, Keys, UseFinder
from sqs.themes.points.whole_words import run_keys
from sqs_engine import EventSequences, summarise

_SEARCHED_STATEMENTS = 3_000
"""SQS sees a sample of at most so many, which shows what one person in 300 says."""
_MOST_OF_A_KIND = 40
"""Patterns, pairs and single words each propose at most so many, the commonest first."""
_LONGEST = 4
"""A pattern with more words is a copied passage, and no point."""


def pattern_candidates(statements: Statements) -> list[Keys]:
    """Run SQS on the statements that name the subject, and return its patterns' words."""
    starts = run_starts(statements.statement)
    stops = np.append(starts[1:], len(statements))
    is_wanted = np.logical_or.reduceat(statements.names_subject, starts) & (stops - starts > 1)
    starts, stops = starts[is_wanted], stops[is_wanted]
    # Sorted by a hash of what they say, they are a fair sample that owes nothing to row order.
    # Copies would be sampled all or none, so each one's number among its like is hashed too.
    hashes = run_keys(statements.key, starts, stops)
    order = np.argsort(hashes, kind="stable")
    copy = np.arange(len(order)) - hashes[order].searchsorted(hashes[order])
    draws = hashes[order] * (2 * copy + 1).astype(np.uint64)
    rows = order[np.argsort(draws, kind="stable")[:_SEARCHED_STATEMENTS]]
    if len(rows) < 2:
        return []
    lengths = stops[rows] - starts[rows]
    keys, events = np.unique(statements.key[ranges(starts[rows], lengths)], return_inverse=True)
    sequences = EventSequences(events.astype(np.int32), offsets_of(lengths), keys.tolist())
    patterns = sorted(summarise(sequences, threads=1).patterns, key=lambda each: -each.usage)
    found = (np.unique(np.array(pattern.events)).tolist() for pattern in patterns)
    return [tuple(each) for each in found if 1 < len(each) <= _LONGEST][:_MOST_OF_A_KIND]


def pair_candidates(statements: Statements, finder: UseFinder, knows_roles: bool) -> list[Keys]:
    """Return the commonest pairs of a word of the subject and something that is said of it.

    Unless the language is one that it `knows_roles` in, any word may be what is said.
    """
    says, names, key = _says_something(statements), statements.names_subject, statements.key
    says |= not knows_roles
    is_thing = statements.role == Role.THING
    pairs = [np.empty(0, np.int64)]
    for distance in range(1, REACH + 1):
        left = np.arange(len(statements) - distance)
        right = left + distance
        is_pair = (says[left] & is_thing[right]) | (is_thing[left] & says[right])
        left = left[is_pair & (names[left] | names[right]) & (key[left] != key[right])]
        left = left[finder.are_linked(left, left + distance)]
        pairs.append(packed(*np.sort([key[left], key[left + distance]], axis=0)))
    lower, higher = unpacked(_commonest(np.concatenate(pairs)))
    return list(zip(lower.tolist(), higher.tolist(), strict=True))


def word_candidates(statements: Statements) -> list[Keys]:
    """Return the subject's words that say something by themselves: "no showers", "very dirty"."""
    keys = statements.key[_says_something(statements) & statements.names_subject]
    return [(key,) for key in _commonest(keys).tolist()]


def _says_something(statements: Statements) -> Flags:
    says = (statements.role == Role.DESCRIPTION) | (statements.sense != Sense.PLAIN)
    return says & (statements.sense != Sense.DOUBTFUL)


def _commonest(values: Indices) -> Indices:
    """Return the values that recur, the commonest first."""
    distinct, counts = np.unique(values, return_counts=True)
    order = np.argsort(-counts, kind="stable")[:_MOST_OF_A_KIND]
    return distinct[order[counts[order] > 1]]
