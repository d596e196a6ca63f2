"""All that says what a text is about, as the report and the terminal give it."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing import InputError
from sqs.passages import Passage, passages
from sqs.summary import KeyPhrase, KeySentence, choose_sentences, key_phrases
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.spans import Spans
from sqs.themes.described import Themes, themes
from sqs.themes.finding import theme_groups
from sqs.themes.meaning import embedded, silent
from sqs.themes.texts import grouped_texts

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
    """Return the key sentences of a part of the corpus, or of the whole.

    Those of many answers go by meaning if the result's themes do.
    """
    model = result.theming.texts.model if result.theming else ""
    embed = partial(_meanings, result.index, model) if model else None
    if within is not None:
        return choose_sentences(result, count, within, theme_groups, _answers, embed)
    known = result.cached(_known_sentences)  # Every export asks for them.
    if (count, model) not in known:
        known[count, model] = choose_sentences(result, count, None, theme_groups, _answers, embed)
    return list(known[count, model])


def _known_sentences(_: Result) -> dict[tuple[int, str], list[KeySentence]]:
    return {}


def _answers(index: TextIndex) -> Spans | None:
    """Return the rows or paragraphs that each stand alone, or None for running text."""
    texts = index.cached(grouped_texts)
    return texts.spans if texts.unit in ("text", "paragraph") else None


def _meanings(index: TextIndex, model: str, texts: Sequence[str]) -> NDArray[np.int8] | None:
    """Embed some texts once for each corpus, or return None if the model is not at hand."""
    known, key = index.cached(_known_meanings), (model, *texts)
    if key not in known:
        try:
            known[key] = embedded(texts, model, silent, may_download=False)
        except InputError:  # A saved analysis may be opened on a computer without its model.
            return None
    return known[key]


def _known_meanings(_: TextIndex) -> dict[tuple[str, ...], NDArray[np.int8]]:
    """Make the store of vectors that a corpus keeps, by model and texts."""
    return {}
