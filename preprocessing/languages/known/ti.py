"""Tigrinya."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "ti",
    "Tigrinya",
    polarity=Polarity(
        negations=terms("ኣይኮነን, የለን, ብዘይ"),
    ),
)
