"""Themes as a user asks for them: by words, by a sentence model, or by vectors of their own."""

import threading
from collections.abc import Sequence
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
from sqs.text.theming import OTHER, ThemedTexts, Theming
from sqs.themes.codebook_file import CodebookEntry, query_for
from sqs.themes.coding import relearnt, with_answers
from sqs.themes.finding import (
    Examples,
    checked_names,
    find_themes,
    no_themes,
    texts_at,
    theme_groups,
    theming_by_words,
)
from sqs.themes.meaning import DEFAULT_MODEL, Report, embedded, embedding, silent
from sqs.themes.meaning.files import model_files
from sqs.themes.ordered import ordered
from sqs.themes.own_codes import themes_of_codebook
from sqs.themes.rating import likely_rating
from sqs.themes.subject_themes import answers_of, subject_themes
from sqs.themes.subjects import raises_several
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
    several: bool = False,
) -> Theming:
    """A model that is not on this computer is downloaded."""
    if several:
        model = _fetched_model(meaning, report)
        theming = subject_themes(index, count, model, _queries(examples or {}), report)
        return _with_caveats(_with_given_texts(theming, examples or {}, index, report))
    texts = index.cached(grouped_texts)
    if meaning is None or _is_by_words(meaning):
        return find_themes(texts, count, examples)
    if not isinstance(meaning, bool | np.bool_ | str | PathLike):
        return _by_own_vectors(index, _checked_vectors(meaning, len(index.texts)), count, examples)
    model = _model_named(meaning)
    said = list(counted_text(index, texts.spans))
    vectors = embedded(said, model, report, may_download=True)
    texts = ThemedTexts(index, texts.spans, texts.unit, vectors, model)
    report("Grouping by meaning", None)
    is_tested = count is None and not examples
    if is_tested and not _hang_together(texts, said) and not theme_groups(index):
        return _with_caveats(no_themes(texts))
    return _with_caveats(find_themes(texts, count, examples))


def asked_codebook(
    index: TextIndex,
    entries: Sequence[CodebookEntry],
    meaning: Meaning = False,
    before: Theming | None = None,
    report: Report = silent,
) -> Theming:
    """Give the texts the codes of a codebook. A missing model is downloaded."""
    theming = themes_of_codebook(index, entries, _fetched_model(meaning, report), before, report)
    caveated = _with_caveats(theming)
    return replace(caveated, warnings=(*theming.warnings, *caveated.warnings))


def _fetched_model(meaning: Meaning | None, report: Report) -> str:
    if model := "" if _is_by_words(meaning) else _model_named(meaning):
        model_files(model, report, may_download=True)
    return model


def _is_by_words(meaning: Meaning | None) -> bool:
    return meaning is None or (isinstance(meaning, bool | np.bool_) and not meaning)


def usual_themes(index: TextIndex, chooses_several: bool, report: Report = silent) -> Theming:
    """Give the themes of a text for which none are fixed. They are found once, by words."""
    if not chooses_several:
        return index.cached(theming_by_words)
    lock, known = index.cached(_chosen_themes)
    with lock:
        if not known:
            report("Finding the themes", None)
            theming = subject_themes(index, report=report) if raises_several(index) else None
            theming = theming if theming and theming.labels else index.cached(theming_by_words)
            known.append(replace(theming, rating=likely_rating(index.whole)))
    return known[0]


def _chosen_themes(_: TextIndex) -> tuple[threading.Lock, list[Theming]]:
    return threading.Lock(), []


def _model_named(meaning: Meaning | None) -> str:
    if not isinstance(meaning, bool | np.bool_ | str | PathLike):
        raise InputError(
            "Subjects are found in clauses, so vectors of whole texts cannot serve. With several, "
            "meaning must be True, or a model's name or folder."
        )
    model = DEFAULT_MODEL if isinstance(meaning, bool | np.bool_) else fspath(meaning)
    return (
        str(folder.resolve()) if model and (folder := Path(model).expanduser()).is_dir() else model
    )


def _queries(examples: Examples) -> dict[str, str]:
    """Give each theme's query. One that is shown by its texts has its name as the query."""
    if OTHER in (names := checked_names(examples)):
        raise InputError(f"With several, {OTHER} holds the texts with no theme. Leave it out.")
    given = ((name, examples[name]) for name in names)
    return {name: each if isinstance(each, str) else query_for(name) for name, each in given}


def _with_given_texts(
    theming: Theming, examples: Examples, index: TextIndex, report: Report
) -> Theming:
    """Put the texts that `examples` gives by position into their themes."""
    given = {name: each for name, each in examples.items() if not isinstance(each, str)}
    if not given:
        return theming
    rows, spans = spans_in_part(index, theming.texts.spans)
    texts, answers = ThemedTexts(index, spans, theming.texts.unit), answers_of(theming)
    for name, positions in given.items():
        answers[theming.labels.index(name), rows[texts_at(texts, name, positions)]] = 1
    return relearnt(with_answers(theming, answers, is_random=False), index, report)


def _with_caveats(theming: Theming) -> Theming:
    """What a sentence model did not read, or cannot."""
    texts = theming.texts
    is_read = bool(texts.model and theming.labels) and not theming.is_several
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


def regrouped(result: Result, count: int | None, report: Report = silent) -> Theming:
    """Find themes afresh in the text at hand, of the same kind as those that it has."""
    index = result.index
    before = result.theming or (result.find_themes(report) if result.find_themes else None)
    if before is None:
        return find_themes(index.cached(grouped_texts), count)
    old = before.texts
    if before.is_several:
        found = subject_themes(index, count, old.model, report=report)
    elif old.vectors is None:
        found = find_themes(index.cached(grouped_texts), count)
    else:
        rows, spans = spans_in_part(index, old.spans)
        found = find_themes(
            ThemedTexts(index, spans, old.unit, old.vectors[rows], old.model), count
        )
    return replace(_with_caveats(found), rating=before.rating)
