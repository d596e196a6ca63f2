"""Irish."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "ga",
    "Irish",
    stemmer=lemmatiser("ga"),
    polarity=Polarity(
        negations=terms("ní níl, níor, nach nár, gan"),
    ),
    stop_list=StopList(
        missing=words("bhí tá"),
    ),
)
