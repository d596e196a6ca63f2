"""Scottish Gaelic."""

from preprocessing.languages.record import Language, Polarity, terms
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "gd",
    "Scottish Gaelic",
    stemmer=lemmatiser("gd"),
    polarity=Polarity(
        negations=terms("cha chan, nach"),
    ),
)
