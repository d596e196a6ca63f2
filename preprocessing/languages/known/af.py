"""Afrikaans."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

LANGUAGE = Language(
    "af",
    "Afrikaans",
    polarity=Polarity(
        negations=terms("nie, geen, nooit, niks, niemand, sonder"),
    ),
    stop_list=StopList(
        content=words("dag ma"),
    ),
)
