"""Corrects the themes, or finds them afresh."""

from preprocessing import InputError
from preprocessing.notices import counted
from sqs.pipeline import ShowProgress, unfiltered_work
from sqs.project import Project, edits
from sqs.text import Result, Theming
from sqs.themes import asked_themes, codebooks, correcting, regrouped, themes, theming_of
from sqs_app.dashboard.actions.action import Action, Change, in_quotes
from sqs_app.dashboard.screens.theme_texts import rows_saying_the_same
from sqs_app.dashboard.screens.view_state import NOWHERE

OF_ONE = ("rename", "merge", "split", "move", "start")
OF_ALL = ("divide", "words", "again", "meaning")


def correct(action: Action, project: Project, result: Result) -> Change:
    """Work out a correction. What it says is in counts of the text at hand."""
    before, unit = theming_of(result), themes(result).unit

    def label_of(theme: int) -> str:
        if (label := before.label_of(theme)) is None:
            raise InputError("That theme is no longer there. Choose one from the list.")
        return label

    def size(theming: Theming, label: str) -> int:
        found = themes(result.with_theming(theming))
        return sum(
            len(each.members) for each in (*found.listed, found.other) if each.label == label
        )

    def revised(after: Theming, said: str, opens: int | None = None) -> Change:
        return Change(said, codebooks.fixing(project, after)[1], opens)

    if action.kind == "start":
        after, query = correcting.started(before, action.text), in_quotes(action.text)
        label = correcting.theme_named(after, action.text)
        texts, opens = counted(size(after, label), unit), after.ids[after.labels.index(label)]
        if correcting.theme_named(before, action.text):
            return revised(
                after, f"Gathered what {query} finds in its theme, which has {texts}.", opens
            )
        return revised(after, f"Started {query} with {texts}.", opens)
    if action.kind == "move":
        rows, into = rows_saying_the_same(result, action.row), label_of(action.into)
        after = correcting.moved(before, rows, into)
        more = size(after, into) - size(before, into) - len(rows)
        followed = f", and {more:,} similar followed" * (more > 0)
        return revised(after, f"Moved {counted(len(rows), unit)} to {in_quotes(into)}{followed}.")
    label = label_of(action.theme)
    if action.kind == "split":
        after = correcting.split(before, label)
        return revised(
            after, f"Split {in_quotes(after.labels[-1])} off {in_quotes(label)}.", NOWHERE
        )
    book, fixed = codebooks.fixing(project, before)
    if action.kind == "rename":
        name = correcting.renamed(before, label, action.text).label_of(action.theme) or ""
        renaming = edits.RenameTheme(book, action.theme, name)
        return Change(f"Renamed {in_quotes(label)} to {in_quotes(name)}.", [*fixed, renaming])
    if action.into == action.theme:
        raise InputError("A theme cannot be merged with itself. Choose another.")
    codes = codebooks.codes_of(correcting.merged(before, label, into := label_of(action.into)))
    merging = edits.MergeThemes(book, action.theme, action.into, codes)
    return Change(f"Merged {in_quotes(label)} with {in_quotes(into)}.", [*fixed, merging])


def regroup(action: Action, project: Project, result: Result, report: ShowProgress) -> Change:
    """Find themes afresh. Only "again" keeps to the filter, and other texts then keep theirs."""
    if action.kind == "again" and result.index.scope.conditions:
        after = correcting.regrouped_within(theming_of(result), result.index)
        texts = counted(len(themes(result).texts), themes(result).unit)
        said = f"Found the themes again in {texts}. The others keep theirs."
        return Change(said, codebooks.fixing(project, after)[1])
    everything = unfiltered_work(project, result.index.whole)
    if action.kind == "meaning":
        after = asked_themes(everything.index, meaning=action.text.strip() or True, report=report)
        said = "Grouped by meaning."
    elif action.kind == "words":
        after, said = asked_themes(everything.index), "Grouped by words."
    elif action.kind == "divide":
        after, said = regrouped(everything, 2), "Divided in two."
    else:
        after, said = regrouped(everything, None), "Found the themes again."
    if action.kind == "meaning" and not after.labels:
        raise InputError("By meaning, this text does not fall into distinct themes.")
    return Change(said, [codebooks.replacing(project, after)])
