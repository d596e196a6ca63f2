"""The user's corrections. Each works out a new `Theming`, which `codebooks` turns into edits."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from preprocessing import InputError
from sqs.text.arrays import Flags
from sqs.text.filtering import spans_in_part
from sqs.text.index import Indices, TextIndex
from sqs.text.theming import OTHER, ThemedTexts, Theming, theme_ids
from sqs.text.wording import one_line
from sqs.themes.finding import texts_with
from sqs.themes.groups import natural_groups
from sqs.themes.labels import Labeller
from sqs.themes.ordered import ordered

if TYPE_CHECKING:
    from sqs.themes.grouping.space import Space

_LEAST_TEXTS = 3
_PLACED_CLAIM = 5
"""In deciding which half of a split keeps the name, a placed text counts for so many others."""
_STALE_LOSS = 0.15
"""A theme that loses this share of its texts may no longer say what its label does."""


def renamed(theming: Theming, label: str, name: str) -> Theming:
    group, labels = group_of(theming, label), list(theming.labels)
    labels[group] = free_name(theming, name, label)
    return replace(theming, labels=tuple(labels), named=theming.named - {label} | {labels[group]})


def merged(theming: Theming, label: str, into: str) -> Theming:
    """The two have the name that the user gave either, or else a new label. `into` may be Other."""
    lost, kept = group_of(theming, label), group_of(theming, into, may_be_other=True)
    groups, labels = np.where(theming.groups == lost, kept, theming.groups), list(theming.labels)
    if kept >= 0 and into not in theming.named:
        labels[kept] = label if label in theming.named else ""
    return _changed(replace(theming, is_regrouped=True), groups, theming.is_placed, labels)


def split(theming: Theming, label: str) -> Theming:
    """In two. The texts that the user placed stay, with the half that keeps a given name.

    Other is searched for one more theme.
    """
    group, order = group_of(theming, label, may_be_other=True), ordered(theming.texts)
    groups, is_placed = theming.groups[order.rows], theming.is_placed[order.rows]
    members = np.flatnonzero(groups == group)
    space, leaves = order.space.take(members), np.zeros(len(groups), np.bool_)
    if group < 0:
        leaves[members] = _new_theme(space, is_placed[members])
    elif len(np.unique(order.twins[members])) > 1:
        halves = space.found(2)
        claims = np.bincount(halves + 1, np.where(is_placed[members], _PLACED_CLAIM, 1), 3)[1:]
        leaves[members] = halves == claims.argmin()
    leaves = leaves[order.twins] & (groups == group) & ~is_placed
    if group < 0 and leaves.sum() < _LEAST_TEXTS:
        raise InputError(f"No theme stands out in {OTHER}. Start one from its words: New theme.")
    if group >= 0 and leaves.sum() in (0, len(members)):
        raise InputError(
            f"“{label}” cannot be split: its texts are the same, or were placed by you."
        )
    labels = [*theming.labels, ""]
    if group >= 0 and label not in theming.named:
        labels[group] = ""
    groups = np.where(leaves, len(theming.labels), groups)[order.ranks]
    return _changed(replace(theming, is_regrouped=True), groups, theming.is_placed, labels)


def _new_theme(others: "Space", is_placed: Flags) -> Flags:
    """The largest group that the texts of Other fall into, or else the closer of their halves."""
    if len(others) < _LEAST_TEXTS:
        return np.zeros(len(others), np.bool_)
    if (groups := others.found(None)).max() >= 0:
        return np.equal(groups, np.bincount(groups + 1, ~is_placed)[1:].argmax())
    groups = others.found(2)
    likeness = others.vectors.likeness(groups, 2)[0]
    return np.equal(groups, np.argmax([likeness[groups == n, n].mean() for n in (0, 1)]))


def moved(theming: Theming, rows: Iterable[int], into: str) -> Theming:
    """Place some texts in a theme, together with the texts that say just the same."""
    group, order = group_of(theming, into, may_be_other=True), ordered(theming.texts)
    is_moved = np.isin(order.twins, order.twins[order.ranks[list(rows)]])[order.ranks]
    groups = np.where(is_moved, group, theming.groups)
    return _changed(theming, groups, theming.is_placed | is_moved, list(theming.labels))


def followers(theming: Theming, rows: Iterable[int], into: str) -> list[int]:
    """Find the texts that are so like these that they may belong in the same theme."""
    group, order = group_of(theming, into, may_be_other=True), ordered(theming.texts)
    groups, teachers = theming.groups[order.rows], order.twins[order.ranks[list(rows)]]
    follows = order.space.followers(groups, np.unique(teachers)) & ~np.isin(order.twins, teachers)
    follows = (follows & (groups != group))[order.ranks] & ~theming.is_placed
    return list(np.flatnonzero(follows).tolist())


def started(theming: Theming, query: str, name: str = "") -> Theming:
    """A new theme of the texts that a query finds, and of those that it then suits best.

    A theme that has the name already gathers them instead.
    """
    same = theme_named(theming, name or query)
    name = same or free_name(theming, name or query)
    labels = list(dict.fromkeys([*theming.labels, name]))
    group = labels.index(name)
    is_found = texts_with(theming.texts, query) & ~theming.is_placed
    if not is_found.any():
        raise InputError(f"You have placed all that “{query}” finds. Move those texts, or undo.")
    order, is_placed = ordered(theming.texts), theming.is_placed | is_found
    groups = np.where(is_found, group, theming.groups)[order.rows]
    follows = order.space.drawn_to(groups, group, ~is_placed[order.rows])
    groups[follows[order.twins] & ~is_placed[order.rows]] = group
    theming = replace(theming, named=theming.named | {name})
    before, after = (
        np.bincount(each + 1, None, len(labels) + 1)[1:] for each in (theming.groups, groups)
    )
    is_stale = after <= (1 - _STALE_LOSS) * before
    labels = [
        "" if stale and each not in theming.named else each
        for each, stale in zip(labels, is_stale, strict=True)
    ]
    return _changed(theming, groups[order.ranks], is_placed, labels)


def theme_named(theming: Theming, name: str) -> str:
    """Its label, whatever the case; empty if there is none."""
    wanted = one_line(name).casefold()
    return next((each for each in theming.labels if each.casefold() == wanted), "")


def regrouped_within(theming: Theming, index: TextIndex) -> Theming:
    """Find themes afresh in the texts that a filter keeps. All other texts keep theirs."""
    old = theming.texts
    rows, spans = spans_in_part(index, old.spans)
    vectors = None if old.vectors is None else old.vectors[rows]
    texts = ThemedTexts(index, spans, old.unit, vectors, old.model)
    found = natural_groups(texts)[ordered(texts).ranks]
    if found.max() < 0:
        raise InputError("These texts do not fall into distinct themes. Split one, or start one.")
    groups, is_placed = theming.groups.copy(), theming.is_placed.copy()
    groups[rows], is_placed[rows] = np.where(found < 0, -1, found + len(theming.labels)), False
    return _changed(theming, groups, is_placed, [*theming.labels, *[""] * (found.max() + 1)])


def _changed(theming: Theming, groups: Indices, is_placed: Flags, labels: list[str]) -> Theming:
    """An emptied theme goes, and one with a blank label gets a new one."""
    order = ordered(theming.texts)
    kept = np.unique(groups[groups >= 0])
    groups, labels = np.where(groups < 0, -1, kept.searchsorted(groups)), [labels[n] for n in kept]
    blank = [group for group, label in enumerate(labels) if not label]
    new = Labeller(theming.texts, groups[order.rows]).labels(blank, labels) if blank else {}
    labels = [label or new[group] for group, label in enumerate(labels)]
    ids = dict(enumerate(theming.ids))
    return replace(
        theming,
        groups=groups,
        is_placed=is_placed,
        labels=tuple(labels),
        ids=theme_ids(labels, [ids.get(n) for n in kept.tolist()]),
        named=theming.named.intersection(labels),
    )


def group_of(theming: Theming, label: str, may_be_other: bool = False) -> int:
    if label in theming.labels:
        return theming.labels.index(label)
    if may_be_other and label == OTHER:
        return -1
    raise InputError(f"There is no theme “{label}”. Choose one from the list.")


def free_name(theming: Theming, name: str, instead_of: str = "") -> str:
    name = one_line(name)
    if not name:
        raise InputError("A theme needs a name. Type one.")
    if name.casefold() in {
        each.casefold() for each in (OTHER, *theming.labels) if each != instead_of
    }:
        raise InputError(f"There is a “{name}” already. Choose another name, or merge the two.")
    return name
