"""The user's corrections of subjects. Each works out a new `Theming`, as `correcting` does."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from preprocessing import InputError
from sqs.text.index import TextIndex
from sqs.text.theming import OTHER, Cues, MentionTable, Theming, theme_ids
from sqs.themes.coding import merged_judgements, relearnt, without_judgements
from sqs.themes.correcting import free_name, group_of, theme_named
from sqs.themes.meaning import Report, silent
from sqs.themes.subject_themes import (
    found_mentions,
    further_subjects,
    subjects_of,
    unfiltered_of,
    without_struck,
)
from sqs.themes.subjects import Subject, divided, label_of, widened


def merged(theming: Theming, label: str, into: str) -> Theming:
    """Join two subjects under the name that the user gave either. Into Other, the first goes."""
    lost, kept = group_of(theming, label), group_of(theming, into, may_be_other=True)
    subjects, clauses = subjects_of(theming), theming.mentions
    if kept < 0:
        clauses = clauses.take(clauses.groups != lost)
    else:
        clauses = replace(clauses, groups=np.where(clauses.groups == lost, kept, clauses.groups))
        terms = tuple(dict.fromkeys((*subjects[kept].terms, *subjects[lost].terms)))
        others = [OTHER, *(each for each in theming.labels if each not in (label, into))]
        named = [each for each in (into, label) if each in theming.named]
        name = named[0] if named else label_of(theming.texts.index, terms, others)
        subjects[kept] = Subject(name, terms)
    clauses = replace(clauses, groups=clauses.groups - (clauses.groups > lost))
    ids = [own for group, own in enumerate(theming.ids) if group != lost]
    del subjects[lost]
    judged = merged_judgements(theming, lost, kept)
    return _changed(replace(theming, is_regrouped=True, judged=judged), subjects, clauses, ids)


def split(theming: Theming, label: str, index: TextIndex, report: Report = silent) -> Theming:
    """Part a subject's terms in two, and its mentions with them. Other gives one more subject."""
    group, index = group_of(theming, label, may_be_other=True), unfiltered_of(index)
    subjects, model = subjects_of(theming), theming.texts.model
    if group < 0:
        if not (further := further_subjects(index, subjects, model, report)):
            raise InputError("No further subject stands out. Start one from its words: New theme.")
        return _with_subject(theming, len(subjects), further[0], index, report)
    if (halves := divided(index, subjects[group], model)) is None:
        raise InputError(f"“{label}” cannot be split: its texts all use the same words for it.")
    theming = without_judgements(theming, group)
    found, clauses = found_mentions(index, theming.texts, halves, "", report), theming.mentions
    is_own = (clauses.groups == group) & ~clauses.by_user
    stays, goes = (np.isin(clauses.starts, found.starts[found.groups == n]) for n in (0, 1))
    parted = clauses.take(is_own & goes)
    parted = replace(parted, groups=np.full(len(parted), len(subjects)))
    others = [OTHER, *(each for each in theming.labels if each != label)]
    first = label if label in theming.named else label_of(index, halves[0].terms, others)
    subjects[group] = Subject(first, halves[0].terms)
    subjects.append(Subject(label_of(index, halves[1].terms, [*others, first]), halves[1].terms))
    clauses = clauses.take(~(is_own & goes & ~stays)).joined(parted)
    return _changed(replace(theming, is_regrouped=True), subjects, clauses, [*theming.ids, None])


def started(theming: Theming, query: str, index: TextIndex, report: Report = silent) -> Theming:
    """Start a subject from a query and the words that say the same, or widen the one so named."""
    subjects, index = subjects_of(theming), unfiltered_of(index)
    name = theme_named(theming, query) or free_name(theming, query)
    group = [*theming.labels, name].index(name)
    others = subjects[:group] + subjects[group + 1 :]
    terms = widened(index, query, others, theming.texts.model).terms
    terms = tuple(
        dict.fromkeys((*(subjects[group].terms if group < len(subjects) else ()), *terms))
    )
    named = replace(theming, named=theming.named | {name})
    after = _with_subject(named, group, Subject(name, terms), index, report)
    if not after.texts_in(group).any():
        raise InputError(
            f"No {theming.texts.unit} has “{query}”. Try other words, or end one with *."
        )
    return after


def struck(
    theming: Theming, label: str, word: str, index: TextIndex, report: Report = silent
) -> Theming:
    """Stop a word from bringing texts into a subject."""
    if not theming.is_several:
        raise InputError("Words can be struck only where a text may have several themes.")
    group, terms = group_of(theming, label), list(theming.terms)
    terms[group] = without_struck(terms[group], [word])
    cues = theming.cues.get(theming.ids[group], Cues())
    changed = {theming.ids[group]: cues._replace(struck=tuple(dict.fromkeys((*cues.struck, word))))}
    after = replace(theming, terms=tuple(terms), cues={**theming.cues, **changed})
    if label not in theming.named and word in label.split(", ") and terms[group]:
        name = label_of(
            unfiltered_of(index), terms[group], [OTHER, *(set(theming.labels) - {label})]
        )
        after = replace(
            after, labels=tuple(name if each == label else each for each in after.labels)
        )
    return relearnt(after, index, report, only=group)


def moved(theming: Theming, rows: Sequence[int], into: str) -> Theming:
    """Give some mentions to another subject. Into Other, they no longer count for any."""
    clauses = theming.mentions
    is_moved = np.isin(np.arange(len(clauses)), rows)
    groups = np.where(is_moved, group_of(theming, into, may_be_other=True), clauses.groups)
    clauses = replace(clauses, groups=groups, by_user=clauses.by_user | is_moved)
    return replace(theming, clauses=clauses.joined())


def _with_subject(
    theming: Theming, group: int, subject: Subject, index: TextIndex, report: Report
) -> Theming:
    """Put a subject at this place in the list, or after it, and add the mentions that it finds."""
    subjects, ids = subjects_of(theming), [*theming.ids, None]
    subjects[group : group + 1] = [subject]
    changed = _changed(theming, subjects, theming.mentions, ids[: len(subjects)])
    if changed.is_judged[group].any():
        return relearnt(changed, index, report, only=group)
    found = found_mentions(index, theming.texts, [subject], theming.texts.model, report)
    found = replace(found, groups=found.groups + group)
    return replace(changed, clauses=changed.mentions.joined(found))


def _changed(
    theming: Theming, subjects: Sequence[Subject], clauses: MentionTable, ids: Sequence[int | None]
) -> Theming:
    labels = tuple(each.label for each in subjects)
    return replace(
        theming,
        labels=labels,
        ids=theme_ids(labels, ids),
        named=theming.named.intersection(labels),
        clauses=clauses.joined(),
        terms=tuple(each.terms for each in subjects),
    )
