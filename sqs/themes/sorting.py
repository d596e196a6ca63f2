"""Sorts new texts, such as next month's answers, into themes that are fixed."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from preprocessing import InputError
from preprocessing.notices import counted, listed
from sqs.text.arrays import Flags
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans
from sqs.text.theming import OTHER, ThemedTexts, Theming
from sqs.themes.labels import MIXED, Labeller
from sqs.themes.meaning import Report, embedded, silent
from sqs.themes.ordered import Ordered, ordered
from sqs.themes.subject_themes import by_words_warning, note_on_new_subject, subjects_applied
from sqs.themes.texts import counted_text, texts_like

_NO_COPY = -2


def sorted_in(theming: Theming, is_new: Flags) -> Theming:
    """Sort the marked texts into the themes of the others, none of which moves."""
    if not (is_new.any() and theming.labels):
        return theming
    order = ordered(theming.texts)
    groups = _sorted(order, theming.groups, is_new, theming.is_placed)
    return _with_lost_themes_named(replace(theming, groups=groups), theming.groups[~is_new])


def applied(theming: Theming, whole: TextIndex, report: Report = silent) -> Theming:
    """Sort the texts of another corpus into these themes. No model is downloaded."""
    if theming.is_several:
        return subjects_applied(theming, whole, report)
    old, texts = theming.texts, texts_like(theming.texts, whole)
    warnings = theming.warnings
    if old.vectors is not None:
        try:
            vectors = vectors_like(old.vectors, old.model, whole, texts.spans, report)
            texts = ThemedTexts(whole, texts.spans, texts.unit, vectors, old.model)
        except InputError as error:
            warnings = (by_words_warning(error),)
    is_new = np.arange(len(texts) + len(old)) < len(texts)
    known = np.append(np.full(len(texts), -1), theming.groups)
    is_placed = np.append(np.zeros(len(texts), np.bool_), theming.is_placed)
    groups = _sorted(Ordered(texts, old), known, is_new, is_placed)[is_new]
    found = replace(theming, texts=texts, groups=groups, is_placed=is_placed[is_new], notes=())
    return _with_lost_themes_named(replace(found, warnings=warnings), theming.groups)


def vectors_like(
    known: NDArray[np.int8], model: str, index: TextIndex, spans: Spans, report: Report
) -> NDArray[np.int8]:
    """Give more texts vectors that compare with the known ones, or say why that cannot be done."""
    if not model:
        raise InputError("The themes came from your own vectors, and there are none for these.")
    vectors = embedded(list(counted_text(index, spans)), model, report, may_download=False)
    if vectors.shape[1] != known.shape[1]:
        raise InputError(f"{model} is not the model that it was. Find the themes again.")
    return vectors


def new_subject_notes(theming: Theming, is_new: Flags, batch: str) -> list[str]:
    """Tell of what a batch raises and the earlier texts did not, if there is any such thing."""
    if theming.is_several:
        return note_on_new_subject(theming, is_new, batch)
    order = ordered(theming.texts)
    groups, is_new = theming.groups[order.rows], is_new[order.rows]
    rows = np.flatnonzero(~is_new | (order.twins == np.arange(len(groups))))
    subjects = np.full(len(groups), -1)
    earlier = np.where(is_new, -1, groups)
    subjects[rows] = order.space.take(rows).new_subjects(earlier[rows], is_new[rows])
    is_on_new = is_new & (groups < 0) & (subjects[order.twins] >= 0)
    if not is_on_new.any():
        return []
    label = Labeller(theming.texts, np.where(is_on_new, 0, -1)).labels([0])[0]
    texts = counted(int(is_on_new.sum()), theming.texts.unit)
    said = f"New in {batch}: {texts} on “{label.removeprefix(MIXED)}”, it seems."
    return [f"{said} They are in {OTHER}, from which Split can make a theme."]


def _sorted(order: Ordered, groups: Indices, is_new: Flags, is_placed: Flags) -> Indices:
    """Give each text's group. A copy of a known text joins it, and copies of a new one count once.

    A flood of one text would otherwise set the standard for the rest.
    """
    groups, is_new, twins = groups[order.rows], is_new[order.rows], order.twins
    found = np.full(len(groups), _NO_COPY)
    for is_known in (~is_new, is_placed[order.rows]):  # The user's word comes last, and stands.
        found[twins[is_known]] = groups[is_known]
    is_free = (found == _NO_COPY) & (twins == np.arange(len(groups)))
    if is_free.any():
        rows = np.flatnonzero(~is_new | is_free)
        found[is_free] = order.space.take(rows).sorted_in(groups[rows], is_new[rows])[is_new[rows]]
    return np.where(is_new, found[twins], groups)[order.ranks]


def _with_lost_themes_named(theming: Theming, earlier_groups: Indices) -> Theming:
    lost = [
        f"“{each}”" for n, each in enumerate(theming.labels) if each and n not in earlier_groups
    ]
    if not lost:
        return theming
    warning = (
        f"No new text can join {listed(lost)}, as none of the earlier texts is there. Use the "
        "analysis in which the themes were made."
    )
    return replace(theming, warnings=(*dict.fromkeys([*theming.warnings, warning]),))
