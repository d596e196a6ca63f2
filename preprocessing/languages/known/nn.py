"""Norwegian Nynorsk."""

from preprocessing.languages.record import Language
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "nn",
    "Norwegian Nynorsk",
    stemmer=lemmatiser("nn"),
)
