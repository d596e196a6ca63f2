"""Basque."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "eu",
    "Basque",
    polarity=Polarity(
        negations=terms("ez, gabe, inoiz"),
        limiters=terms("gehiegi"),
    ),
)
