"""A table of 24,000 common English words: how common each is, whether it is a noun, what it means.

It lets subjects by words alone join "instructor" to "professor" with no model to download.
training/english_words.py builds it from general sources, which data/CREDITS.txt names.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.text.arrays import Flags, Floats
from sqs.text.words.forms import Form

_RAREST_RATE = 1e-6
"""That of the table's rarest words, and so at most that of any other."""
_LEVELS = (np.arange(125)[:, None] // [25, 5, 1] % 5 - 2).astype(np.int8)
"""The three numbers, each from -2 to 2, that a byte of a vector stands for."""


class _Table(NamedTuple):
    rows: dict[str, int]
    zipf_tenths: NDArray[np.int8]
    noun_percent: NDArray[np.int8]
    is_person: Flags
    vector_rows: NDArray[np.int16]
    vectors: NDArray[np.uint8]


def usual_rates(forms: list[Form]) -> Floats:
    """Return the share of all running words that each form has in English at large; else 0."""
    rows = _rows(forms)
    rates = np.where(rows < 0, _RAREST_RATE, 10 ** (_table().zipf_tenths[rows] / 10 - 9))
    return rates * [form.language == "en" for form in forms]


def noun_shares(forms: list[Form]) -> Floats:
    """Return the share of each form's uses that are as a noun, or NaN if that is unknown."""
    rows = _rows(forms)
    percent = _table().noun_percent[rows]
    return np.where((rows < 0) | (percent < 0), np.nan, percent / 100)


def are_people(forms: list[Form]) -> Flags:
    """Return whether each form is known to be a word for a person, such as "teacher"."""
    rows = _rows(forms)
    return (rows >= 0) & _table().is_person[rows]


def word_vectors(forms: list[Form]) -> Floats:
    """Return a vector for what each form means, or zeros if that is unknown."""
    table, rows = _table(), _rows(forms)
    vector_rows = np.where(rows < 0, -1, table.vector_rows[rows])
    vectors = _LEVELS[table.vectors[vector_rows]].reshape(len(forms), 3 * table.vectors.shape[1])
    return vectors * (vector_rows >= 0).astype(np.float64)[:, None]


def _rows(forms: list[Form]) -> NDArray[np.int64]:
    rows = _table().rows

    def row_of(word: str) -> int:
        """A plural may be too rare for the table where its singular is not."""
        spellings = (
            word,
            word.removesuffix("s"),
            word.removesuffix("es"),
            word.removesuffix("zes"),
        )
        return next((rows[each] for each in spellings if each in rows), -1)

    return np.array([row_of(text) if code == "en" else -1 for code, text in forms], np.int64)


@cache
def _table() -> _Table:
    with np.load(Path(__file__).parent / "data" / "english-words.npz") as file:
        forms = file["forms"].tobytes().decode().split()
        rows = {form: row for row, form in enumerate(forms)}
        return _Table(rows, *(file[name] for name in _Table._fields[1:]))
