"""Names the words through which a subject has learnt to take in texts that its terms miss."""

import numpy as np

from sqs.text.arrays import Flags, leaders
from sqs.text.index import Indices, TextIndex
from sqs.themes.learning.evidence import Evidence
from sqs.themes.subjects.queries import query_of

_MOST_WORDS = 5
"""The user reads them at a glance."""
_TELLING = 0.3
"""A word is named if this share of its clauses are mentions. Others only happened to be there."""
_UNSEEN_CLAUSES = 2
"""So many that are no mentions are added to each word's, lest a rare word tell most by chance."""


def learnt_words(
    index: TextIndex, evidence: Evidence, is_chosen: Flags, with_terms: Indices
) -> tuple[str, ...]:
    """Return as queries the words that brought in most texts.

    `is_chosen` marks the subject's mentions among the evidence's clauses, and `with_terms` numbers
    the corpus's clauses that have one of its terms.
    """
    has_term, owners = np.isin(evidence.clauses, with_terms), evidence.owners
    rows, words, _ = evidence.words.take(~has_term[evidence.words.rows])
    uses = np.bincount(words, minlength=evidence.word_count)
    shares = np.bincount(words, is_chosen[rows], len(uses)) / (uses + _UNSEEN_CLAUSES)
    was_in = np.bincount(owners, has_term & is_chosen, len(evidence.sizes)) > 0
    brings = is_chosen[rows] & ~was_in[owners[rows]] & (shares[words] >= _TELLING)
    texts, words = owners[rows[brings]], words[brings]
    # Each text is credited to its most telling word alone.
    order = np.argsort(-shares[words], kind="stable")
    credited = words[order][np.unique(texts[order], return_index=True)[1]]
    counts = np.bincount(credited, minlength=len(uses))
    best = leaders(counts.astype(np.float64), counts > 0, _MOST_WORDS)
    return tuple(query_of(index, row) for row in best.tolist())
