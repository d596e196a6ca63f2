"""The words and phrases that say what a text is about. docs/key-phrases.md gives the method."""

import re
from dataclasses import dataclass, replace
from itertools import islice

from preprocessing.languages import SPLIT_INTO_CHARACTERS
from preprocessing.text.spacy_rules import spacy_rules
from sqs.summary.abridging import evidence_for
from sqs.summary.evidence.words import content_words
from sqs.summary.keywords.candidates import find_candidates
from sqs.summary.keywords.ranking import best_first
from sqs.text.index import Indices, TextIndex
from sqs.text.result import Result
from sqs.text.spans import Spans
from sqs.text.wording import count_wordings

__all__ = ["KeyPhrase", "key_phrases"]

_WORDED_USES = 100
# The rest of a compound whose other half is a stop word or a sign: "on-line", "follow-up", "C++".
_PREFIX = re.compile(r"\b(?:[^\W\d_]+-)+$")
_SUFFIX = re.compile(r"(?:-[^\W\d_]+)+|(?:\+\+|#)(?!\w)")
_LONGEST_PREFIX = 20


@dataclass(frozen=True)
class KeyPhrase:
    text: str
    """Its commonest wording, on one line."""
    events: tuple[str, ...]
    uses: int
    """In the text that was asked about."""


def key_phrases(result: Result, count: int, within: Spans | None = None) -> list[KeyPhrase]:
    """Up to `count` phrases of the corpus, or of a part as against the rest, best first."""
    language = result.corpus.language
    # Reading cannot tell where the words of such a script end, so it kept most stop words.
    stop_words = spacy_rules(language).stop_words if language in SPLIT_INTO_CHARACTERS else ()
    source = evidence_for(result, within)
    phrases = (_worded(source.index, uses) for uses in best_first(source, within, count))
    best = list(islice((phrase for phrase in phrases if phrase.text not in stop_words), count))
    return best if source is result else [_recounted(each, result.index, within) for each in best]


def _recounted(phrase: KeyPhrase, index: TextIndex, within: Spans | None) -> KeyPhrase:
    """With its uses in all the text, where it was found in a sample."""
    places = index.event_places[index.runs(phrase.events)]
    uses = len(places) if within is None else int((within.holding(places) >= 0).sum())
    return replace(phrase, uses=uses)


def _worded(index: TextIndex, uses: Indices) -> KeyPhrase:
    corpus, table = index.corpus, index.cached(find_candidates)
    positions = index.cached(content_words).around.positions
    sample = uses[:: len(uses) // _WORDED_USES + 1]
    first, last = positions[table.first[sample]], positions[table.last[sample]]
    texts = [index.texts[document] for document in index.documents_of(first).tolist()]
    quotes = map(
        _whole_words, texts, corpus.start_char[first].tolist(), corpus.end_char[last].tolist()
    )
    wording = count_wordings(list(quotes))[0]
    events = corpus.events[first[wording.first_use] : last[wording.first_use] + 1]
    return KeyPhrase(wording.text, tuple(corpus.alphabet[e] for e in events.tolist()), len(uses))


def _whole_words(text: str, start: int, end: int) -> str:
    if text[start - 1 : start] == "-":
        prefix = _PREFIX.search(text, max(start - _LONGEST_PREFIX, 0), start)
        start = prefix.start() if prefix else start
    suffix = _SUFFIX.match(text, end)
    return text[start : suffix.end() if suffix else end]
