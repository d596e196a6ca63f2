"""The groupings that a corpus offers: its metadata, folders, files, chapters and speakers."""

import re
from collections import Counter
from dataclasses import replace
from itertools import chain

import numpy as np

from preprocessing import Column, InputError
from preprocessing.columns import roles
from preprocessing.columns.guessing import decided
from preprocessing.columns.names import is_time_name
from preprocessing.columns.types import value_of
from preprocessing.ragged import run_starts
from sqs.text.arrays import sums
from sqs.text.columns.grouping import MAX_GROUPS, Grouping
from sqs.text.columns.ordering import natural_order
from sqs.text.columns.scale import Scale
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans, document_spans, even_pieces, part_spans

BLANK = "(blank)"
MAX_COLUMNS = 50
_LONGEST_VALUE = 80
"""A column whose values are longer on average is text."""
_FEW = 12
"""So many documents may each have a value of their own, and still be groups."""
_MOST_CODES = 30
"""A column of more numbers than this is a measure, such as an age or a price."""
_ROW = re.compile(r", \w+ \d+$")
"""How a document that is a part of a file is named."""
_PASSAGES = 100
_FEWEST_PASSAGE_EVENTS = 100


def groupings(index: TextIndex) -> dict[str, Grouping]:
    """By name, all that tells parts of the corpus apart: to filter by, or to chart along."""
    return index.cached(_groupings)


def comparable_groupings(index: TextIndex) -> list[Grouping]:
    """Those that make sense as groups to compare. Dates are left to `timelines`, unless few."""

    def makes_sense(each: Grouping) -> bool:
        count = len(each.labels)
        is_code = not each.is_time and count <= _MOST_CODES
        is_shared = 2 * count <= len(each.spans) and (each.scale is None or is_code)
        return each.is_comparable and (count <= _FEW or is_shared or each.name == "chapter")

    return list(filter(makes_sense, groupings(index).values()))


def timelines(index: TextIndex) -> list[Grouping]:
    """Those along which the language may change, the likeliest first."""
    return _timelines(list(groupings(index).values()))


def column_grouping(index: TextIndex, name: str) -> Grouping:
    """The grouping of a name that a user gave, in any letter case, offered or not."""
    offered, columns = groupings(index), index.metadata_columns
    names = [*offered, *columns]
    alike = (known for known in names if known.casefold() == name.strip().casefold())
    found = name if name in names else next(alike, None)
    if found is None:
        remedy = f"Choose one of: {', '.join(offered)}." if offered else "This text has none."
        raise InputError(f"“{name}” is not a column. {remedy}")
    return offered[found] if found in offered else _column(index, found)


def with_blank(index: TextIndex, grouping: Grouping) -> Grouping:
    """Add a last group of the documents that have no value in a column, if there are any."""
    documents = index.cached(document_spans)
    groups = grouping.groups_at(documents.starts)
    if grouping.name not in index.metadata_columns or (groups >= 0).all():
        return grouping
    if grouping.overlaps:
        blank = np.flatnonzero(groups < 0)
        owners = np.append(index.documents_at(grouping.spans.starts), blank)
        groups = np.append(grouping.group_of_span, np.full(len(blank), len(grouping.labels)))
        order = np.argsort(owners, kind="stable")
        spans, labels = documents.take(owners[order]), [*grouping.labels, BLANK]
        return replace(grouping, labels=labels, spans=spans, group_of_span=groups[order])
    groups = np.where(groups < 0, len(grouping.labels), groups)
    return Grouping(grouping.name, [*grouping.labels, BLANK], documents, groups, grouping.is_time)


def position_grouping(index: TextIndex) -> Grouping:
    """The text in even pieces, as a timeline for one that has neither dates nor chapters."""
    events_each = max(len(index.corpus.events) // _PASSAGES, _FEWEST_PASSAGE_EVENTS)
    return _each_alone("passage", even_pieces(index, document_spans(index), events_each))


def _groupings(index: TextIndex) -> dict[str, Grouping]:
    columns = (_column(index, name) for name in index.metadata_columns[: 4 * MAX_COLUMNS])
    found = [column for column in columns if _is_a_label(column)][:MAX_COLUMNS]
    documents = index.cached(document_spans)
    files = [_ROW.sub("", name) for name in documents.names]
    folders = [file.rpartition("/")[0] for file in files]
    for name, cells in (("folder", folders), ("file", files)):
        if 1 < len(set(cells)) < len(cells):
            found.append(_labelled(index, decided(name, cells), cells))
    if dated := _timelines(found):
        ranked = {each.name for each in index.corpus.columns if isinstance(each.source, tuple)}
        found = [each if each.name in ranked else _along(each, dated[0]) for each in found]
    found.append(Grouping.of("speaker", part_spans(index, "turn")))
    found.append(_chapters(index))
    found.append(replace(_each_alone("document", documents), is_time=False))
    named: dict[str, Grouping] = {}
    for each in found:
        if len(each.labels) > 1 or 0 < len(each.spans) < len(documents):
            named.setdefault(each.name, each)
    return named


def _column(index: TextIndex, name: str) -> Grouping:
    cells = cells_of(index, name)
    column = next((each for each in index.corpus.columns if each.name == name), None)
    # A preview is shown before reading has decided its columns.
    column = column or decided(name, cells)
    if column.role not in (roles.OPEN, roles.CLOSED, roles.TICK_BOXES):
        return _labelled(index, column, cells)
    labels = _labels_of_cells(
        column, cells if index is index.whole else cells_of(index.whole, name)
    )
    rows = [labels.get(cell) or [cell] for cell in cells]
    owners = np.repeat(np.arange(len(rows)), list(map(len, rows))) if column.separator else None
    return _labelled(index, column, list(chain(*rows)), owners)


def cells_of(index: TextIndex, name: str) -> list[str]:
    """List each document's cell in a column, as it was written."""
    return [document.metadata.get(name, "").strip() for document in index.corpus.documents]


def _labels_of_cells(column: Column, cells: list[str]) -> dict[str, list[str]]:
    """Give each cell's groups. Values that differ only in case or spaces take the commonest."""
    counts = Counter(cells)
    values = {
        cell: roles.ticked(cell, column.separator) if column.separator else [cell]
        for cell in counts
    }
    uses: Counter[str] = Counter()
    for cell, count in counts.items():
        for value in values[cell]:
            uses[value] += count
    spellings: dict[str, str] = {}
    usual = {v: spellings.setdefault(roles.label_key(v), v) for v, _ in uses.most_common()}
    return {cell: list(dict.fromkeys(map(usual.__getitem__, own))) for cell, own in values.items()}


def _labelled(
    index: TextIndex, column: Column, cells: list[str], owners: Indices | None = None
) -> Grouping:
    """Group the documents by their cells. With `owners`, a document may have several."""
    documents = index.cached(document_spans)
    found = Grouping.of(column.name, documents if owners is None else documents.take(owners), cells)
    found = replace(found, overlaps=len(cells) > len(documents))
    is_time = is_time_name(column.name) and not column.separator
    if column.type != "text":
        values = [value_of(label, column) or (np.nan, np.nan) for label in found.labels]
        starts, stops = np.fromiter(chain(*values), np.float64).reshape(-1, 2).T
        groups = np.lexsort((stops, starts))[: np.isfinite(starts).sum()]
        if len(groups):
            scale = Scale(column, starts[groups], stops[groups])
            ordered = found.only(groups)
            return replace(ordered, is_time=is_time or scale.is_dated, scale=scale)
    numbers = {label: number for number, label in enumerate(found.labels) if label}
    declared = column.source if isinstance(column.source, tuple) else ()
    labels = dict.fromkeys([*declared, *natural_order(list(numbers), index.corpus.language)])
    ordered = found.only([numbers[label] for label in labels if label in numbers])
    return replace(ordered, is_time=is_time)


def _is_a_label(column: Grouping) -> bool:
    """Not running text, and not an identifier."""
    count = len(column.labels)
    is_shared = count <= MAX_GROUPS or 2 * count <= len(column.spans)
    is_short = sum(map(len, column.labels)) <= _LONGEST_VALUE * count
    return column.scale is not None or (is_shared and is_short)


def _timelines(found: list[Grouping]) -> list[Grouping]:
    timed = [each for each in found if each.is_time and len(each.labels) > 1]
    return sorted(timed, key=lambda each: (not each.is_dated, not is_time_name(each.name)))


def _along(column: Grouping, time: Grouping) -> Grouping:
    """In order of time, if its values follow one another as presidents do."""
    times = time.groups_at(column.spans.starts)
    groups, times = column.group_of_span[times >= 0], times[times >= 0]
    count = len(column.labels)
    is_ordered = column.scale is not None or column.is_time
    if is_ordered or column.overlaps or len(np.unique(groups)) < count:
        return column
    runs = len(run_starts(groups[np.lexsort((groups, times))]))
    if runs > 1.5 * count:  # A few may return, or share a year with the next.
        return column
    firsts = np.full(count, len(time.labels))
    np.minimum.at(firsts, groups, times)
    means = sums(groups, times, count) / np.bincount(groups)
    return column.only(np.lexsort((means, firsts)))


def _chapters(index: TextIndex) -> Grouping:
    chapters = part_spans(index, "chapter")
    owners = index.documents_at(chapters.starts).tolist()
    if len(set(owners)) > 1:
        books = [index.corpus.documents[owner].name for owner in owners]
        names = [f"{book}: {name}" for book, name in zip(books, chapters.names, strict=True)]
        chapters = replace(chapters, names=names)
    return _each_alone("chapter", chapters)


def _each_alone(name: str, whole: Spans) -> Grouping:
    """A group for each span, in text order. Names that recur are numbered."""
    seen: Counter[str] = Counter()
    labels = []
    for label in whole.names:
        seen[label] += 1
        labels.append(label if seen[label] == 1 else f"{label} ({seen[label]})")
    return Grouping(name, labels, whole, np.arange(len(whole)), is_time=True)
