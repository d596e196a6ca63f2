"""The user's own coding of texts, which stays as it is, and from which the other texts learn."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing import InputError
from sqs.text.arrays import Flags
from sqs.text.filtering import spans_in_part
from sqs.text.index import TextIndex
from sqs.text.theming import (
    NO_USER_TONE,
    OTHER,
    Cues,
    Judgements,
    MentionTable,
    ThemedTexts,
    Theming,
)
from sqs.themes.correcting import theme_named
from sqs.themes.meaning import Report, silent
from sqs.themes.subject_themes import machine_coding, unfiltered_of

_UNPLACED = 0
"""The strength of a mention that is its whole text, since the user did not say where it is."""
_MARKED = 50
"""The strength of words that the user selected. They show their theme, but may read badly alone."""


class Marked(NamedTuple):
    """A mention as the user left it. Its offsets count characters from the start of its text."""

    theme: int
    start: int
    end: int
    tone: int = NO_USER_TONE


def with_several(theming: Theming) -> Theming:
    """Let each text have several of these themes. For now it keeps the one that it has."""
    if theming.is_several:
        return theming
    texts, mentions = theming.texts, theming.mentions
    if not theming.labels or texts.unit != "text":
        raise InputError(
            "Coding needs several themes for each text. Choose that, or give a codebook."
        )
    return replace(
        theming,
        texts=ThemedTexts(texts.index, texts.spans, texts.unit, None, texts.model),
        groups=np.full(len(texts), -1),
        is_placed=np.zeros(len(texts), np.bool_),
        clauses=mentions.take(mentions.groups >= 0),
        terms=tuple(tuple(label.split(", ")) for label in theming.labels),
    )


def answers_by_name(
    theming: Theming, index: TextIndex, coding: Mapping[int, Collection[str] | str]
) -> NDArray[np.int8]:
    """Turn the names of some documents' themes into answers, as `with_answers` takes them."""
    texts = theming.texts
    if texts.unit != "text":
        raise InputError(
            f"These themes are counted in {texts.unit}s, and coding is given for whole documents. "
            "Check them in the dashboard, or give each as a document."
        )
    answers = np.full((len(theming.labels), len(texts)), -1, np.int8)
    places, (rows, spans) = index.document_places, spans_in_part(index, texts.spans)
    for position, names in coding.items():
        if isinstance(position, bool) or position not in range(len(places) - 1):
            raise InputError(
                f"There is no document {position!r}. Give positions from 0 to {len(places) - 2:,}."
            )
        groups = [
            _group_named(theming, name) for name in ([names] if isinstance(names, str) else names)
        ]
        if (row := spans.holding(places[[int(position)]])[0]) >= 0:
            answers[:, rows[row]] = np.isin(np.arange(len(answers)), groups)
    return answers


def _group_named(theming: Theming, name: str) -> int:
    if label := theme_named(theming, str(name)):
        return theming.labels.index(label)
    if str(name).casefold() == OTHER.casefold():
        return -1
    raise InputError(f"There is no theme “{name}”. Choose among: {'; '.join(theming.labels)}.")


def with_answers(theming: Theming, answers: NDArray[np.int8], is_random: bool) -> Theming:
    """Fix the user's answers: for each theme and text 1, 0, or -1 for none."""
    mentions, spans = theming.mentions, theming.texts.spans
    said = np.where(mentions.groups >= 0, answers[mentions.groups, mentions.texts], -1)
    kept = replace(mentions, by_user=mentions.by_user | (said == 1)).take(said != 0)
    groups, texts = np.nonzero((answers == 1) & ~theming.members)
    starts, stops = spans.starts[texts], spans.stops[texts]
    added = MentionTable.found(starts, stops, texts, groups, np.full(len(texts), _UNPLACED))
    clauses = kept.joined(replace(added, by_user=texts >= 0))
    return replace(_judging(theming, answers >= 0, is_random), clauses=clauses)


def with_checked_text(
    theming: Theming, row: int, shown: Collection[int], marked: Sequence[Marked], is_random: bool
) -> Theming:
    """Fix one text's mentions. It is judged on the themes that were `shown`, by their ids."""
    mentions, spans = theming.mentions, theming.texts.spans
    is_decided = np.zeros(theming.members.shape, np.bool_)
    is_decided[:, row] = [own in shown for own in theming.ids]
    is_replaced = (mentions.texts == row) & np.append(is_decided[:, row], True)[mentions.groups]
    old, origin, limit = mentions.take(is_replaced), spans.starts[row], spans.stops[row]
    known = dict(zip(zip(old.groups, old.starts, strict=True), old.strengths, strict=True))
    rows = []
    reached: dict[int, int] = {}
    for each in sorted(marked):
        if each.theme not in theming.ids or each.theme not in shown:
            continue
        group = theming.ids.index(each.theme)
        # One theme's mentions must not overlap.
        start, stop = (
            max(origin + each.start, reached.get(group, origin)),
            min(origin + each.end, limit),
        )
        if start < stop:
            reached[group] = stop
            is_whole = start == origin and stop >= limit - 1
            strength = known.get((group, start), _UNPLACED if is_whole else _MARKED)
            tone = each.tone if each.tone in (-1, 0, 1) else NO_USER_TONE
            rows.append((start, stop, row, group, strength, tone))
    starts, stops, texts, groups, strengths, tones = np.array(rows, np.int64).reshape(-1, 6).T
    own = MentionTable(starts, stops, texts, groups, texts >= 0, strengths, tones)
    clauses = mentions.take(~is_replaced).joined(own)
    return replace(_judging(theming, is_decided, is_random), clauses=clauses)


def _judging(theming: Theming, is_decided: Flags, is_random: bool) -> Theming:
    """Note what the machine said of the pairs that the user decides for the first time."""
    groups, texts = np.nonzero(is_decided & ~theming.is_judged)
    ids, old = np.array(theming.ids, np.int64), theming.judged
    is_drawn = is_random & is_decided[theming.judged_groups, old.texts]
    new = Judgements(
        texts, ids[groups], theming.members[groups, texts], np.full(len(texts), is_random)
    )
    judged = old._replace(is_random=old.is_random | is_drawn).joined(new)
    return replace(theming, judged=judged, has_learnt=False)


def relearnt(
    theming: Theming, index: TextIndex, report: Report = silent, only: int | None = None
) -> Theming:
    """Find mentions afresh where the user has not decided, for all themes or `only` one group."""
    old, spans = theming.mentions, theming.texts.spans
    found, learnt = machine_coding(theming, unfiltered_of(index), theming.texts.model, report)
    groups = np.arange(len(theming.labels))
    is_redone = np.append(groups == only if only is not None else groups >= 0, False)
    is_judged = np.vstack([theming.is_judged, np.zeros(len(spans), np.bool_)])

    # A clause that the user moved keeps the themes that it has now.
    moved = old.starts[old.by_user & ~is_judged[old.groups, old.texts]]
    stays = old.by_user | is_judged[old.groups, old.texts] | np.isin(old.starts, moved)
    stays |= ~is_redone[old.groups]
    is_taken = is_redone[found.groups] & ~is_judged[found.groups, found.texts]
    is_taken &= ~np.isin(found.starts, moved)

    # Where the user only ticked a theme, its likeliest clause now stands for the whole text.
    is_unplaced = (old.strengths == _UNPLACED) & is_judged[old.groups, old.texts]
    is_unplaced &= (old.starts == spans.starts[old.texts]) & (old.user_tones == NO_USER_TONE)
    old_pairs, pairs = (each.groups * len(spans) + each.texts for each in (old, found))
    placed = found.take(np.isin(pairs, old_pairs[is_unplaced]))
    placed = replace(placed, by_user=placed.texts >= 0, strengths=placed.strengths.clip(1))
    stays &= ~(is_unplaced & np.isin(old_pairs, pairs))

    judged, at = theming.judged, theming.judged_groups
    guesses = np.where(is_redone[at], learnt.guesses[at, judged.texts], judged.is_guessed)
    cues = {own: theming.cues.get(own, Cues()) for own in theming.ids}
    for group in np.flatnonzero(is_redone).tolist():
        cues[theming.ids[group]] = cues[theming.ids[group]]._replace(learnt=learnt.words[group])
    return replace(
        theming,
        clauses=old.take(stays).joined(found.take(is_taken), placed),
        judged=judged._replace(is_guessed=guesses),
        has_learnt=theming.has_learnt or only is None,
        cues=cues,
    )


def without_judgements(theming: Theming, group: int) -> Theming:
    """Forget that a theme was checked, since it is about to stand for something else."""
    mentions = theming.mentions
    is_own = (mentions.groups == group) & theming.is_judged[group, mentions.texts]
    return replace(
        theming,
        clauses=replace(mentions, by_user=mentions.by_user & ~is_own),
        judged=theming.judged.take(theming.judged_groups != group),
    )


def merged_judgements(theming: Theming, lost: int, kept: int) -> Judgements:
    """Give the judgements after a merge. A text counts as checked if it was for both themes."""
    judged, groups = theming.judged, theming.judged_groups
    others = judged.take((groups != lost) & (groups != kept))
    if kept < 0:
        return others
    texts = np.flatnonzero(theming.is_judged[[lost, kept]].all(axis=0))
    guesses, draws = (
        theming.marked(each)[:, texts] for each in (judged.is_guessed, judged.is_random)
    )
    themes = np.full(len(texts), theming.ids[kept])
    return others.joined(
        Judgements(texts, themes, guesses[lost] | guesses[kept], draws[lost] & draws[kept])
    )
