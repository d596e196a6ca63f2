"""What identifies a text in every reading of its source, wherever it then stands."""

from collections import Counter
from hashlib import blake2b

import numpy as np

from preprocessing import Corpus
from sqs.text.index import Indices, TextIndex


def question_of(corpus: Corpus) -> str:
    """Name the column or columns that were read. It is empty if the text is no table."""
    apart = [corpus.text_column or "", *corpus.options.each_column]
    return "\n".join(sorted(set(apart))) if corpus.options.each_column else apart[0]


def document_ids(whole: TextIndex) -> Indices:
    """Give each document a number that follows from its name, which is its file and its row."""
    return whole.cached(_ids)


def document_numbers(whole: TextIndex, ids: Indices) -> Indices:
    """Find the position of each of these documents, or -1 for one that this reading lacks."""
    known, order = document_ids(whole), whole.cached(_order)
    found = order.take(known.searchsorted(ids, sorter=order), mode="clip")
    return np.where(known[found] == ids, found, -1)


def _ids(whole: TextIndex) -> Indices:
    seen: Counter[str] = Counter()
    digests = []
    for document in whole.corpus.documents:
        seen[document.name] += 1
        unique = f"{seen[document.name]} {document.name}".encode(errors="replace")
        digests.append(blake2b(unique, digest_size=8).digest())
    return np.frombuffer(b"".join(digests), "<i8").astype(np.int64)


def _order(whole: TextIndex) -> Indices:
    return np.argsort(document_ids(whole))
