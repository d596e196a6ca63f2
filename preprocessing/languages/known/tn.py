"""Setswana."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "tn",
    "Setswana",
    polarity=Polarity(
        negations=terms("nnyaa, sepe"),
    ),
)
