"""Hindi."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "hi",
    "Hindi",
    stemmer=lemmatiser("hi"),
    polarity=Polarity(
        negations=terms("नहीं नहिं नही, न ना, मत, बिना"),
    ),
    stop_list=StopList(
        content=words("घर वर्ग"),
    ),
)
