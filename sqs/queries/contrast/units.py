"""The units of text that count as one witness each: documents, or failing that their parts."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sqs.queries.arrays import sums
from sqs.queries.contrast.significance import Deal
from sqs.queries.contrast.terms import Table, table
from sqs.queries.finding.words import running_words
from sqs.queries.groups.grouping import Grouping
from sqs.stretches import Stretches, pieces
from sqs.text_index import Indices, TextIndex

_PASSAGES_IN_A_GROUP = 40
_PASSAGE_EVENTS = (25, 300)


@dataclass(eq=False)
class Units:
    """None is without words."""

    index: TextIndex
    of_word: Indices
    """The unit of each running word; -1 for none."""
    words: Indices
    deal: Deal

    @classmethod
    def of(cls, index: TextIndex, grouping: Grouping, whole: Stretches, keys: Indices) -> "Units":
        """The stretches that share a key form a unit. Units are numbered in the keys' order."""
        words = running_words(index)
        edges = words.starts.searchsorted(np.column_stack([whole.starts, whole.stops]))
        filled = np.flatnonzero(edges[:, 1] > edges[:, 0])
        used, firsts, unit = np.unique(keys[filled], return_index=True, return_inverse=True)
        lengths = np.diff(edges[filled].ravel(), prepend=0, append=len(words))
        owners = np.full(len(lengths), -1)
        owners[1::2] = unit
        deal = Deal(grouping.groups_at(whole.starts[filled[firsts]]), len(grouping.labels))
        return cls(index, owners.repeat(lengths), sums(unit, lengths[1::2], len(used)), deal)

    @cached_property
    def table(self) -> Table:
        return table(self.index, self.of_word)

    @cached_property
    def group_words(self) -> Indices:
        return sums(self.deal.group_of_unit, self.words, len(self.deal.sizes))


def documents(index: TextIndex, grouping: Grouping) -> Units:
    """All that one group has of one document is a unit."""
    owners = index.documents_at(grouping.stretches.starts)
    keys = owners * len(grouping.labels) + grouping.group_of_stretch
    return Units.of(index, grouping, grouping.stretches, keys)


def each_alone(index: TextIndex, grouping: Grouping, whole: Stretches) -> Units:
    return Units.of(index, grouping, whole, np.arange(len(whole)))


def passages(index: TextIndex, grouping: Grouping) -> Units:
    whole = grouping.stretches
    events = np.diff(index.event_places.searchsorted([whole.starts, whole.stops]), axis=0)[0]
    typical = np.median(np.bincount(grouping.group_of_stretch, events))
    events_each = int(np.clip(typical // _PASSAGES_IN_A_GROUP, *_PASSAGE_EVENTS))
    return each_alone(index, grouping, pieces(index, whole, events_each))
