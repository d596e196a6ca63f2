"""Macedonian."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "mk",
    "Macedonian",
    stemmer=lemmatiser("mk"),
    polarity=Polarity(
        negations=terms("не, нема, никогаш, ништо, никој, ниту, без"),
        limiters=terms("премногу"),
    ),
    stop_list=StopList(
        content=words(
            "бавно брзо вистина воз врв време годишник движам дел дно износ кит количество "
            "количина крај место море мразец начин страна сума убаво ужасно"
        ),
    ),
)
