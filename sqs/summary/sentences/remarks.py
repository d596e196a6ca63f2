"""A sample of what people said, in units that each make about one point."""

from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from preprocessing.ragged import ranges
from sqs.summary.evidence.words import content_words
from sqs.summary.sentences.table import find_sentences
from sqs.text.arrays import Floats
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans

MOST_REMARKS = 1_200
"""Each is compared with every other. So many show a point that one person in a hundred makes."""
WHOLE_WORDS = 40
"""An answer of at most so many content words mostly makes one point, so it stays whole."""


class Remarks(NamedTuple):
    """A *remark* is a short answer, or one sentence of a longer one."""

    first: Indices
    """For each remark, its first row in `ContentWords`."""
    stop: Indices
    rows: Indices
    """The remarks' sentences, as rows of `Sentences`. The fields below have a row for each."""
    owners: Indices
    """The remark that it is in."""
    shares: Floats
    """How many of that remark's content words it has, as a fraction."""


def sampled_remarks(index: TextIndex, answers: Spans) -> Remarks:
    """Cut the answers into remarks, and draw a sample that owes nothing to their order."""
    table = index.cached(find_sentences)
    first_words, stop_words = index.cached(content_words).edges(answers)
    first, stop = table.first.searchsorted([first_words, stop_words])
    is_whole = stop_words - first_words <= WHOLE_WORDS
    counts = np.where(is_whole, stop > first, stop - first)
    starts, sizes = ranges(first, counts), np.where(is_whole, stop - first, 1).repeat(counts)

    columns = table.spans[starts, 0], table.spans[starts, 1], table.spans[starts + sizes - 1, 2]
    spans = zip(*(column.tolist() for column in columns), strict=True)
    drawn = _drawn([index.texts[document][start:end] for document, start, end in spans])
    starts, sizes = starts[drawn], sizes[drawn]
    rows, owners = ranges(starts, sizes), np.arange(len(drawn)).repeat(sizes)
    first, stop = table.first[starts], table.stop[starts + sizes - 1]
    shares = (table.stop[rows] - table.first[rows]) / (stop - first)[owners]
    return Remarks(first, stop, rows, owners, shares)


def _drawn(texts: list[str]) -> Indices:
    """Choose texts by their hashes. Copies are numbered, so that each has a chance of its own."""
    copies: dict[str, int] = {}
    digests = []
    for text in texts:
        copies[text] = copies.get(text, 0) + 1
        salted = f"{copies[text]} {text}".encode("utf-8", "replace")
        digests.append(blake2b(salted, digest_size=8).digest())
    return np.argsort(np.frombuffer(b"".join(digests), "<u8"), kind="stable")[:MOST_REMARKS]
