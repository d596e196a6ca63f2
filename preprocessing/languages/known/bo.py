"""Tibetan."""

from preprocessing.languages.record import Language

LANGUAGE = Language("bo", "Tibetan", script="Tibetan")
