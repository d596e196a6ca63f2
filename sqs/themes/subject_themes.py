"""Themes of which a text can have several: the subjects that its clauses raise."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from preprocessing import InputError
from preprocessing.notices import counted
from sqs.text.arrays import Flags
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans
from sqs.text.theming import OTHER, Cues, Judgements, MentionTable, ThemedTexts, Theming, theme_ids
from sqs.themes.learning import Learnt, learn
from sqs.themes.meaning import Report, silent
from sqs.themes.subjects import (
    Found,
    Subject,
    clauses,
    counted_units,
    find_subjects,
    mentions_of,
    widened,
)
from sqs.themes.subjects.queries import searched

_FULL_STRENGTH = 100
_FEWEST_ON_NEW_SUBJECT = 5
_RISE_OF_NEW_SUBJECT = 5
"""A subject is new if its share of a batch is so many times its share of the earlier texts."""


def subject_themes(
    index: TextIndex,
    count: int | None = None,
    model: str = "",
    queries: Mapping[str, str] | None = None,
    report: Report = silent,
) -> Theming:
    """Find the subjects of a text, and their mentions in all the texts that it is a part of.

    `queries` are the user's own subjects, by name. `count` is then of further ones.
    """
    everything = unfiltered_of(index)
    own = [Subject(name, (query,)) for name, query in (queries or {}).items()]
    for number, (name, (query,)) in enumerate(own):
        others = own[:number] + own[number + 1 :]
        own[number] = Subject(name, widened(everything, query, others, model).terms)
    if own:
        found = further_subjects(index, own, model, report)[:count] if count else []
    else:
        found = find_subjects(index, model, count, report)
    subjects = [*own, *(each._replace(label=_apart_from_other(each.label)) for each in found)]
    return themes_of_subjects(everything, subjects, model, frozenset(queries or ()), report)


def themes_of_subjects(
    index: TextIndex, subjects: Sequence[Subject], model: str, named: frozenset[str], report: Report
) -> Theming:
    texts = ThemedTexts(index.whole, *counted_units(index.whole), None, model)
    labels, nowhere = tuple(each.label for each in subjects), np.full(len(texts), -1)
    return Theming(
        texts,
        nowhere,
        nowhere > 0,
        labels,
        theme_ids(labels),
        named,
        clauses=found_mentions(index, texts, subjects, model, report),
        terms=tuple(each.terms for each in subjects),
    )


def unfiltered_of(index: TextIndex) -> TextIndex:
    """Give a text whose places are those of the whole, which one that only ignores words has."""
    return index.whole if index.scope.conditions else index


def subjects_of(theming: Theming) -> list[Subject]:
    return list(map(Subject, theming.labels, theming.terms))


def words_of(theming: Theming, group: int) -> tuple[str, ...]:
    """List the queries that bring texts into a theme: its terms, and the words that were learnt."""
    learnt = theming.cues.get(theming.ids[group], Cues()).learnt
    return tuple(dict.fromkeys((*theming.terms[group], *learnt)))


def without_struck(terms: Sequence[str], struck: Sequence[str]) -> tuple[str, ...]:
    """Leave out the struck words, and the phrases that have one, such as "free parking"."""
    spaced = [f" {each.casefold()} " for each in struck]
    return tuple(
        term for term in terms if not any(each in f" {term.casefold()} " for each in spaced)
    )


def texts_by_word(
    index: TextIndex, words: Sequence[str], mentions: Spans, owners: Indices
) -> list[int]:
    """Count for each word the texts that have it in one of these mentions."""
    places = (clauses(index).starts[each.clauses] for each in searched(index, words))
    rows = (mentions.holding(each) for each in places)
    return [len(np.unique(owners[each[each >= 0]])) for each in rows]


def found_mentions(
    index: TextIndex, texts: ThemedTexts, subjects: Sequence[Subject], model: str, report: Report
) -> MentionTable:
    """Find the subjects' mentions. Their groups are the subjects' places in the list."""
    return _table(texts, mentions_of(index, subjects, model, report))


def _table(texts: ThemedTexts, found: Found) -> MentionTable:
    owners = texts.spans.holding(found.starts)
    stops = np.minimum(found.stops, texts.spans.stops[owners])
    strengths = np.rint(_FULL_STRENGTH * found.strengths).astype(np.int64)
    table = MentionTable.found(found.starts, stops, owners, found.subjects, strengths)
    return table.take(owners >= 0)


def answers_of(theming: Theming) -> NDArray[np.int8]:
    """Give what the user said of each theme and text: 1, 0, or -1 for nothing yet."""
    return np.where(theming.is_judged, theming.members, -1).astype(np.int8)


def struck_words(theming: Theming) -> list[tuple[str, ...]]:
    return [theming.cues.get(own, Cues()).struck for own in theming.ids]


def machine_coding(
    theming: Theming, index: TextIndex, model: str, report: Report
) -> tuple[MentionTable, Learnt]:
    """Find the mentions of all the themes, by their terms and by what the user has coded."""
    subjects, answers = subjects_of(theming), answers_of(theming)
    texts, struck = theming.texts, struck_words(theming)
    learnt = learn(index, texts.spans, subjects, answers, struck, model, report)
    return _table(texts, learnt.mentions), learnt


def with_mentions_in(theming: Theming, is_new: Flags, report: Report = silent) -> Theming:
    """Find the subjects in the marked texts. Without its model, words alone find them."""
    if not is_new.any():
        return theming
    whole = theming.texts.index
    try:
        found, _ = machine_coding(theming, whole, theming.texts.model, report)
    except InputError as error:
        found, _ = machine_coding(theming, whole, "", report)
        theming = replace(theming, warnings=(by_words_warning(error),))
    return replace(theming, clauses=theming.mentions.joined(found.take(is_new[found.texts])))


def by_words_warning(cause: InputError) -> str:
    return f"New texts were sorted by their words, and not by meaning. {cause}"


def subjects_applied(theming: Theming, whole: TextIndex, report: Report) -> Theming:
    """Find the same subjects in another corpus."""
    empty = themes_of_subjects(whole, [], "", theming.named, report)
    texts = ThemedTexts(whole, empty.texts.spans, empty.texts.unit, None, theming.texts.model)
    rating = theming.rating * (theming.rating in whole.metadata_columns)
    blank = replace(theming, texts=texts, groups=empty.groups, is_placed=empty.is_placed)
    # The coding stays with its texts, so only the words that it taught can go along.
    terms = tuple(words_of(theming, group) for group in range(len(theming.labels)))
    cues = {own: Cues((), each.struck) for own, each in theming.cues.items()}
    blank = replace(blank, clauses=empty.clauses, notes=(), rating=rating, terms=terms, cues=cues)
    blank = replace(blank, judged=Judgements(), has_learnt=True)
    return with_mentions_in(blank, np.ones(len(texts), np.bool_), report)


def further_subjects(
    index: TextIndex, known: Sequence[Subject], model: str, report: Report
) -> list[Subject]:
    """Find the subjects that the known ones leave out, those with most texts first."""
    everything, labels = unfiltered_of(index), {each.label.casefold() for each in known}
    found = find_subjects(index, model, None, report)
    found += find_subjects(index, model, len(known) + len(found) // 2 + 1, report) if found else []
    found = list({each.terms[0]: each for each in reversed(found)}.values())[::-1]
    theirs, own = (mentions_of(everything, each) for each in (known, found))
    # Subjects share clauses by chance too, so one is known only if most of its clauses are.
    shared = np.bincount(own.subjects, np.isin(own.starts, theirs.starts), len(found))
    sizes = np.bincount(own.subjects, minlength=len(found))
    terms = {term.casefold() for each in known for term in each.terms}
    fresh = {
        found[n].label.casefold(): found[n]
        for n in np.argsort(shared - sizes, kind="stable").tolist()
        if 2 * shared[n] < sizes[n] and found[n].terms[0].casefold() not in terms
    }
    return [each for label, each in fresh.items() if label not in labels]


def note_on_new_subject(theming: Theming, is_new: Flags, batch: str) -> list[str]:
    """Tell of the largest subject that a batch raises and the earlier texts hardly did."""
    texts = theming.texts
    subjects = further_subjects(texts.index, subjects_of(theming), "", silent)
    found = found_mentions(texts.index, texts, subjects, "", silent)
    for group, subject in enumerate(subjects):
        owners = np.unique(found.texts[found.groups == group])
        new = int(is_new[owners].sum())
        earlier_share = (len(owners) - new + 1) / np.count_nonzero(~is_new)
        if new >= max(_FEWEST_ON_NEW_SUBJECT, _RISE_OF_NEW_SUBJECT * earlier_share * is_new.sum()):
            said = f"New in {batch}: {counted(new, texts.unit)} on “{subject.label}”, it seems."
            return [f"{said} New theme counts it, from those words."]
    return []


def _apart_from_other(label: str) -> str:
    return f"{label} (2)" if label.casefold() == OTHER.casefold() else label
