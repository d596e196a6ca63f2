"""All that says what a text is about, as the report and the terminal give it."""

from collections.abc import Sequence
from typing import NamedTuple

from sqs.result import Result
from sqs.summaries.key_phrases import KeyPhrase, key_phrases
from sqs.summaries.passages import Passage, passages
from sqs.summaries.sentences import KeySentence, summary_sentences
from sqs.summaries.themes.described import Theme, themes

KEY_PHRASES = 10
DEFAULT_KEY_SENTENCES = 5


class Overview(NamedTuple):
    phrases: list[KeyPhrase]
    sentences: list[KeySentence]
    themes: list[Theme]
    passages: Sequence[Passage]

    @classmethod
    def of(
        cls, result: Result, sentence_count: int, chosen: list[Theme] | None = None
    ) -> "Overview":
        """`chosen` are the themes, for a user who asked for more or fewer."""
        sentences = summary_sentences(result, sentence_count)
        return cls(
            key_phrases(result, KEY_PHRASES), sentences, chosen or themes(result), passages(result)
        )
