"""Themes as a reader sees them: a label, a size, a typical sentence and the odd ones out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sqs.summary import KeyPhrase, KeySentence, choose_sentences, placed_key_phrases
from sqs.text.index import Indices
from sqs.text.result import Result
from sqs.text.spans import Spans, event_counts
from sqs.themes.groups import Group, groups_of
from sqs.themes.texts import grouped_texts

_CANDIDATES = 40
_PHRASES = 8
_LABEL_PHRASES = 3
_MISFITS = 3


@dataclass(frozen=True)
class Theme:
    label: str
    phrases: list[KeyPhrase]
    """Its key phrases that best tell it from the other themes, best first."""
    members: Spans
    share: float
    """Of the events in all themes."""
    sentence: KeySentence | None
    misfits: Spans
    """The few members that fit it worst."""
    best_first: Sequence[int] = ()
    """The rows of `members`, the most typical first."""


def themes(result: Result, count: int | None = None) -> list[Theme]:
    """Largest first. With a `count`, that many, or one for each text if those are fewer."""
    return result.cached(_themes) if count is None else _themes(result, count)


def _themes(result: Result, count: int | None = None) -> list[Theme]:
    index = result.index
    groups = groups_of(index, count)
    total = event_counts(index, index.cached(grouped_texts)).sum()
    phrases = [_telling_phrases(result, group.members) for group in groups]
    return [
        Theme(
            label,
            own,
            group.members,
            float(event_counts(index, group.members).sum() / total),
            next(iter(choose_sentences(result, 1, group.members)), None),
            _misfits(group),
            np.argsort(-group.savings, kind="stable").tolist(),
        )
        for group, own, label in zip(groups, phrases, _labels(phrases), strict=True)
    ]


def _telling_phrases(result: Result, members: Spans) -> list[KeyPhrase]:
    """Key phrases that many members use, and few other texts."""
    texts = result.index.cached(grouped_texts)
    is_member = members.holding(texts.starts) >= 0

    def telling(places: Indices) -> float:
        rows = texts.holding(places)
        users, uses = np.unique(rows[rows >= 0], return_counts=True)
        weights = 1 + np.log(uses)
        inside = weights[is_member[users]].sum() / len(members)
        return inside * math.log(inside * len(texts) / weights.sum()) if inside else 0.0

    placed = placed_key_phrases(result, _CANDIDATES, members)
    scores = {phrase: telling(places) for phrase, places in placed}
    return sorted(scores, key=scores.__getitem__, reverse=True)[:_PHRASES]


def _labels(phrases: list[list[KeyPhrase]]) -> list[str]:
    """Each theme's best phrases with no word in common, and numbered if two still agree."""
    labels: list[str] = []
    for number, own in enumerate(phrases, 1):
        chosen: list[KeyPhrase] = []
        for phrase in own:
            if all(set(phrase.events).isdisjoint(other.events) for other in chosen):
                chosen.append(phrase)
        label = ", ".join(phrase.text for phrase in chosen[:_LABEL_PHRASES]) or f"Theme {number}"
        labels.append(f"{label} ({number})" if label in labels else label)
    return labels


def _misfits(group: Group) -> Spans:
    worst = np.argsort(group.savings, kind="stable")[: min(_MISFITS, len(group.members) // 4)]
    return group.members.take(np.sort(worst))
