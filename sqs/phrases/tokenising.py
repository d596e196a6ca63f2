"""Documents as tokens, with each use of a phrase as one: input for topic models and classifiers."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from sqs.phrases.listing import hyphenated_words, listed_phrases
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.wording import fold, one_line
from sqs_engine import Pattern

_SAMPLED_USES = 50
_BETWEEN_WORDS = re.compile(r"[\s…,;:—–-]+")


def tokens(result: Result) -> list[list[str]]:
    """The words in a phrase's gaps follow it.

    Applied patterns keep the spellings of their own text, so that the two share a vocabulary.
    """
    index, origin = result.index, result.learned or result
    spellings = index.cached(_spellings) | origin.index.cached(_spellings)
    words = np.array([spellings[event] for event in index.corpus.alphabet], object)
    stream, is_kept = words[index.corpus.events], np.ones(len(index.corpus.events), bool)
    phrases = [*listed_phrases(result), *hyphenated_words(result)]
    for pattern, phrase in zip(phrases, _wordings(origin, phrases), strict=True):
        matches = index.matches(pattern, pattern.windows)
        stream[matches[:, 0]] = _token(origin, pattern, phrase)
        is_kept[matches[:, 1:]] = False
    return [
        stream[first:stop][is_kept[first:stop]].tolist()
        for first, stop in pairwise(index.document_events.tolist())
    ]


def _wordings(origin: Result, patterns: list[Pattern]) -> Iterable[str]:
    """With their commonest stop words, however rare: trained models know them by these."""
    if origin.archive:
        return [origin.archive.findings[pattern.events].phrase for pattern in patterns]
    originals = [origin.patterns[origin.ranks[pattern.events]] for pattern in patterns]
    return origin.worded(originals, minds_stop_words=False)


def _token(result: Result, pattern: Pattern, phrase: str) -> str:
    if result.corpus.language is None:
        return "_".join(map(str, pattern.events))
    return _BETWEEN_WORDS.sub("_", fold(phrase))


def _spellings(index: TextIndex) -> dict[str, str]:
    """Each event's commonest form, in lower case."""
    alphabet = index.corpus.alphabet
    if index.corpus.language is None:
        return dict(zip(alphabet, alphabet, strict=True))
    spellings = {}
    for number, event in enumerate(alphabet):
        uses = index.occurrences(number)
        sample = uses[:: 1 + len(uses) // _SAMPLED_USES]
        forms = Counter(map(fold, index.quotes(sample, sample)))
        spellings[event] = one_line(max(forms, key=forms.__getitem__, default=event))
    return spellings
