"""Turkish."""

from preprocessing.languages.record import Language

LANGUAGE = Language("tr", "Turkish", has_dotless_i=True)
