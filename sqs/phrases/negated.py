"""The occurrences of a phrase that a negation bears on."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from preprocessing import phrase_events
from sqs.find import Hits
from sqs.text.index import TextIndex
from sqs.text.negation import negating, turning_events
from sqs.text.words.contractions import whole_word_places


class Negated(NamedTuple):
    hits: Hits
    """Each with its negation."""
    negations: list[str]
    """Commonest first."""


def negated(index: TextIndex, hits: Hits) -> Negated | None:
    """None if no hit is negated, or if a term has the negation itself."""
    if not turning_events(index):
        return None
    shown = [event for own in phrase_events(hits.terms, index.corpus) for event in own]
    events = negating(index, hits.starts, hits.stops, shown)
    if not len(rows := np.flatnonzero(events >= 0)):
        return None
    starts, stops = index.window_places(events[rows], events[rows])
    starts = np.minimum(whole_word_places(index, starts), hits.starts[rows])
    stops = np.maximum(stops, hits.stops[rows])
    term = hits.term_of_hit[rows]
    by_term = [starts[term == number] for number in range(len(hits.terms))]
    counts = Counter(index.corpus.events[events[rows]].tolist())
    names = [index.corpus.alphabet[event] for event, _ in counts.most_common()]
    return Negated(Hits(hits.terms, starts, stops, term, by_term), names)
