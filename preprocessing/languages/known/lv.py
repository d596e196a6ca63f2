"""Latvian."""

from preprocessing.languages.record import Language, Polarity, terms
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "lv",
    "Latvian",
    stemmer=lemmatiser("lv", negation="^ne"),
    polarity=Polarity(
        negations=terms("ne, nav nebija nebūt, nekad, nekas, neviens, nedz, bez"),
        limiters=terms("pārāk"),
    ),
)
