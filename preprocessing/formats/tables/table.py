"""A table that has been parsed, but whose column of text is not yet chosen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from preprocessing.corpus import SourceType


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    records: Mapping[str, dict[str, str]] = field(repr=False)
    """By the name that each will have as a document."""
    columns: Sequence[str]
    how: str = ""
    """What was detected, for the notice."""
    is_keyed: bool = False
    """Each record names its own fields, as in JSON, and so may lack some."""
    orders: Mapping[str, SourceType] = field(default_factory=dict)
    """The categories of each column that ranks them."""


def keyed_table(name: str, records: Mapping[str, dict[str, str]]) -> Table:
    columns = list(dict.fromkeys(chain.from_iterable(records.values())))
    return Table(name, records, columns, is_keyed=True)
