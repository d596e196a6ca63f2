"""How well a sentence reads when quoted alone, judged by the habits of its own text."""

import re
from collections import Counter
from collections.abc import Callable

import numpy as np

from preprocessing.text.sentences import ends_with_full_stop
from sqs.summary.evidence.cues import STATES_AIM, STATES_RESULT, leaning_back
from sqs.summary.evidence.openings import find_openings
from sqs.summary.sentences.table import find_sentences
from sqs.text.index import TextIndex

Rule = Callable[[str], bool]

AIM, RESULT = 2.0, 4.0
"""Where position counts: the weight of a sentence that states a paper's aim, or its result."""

_SAMPLE_SIZE = 500
_LONG_SENTENCE_CHARS = 400
_PARAGRAPH_CHARS = 2_000

_WORD = re.compile(r"[^\W_](?:\S*[^\W_])?")
_SPEECH = re.compile(r"^(?:[\"'‘“„«»「『—]|--|``)|[.,!?。！？] ?(?:[\"”“»«」』]|'')")
_QUOTATION_MARK = re.compile("[\"“”„«»「」]|``|''")
_NOT_PROSE = re.compile(r"[\d=<>+*/\\|^_{}\[\]()@#∀-⋿𝐀-𝟿]")
_OPENING_MARKS = " \"'‘“„«»‹›「『¿¡_"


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


def _is_not_speech(text: str) -> bool:
    return _SPEECH.search(text) is None


def _is_mostly_words(text: str) -> bool:
    """Formulas, tables and references are not."""
    return len(_NOT_PROSE.findall(text)) <= len(text) / 10


def _is_not_long(text: str) -> bool:
    return len(text) <= _LONG_SENTENCE_CHARS


_RULES: tuple[Rule, ...] = (
    ends_with_full_stop,
    _starts_like_a_sentence,
    _closes_what_it_opens,
    _is_not_a_heading,
    _is_not_long,
    _is_mostly_words,
    _is_not_speech,
)
_SLOW_RULES = (_closes_what_it_opens, _is_not_a_heading, _is_mostly_words, _is_not_speech)


class Style:
    """The habits of a corpus, learnt from an even sample of its sentences. Tokens have none."""

    def __init__(self, index: TextIndex) -> None:
        self._table, language = index.cached(find_sentences), index.corpus.language
        count = len(self._table.spans)
        size = min(count, _SAMPLE_SIZE) if language else 0
        sample = [self._in_context(row) for row in np.linspace(0, count - 1, size, dtype=int)]
        self._rules = sorted(_rules_kept_by(sample), key=_SLOW_RULES.__contains__)
        self._leaning = leaning_back(language)
        self._holders = Counter(word for text in sample for word in set(_words(text)))
        self._strengths = index.cached(find_openings).strengths
        self._appeals: dict[int, float] = {}

    def faults(self, row: int, most: int) -> int:
        """In how many ways a row falls short of a statement that can stand alone, up to `most`."""
        text, count = self._in_context(row), 0
        for rule in () if self._table.in_abstract[row] else self._rules:
            count += not rule(text)
            if count >= most:
                return count
        return count + self.leans_back(row)

    def leans_back(self, row: int) -> bool:
        return bool(self._leaning and self._leaning.match(self._table.text(row)))

    def _in_context(self, row: int) -> str:
        """Its text, in quotation marks if it stands in the middle of a speech."""
        document, start, end = self._table.spans[row].tolist()
        text = self._table.texts[document]
        _, is_near, before = text[max(start - _PARAGRAPH_CHARS, 0) : start].rpartition("\n\n")
        is_spoken = is_near and len(_QUOTATION_MARK.findall(before)) % 2
        return f'"{text[start:end]}"' if is_spoken else text[start:end]

    def appeal(self, row: int) -> float:
        """The root of how many sampled sentences hold a word of this row, on average, and its cue.

        Stop words count here, so plain prose beats a string of keywords.
        """
        if not self._holders:
            return 1.0
        if row not in self._appeals:
            text = self._table.text(row)
            words = _words(text) or [""]
            typicality = sum(self._holders.get(word, 1) for word in set(words)) / len(words)
            cue = RESULT if STATES_RESULT.search(text) else AIM if STATES_AIM.search(text) else 1
            strength = self._strengths[self._table.spans[row, 0]]
            self._appeals[row] = typicality**0.5 * cue**strength
        return self._appeals[row]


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
