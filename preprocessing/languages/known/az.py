"""Azerbaijani."""

from preprocessing.languages.record import Language

LANGUAGE = Language("az", "Azerbaijani", has_dotless_i=True)
