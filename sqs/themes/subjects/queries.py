"""Terms as the user meets them: each a query, worded as people wrote it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from preprocessing import InputError
from preprocessing.languages import language_of
from sqs.find import find, without_signs
from sqs.text.index import Indices, TextIndex
from sqs.text.words.running import quotes, running_words
from sqs.text.words.vocabulary import vocabulary
from sqs.themes.subjects.clauses import clauses
from sqs.themes.subjects.terms import corpus_terms
from sqs.themes.subjects.units import counted_units

_LOWER_CASE_SHARE = 0.15
"""A word that is written in lower case this often is no name, whatever the others shout."""
_LONGEST_ACRONYM = 4
_TERMS_PER_SEARCH = 50
"""Each search has a fixed cost, and a limit on its length."""


class Searched(NamedTuple):
    """What one query finds."""

    query: str
    clauses: Indices
    """The distinct clauses in which its hits start, rising."""
    unit_count: int


def query_of(index: TextIndex, row: int) -> str:
    """Return the query for a term of the corpus, which is its commonest wording."""
    known = index.cached(_queries_by_row)
    if row not in known:
        known[row] = _worded(index, row)
    return known[row]


def _queries_by_row(index: TextIndex) -> dict[int, str]:
    return {}


def _worded(index: TextIndex, row: int) -> str:
    words, terms = running_words(index), corpus_terms(index)
    forms, first = terms.forms[row], terms.use_positions[terms.uses([row])]
    is_usual = words.form[first + len(forms) - 1] == words.spelled(forms[-1])[0]
    first = first[is_usual]
    # The capital that opens a sentence says nothing of a word.
    is_inner = (first > 0) & (words.sentence[first] == words.sentence[first - 1])
    first = first[is_inner] if is_inner.any() else first
    written = quotes(index, words.starts[first], words.stops[first + len(forms) - 1])
    counts = Counter(written)
    text = min(counts, key=lambda each: (-counts[each], each))
    is_shouted = text.isupper() and len(text) > _LONGEST_ACRONYM
    has_capital_nouns = language_of(forms[0].language).grammar.capitalises_nouns
    only_opens = not is_inner.any() and text[1:].islower() and not has_capital_nouns
    is_often_lower = counts[text.lower()] >= _LOWER_CASE_SHARE * len(written)
    # Turkish "İ" does not survive `lower`, so the change is made only if it gives the word back.
    is_safe = text.lower().startswith(forms[0].text)
    if is_safe and (is_shouted or only_opens or (is_often_lower and not has_capital_nouns)):
        text = text.lower()
    text = " ".join(without_signs(text).split())
    is_exact = any(vocabulary(index).is_exact[words.spelled(form)[0]] for form in forms)
    return f'"{text}"' if is_exact else text


def searched(index: TextIndex, queries: Sequence[str]) -> list[Searched]:
    """Return what each query finds. One that cannot be searched for in this text finds nothing."""
    known = index.cached(_searches_by_query)
    new = [query for query in dict.fromkeys(queries) if query not in known]
    spans, units = clauses(index), counted_units(index)[0]
    for query, starts in _hit_starts(index, new):
        found = spans.holding(starts)
        found = np.unique(found[found >= 0])
        owners = np.unique(units.holding(spans.starts[found]))
        known[query] = Searched(query, found, int((owners >= 0).sum()))
    return [known[query] for query in queries]


def _searches_by_query(index: TextIndex) -> dict[str, Searched]:
    return {}


def _hit_starts(index: TextIndex, queries: list[str]) -> Iterator[tuple[str, Indices]]:
    for first in range(0, len(queries), _TERMS_PER_SEARCH):
        batch = queries[first : first + _TERMS_PER_SEARCH]
        together: dict[str, Indices] = {}
        with suppress(InputError):
            hits = find(index, ", ".join(batch))
            together = dict(zip(hits.terms, hits.starts_by_term, strict=True))
        for query in batch:
            starts = together.get(query, np.empty(0, np.int64))
            if query not in together:
                with suppress(InputError):
                    starts = find(index, query).starts
            yield query, starts


def shown(query: str) -> str:
    """Return a query as a label shows it."""
    return query.replace('"', "").strip()
