"""The units of text that count as one witness each: documents, or failing that their parts."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sqs.compare.significance import Assignment
from sqs.compare.terms import term_counts
from sqs.text.arrays import sums
from sqs.text.columns.grouping import Grouping
from sqs.text.counts import CountTable
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans, even_pieces
from sqs.text.words.running import running_words

_PIECES_IN_A_GROUP = 40
_PIECE_EVENTS = (25, 300)


@dataclass(eq=False)
class Units:
    """None is without words."""

    index: TextIndex
    of_word: Indices
    """The unit of each running word; -1 for none."""
    words: Indices
    assignment: Assignment

    @classmethod
    def of(cls, index: TextIndex, grouping: Grouping, whole: Spans, keys: Indices) -> "Units":
        """The spans that share a key form a unit. Units are numbered in the keys' order."""
        words = running_words(index)
        edges = words.starts.searchsorted(np.column_stack([whole.starts, whole.stops]))
        filled = np.flatnonzero(edges[:, 1] > edges[:, 0])
        used, firsts, unit = np.unique(keys[filled], return_index=True, return_inverse=True)
        lengths = np.diff(edges[filled].ravel(), prepend=0, append=len(words))
        owners = np.full(len(lengths), -1)
        owners[1::2] = unit
        assignment = Assignment(
            grouping.groups_at(whole.starts[filled[firsts]]), len(grouping.labels)
        )
        return cls(index, owners.repeat(lengths), sums(unit, lengths[1::2], len(used)), assignment)

    @cached_property
    def table(self) -> CountTable:
        """Terms by units."""
        return term_counts(self.index, self.of_word)

    @cached_property
    def group_words(self) -> Indices:
        return sums(self.assignment.group_of_unit, self.words, len(self.assignment.sizes))


def documents(index: TextIndex, grouping: Grouping) -> Units:
    """All that one group has of one document is a unit."""
    owners = index.documents_at(grouping.spans.starts)
    keys = owners * len(grouping.labels) + grouping.group_of_span
    return Units.of(index, grouping, grouping.spans, keys)


def each_alone(index: TextIndex, grouping: Grouping, whole: Spans) -> Units:
    return Units.of(index, grouping, whole, np.arange(len(whole)))


def pieces(index: TextIndex, grouping: Grouping) -> Units:
    """Even pieces of each span. Users know them as passages."""
    whole = grouping.spans
    events = np.diff(index.event_places.searchsorted([whole.starts, whole.stops]), axis=0)[0]
    typical = np.median(np.bincount(grouping.group_of_span, events))
    events_each = int(np.clip(typical // _PIECES_IN_A_GROUP, *_PIECE_EVENTS))
    return each_alone(index, grouping, even_pieces(index, whole, events_each))
