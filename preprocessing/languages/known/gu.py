"""Gujarati."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "gu",
    "Gujarati",
    polarity=Polarity(
        negations=terms("નથી, નહીં નહિ, ન, વગર વિના"),
    ),
)
