"""An extractive summary: the sentences that cover most of a text's bits in the least space.

docs/key-sentences.md gives the method.
"""

from dataclasses import dataclass, field
from itertools import islice
from typing import TYPE_CHECKING

from preprocessing.corpus import Corpus
from preprocessing.ragged import ranges
from sqs.stretches import Stretches
from sqs.summaries.sentences.index import SentenceIndex, sentence_index
from sqs.summaries.sentences.selection import best_first
from sqs_engine.summary import Summary

if TYPE_CHECKING:
    from sqs.result import Result

__all__ = ["KeySentence", "key_sentences", "summary_sentences"]


@dataclass(frozen=True)
class KeySentence:
    """A quotation: `text` is `corpus.documents[document].text[start_char:end_char]`."""

    document: int
    start_char: int
    end_char: int
    text: str
    rank: int = field(default=1, compare=False)
    """1 for the sentence that was chosen first."""


def summary_sentences(
    result: "Result", count: int, within: Stretches | None = None
) -> list[KeySentence]:
    """The `count` sentences that best sum up the corpus, or a part of it, in text order."""
    if not len(result.corpus.events):
        return []
    index = sentence_index(result.corpus, result.summary)
    if within is not None:
        places = result.index.document_places[index.spans[:, 0]] + index.spans[:, 1]
        starts, stops = places.searchsorted([within.starts, within.stops])
        index = index.take(ranges(starts, stops - starts))
    return _best(index, count)


def key_sentences(
    corpus: Corpus, summary: Summary, count: int, document: int | None = None
) -> list[KeySentence]:
    """The `count` sentences that best sum up the corpus, or one document of it, in text order.

    There are fewer only if the text has fewer distinct sentences. Raising `count` keeps those
    already chosen.
    """
    if count < 0:
        raise ValueError(f"The number of key sentences is {count}; it must be 0 or more.")
    if document is not None and not 0 <= document < len(corpus.documents):
        raise IndexError(f"There is no document {document} in a corpus of {len(corpus.documents)}.")
    if count == 0:
        return []
    index = sentence_index(corpus, summary)
    if document is not None:
        index = index.of_document(document)
    return _best(index, count)


def _best(index: SentenceIndex, count: int) -> list[KeySentence]:
    chosen = islice(best_first(index), min(count, len(index)))
    ranks = {row: rank for rank, row in enumerate(chosen, 1)}
    return [_quote(index, row, ranks[row]) for row in sorted(ranks)]


def _quote(index: SentenceIndex, row: int, rank: int) -> KeySentence:
    document, start_char, end_char = index.spans[row].tolist()
    return KeySentence(document, start_char, end_char, index.text(row), rank)
