"""Marathi."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

LANGUAGE = Language(
    "mr",
    "Marathi",
    polarity=Polarity(
        negations=terms("नाही नाहीत, न, नये, नको"),
    ),
    stop_list=StopList(
        content=words("कर्म काम देवा पाटील माहिती"),
    ),
)
