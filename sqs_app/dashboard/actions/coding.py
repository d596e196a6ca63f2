"""Takes in the user's codebook and coding, and lets the other texts learn from it."""

import base64
from dataclasses import dataclass

import msgspec
import numpy as np

from preprocessing import InputError, Upload
from preprocessing.notices import counted, listed
from sqs.exports import messages
from sqs.pipeline import ShowProgress
from sqs.project import Project
from sqs.text import Result, Theming
from sqs.themes import (
    Marked,
    asked_codebook,
    codebooks,
    own_codes,
    queues,
    read_codebook,
    relearnt,
    theming_of,
    with_checked_text,
    with_several,
)
from sqs_app.dashboard.actions.action import Action, Change, in_quotes
from sqs_app.dashboard.screens.view_state import NOWHERE

SLOW = ("codebook", "columns", "learn")
KINDS = ("check", *SLOW)


@dataclass(frozen=True)
class _Checked:
    """One text as the user accepted it."""

    id: str
    themes: list[int]
    mentions: list[Marked]


def change(action: Action, project: Project, result: Result, report: ShowProgress) -> Change:
    before = theming_of(result, report)
    if action.kind == "check":
        return _checked(action, project, result)
    if action.kind == "learn":
        if before.has_learnt:
            return Change("", [])
        report("Learning from your checks", None)
        after = relearnt(before, result.index, report)
        return Change(f"Learnt from {_checked_texts(after)}.", codebooks.fixing(project, after)[1])
    if action.kind == "columns":
        if not (before.labels and before.texts.unit == "text"):
            before = asked_codebook(result.index, [], before.texts.model or False, None, report)
        after = own_codes.with_coding_from(
            with_several(before), action.columns, action.is_random, result.index, report
        )
        said = f"Took the coding in {listed([in_quotes(each) for each in action.columns], 2)}."
    else:
        entries = read_codebook(_upload(action))
        after = asked_codebook(result.index, entries, before.texts.model or False, before, report)
        said = f"Used a codebook of {counted(len(entries), 'code')}."
    return Change(said, [codebooks.replacing(project, after)], opens=NOWHERE)


def _upload(action: Action) -> Upload:
    if not action.file:
        return Upload("The codebook", action.text.encode("utf-8-sig", "replace"))
    try:
        return Upload(action.text, base64.b64decode(action.file))
    except ValueError:
        raise InputError("The file did not arrive whole. Choose it again.") from None


def _checked(action: Action, project: Project, result: Result) -> Change:
    theming = with_several(theming_of(result))
    try:
        sent = msgspec.json.decode(action.text, type=_Checked)
        row = queues.row_of(theming, sent.id)
    except InputError:
        raise
    except (ValueError, OverflowError):
        raise InputError("The page sent a check that cannot be read. Reload it.") from None
    after = with_checked_text(theming, row, sent.themes, sent.mentions, action.is_random)
    name = messages.without_file(theming.texts.index, theming.texts.spans.names[row])
    return Change(f"Checked {in_quotes(name)}.", codebooks.fixing(project, after)[1])


def _checked_texts(theming: Theming) -> str:
    return counted(len(np.unique(theming.judged.texts)), f"checked {theming.texts.unit}")
