"""An extractive summary: the sentences that cover most of a text's bits in the least space.

docs/key-sentences.md gives the method.
"""

from dataclasses import dataclass
from itertools import islice

from preprocessing.corpus import Corpus
from sqs.summaries.sentences.index import SentenceIndex, sentence_index
from sqs.summaries.sentences.selection import best_first
from sqs_engine.summary import Summary

__all__ = ["KeySentence", "key_sentences"]


@dataclass(frozen=True)
class KeySentence:
    """A quotation: `text` is `corpus.documents[document].text[start_char:end_char]`."""

    document: int
    start_char: int
    end_char: int
    text: str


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
    chosen = islice(best_first(index), min(count, len(index)))
    return [_quote(index, row) for row in sorted(chosen)]


def _quote(index: SentenceIndex, row: int) -> KeySentence:
    document, start_char, end_char = index.spans[row].tolist()
    return KeySentence(document, start_char, end_char, index.text(row))
