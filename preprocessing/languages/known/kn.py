"""Kannada."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "kn",
    "Kannada",
    polarity=Polarity(
        negations=terms("ಇಲ್ಲ, ಅಲ್ಲ"),
    ),
)
