"""Khmer."""

from preprocessing.languages.record import Language

LANGUAGE = Language("km", "Khmer", is_unspaced=True)
