"""Yoruba."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "yo",
    "Yoruba",
    polarity=Polarity(
        negations=terms("kò ò, kì, má, láìsí"),
    ),
)
