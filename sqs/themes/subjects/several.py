"""Tells texts that each raise several subjects, as reviews do, from those with one theme each."""

import zlib

import numpy as np

from sqs.text.cutting import cut
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import event_counts
from sqs.text.words.running import quotes
from sqs.themes.subjects.candidates import candidates
from sqs.themes.subjects.terms import corpus_terms
from sqs.themes.subjects.units import counted_units

_SAMPLE_EVENTS = 30_000
_FEWEST_UNITS = 3
"""Fewer cannot show which subjects recur."""
_LONG_TEXT_EVENTS = 600
"""A speech or a report of this length is about many things."""
_COMMON_NOUNS = 20
_LEAST_SHARE_OF_TEXTS = 0.12
"""So many texts must have two clauses with different common nouns. Titles and requests do not."""
_LEAST_SHARE_OF_NOUNS = 0.2
"""The common nouns must make up this share of all. News is long, but each story has its own."""
_MOST_APART = 0.15
"""In reviews any two common nouns meet. Where each text keeps to one topic, many never do."""


def raises_several(index: TextIndex) -> bool:
    """Return whether a text here is better given several subjects than one theme."""
    units, unit_name = counted_units(index)
    sizes = event_counts(index, units)
    if index.corpus.language is None or np.count_nonzero(sizes) < _FEWEST_UNITS:
        return False
    if unit_name not in ("text", "paragraph") or np.median(sizes[sizes > 0]) >= _LONG_TEXT_EVENTS:
        return True
    shares = _shares(sample := _sample(index))
    has_many = shares[0] >= _LEAST_SHARE_OF_TEXTS and shares[1] >= _LEAST_SHARE_OF_NOUNS
    return has_many and _share_apart(sample) < _MOST_APART


def _sample(index: TextIndex) -> TextIndex:
    """Return some of the units as a corpus, chosen by their text and not by their order."""
    if len(index.corpus.events) <= _SAMPLE_EVENTS:
        return index
    units = counted_units(index)[0]
    texts = quotes(index, units.starts, units.stops)
    lots = np.array([zlib.crc32(text.encode(errors="replace")) for text in texts])
    order = np.argsort(lots)
    last = np.cumsum(event_counts(index, units)[order]).searchsorted(_SAMPLE_EVENTS)
    return TextIndex(cut(index, units.take(lots <= lots[order[min(int(last), len(order) - 1)]])))


def _shares(index: TextIndex) -> tuple[float, float]:
    """Return the share of texts with several common nouns, and those nouns' share of all."""
    terms = corpus_terms(index)
    nouns = np.flatnonzero(candidates(index).may_lead)
    common = terms.uses(nouns[:_COMMON_NOUNS])
    if not len(common):
        return 0, 0
    units = counted_units(index)[0]

    def distinct_in_each_unit(values: Indices) -> Indices:
        pairs = np.unique(np.column_stack([terms.use_units[common], values[common]]), axis=0)
        return np.bincount(pairs[:, 0])

    has_several = distinct_in_each_unit(terms.use_terms) > 1
    has_several &= distinct_in_each_unit(terms.use_clauses) > 1
    texts = np.count_nonzero(event_counts(index, units))
    return float(has_several.sum() / texts), len(common) / len(terms.uses(nouns))


def _share_apart(index: TextIndex) -> float:
    """Return the share of pairs of common nouns that never share a text, beyond chance."""
    terms = corpus_terms(index)
    common = terms.uses(np.flatnonzero(candidates(index).may_lead)[:_COMMON_NOUNS])
    has = np.zeros((len(counted_units(index)[0]), _COMMON_NOUNS))
    has[terms.use_units[common], np.unique(terms.use_terms[common], return_inverse=True)[1]] = 1
    met = has.T @ has
    np.fill_diagonal(met, 0)
    expected = np.outer(met.sum(axis=0), met.sum(axis=0)) / met.sum()
    np.fill_diagonal(expected, 0)
    return float(np.average((met == 0) - np.exp(-expected), weights=expected))
