"""The former home of `preprocessing.languages`."""

from preprocessing.languages import LANGUAGES, SPLIT_INTO_CHARACTERS, language_code

__all__ = ["LANGUAGES", "SPLIT_INTO_CHARACTERS", "language_code"]
