"""Hebrew."""

from preprocessing.languages.record import Language

LANGUAGE = Language("he", "Hebrew", is_right_to_left=True)
