"""Whether a document opens with its point, as news and papers do and novels do not."""

import re
from typing import NamedTuple

import numpy as np

from sqs.summaries.evidence.words import Floats, find_words
from sqs.text_index import Indices, TextIndex

OPENING_WORDS = 30
"""The words that are tested, or a third of a shorter document."""
FULL_LEAD = 1.05
"""An opening that foretells the text this much better than the rest does has its full weight."""
PRESUMED_LEAD, PRESUMED_WORDS = 1.3, 300
"""A little text shows little, so the corpus is taken to hold this much news besides."""
BOOK_WORDS = 20_000
"""A book opens with its title page and contents, whose words recur but sum up nothing."""

_FRONT_MATTER_CHARS = 3_000
_ABSTRACT = re.compile(
    r"^[ \t]*(?:abstract|(?:executive )?summary|résumé|zusammenfassung|kurzfassung|resumen|resumo"
    r"|riassunto|samenvatting|аннотация|摘要|要旨)[ \t]*(?:[:：.—–]|\r?$)\s*",
    re.IGNORECASE | re.MULTILINE,
)


class Openings(NamedTuple):
    """A row for each document."""

    strengths: Floats
    """From 0 to 1: how much position counts."""
    abstracts: Indices
    """The character at which its abstract starts; 0 if it has none."""


def find_openings(index: TextIndex) -> Openings:
    words = index.derived(find_words)
    sizes = np.diff(words.document_rows)
    documents = np.repeat(np.arange(len(sizes)), sizes)
    _, pairs, counts = np.unique(
        documents << 32 | words.events, return_inverse=True, return_counts=True
    )
    recurrence = np.append(0, np.log(counts)[pairs].cumsum())
    starts, tested = words.document_rows[:-1], (sizes // 3).clip(max=OPENING_WORDS)
    found = recurrence[starts + tested] - recurrence[starts]
    expected = np.diff(recurrence[words.document_rows]) * tested / sizes.clip(1)
    own = (found + 1) / (expected + 1)
    usual = (own @ sizes + PRESUMED_LEAD * PRESUMED_WORDS) / (sizes.sum() + PRESUMED_WORDS)
    # One opening is weak evidence, so the habit of the corpus counts for more.
    strengths = (((own + 3 * usual) / 4 - 1) / (FULL_LEAD - 1)).clip(0, 1) * (sizes < BOOK_WORDS)

    abstracts = np.zeros(len(sizes), np.int64)
    for document in np.flatnonzero(sizes > OPENING_WORDS).tolist():
        if heading := _ABSTRACT.search(index.texts[document], 0, _FRONT_MATTER_CHARS):
            abstracts[document], strengths[document] = heading.end(), 1
    return Openings(strengths * (index.corpus.language is not None), abstracts)
