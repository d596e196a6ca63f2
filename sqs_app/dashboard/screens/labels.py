"""How patterns, terms and quotations are described to the browser."""

from typing import Any

from sqs.exports import messages
from sqs.phrases import phrase_query, phrase_ranks
from sqs.summary import KeyPhrase
from sqs.text import Result, mean_gap, one_line, shortened
from sqs_app.dashboard.shown import Shown
from sqs_engine import Pattern

Data = dict[str, Any]

FOUND_STYLE = 5
"""The colour of what a query found."""


def label(result: Shown, pattern: Pattern) -> Data:
    phrase = shortened(result.phrase(pattern))
    return {"events": pattern.events, "phrase": phrase, "style": result.style(pattern.events)}


def list_row(result: Shown, pattern: Pattern) -> Data:
    count, documents = result.counts(pattern)
    return label(result, pattern) | {
        "count": count,
        "documents": documents if len(result.index.texts) > 1 else None,
        # 0 for a pattern that is listed apart, and None for one that is no longer among the best.
        "rank": phrase_ranks(result).get(
            pattern.events, 0 if pattern.events in result.ranks else None
        ),
        "miss": any(miss.events == pattern.events for miss in result.summary.near_misses),
        "bits": round(result.ranked(pattern).delta_bits, 1),
        "in_archive": result.ranked(pattern).usage if result.archive else None,
        "uses": pattern.usage,
        "gap": round(mean_gap(pattern), 2),
    }


def term(text: str, query: str) -> Data:
    return {"text": shortened(text), "query": query}


def key_phrase(result: Result, phrase: KeyPhrase) -> Data:
    return term(phrase.text, phrase_query(result.index, phrase.text))


def place_name(result: Result, document: int, char: int) -> str:
    """Its document, if there are several, and its chapter or speaker."""
    own = result.corpus.documents[document]
    names = [messages.without_file(result.index, own.name)] * (len(result.corpus.documents) > 1)
    names += [part.name for part in own.parts if part.start_char <= char < part.end_char]
    return shortened(" · ".join(dict.fromkeys(names)), 80)


def quotation(result: Result, document: int, start: int, end: int, text: str = "") -> Data:
    return {
        "text": one_line(text),
        "document": place_name(result, document, start),
        "place": int(result.index.document_places[document]) + start,
        "length": end - start,
    }
