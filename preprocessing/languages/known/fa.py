"""Persian."""

from preprocessing.languages.record import Language

LANGUAGE = Language("fa", "Persian", is_right_to_left=True)
