"""Finds the key phrases of every document at once.

They are those of `key_phrases` for one document after another, which takes ten times as long for
short texts. Here each step is taken for a block of documents together.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from preprocessing.ragged import offsets_of, ranges, run_starts
from sqs.summary.evidence.words import content_words
from sqs.summary.keywords import ranking
from sqs.summary.keywords.candidates import find_candidates
from sqs.summary.keywords.wording import unwanted_wordings, wordings
from sqs.text.arrays import Flags, Floats, packed, unpacked
from sqs.text.index import Indices
from sqs.text.result import Result

_WORDS_AT_ONCE = 30_000


class _Phrases(NamedTuple):
    """A row for each phrase of each document, in the order of their first uses."""

    documents: Indices
    scores: Floats
    uses: Indices
    use_starts: Indices
    """Where its uses start in `use_rows`."""
    is_single: Flags
    heads: Indices
    """The event of its last word."""
    use_rows: Indices
    """Rows of the candidates. This and the next two have several for a phrase."""
    owners: Indices
    terms: Indices
    """With `owners`: each phrase's distinct words, numbered apart in each document."""


def document_key_phrases(result: Result, count: int) -> list[list[str]]:
    """Give up to `count` phrases for each document, best first."""
    index = result.index
    words, unwanted = index.cached(content_words), unwanted_wordings(index)
    found: list[list[str]] = [[] for _ in index.texts]
    firsts = run_starts(words.document_rows[:-1] // _WORDS_AT_ONCE).tolist()
    for first, stop in pairwise([*firsts, len(found)]):
        if (phrases := _scored(result, words.document_rows[first : stop + 1])) is None:
            continue
        for best in _choose(phrases, words.is_name):
            documents = (first + phrases.documents[best]).tolist()
            uses = phrases.use_rows[ranges(phrases.use_starts[best], phrases.uses[best])]
            texts = wordings(index, uses, phrases.uses[best])
            for document, text in zip(documents, texts, strict=True):
                if text not in unwanted and len(found[document]) < count:
                    found[document].append(text)
            if all(len(found[document]) >= count for document in documents):
                break
    return found


def _scored(result: Result, edges: Indices) -> _Phrases | None:
    """Score the phrases of the documents between these rows of words, as `best_first` does."""
    words, table = result.index.cached(content_words), result.index.cached(find_candidates)
    bounds = table.first.searchsorted(edges.astype(np.int32))
    if bounds[0] == bounds[-1]:
        return None
    rows, numbers, sizes = slice(bounds[0], bounds[-1]), np.arange(len(edges) - 1), np.diff(edges)
    keys = packed(numbers.repeat(np.diff(bounds)), table.phrases[rows])
    order = keys.argsort(kind="stable")
    starts = run_starts(keys[order])
    by_first_use = order[starts].argsort()
    uses = np.diff(starts, append=len(order))[by_first_use]
    scores = np.add.reduceat(result.cached(ranking.use_weights)[rows][order], starts)[by_first_use]
    starts = starts[by_first_use]
    examples = bounds[0] + order[starts]
    first, last = (each[examples].astype(np.int64) for each in (table.first, table.last))
    is_single, lengths = table.is_single[examples], last + 1 - first

    said = packed(numbers.repeat(sizes), words.events[edges[0] : edges[-1]])
    distinct, terms, term_uses = np.unique(said, return_inverse=True, return_counts=True)
    documents, events = unpacked(distinct)
    subject = ranking.subject_weights(term_uses, words.bits(events, term_uses, sizes[documents]))
    members = terms[ranges(first - edges[0], lengths)]
    scores *= np.exp(np.add.reduceat(subject[members], offsets_of(lengths)[:-1]) / lengths)
    heads = words.events[last].astype(np.int64)
    is_rare_form = ranking.is_rare_form(uses, term_uses[terms[last - edges[0]]])
    scores[words.is_name[heads] & ~is_single & is_rare_form] = 0

    pairs = np.sort(packed(np.arange(len(first)).repeat(lengths), members))
    owners, members = unpacked(pairs[run_starts(pairs)])
    documents = unpacked(keys[order[starts]])[0]
    return _Phrases(
        documents, scores, uses, starts, is_single, heads, bounds[0] + order, owners, members
    )


def _choose(phrases: _Phrases, is_name: Flags) -> Iterator[Indices]:
    """Yield the next phrase of each document that has one left, by the rules of `ranking`."""
    scores, uses, is_single = phrases.scores, phrases.uses, phrases.is_single
    starts = run_starts(phrases.documents)
    counts, sizes = np.diff(starts, append=len(scores)), np.bincount(phrases.owners)
    places = np.arange(len(starts)).repeat(counts)
    kinds = is_single * (1 + is_name[phrases.heads])
    taken = np.zeros((len(starts), 3))

    def leaders(values: Floats) -> Indices:
        tied = np.flatnonzero(values == np.maximum.reduceat(values, starts)[places])
        return tied[run_starts(places[tied])]

    def words_shared(best: Indices) -> Indices:
        is_chosen = np.zeros(phrases.terms.max() + 1, np.bool_)
        is_chosen[phrases.terms[best[places][phrases.owners] == phrases.owners]] = True
        return np.bincount(phrases.owners[is_chosen[phrases.terms]], minlength=len(scores))

    while (is_left := scores[best := leaders(scores)] > 0).any():
        own = best[places]
        is_fuller = (words_shared(best) == sizes[own]) & (sizes > sizes[own])
        is_fuller &= ranking.stands_for(uses, scores, uses[own], scores[own])
        fuller = leaders(scores * is_fuller)
        best = np.where(is_fuller[fuller], fuller, best)
        yield best[is_left]
        own, shared = best[places], words_shared(best)
        is_nested = (shared == sizes) | ((shared == sizes[own]) & ~is_single[own])
        is_namesake = (phrases.heads == phrases.heads[own]) & is_name[phrases.heads]
        scores *= np.where(is_nested | is_namesake, 0, ranking.WORD_LEFT**shared)
        cells = np.arange(len(best)), kinds[best]
        taken[cells] += 1
        crowding = (taken[cells] / (taken[cells] + 1)) ** ranking.CROWDING
        scores *= np.where((kinds == kinds[own]) & is_single, crowding[places], 1)
