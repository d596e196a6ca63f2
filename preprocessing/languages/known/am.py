"""Amharic."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "am",
    "Amharic",
    polarity=Polarity(
        negations=terms("አይደለም, የለም, ያለ"),
    ),
)
