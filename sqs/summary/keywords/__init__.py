"""The words and phrases that say what a text is about. docs/key-phrases.md gives the method."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from sqs.summary.abridging import evidence_for
from sqs.summary.keywords.each_document import document_key_phrases
from sqs.summary.keywords.ranking import best_first
from sqs.summary.keywords.wording import KeyPhrase, unwanted_wordings, worded
from sqs.text.index import Indices
from sqs.text.negation import negating
from sqs.text.result import Result
from sqs.text.spans import Spans

__all__ = ["KeyPhrase", "document_key_phrases", "key_phrases", "placed_key_phrases"]


def key_phrases(result: Result, count: int, within: Spans | None = None) -> list[KeyPhrase]:
    """Up to `count` phrases of the corpus, or of a part as against the rest, best first."""
    source = evidence_for(result, within)
    if source is result:
        return _best(result, count, within)
    return [phrase for phrase, _ in placed_key_phrases(result, count, within)]


def placed_key_phrases(
    result: Result, count: int, within: Spans | None
) -> Iterator[tuple[KeyPhrase, Indices]]:
    """The `key_phrases`, each with the places in the whole corpus where its events are in a row."""
    index, source = result.index, evidence_for(result, within)
    for phrase in _best(source, count, within):
        first = index.runs(phrase.events)
        places, stops = index.window_places(first, first + len(phrase.events) - 1)
        if phrase.is_negated:
            places = places[negating(index, places, stops) >= 0]
        if source is result:
            yield phrase, places
        else:  # Its uses were those in a sample.
            uses = len(places) if within is None else int((within.holding(places) >= 0).sum())
            yield replace(phrase, uses=uses), places


def _best(source: Result, count: int, within: Spans | None) -> list[KeyPhrase]:
    stop_words = unwanted_wordings(source.index)
    phrases = (worded(source.index, uses) for uses in best_first(source, within, count))
    return list(islice((phrase for phrase in phrases if phrase.text not in stop_words), count))
