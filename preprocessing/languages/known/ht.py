"""Haitian Creole."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "ht",
    "Haitian Creole",
    polarity=Polarity(
        negations=terms("pa, janm, anyen, san"),
        limiters=terms("twò"),
    ),
)
