"""Changes how the text is read and searched, and adds texts."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import Any

from preprocessing import RULES, Corpus, Upload
from preprocessing.notices import counted, listed
from sqs.pipeline import Outcome, Runner, ShowProgress, addition, prepared
from sqs.project import Content, Project, Source, edits
from sqs.text import Ignored
from sqs_app.dashboard.actions.action import Action, Change, in_quotes

KINDS = ("ignore", "unignore", "drop copies", "keep copies")


def with_options(project: Project, said: str, **changes: Any) -> Change:  # noqa: ANN401
    options = replace(project.options, **changes)
    return Change(said, [edits.SetOptions(options)] * (options != project.options))


def change(action: Action, project: Project) -> Change:
    others = tuple(each for each in project.options.ignored if each.phrase != action.text)
    phrase = in_quotes(action.text)
    if action.kind == "ignore":
        ignored = Ignored(action.text, action.events, action.most_gaps, action.query)
        return with_options(project, f"Ignored {phrase}.", ignored=(*others, ignored))
    if action.kind == "unignore":
        return with_options(project, f"Brought back {phrase}.", ignored=others)
    if action.kind == "drop copies":
        return with_options(project, "Left out the copies.", without_copies=True)
    return with_options(project, "Brought back the copies.", without_copies=False)


def remedy(project: Project, corpus: Corpus | None, kind: str, value: str) -> Change | None:
    """Work out what a notice's link does, or give None if it leads to Options."""
    now = project.options.reading

    def reading(said: str, **changes: Any) -> Change:  # noqa: ANN401
        return with_options(project, said, reading=replace(now, **changes))

    if kind == "boilerplate" and value in RULES:
        said = f"{'Left out' if value in now.keep else 'Kept'} {RULES[value]}."
        return reading(said, keep=tuple(sorted({*now.keep} ^ {value})))
    if kind == "duplicates":
        said = f"{'Brought back' if now.drop_duplicates else 'Dropped'} the duplicates."
        return reading(said, drop_duplicates=not now.drop_duplicates)
    if kind == "speakers" and value:
        said = (
            f"{'Brought back' if value in now.without_speakers else 'Left out'} {in_quotes(value)}."
        )
        return reading(said, without_speakers=tuple(sorted({*now.without_speakers} ^ {value})))
    if kind == "columns" and value:
        name, _, column_type = value.rpartition("=")
        column_types = tuple((dict(now.column_types) | {name: column_type}).items())
        return reading(f"Changed the type of {in_quotes(name)}.", column_types=column_types)
    if kind == "question" and value:
        return reading(f"Went to the question {in_quotes(value)}.", text_column=value)
    if kind == "table" and value and corpus:
        questions = tuple(filter(None, [corpus.text_column, *corpus.rival_columns]))
        return reading("Read each answer apart.", each_column=questions)
    for source in project.sources[1:] if kind == "known rows" else ():
        if source.name == value:
            skips = not source.skips_known_rows
            said = f"{'Left out' if skips else 'Brought back'} the rows that were there already."
            return Change(said, [edits.SkipKnownRows(source.id, skips)])
    return None


class _Reporting(Runner):
    def __init__(self, report: ShowProgress) -> None:
        super().__init__(with_words=True)
        self._report = report

    def progress(self) -> AbstractContextManager[ShowProgress]:
        return nullcontext(self._report)


def add_texts(
    files: Sequence[Upload], project: Project, known: Sequence[Outcome], report: ShowProgress
) -> tuple[Change, Outcome]:
    """Work out the edits that add files, and give the reading that it took."""
    runner = _Reporting(report)
    source = Source(listed([each.name for each in files], 1), Content(files))
    added = addition(prepared(project, (), known, runner), source, [], runner)
    name = added.outcome.project.sources[-1].name
    said = f"Added {counted(added.document_count, 'text')} from {name}."
    return Change(said, added.edits), added.outcome
