"""Welsh."""

from preprocessing.languages.record import Language
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "cy",
    "Welsh",
    stemmer=lemmatiser("cy"),
)
