"""Burmese."""

from preprocessing.languages.record import Language

LANGUAGE = Language("my", "Burmese", is_unspaced=True)
