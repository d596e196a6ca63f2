"""Answers a query with its occurrences, or with the reason why it can have none."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import regex

from preprocessing import InputError
from preprocessing.ledger import RULES, keeps
from preprocessing.noise.remnants import find_remnants
from preprocessing.ragged import run_starts
from sqs.find import syntax
from sqs.find.matching import Matcher, apart
from sqs.find.syntax import Run
from sqs.text.index import Indices, TextIndex
from sqs.text.wording import shortened
from sqs.text.words.running import running_words

MAX_QUERY_CHARS = 20_000
MAX_RUNS = 200
"""Of all terms together."""
_STEPS = 20_000_000
_STEPS_PER_WORD = 5
"""What one query may cost, in words looked at: under a second for millions of words."""

_OTHER_SYNTAX = (
    (
        regex.compile(r"\\[bdsw]\b|\\b\w|\[\w-\w|\w\[\w+\]|\w\.[*+]|^/.+/$"),
        "A query is no regular expression. A star last finds any ending, and a comma either word.",
    ),
    (
        regex.compile(r"\*\w|\p{Latin}\?\p{Ll}"),
        "Only the end of a word can be left open. Put a star last, as in tarif*.",
    ),
    (
        regex.compile(r"^(?=.*\p{Ll})(?:.*\s)?(?:OR|AND|NOT|NEAR(?:/\d+)?)\s|\||\w -\p{L}"),
        "A query has no OR, AND or NOT. A comma finds either word, and ... both in a sentence.",
    ),
)
_NONE = np.empty(0, np.int64)


@dataclass(frozen=True, eq=False)
class Hits:
    """Occurrences in text order, as places. A place that several terms find is listed once."""

    terms: list[str]
    starts: Indices
    stops: Indices
    term_of_hit: Indices
    """Of the terms that find it, the first of the longest."""
    starts_by_term: list[Indices]
    """All that each term finds."""

    def __len__(self) -> int:
        return len(self.starts)

    @classmethod
    def of(cls, terms: list[str], starts: list[Indices], stops: list[Indices]) -> "Hits":
        """From the places that each term finds."""
        term = np.repeat(np.arange(len(terms)), [len(own) for own in starts])
        first, last = np.concatenate([_NONE, *starts]), np.concatenate([_NONE, *stops])
        rows = apart(first, last) if len(terms) > 1 else slice(None)
        return cls(terms, first[rows], last[rows], term[rows], starts)


def find(index: TextIndex, query: str) -> Hits:
    """See docs/queries.md for the forms. One that no text could match is an `InputError`."""
    if len(query) > MAX_QUERY_CHARS:
        raise InputError(
            f"The query has {len(query):,} characters, and the limit is {MAX_QUERY_CHARS:,}. "
            "Search for a part of it."
        )
    words = running_words(index)
    terms = syntax.terms(words, query)
    if sum(len(term.runs) for term in terms) > MAX_RUNS:
        raise InputError(f"The query has more than {MAX_RUNS} parts. Search for fewer at a time.")
    matcher = Matcher(index, _STEPS + _STEPS_PER_WORD * len(words))
    starts, stops = [], []
    for term, found in zip(terms, matcher.matches([term.runs for term in terms]), strict=True):
        if found is None:
            raise InputError(
                f"“{shortened(term.typed, 40)}” has no word, and punctuation alone cannot be "
                "found. Search for a word, a number, a hashtag or an emoji."
            )
        if not len(found[0]):
            _refuse_if_hopeless(index, term.typed)
        starts.append(found[0])
        stops.append(found[1])
    if not terms:
        raise InputError("The query is empty. Search for a word, a number, a hashtag or an emoji.")
    return Hits.of([term.typed for term in terms], starts, stops)


def _refuse_if_hopeless(index: TextIndex, typed: str) -> None:
    for syntax_of_others, remedy in _OTHER_SYNTAX:
        if syntax_of_others.search(typed):
            raise InputError(remedy)
    if index.corpus.language:
        for rule, spans in find_remnants(typed):
            if spans and not keeps(index.corpus.options, rule):
                raise InputError(
                    f"“{shortened(typed, 40)}” cannot be found, since reading leaves out "
                    f"{RULES[rule]}. To search them, read the text with its boilerplate kept."
                )


def find_each(index: TextIndex, names: Sequence[str], terms: list[list[Run]]) -> Iterator[Hits]:
    """What `find` gives for each term alone, but nothing is refused."""
    for name, found in zip(names, Matcher(index).matches(terms), strict=True):
        starts, stops = found or (_NONE, _NONE)
        yield Hits.of([name], [starts], [stops])


def document_count(index: TextIndex, hits: Hits) -> int:
    return len(run_starts(index.documents_at(hits.starts)))
