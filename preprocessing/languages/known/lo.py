"""Lao."""

from preprocessing.languages.record import Language

LANGUAGE = Language("lo", "Lao", is_unspaced=True)
