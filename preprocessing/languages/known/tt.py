"""Tatar."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "tt",
    "Tatar",
    polarity=Polarity(
        negations=terms("түгел, юк, һич"),
    ),
)
