"""The words and phrases that mark each group against the rest."""

from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from preprocessing import InputError
from preprocessing.notices import counted, listed, quoted
from sqs.compare import units
from sqs.compare.effects import confirmed
from sqs.compare.markers import Marker, Point, distinct, marker, scatter
from sqs.text.columns.grouping import MAX_GROUPS, Grouping
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.spans import document_spans

MARKERS = 25

_SEVERAL_TICKS = "A text is in each group that it ticked, and is compared with those that did not."


@dataclass(frozen=True)
class Group:
    label: str
    documents: int
    words: int
    markers: list[Marker]
    """Best first."""


@dataclass(frozen=True)
class Comparison:
    name: str
    groups: list[Group]
    """In the grouping's order, without those that have no text."""
    note: str = ""
    by_passages: bool = False
    """Parts of documents stood in for them, which is weaker evidence."""
    points: list[Point] = field(default_factory=list)
    """For two groups: their markers and the commonest words."""


def compare(
    result: Result, grouping: Grouping, count: int = MARKERS, by_passages: bool = False
) -> Comparison:
    """At most `count` markers each. Passages are used if asked for, or if documents are few."""
    index = result.index
    if grouping.is_dated and len(grouping.labels) > MAX_GROUPS:
        grouping = grouping.binned()
    if len(grouping.labels) > MAX_GROUPS:
        raise InputError(
            f"“{grouping.name}” has {len(grouping.labels):,} values, and at most {MAX_GROUPS} "
            "groups can be compared. Choose a column with fewer, or filter first."
        )
    if grouping.overlaps:
        return _each_against_the_rest(result, grouping, count, by_passages)
    documents = units.documents(index, grouping)
    filled = np.flatnonzero(documents.assignment.sizes).tolist()
    # The largest units of which there are enough: documents, chapters or turns, or pieces.
    whole = documents
    if not whole.assignment.is_enough and len(grouping.spans) > len(documents.words):
        whole = units.each_alone(index, grouping, grouping.spans)
    is_cut = len(filled) > 1 and (by_passages or not whole.assignment.is_enough)
    tested = units.pieces(index, grouping) if is_cut else whole

    found, counts = confirmed(tested, documents)
    chosen = {
        group: list(islice(distinct(documents, found, counts, group), count)) for group in filled
    }
    groups = [
        Group(
            grouping.labels[group],
            int(documents.assignment.sizes[group]),
            int(documents.group_words[group]),
            [marker(documents, found, counts, row) for row in rows],
        )
        for group, rows in chosen.items()
    ]
    points = scatter(documents, found, chosen) if len(filled) == 2 else []
    small = [grouping.labels[group] for group in filled if not tested.assignment.is_testable[group]]
    notes = _note(groups, small, tested is not documents), _left_out(index, grouping, documents)
    note = " ".join(filter(None, notes))
    return Comparison(grouping.name, groups, note, tested is not documents, points)


def _each_against_the_rest(
    result: Result, grouping: Grouping, count: int, by_passages: bool
) -> Comparison:
    """Compare those who ticked each box with those who ticked only others."""
    index = result.index
    owners = index.documents_at(grouping.spans.starts)
    answered = np.unique(owners)
    spans = document_spans(index).take(answered)
    groups, small, was_cut = [], [], False
    for number, label in enumerate(grouping.labels):
        is_rest = ~np.isin(answered, owners[grouping.group_of_span == number])
        pair = Grouping(grouping.name, [label, ""], spans, is_rest.astype(np.int64))
        sizes = units.documents(index, pair).assignment
        if not sizes.sizes[0]:
            continue
        if sizes.is_testable.all() or by_passages:
            found = compare(result, pair, count, by_passages)
            groups.append(found.groups[0])
            was_cut |= found.by_passages
        else:
            words = units.documents(index, pair).group_words
            groups.append(Group(label, int(sizes.sizes[0]), int(words[0]), []))
            small.append(label)
    notes = [_SEVERAL_TICKS, _note(groups, small, was_cut)]
    if blank := len(index.texts) - len(answered):
        notes.append(f"Not compared: {counted(blank, 'text')} with no {grouping.name}.")
    return Comparison(grouping.name, groups, " ".join(filter(None, notes)), was_cut)


def _note(groups: list[Group], small: list[str], by_passages: bool) -> str:
    if len(groups) < 2:
        return "There is nothing to compare: fewer than two groups have text that is analysed."
    if len(small) == len(groups):
        if by_passages:
            return "There is too little text to tell these groups apart."
        return "Each group has too few documents to be tested. Passages can stand in for them."
    notes = []
    if not any(group.markers for group in groups):
        notes.append("No word or phrase marks a group more clearly than chance would.")
    elif by_passages:
        notes.append(
            "Passages stood in for whole documents. This is weaker evidence: it shows how these "
            "texts differ, not how others like them would."
        )
    if small:
        names = listed([quoted(each) if "," in each else each for each in small])
        notes.append(f"Too small to be tested, and counted only with the rest: {names}.")
    return " ".join(notes)


def _left_out(index: TextIndex, grouping: Grouping, documents: units.Units) -> str:
    """Says why the groups' sizes differ from the filter's, or do not add up to the corpus."""
    owners, count = index.documents_at(grouping.spans.starts), len(grouping.labels)
    if not (grouping.spans.stops == index.document_places[owners + 1]).all():
        return ""  # Turns and chapters are not counted as texts.
    empty = np.bincount(grouping.group_of_span, minlength=count) - documents.assignment.sizes
    where = [f"{empty[n]:,} in {grouping.labels[n]}" for n in np.flatnonzero(empty).tolist()]
    parts = [f"{counted(empty.sum(), 'text')} without a word ({listed(where)})"] * bool(where)
    if ungrouped := len(index.texts) - len(owners):
        parts.append(f"{counted(ungrouped, 'text')} with no {grouping.name}")
    return f"Not compared: {' and '.join(parts)}." if parts else ""
