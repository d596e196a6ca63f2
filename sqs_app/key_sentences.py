"""The released home of `key_sentences`. New code calls `sqs.Analysis.key_sentences`."""

import weakref
from dataclasses import replace

from preprocessing import Corpus
from sqs.summary import KeySentence
from sqs.text import Result, SearchOptions, TextIndex, document_span
from sqs.themes import summary_sentences
from sqs_engine import Summary

__all__ = ["KeySentence", "key_sentences"]

_latest: weakref.WeakKeyDictionary[Corpus, Result] = weakref.WeakKeyDictionary()


def key_sentences(
    corpus: Corpus, summary: Summary, count: int, document: int | None = None
) -> list[KeySentence]:
    """The `count` sentences that best sum up the corpus, or one document of it, in text order."""
    if count < 0:
        raise ValueError(f"The number of key sentences is {count}; it must be 0 or more.")
    result = _result(corpus, summary)
    within = None if document is None else document_span(result.index, document)
    return summary_sentences(result, count, within)


def _result(corpus: Corpus, summary: Summary) -> Result:
    """Built once for all of a corpus's documents, and released along with the corpus."""
    result = _latest.get(corpus)
    if result is None or result.summary is not summary:
        # A shallow copy, or the entry would keep its own key alive.
        index = result.index if result else TextIndex(replace(corpus))
        result = _latest[corpus] = Result(index, summary, SearchOptions())
    return result
