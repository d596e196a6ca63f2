"""How well a sentence reads when quoted alone, judged by the habits of its own text."""

import re
from collections import Counter
from collections.abc import Callable

import numpy as np

from sqs.summaries.sentences.index import SentenceIndex

Rule = Callable[[str], bool]

_SAMPLE_SIZE = 500
_LONG_SENTENCE_CHARS = 400

_WORD = re.compile(r"[^\W_](?:\S*[^\W_])?")
_FULL_STOP = re.compile(r"(?<!\.)[.。．｡।۔։።។။][\s\"'’”“»«›‹)）」』*_]*$")
_OPENING_MARKS = " \"'‘“„«»‹›「『¿¡_"


def _ends_with_a_full_stop(text: str) -> bool:
    return _FULL_STOP.search(text[-6:]) is not None


def _starts_like_a_sentence(text: str) -> bool:
    first = text.lstrip(_OPENING_MARKS)[:1]
    return first.isalpha() and not first.islower()


def _closes_what_it_opens(text: str) -> bool:
    # Counted rather than matched, as languages differ on which quotation mark opens.
    pairs = ('"“”„', "«»", "()（）", "[]", "「」")
    return all(sum(map(text.count, marks)) % 2 == 0 for marks in pairs)


def _is_not_a_heading(text: str) -> bool:
    words = _WORD.findall(text)
    capitalised = sum(word[0].isupper() for word in words)
    # One capital is always allowed: text without spaces is a single word.
    return capitalised <= max(len(words) / 2, 1)


def _is_not_long(text: str) -> bool:
    return len(text) <= _LONG_SENTENCE_CHARS


_RULES: tuple[Rule, ...] = (
    _ends_with_a_full_stop,
    _starts_like_a_sentence,
    _closes_what_it_opens,
    _is_not_a_heading,
    _is_not_long,
)


class Style:
    """The habits of a text, learnt from an even sample of its sentences. Token files have none."""

    def __init__(self, index: SentenceIndex) -> None:
        self._index = index
        size = min(len(index), _SAMPLE_SIZE) if index.is_prose else 0
        sample = [index.text(row) for row in np.linspace(0, len(index) - 1, size, dtype=int)]
        self._rules = _rules_kept_by(sample)
        self._holders = Counter(word for text in sample for word in set(_words(text)))

    def faults(self, row: int) -> int:
        """In how many ways a row falls short of a whole statement."""
        text = self._index.text(row)
        return sum(not rule(text) for rule in self._rules)

    def typicality(self, row: int) -> float:
        """How many sampled sentences hold a word of this row, on average.

        Stop words count here, so plain prose beats a string of keywords.
        """
        words = _words(self._index.text(row)) if self._index.is_prose else []
        if not words:
            return 1.0
        return sum(self._holders.get(word, 1) for word in set(words)) / len(words)


def _rules_kept_by(sample: list[str]) -> list[Rule]:
    """A rule that most sentences break is no rule: chat does without capitals and full stops.

    Each is tried on the sentences that keep the earlier ones, so some sentences keep them all.
    """
    rules = []
    for rule in _RULES:
        keepers = list(filter(rule, sample))
        if keepers and 2 * len(keepers) >= len(sample):
            rules.append(rule)
            sample = keepers
    return rules


def _words(text: str) -> list[str]:
    return _WORD.findall(text.casefold())
