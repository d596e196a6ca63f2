"""Urdu."""

from preprocessing.languages.record import Language

LANGUAGE = Language("ur", "Urdu", is_right_to_left=True)
