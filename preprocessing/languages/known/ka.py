"""Georgian."""

from preprocessing.languages.record import Language
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "ka",
    "Georgian",
    stemmer=lemmatiser("ka"),
)
