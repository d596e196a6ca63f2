"""The two orders in which texts come up for checking."""

import numpy as np

from preprocessing import InputError
from sqs.text.arrays import Floats
from sqs.text.index import Indices, TextIndex
from sqs.text.theming import Theming
from sqs.themes.codebooks import text_keys
from sqs.themes.learning import doubts
from sqs.themes.subject_themes import answers_of, struck_words, subjects_of, unfiltered_of
from sqs.themes.texts import are_answers

_MIXER = np.uint64(0x9E3779B97F4A7C15)
"""An odd number with well-mixed bits."""


def random_order(theming: Theming) -> Indices:
    """Shuffle the texts, the same way each time. Those of a later batch fall in among them."""
    lots = text_keys(theming.texts).view(np.uint64)
    for _ in range(2):
        lots = (lots ^ lots >> np.uint64(31)) * _MIXER
    return np.argsort(lots)


def doubtful_order(theming: Theming, index: TextIndex) -> Indices:
    """Put first the texts whose checking would teach most."""
    spans, answers = theming.texts.spans, answers_of(theming)
    found: Floats = doubts(
        unfiltered_of(index), spans, subjects_of(theming), answers, struck_words(theming)
    )
    return np.argsort(-found, kind="stable")


def text_id(theming: Theming, row: int) -> str:
    """Name a text in a way that no filter, option or later batch changes."""
    return str(text_keys(theming.texts)[row])


def row_of(theming: Theming, wanted: str) -> int:
    """Find the text that has this `text_id`."""
    rows = np.flatnonzero(text_keys(theming.texts) == int(wanted))
    if not len(rows):
        raise InputError("That text is no longer among those that are read.")
    return int(rows[0])


def unchecked(theming: Theming, order: Indices) -> Indices:
    """Keep the texts that have not been checked for every theme."""
    order = order[theming.texts.cached(are_answers)[order]]
    return order[~theming.is_judged[:, order].all(axis=0)]
