"""Types all the columns of a corpus, and tells of those that may have been misread."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from preprocessing.columns.cells import is_missing
from preprocessing.columns.guessing import decided
from preprocessing.columns.types import (
    COLUMN_TYPES,
    DATE_TYPES,
    DECIMAL_MARKS,
    value_of,
)
from preprocessing.corpus import Column, Corpus, Document, InputError, Notice, SourceType
from preprocessing.notices import NOTICES_OF_A_KIND, counted, listed, quoted


def with_column_types(corpus: Corpus) -> Corpus:
    """The corpus with its `columns`, and a notice for each that may have been misread."""
    cells, sources = _cells(corpus.documents), _source_types(corpus.documents)
    names = list(cells)
    by_key = {name.casefold(): name for name in reversed(names)} | {name: name for name in names}
    chosen, said = {}, []
    for name, kind in dict(corpus.options.column_types).items():
        if found := by_key.get(name) or by_key.get(name.strip().casefold()):
            chosen[found] = kind
        else:  # No error, since the options also serve for other files, and for parts of these.
            among = f"Choose among: {listed(names, 12)}." if names else "This text has none."
            said.append(f"There is no column “{name}” to read as {COLUMN_TYPES[kind]}. {among}")
    columns = [
        decided(name, cells[name], corpus.language, sources.get(name), chosen.get(name))
        for name in names
    ]
    columns = [_beside(column, columns) if column.rival else column for column in columns]
    said += filter(
        None, (_misfits(each, cells[each.name]) for each in columns if each.name in chosen)
    )
    said += [doubt(column) for column in columns if column.rival]
    notices = [notice for notice in corpus.notices if notice.kind != "columns"]
    notices += [Notice("columns", message) for message in said[:NOTICES_OF_A_KIND]]
    return replace(corpus, columns=tuple(columns), notices=tuple(notices))


def doubt(column: Column) -> str:
    """What the notice says of a column that has a rival type."""
    assert column.rival
    return (
        f"{quoted(column.name)} was read as {described(column.type, column.rival)}, which is a "
        f"guess. If it holds {described(column.rival, column.type)}, set its column type to "
        f"{column.rival}."
    )


def described(kind: str, against: str) -> str:
    """A decimal mark is named only where it is the question."""
    is_plain = kind in DECIMAL_MARKS and against not in DECIMAL_MARKS
    return COLUMN_TYPES["number" if is_plain else kind]


def _beside(column: Column, columns: list[Column]) -> Column:
    """A table keeps to one decimal mark, and if it has its dates, bare numbers are seldom years."""
    assert column.rival
    certain = {each.type for each in columns if not each.rival}
    is_outvoted = (column.rival == "decimal-comma" and column.rival in certain) or (
        column.type == "year" and not certain.isdisjoint(DATE_TYPES)
    )
    return replace(column, type=column.rival, rival=column.type) if is_outvoted else column


def _misfits(column: Column, cells: list[str]) -> str | None:
    """Tells of the cells that a chosen type cannot read."""
    filled = {cell: count for cell, count in Counter(cells).items() if not is_missing(cell)}
    unread = [cell for cell in filled if column.type != "text" and not value_of(cell, column)]
    if not unread:
        return None
    what = f"{quoted(column.name)} cannot be read as {COLUMN_TYPES[column.type]}"
    if len(unread) == len(filled):
        raise InputError(f"{what}: it holds {quoted(unread[0])}. Choose another column type.")
    rows = counted(sum(map(filled.__getitem__, unread)), "row")
    return f"{what} in {rows}, such as {quoted(unread[0])}. There it counts as blank."


def _cells(documents: Sequence[Document]) -> dict[str, list[str]]:
    cells: defaultdict[str, list[str]] = defaultdict(list)
    for document in documents:
        for name, cell in document.metadata.items():
            cells[name].append(cell.strip())
    return cells


def _source_types(documents: Sequence[Document]) -> dict[str, SourceType | None]:
    """Those on which all the tables that have a column agree."""
    tables = {id(document.types): document.types for document in documents if document.types}
    kinds: dict[str, set[SourceType | None]] = {n: set() for each in tables.values() for n in each}
    for document in documents if kinds else ():
        for name, cell in document.metadata.items():
            if cell and name in kinds:
                kinds[name].add(document.types.get(name))
    return {name: own.pop() if len(own) == 1 else None for name, own in kinds.items()}
