"""Works out the edits that add a batch of texts to a project."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from preprocessing import InputError
from sqs.pipeline.batches import named_apart
from sqs.pipeline.outcome import Outcome, Runner, prepared
from sqs.project import Edit, Source, edits
from sqs.themes import codebooks, new_subject_notes, theming_of


class Addition(NamedTuple):
    edits: list[Edit]
    outcome: Outcome
    """Of the project after the edits. It has read all the texts, but not searched them."""
    document_count: int
    notes: list[str]
    """What the user should know of the batch."""


def addition(
    earlier: Outcome, source: Source, known: Sequence[Outcome], runner: Runner
) -> Addition:
    """Read a batch, and sort it into the themes that the earlier texts have, which it fixes."""
    project, whole = earlier.project, earlier.result.index.whole
    source = named_apart(source.loaded(project.options.reading), project, whole.corpus)
    made: list[Edit] = []
    if (theming := theming_of(earlier.result)).labels:
        made += codebooks.fixing(project, theming)[1]
    made.append(edits.AddSource(source))
    after = prepared(project.apply(*made), (), [earlier, *known], runner)
    corpus, known_notices = after.result.corpus, set(whole.corpus.notices)
    notes = [
        each.message
        for each in corpus.notices
        if each.kind in ("batch", "known rows") and each not in known_notices
    ]
    if not (count := len(corpus.documents) - len(whole.texts)):
        raise InputError(" ".join(notes) or f"{source.name} has no text that is not there already.")
    if (sorted_in := after.result.theming) and sorted_in.labels:
        is_new = sorted_in.texts.spans.starts >= whole.end_place
        subjects = new_subject_notes(sorted_in, is_new, source.name)
        sorted_in = replace(sorted_in, notes=(*subjects, *sorted_in.notes))
        made += codebooks.fixing(after.project, sorted_in)[1]
        notes += subjects
    return Addition(made, replace(after, project=project.apply(*made)), count, notes)
