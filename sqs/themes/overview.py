"""All that says what a text is about, as the report and the terminal give it."""

from collections.abc import Sequence
from typing import NamedTuple

from sqs.passages import Passage, passages
from sqs.summary import KeyPhrase, KeySentence, choose_sentences, key_phrases
from sqs.text.result import Result
from sqs.text.spans import Spans
from sqs.themes.described import Themes, themes
from sqs.themes.finding import theme_groups

KEY_PHRASES = 10
DEFAULT_KEY_SENTENCES = 5


class Overview(NamedTuple):
    phrases: list[KeyPhrase]
    sentences: list[KeySentence]
    themes: Themes
    passages: Sequence[Passage]

    @classmethod
    def of(cls, result: Result, sentence_count: int) -> "Overview":
        sentences = summary_sentences(result, sentence_count)
        return cls(key_phrases(result, KEY_PHRASES), sentences, themes(result), passages(result))


def summary_sentences(result: Result, count: int, within: Spans | None = None) -> list[KeySentence]:
    """The key sentences of a part, or of the whole with each of its themes in turn."""
    return choose_sentences(result, count, within, theme_groups)
