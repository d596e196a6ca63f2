"""What the model may look at in each clause: its words, its meaning and the subjects' terms."""

from collections.abc import Sequence
from hashlib import blake2b
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import ranges
from sqs.text.arrays import Flags
from sqs.text.counts import CountTable
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans
from sqs.text.words.running import quotes
from sqs.themes.meaning import Report
from sqs.themes.subjects import Subject, clauses
from sqs.themes.subjects.clause_vectors import (
    Vectors,
    centre,
    clause_sample,
    clause_vectors,
    unit_length,
)
from sqs.themes.subjects.mentions import clauses_with, mentioning_clauses
from sqs.themes.subjects.similarity import model_for, senses_by_words
from sqs.themes.subjects.terms import corpus_terms

_DIRECTIONS = 64
"""By words, so many numbers for a clause teach as much as all 384, in a sixth of the room."""

Answers = NDArray[np.int8]
"""A row for each subject and a column for each text: 1 has it, 0 has not, -1 is not judged."""


class Starting(NamedTuple):
    """What is known before any answer. Rows are clauses, and columns are subjects."""

    is_mention: Flags
    is_barred: Flags
    """Whether the clause has a word that the user struck out, and none of the subject's terms."""


class Evidence(NamedTuple):
    """The clauses of some texts, text after text."""

    sizes: Indices
    """How many clauses each text has."""
    clauses: Indices
    """The number of each clause in the corpus."""
    words: CountTable
    """A row for each clause, and a column for each term of the corpus."""
    word_count: int
    vectors: Vectors
    is_mention: Flags
    is_barred: Flags
    closeness: Vectors
    """How like each subject's starting mentions the clause is."""

    @property
    def owners(self) -> Indices:
        """The text that each clause is in."""
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    def of_texts(self, texts: Indices) -> "Evidence":
        """Return the evidence of only some of the texts."""
        rows = ranges((np.cumsum(self.sizes) - self.sizes)[texts], self.sizes[texts])
        return Evidence(
            self.sizes[texts],
            self.clauses[rows],
            self.words.row_slices(rows),
            self.word_count,
            self.vectors[rows],
            self.is_mention[rows],
            self.is_barred[rows],
            self.closeness[rows],
        )

    def per_text(self, values: Vectors | Flags) -> Vectors:
        """Return the sum of the values of each text's clauses."""
        return row_sums(values, np.arange(len(values)), self.owners, len(self.sizes))


def starting_point(
    index: TextIndex,
    subjects: Sequence[Subject],
    struck: Sequence[Sequence[str]],
    model: str,
    report: Report,
) -> Starting:
    """Return what the subjects' terms find, without what the struck words would bring in."""
    is_mention, is_barred = np.zeros((2, len(clauses(index)), len(subjects)), bool)
    for number, (subject, words) in enumerate(zip(subjects, struck, strict=True)):
        kept = subject._replace(terms=tuple(term for term in subject.terms if term not in words))
        is_mention[mentioning_clauses(index, kept, model, report), number] = True
        is_barred[clauses_with(index, words), number] = True
        is_barred[clauses_with(index, kept.terms), number] = False
        report("Finding mentions", number / len(subjects))
    return Starting(is_mention & ~is_barred, is_barred)


def fixed_order(index: TextIndex, texts: Spans, answers: Answers) -> Indices:
    """Return the texts' rows, shuffled in a way that owes nothing to the order they came in."""
    digests = b"".join(
        blake2b(text.encode(errors="replace"), digest_size=8).digest()
        for text in quotes(index, texts.starts, texts.stops)
    )
    return np.lexsort((*answers, np.frombuffer(digests, "<i8")))


def evidence_of(
    index: TextIndex, texts: Spans, order: Indices, starting: Starting, model: str, report: Report
) -> Evidence:
    """Return the evidence of all the texts, in the given order."""
    first, stop = clauses(index).starts.searchsorted([texts.starts[order], texts.stops[order]])
    rows = ranges(first, stop - first)
    words, word_count = index.cached(_words_of_clauses).row_slices(rows), len(corpus_terms(index))
    if model_for(index, model) and (sample := clause_sample(index)).is_whole:
        vectors = clause_vectors(index, model, report, False)[sample.row_of_clause[rows]]
    else:  # A clause then means the sum of its words.
        senses = index.cached(_short_senses)
        vectors = unit_length(row_sums(senses, words.columns, words.rows, len(rows)))
        vectors -= centre(vectors)
    is_mention, is_barred = starting.is_mention[rows], starting.is_barred[rows]
    closeness = vectors @ unit_length(is_mention.T.astype(np.float32) @ vectors).T
    # A usual mention then has none, so that it weighs the same where no word has a vector.
    closeness -= is_mention * (closeness * is_mention).sum(axis=0) / is_mention.sum(axis=0).clip(1)
    return Evidence(
        stop - first, rows, words, word_count, vectors, is_mention, is_barred, closeness
    )


def _short_senses(index: TextIndex) -> Vectors:
    """Return the terms' vectors along only the directions in which this corpus varies most."""
    senses = senses_by_words(index)
    if not senses.any():
        return senses[:, :0]
    weighted = senses * np.sqrt(corpus_terms(index).unit_counts, dtype=np.float32)[:, None]
    return senses @ np.linalg.eigh(weighted.T @ weighted)[1][:, -_DIRECTIONS:]


def _words_of_clauses(index: TextIndex) -> CountTable:
    terms = corpus_terms(index)
    return CountTable.of(terms.use_clauses, terms.use_terms)


def row_sums(source: Vectors | Flags, taken: Indices, given: Indices, size: int) -> Vectors:
    """Return `size` rows, each the sum of the `taken` rows that are `given` to it."""
    from sqs.themes.learning.kernels import add_rows  # Numba is slow to import.

    sums = np.zeros((size, source.shape[1]), np.float32)
    taken, given = np.ascontiguousarray(taken, np.int64), np.ascontiguousarray(given, np.int64)
    add_rows(np.ascontiguousarray(source, np.float32), taken, sums, given)
    return sums
