"""The words that stand near a query's hits more often than chance would have it."""

from dataclasses import dataclass

import numpy as np

from preprocessing.ragged import run_starts
from sqs.find.hits import Hits
from sqs.find.word_list import worded
from sqs.text.arrays import log_likelihood
from sqs.text.index import TextIndex
from sqs.text.words.running import running_words
from sqs.text.words.vocabulary import vocabulary

REACH = 5
"""Running words on either side, within the sentence."""
_FEWEST = 3
_LEAST_EVIDENCE = 10.83  # p < 0.001
_LEAST_LIFT = 2


@dataclass(frozen=True)
class Collocate:
    text: str
    query: str
    count: int
    """Its occurrences near a hit."""
    total: int
    """Its occurrences in the corpus."""
    lift: float
    """How many times more often it stands there than by chance."""


def company(index: TextIndex, hits: Hits, count: int = 20) -> list[Collocate]:
    """Best first, by log-likelihood. Ignored words are left out."""
    words, known = running_words(index), vocabulary(index)
    first, stop = words.starts.searchsorted(hits.starts), words.starts.searchsorted(hits.stops)
    is_near = np.zeros(len(words), np.bool_)
    for edge, direction in ((first, -1), (stop - 1, 1)):
        sentence = words.sentence[edge]
        for distance in range(1, REACH + 1):
            at = (edge + direction * distance).clip(0, len(words) - 1)
            is_near[at[words.sentence[at] == sentence]] = True
    is_near[first] = is_near[stop - 1] = False
    near = np.flatnonzero(is_near)
    # Not what is itself within a hit.
    near = near[
        np.append(0, np.maximum.accumulate(stop))[first.searchsorted(near, "right")] <= near
    ]
    share = len(near) / max(len(words), 1)
    near = near[words.is_event[near]]
    entries = known.entry_of_form[words.form[near]]
    ordered = np.sort(entries)
    starts = run_starts(ordered)
    found, counts = ordered[starts], np.diff(starts, append=len(ordered))
    totals = known.counts[found]
    evidence, lifts = log_likelihood(counts, totals, share), counts / (totals * share)
    is_kept = (counts >= _FEWEST) & (evidence >= _LEAST_EVIDENCE) & (lifts >= _LEAST_LIFT)
    rows = np.flatnonzero(is_kept)
    return [
        Collocate(
            *worded(index, near[entries == found[row]], 1)[:2],
            int(counts[row]),
            int(totals[row]),
            float(lifts[row]),
        )
        for row in rows[np.argsort(-evidence[rows], kind="stable")[:count]].tolist()
    ]
