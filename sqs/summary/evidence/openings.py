"""Whether a document opens with its point, as news and papers do and novels and reviews do not."""

import re
from typing import NamedTuple

import numpy as np

from sqs.summary.evidence.cues import ABSTRACT_HEADING, STATES_AIM
from sqs.summary.evidence.words import ContentWords, content_words
from sqs.text.arrays import Floats
from sqs.text.index import Indices, TextIndex

OPENING_WORDS = 30
"""Half of the weight of an opening lies in this many words."""
NO_LEAD, FULL_LEAD = 1.0, 1.05
"""Position starts to count, and counts fully, when openings foretell this well."""
NEWS_WORDS = 500
DOUBT = 0.25
"""One opening is weak evidence. Without a title, this is taken off for each doubling of its
document beyond `NEWS_WORDS`; it is added for a shorter document that stands alone."""
BOOK_WORDS = 20_000
"""A book opens with its title page and contents, whose words recur but sum up nothing."""

_FRONT_MATTER_CHARS = 3_000
_ABSTRACT_CHARS = 1_000
# A blank line, or the next label in capitals, as in "DATES:".
_PARAGRAPH_END = re.compile(r"\n\s*\n|(?<=[.!?] )[A-Z]{4}[A-Z ]*:")
_TITLE = re.compile(r"\s*[^\n]{0,200}[^\W_][);]?[ \r]*\n[ \r]*\n")
_TITLE_PAGE = re.compile(r"(?:\s*\S[^\n]{0,100}\n[ \r]*\n){1,3}")


class Openings(NamedTuple):
    """A row for each document."""

    strengths: Floats
    """From 0 to 1: how much position counts."""
    abstracts: Indices
    """The character at which its abstract starts; 0 if none has a heading."""
    abstract_ends: Indices
    """Where that paragraph ends; 0 if that is not plain."""


def find_openings(index: TextIndex) -> Openings:
    words = index.cached(content_words)
    sizes = np.diff(words.document_rows)
    abstracts, abstract_ends = np.zeros((2, len(sizes)), np.int64)
    if index.corpus.language is None or not sizes.any():
        return Openings(np.zeros(len(sizes)), abstracts, abstract_ends)

    # Among books alone, the measure would come to nothing.
    own = _foretelling(words, sizes) if sizes.min() < BOOK_WORDS else np.zeros(len(sizes))
    doubt = DOUBT * np.log2(sizes.clip(1) / NEWS_WORDS).clip(-1 if len(sizes) == 1 else 0)
    for document in np.flatnonzero(doubt > 0).tolist():
        doubt[document] *= not _TITLE.match(index.texts[document])
    own -= doubt
    # The habit of the corpus says more than one document does.
    foretelling = (own + 3 * np.average(own, weights=sizes > 0)) / 4
    strengths = ((foretelling - NO_LEAD) / (FULL_LEAD - NO_LEAD)).clip(0, 1) * (sizes < BOOK_WORDS)

    for document in np.flatnonzero(sizes > OPENING_WORDS).tolist():
        text = index.texts[document]
        if heading := ABSTRACT_HEADING.search(text, 0, _FRONT_MATTER_CHARS):
            abstracts[document] = heading.end()
            end = _PARAGRAPH_END.search(text, heading.end(), heading.end() + _FRONT_MATTER_CHARS)
            abstract_ends[document] = end.start() if end else 0
        if heading or (strengths[document] < 1 and STATES_AIM.search(text, 0, _ABSTRACT_CHARS)):
            strengths[document] = 1
    return Openings(strengths, abstracts, abstract_ends)


def title_words(index: TextIndex) -> int:
    """How many content words make the title of a lone text whose position does not count."""
    if len(index.texts) != 1 or index.cached(find_openings).strengths.any():
        return 0
    text = index.texts[0]
    page = index.corpus.language and _TITLE.match(text) and _TITLE_PAGE.match(text)
    return int(index.cached(content_words).around.places.searchsorted(page.end())) if page else 0


def _foretelling(words: ContentWords, sizes: Indices) -> Floats:
    """For each document: how much the words of its opening recur in it, against all its words."""
    documents = np.repeat(np.arange(len(sizes)), sizes)
    order, _, uses = words.by_document
    recurrence = np.empty(len(order))
    recurrence[order] = np.repeat(np.log(uses), uses) + 0.03  # So that no repeat at all gives 1.
    nearness = (OPENING_WORDS + np.arange(len(order)) - words.document_rows[documents]) ** -2.0
    found, reach, total = (
        np.bincount(documents, values, len(sizes))
        for values in (recurrence * nearness, nearness, recurrence)
    )
    return found * sizes / np.where(sizes, reach * total, 1)
