"""Albanian."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "sq",
    "Albanian",
    stemmer=lemmatiser("sq"),
    polarity=Polarity(
        negations=terms("nuk s, mos, jo, pa, kurrë kurre, asnjë, asgjë"),
        limiters=terms("tepër teper"),
    ),
    stop_list=StopList(
        content=words("keq lloj madhe mire vend"),
    ),
)
