"""Luganda."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "lg",
    "Luganda",
    polarity=Polarity(
        negations=terms("si, nedda"),
    ),
)
