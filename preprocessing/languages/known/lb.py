"""Luxembourgish."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "lb",
    "Luxembourgish",
    stemmer=lemmatiser("lb"),
    polarity=Polarity(
        negations=terms("net, kee keen keng kéng kéngem kéngen, ni, näischt, ouni"),
    ),
    stop_list=StopList(
        content=words("deel"),
    ),
)
