"""Words and phrases as they are listed: the commonest wording, and the query that finds it."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, run_starts, stable_order
from sqs.find.signs import without_symbols
from sqs.find.syntax import as_query, without_signs
from sqs.find.unspaced import characters
from sqs.text.arrays import thinned
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import turning_events
from sqs.text.wording import count_wordings, one_line, without_emphasis
from sqs.text.words.contractions import whole_word_places
from sqs.text.words.running import quotes, running_words
from sqs.text.words.vocabulary import vocabulary

_SAMPLE = 40
"""Occurrences that vote on a wording."""
_WORD_SAMPLE = 5


@dataclass(frozen=True)
class Word:
    text: str
    query: str
    """What finds the occurrences that were counted."""
    count: int
    documents: int


def single_words(index: TextIndex) -> list[Word]:
    """Commonest first, each in its commonest form."""
    return index.cached(_single_words)


def _single_words(index: TextIndex) -> list[Word]:
    words, known = running_words(index), vocabulary(index)
    owners = index.documents_at(words.starts[known.positions])
    pairs = np.sort(known.entries << 32 | owners)
    documents = np.bincount(pairs[run_starts(pairs)] >> 32)

    forms = words.form[known.positions]
    counts = np.bincount(forms, minlength=len(words.forms))
    by_count = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
    entries, firsts = np.unique(known.entry_of_form[by_count], return_index=True)
    order = np.argsort(-known.counts[entries], kind="stable")
    entries, shown = entries[order], by_count[firsts[order]]

    # A few occurrences vote on the letter case; those that open a sentence only if all do.
    opens = _opens_sentence(index, known.positions)
    inner = np.bincount(forms[~opens], minlength=len(counts))
    voters = np.where(inner > 0, inner, counts)[shown, None] * np.arange(_WORD_SAMPLE)
    rows = offsets_of(counts)[shown, None] + voters // _WORD_SAMPLE
    sample = known.positions[stable_order(2 * forms + opens)[rows.ravel()]]
    texts = quotes(index, words.starts[sample], words.stops[sample])
    is_contracted = _is_contracted(index, sample).reshape(-1, _WORD_SAMPLE)
    found = []
    for row, (entry, form) in enumerate(zip(entries.tolist(), shown.tolist(), strict=True)):
        votes = texts[row * _WORD_SAMPLE : (row + 1) * _WORD_SAMPLE]
        text = one_line(max(votes, key=votes.count))
        text = _in_full(index, form, text) if is_contracted[row].any() else text
        query = text if text.isalpha() else as_query(index, text)
        query = f'"{query}"' if known.is_exact[form] and index.corpus.language else query
        found.append(Word(text, query, int(known.counts[entry]), int(documents[entry])))
    return found


def worded(index: TextIndex, first: Indices, length: int) -> tuple[str, str, int]:
    """The commonest wording of `length` words from each position, its query, and where it is.

    A search for it finds them all. So it is "doesn't work" only if none is "won't work".
    """
    words = running_words(index)
    is_contracted = _is_contracted(index, first)
    hosts = words.form[first - 1] if is_contracted.all() else None
    first = thinned(first if hosts is not None else first[~is_contracted], _SAMPLE)
    inner = first[~_opens_sentence(index, first)]
    first = inner if len(inner) else first
    texts = quotes(index, words.starts[first], words.stops[first + length - 1])
    text = count_wordings(texts)[0].text
    row = next(row for row, each in enumerate(texts) if one_line(each) == text)
    at = int(first[row])
    query = _query(index, texts[row], at, length)
    if hosts is not None:
        host, clitic = quotes(index, words.starts[at - 1 : at + 1], words.stops[at - 1 : at + 1])
        full = _in_full(index, int(words.form[at]), clitic)
        query = query.replace(clitic, full, 1)
        is_one_host = full == clitic or (hosts == hosts[0]).all()
        text = host + text if is_one_host else text.replace(clitic, full, 1)
    return without_emphasis(index, text), query, at


def _is_contracted(index: TextIndex, positions: Indices) -> NDArray[np.bool_]:
    """Whether a running word is the end of a written one, as "n't" is."""
    words = running_words(index)
    starts = words.starts[positions]
    is_inside = (words.stops[positions - 1] == starts) & ~index.cached(characters)[positions]
    is_inside[is_inside] = whole_word_places(index, starts[is_inside]) < starts[is_inside]
    return np.asarray(is_inside)


def _in_full(index: TextIndex, form: int, written: str) -> str:
    """The word "not" for "n't", where the two count as one."""
    stem = running_words(index).stems[form].text
    return (
        stem if stem in turning_events(index) and not vocabulary(index).is_exact[form] else written
    )


def _query(index: TextIndex, text: str, position: int, length: int) -> str:
    """With quotation marks around each word that is an entry by itself."""
    if index.corpus.language is None:
        return as_query(index, text)
    words, own = running_words(index), slice(position, position + length)
    is_exact = vocabulary(index).is_exact[words.form[own]] & words.is_event[own]
    edges = np.column_stack([words.starts[own], words.stops[own]]) - words.starts[position]
    cuts = [0, *edges[is_exact].ravel().tolist(), len(text)]
    # Signs between the words were not counted with them.
    for stop, start in zip(edges[:-1, 1].tolist(), edges[1:, 0].tolist(), strict=True):
        text = text[:stop] + without_symbols(text[stop:start]).ljust(start - stop) + text[start:]
    pieces = (without_signs(text[start:stop]) for start, stop in pairwise(cuts))
    return one_line('"'.join(pieces))


def _opens_sentence(index: TextIndex, positions: Indices) -> NDArray[np.bool_]:
    sentence = running_words(index).sentence
    return (positions == 0) | (sentence[positions] != sentence[positions - 1])
