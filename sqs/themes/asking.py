"""Themes as a user asks for them: by words, by a sentence model, or by vectors of their own."""

from dataclasses import replace
from os import PathLike, fspath
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from preprocessing import LANGUAGES, InputError
from sqs.text.filtering import spans_in_part
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.spans import document_spans
from sqs.text.theming import ThemedTexts, Theming
from sqs.themes.finding import Examples, find_themes, no_themes, theme_groups
from sqs.themes.meaning import DEFAULT_MODEL, Report, embedded, embedding, silent
from sqs.themes.ordered import ordered
from sqs.themes.texts import counted_text, grouped_texts

Meaning = bool | str | PathLike[str] | ArrayLike

_TESTED_TEXTS = 80
_TESTED_WORDS = 30
_FEWEST_TESTED = 8
_STANDARD_ERRORS = 3


def asked_themes(
    index: TextIndex,
    count: int | None = None,
    meaning: Meaning | None = False,
    examples: Examples | None = None,
    report: Report = silent,
) -> Theming:
    """A model that is not on this computer is downloaded."""
    texts = index.cached(grouped_texts)
    if meaning is None or (isinstance(meaning, bool | np.bool_) and not meaning):
        return find_themes(texts, count, examples)
    if not isinstance(meaning, bool | np.bool_ | str | PathLike):
        return _by_own_vectors(index, _checked_vectors(meaning, len(index.texts)), count, examples)
    model = DEFAULT_MODEL if isinstance(meaning, bool | np.bool_) else fspath(meaning)
    if model and (folder := Path(model).expanduser()).is_dir():
        model = str(folder.resolve())
    said = list(counted_text(index, texts.spans))
    vectors = embedded(said, model, report, may_download=True)
    texts = ThemedTexts(index, texts.spans, texts.unit, vectors, model)
    report("Grouping by meaning", None)
    is_tested = count is None and not examples
    if is_tested and not _hang_together(texts, said) and not theme_groups(index):
        return _with_caveats(no_themes(texts))
    return _with_caveats(find_themes(texts, count, examples))


def _with_caveats(theming: Theming) -> Theming:
    """What a sentence model did not read, or cannot."""
    texts = theming.texts
    is_read = bool(texts.model and theming.labels)
    notes = (_window_note(texts) if is_read else "", *theming.notes)
    warnings = [language_note(texts.index)] * (texts.model == DEFAULT_MODEL)
    return replace(theming, notes=(*filter(None, notes),), warnings=(*filter(None, warnings),))


def _by_own_vectors(
    index: TextIndex, vectors: NDArray[np.int8], count: int | None, examples: Examples | None
) -> Theming:
    from sqs.themes.grouping.by_meaning import ByMeaning  # Imports Numba.

    texts = ThemedTexts(index, document_spans(index), "text", vectors)
    if (
        count is None
        and not examples
        and not ByMeaning(vectors[ordered(texts).rows]).beats_chance()
    ):
        return no_themes(texts)
    return find_themes(texts, count, examples)


def language_note(index: TextIndex) -> str:
    """Empty for English."""
    if (language := index.corpus.language) == "en":
        return ""
    what = f"in {LANGUAGES.get(language, language)}" if language else "a list of tokens"
    return (
        f"The default sentence model knows only English, and this text is {what}. Name a model "
        "for its language, or group by words."
    )


def _window_note(texts: ThemedTexts) -> str:
    said = list(counted_text(texts.index, texts.spans))
    windows = embedding.windows_each(said)
    if not (cut := sum(embedding.is_long(text, windows) for text in said)):
        return ""
    where = "its opening" if windows == 1 else f"{windows} places, evenly spread"
    return (
        f"Where a {texts.unit} is long ({cut:,} of {len(said):,}), its meaning was read from about "
        f"{windows * embedding.WINDOW_WORDS} words at {where}."
    )


def _checked_vectors(given: ArrayLike, documents: int) -> NDArray[np.int8]:
    try:
        vectors = np.array(list(given), np.float64)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        vectors = np.empty(0)
    if vectors.ndim != 2 or len(vectors) != documents or not vectors.shape[1]:
        found = f", not shape {vectors.shape}" * bool(vectors.size)
        raise InputError(
            "meaning must be True, a model's name or folder, or an array with a row of numbers "
            f"for each of the {documents:,} documents{found}."
        )
    if not np.isfinite(vectors).all():
        raise InputError("The vectors hold NaN or infinity. Give zeros for a text without one.")
    return embedding.quantised(vectors)


def _hang_together(texts: ThemedTexts, said: list[str]) -> bool:
    """Whether a text's halves are more alike than those of two texts, as in no shuffled text.

    A model finds groups even in shuffled words, round the most striking word of each text. One-word
    answers cannot be shuffled, and pass.
    """
    rows = ordered(texts).rows[: 20 * _TESTED_TEXTS].tolist()
    words = (tuple(said[row].split(maxsplit=_TESTED_WORDS)[:_TESTED_WORDS]) for row in rows)
    tested = sorted(
        [each for each in dict.fromkeys(words) if len(each) > 1][:_TESTED_TEXTS], key=len
    )
    if len(tested) < _FEWEST_TESTED or 2 * sum(
        len(each.split(maxsplit=1)) == 1 for each in said
    ) > len(said):
        return True
    halves = [
        " ".join(half)
        for each in tested
        for half in (each[: len(each) // 2], each[len(each) // 2 :])
    ]
    vectors = embedded(halves, texts.model, silent, may_download=False).astype(np.float64)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    firsts, seconds = (each - each.mean(axis=0) for each in (vectors[::2], vectors[1::2]))
    # Halves of one length are alike for that alone, so each is set against those of its length.
    others = np.mean([np.roll(seconds, shift, axis=0) for shift in (-2, -1, 1, 2)], axis=0)
    gains = (firsts * (seconds - others)).sum(axis=1)
    return bool(gains.mean() > _STANDARD_ERRORS * gains.std(ddof=1) / len(gains) ** 0.5)


def regrouped(result: Result, count: int | None) -> Theming:
    """Found afresh in the text at hand, by meaning if the fixed themes were."""
    texts = result.index.cached(grouped_texts)
    if (fixed := result.theming) is None or fixed.texts.vectors is None:
        return find_themes(texts, count)
    rows, spans = spans_in_part(result.index, fixed.texts.spans)
    vectors = fixed.texts.vectors[rows]
    texts = ThemedTexts(result.index, spans, fixed.texts.unit, vectors, fixed.texts.model)
    return _with_caveats(find_themes(texts, count))
