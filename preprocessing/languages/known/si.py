"""Sinhala."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "si",
    "Sinhala",
    polarity=Polarity(
        negations=terms("නැහැ නෑ නැත, නොවේ, එපා"),
    ),
)
