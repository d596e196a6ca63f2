"""The words and phrases that say what a text is about. docs/key-phrases.md gives the method."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from preprocessing.ragged import ranges
from sqs.phrases.wording import count_wordings
from sqs.stretches import Stretches
from sqs.summaries.key_phrases.candidates import find_candidates

if TYPE_CHECKING:
    from sqs.result import Result

__all__ = ["KeyPhrase", "key_phrases"]


@dataclass(frozen=True)
class KeyPhrase:
    text: str
    """Its commonest wording, on one line."""
    events: tuple[str, ...]
    uses: int


def key_phrases(result: "Result", count: int, within: Stretches | None = None) -> list[KeyPhrase]:
    """Up to `count` phrases of the corpus or a part of it, best first."""
    index = result.index
    table = index.derived(find_candidates)
    rows = np.arange(len(table.first))
    if within is not None:
        starts, stops = table.places.searchsorted([within.starts, within.stops])
        rows = ranges(starts, stops - starts)
    phrases, which, uses = np.unique(table.phrase[rows], return_inverse=True, return_counts=True)
    lengths = np.zeros(len(phrases))
    lengths[which] = table.length[rows]
    scores = uses * np.exp(1.5 * np.bincount(which, table.whole[rows]) / uses - (lengths == 1))
    if within is not None:
        scores *= np.sqrt(uses / table.uses[phrases])
    chosen: list[KeyPhrase] = []
    for best in np.argsort(-scores, kind="stable"):
        if len(chosen) >= count:
            break
        own = rows[which == best][:200]
        first, last = table.first[own], table.first[own] + table.length[own] - 1
        events = tuple(
            index.corpus.alphabet[e] for e in index.corpus.events[first[0] : last[0] + 1]
        )
        if not any(set(events) <= set(other.events) for other in chosen):
            text = count_wordings(index.quotes(first, last))[0].text
            chosen.append(KeyPhrase(text, events, int(uses[best])))
    return chosen
