"""Corrects the themes, or finds them afresh."""

from dataclasses import replace

from preprocessing import InputError
from preprocessing.notices import counted
from sqs.pipeline import ShowProgress, unfiltered_work
from sqs.project import Project, edits
from sqs.text import Result, Theming
from sqs.themes import (
    asked_themes,
    codebooks,
    correcting,
    regrouped,
    subject_corrections,
    themes,
    theming_of,
    with_rating,
)
from sqs_app.dashboard.actions.action import Action, Change, Offer, in_quotes
from sqs_app.dashboard.screens.theme_texts import rows_saying_the_same
from sqs_app.dashboard.screens.view_state import NOWHERE

OF_ONE = ("rename", "merge", "split", "move", "follow", "start", "rating", "strike")
OF_ALL = ("divide", "words", "again", "meaning", "several", "one")


def is_slow(action: Action, result: Result) -> bool:
    """Say whether an action may take long enough to need a progress bar."""
    theming = result.theming
    may_embed = theming is not None and theming.is_several and theming.is_by_meaning
    return action.kind in OF_ALL or (may_embed and action.kind in ("split", "start", "strike"))


def change(
    action: Action, project: Project, result: Result, offer: Offer | None, report: ShowProgress
) -> Change:
    """Work out what an action does to the themes. What it says is in counts of the text at hand."""
    if action.kind in OF_ALL:
        return _regrouped(action, project, result, report)
    before, index = theming_of(result), result.index
    if action.kind == "rating":
        said = (
            f"Took {in_quotes(action.text)} as the rating."
            if action.text
            else "Left out the rating."
        )
        return _revised(project, with_rating(before, action.text), said)
    if action.kind == "start":
        return _started(action.text, project, result, report)
    if action.kind in ("move", "follow"):
        return _moved(action, project, result, offer)
    label = _label(before, action.theme)
    if action.kind == "strike":
        after = subject_corrections.struck(before, label, action.text, index, report)
        return _revised(project, after, f"Struck {in_quotes(action.text)} from {in_quotes(label)}.")
    if action.kind == "split":
        after = (
            subject_corrections.split(before, label, index, report)
            if before.is_several
            else correcting.split(before, label)
        )
        said = f"Split {in_quotes(after.labels[-1])} off {in_quotes(label)}."
        return _revised(project, after, said)._replace(opens=NOWHERE)
    if action.kind == "rename":
        name = correcting.renamed(before, label, action.text).label_of(action.theme) or ""
        book, fixed = codebooks.fixing(project, before)
        renaming = edits.RenameTheme(book, action.theme, name)
        return Change(f"Renamed {in_quotes(label)} to {in_quotes(name)}.", [*fixed, renaming])
    if action.into == action.theme:
        raise InputError("A theme cannot be merged with itself. Choose another.")
    into = _label(before, action.into)
    said = f"Merged {in_quotes(label)} with {in_quotes(into)}."
    if before.is_several:
        return _revised(project, subject_corrections.merged(before, label, into), said)
    book, fixed = codebooks.fixing(project, before)
    codes = codebooks.codes_of(correcting.merged(before, label, into))
    return Change(said, [*fixed, edits.MergeThemes(book, action.theme, action.into, codes)])


def _label(theming: Theming, theme: int) -> str:
    if (label := theming.label_of(theme)) is None:
        raise InputError("That theme is no longer there. Choose one from the list.")
    return label


def _revised(project: Project, after: Theming, said: str) -> Change:
    return Change(said, codebooks.fixing(project, after)[1])


def _started(query: str, project: Project, result: Result, report: ShowProgress) -> Change:
    before = theming_of(result)
    after = (
        subject_corrections.started(before, query, result.index, report)
        if before.is_several
        else correcting.started(before, query)
    )
    label, found = correcting.theme_named(after, query), themes(result.with_theming(after))
    texts = counted(
        sum(len(each.members) for each in found.listed if each.label == label), found.unit
    )
    said = f"Started {in_quotes(query)} with {texts}."
    if correcting.theme_named(before, query):
        said = f"Gathered what {in_quotes(query)} finds in its theme, which has {texts}."
    return _revised(project, after, said)._replace(opens=after.ids[after.labels.index(label)])


def _moved(action: Action, project: Project, result: Result, offer: Offer | None) -> Change:
    """Move a text with its copies, or the texts that were offered to follow it."""
    before = theming_of(result)
    if action.kind == "move":
        offer = Offer(rows_saying_the_same(result, action.row), action.into)
    if offer is None:
        raise InputError("The themes have changed since those texts were offered.")
    rows, into = offer.rows, _label(before, offer.into)
    noun = "mention" if before.is_several else before.texts.unit
    said = f"Moved {counted(len(rows), noun)} to {in_quotes(into)}."
    if before.is_several:
        return _revised(project, subject_corrections.moved(before, rows, into), said)
    after = correcting.moved(before, rows, into)
    similar = correcting.followers(before, rows, into) if action.kind == "move" else []
    return _revised(project, after, said)._replace(
        offer=Offer(similar, offer.into) if similar else None
    )


def _regrouped(action: Action, project: Project, result: Result, report: ShowProgress) -> Change:
    """Find themes afresh. Only "again" keeps to the filter, and other texts then keep theirs."""
    before = theming_of(result, report)
    if action.kind == "again" and result.index.scope.conditions and not before.is_several:
        texts = counted(len(themes(result).texts), before.texts.unit)
        said = f"Found the themes again in {texts}. The others keep theirs."
        return _revised(project, correcting.regrouped_within(before, result.index), said)
    everything = unfiltered_work(project, result.index.whole)
    if action.kind in ("divide", "again"):
        is_divided = action.kind == "divide"
        after = regrouped(everything, 2 if is_divided else None, report)
        said = "Divided in two." if is_divided else "Found the themes again."
        return Change(said, [codebooks.replacing(project, after)])
    several = {"several": True, "one": False}.get(action.kind, before.is_several)
    meanings: dict[str, bool | str] = {"meaning": action.text.strip() or True, "words": False}
    meaning = meanings.get(action.kind, before.texts.model or False)
    after = asked_themes(everything.index, meaning=meaning, report=report, several=several)
    if action.kind == "meaning" and not after.labels:
        raise InputError("By meaning, this text does not fall into distinct themes.")
    sayings = {
        "meaning": "Grouped by meaning.",
        "words": "Grouped by words.",
        "several": "Gave each text every theme that it raises.",
        "one": "Gave each text one theme.",
    }
    return Change(
        sayings[action.kind], [codebooks.replacing(project, replace(after, rating=before.rating))]
    )
