"""Greek."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "el",
    "Greek",
    stemmer=lemmatiser("el"),
    polarity=Polarity(
        negations=terms(
            "δεν δε, μη μην, όχι, ποτέ, τίποτα τίποτε, κανείς κανένας κανένα κανέναν καμία, "
            "χωρίς δίχως, ούτε, καθόλου"
        ),
        limiters=terms("υπερβολικά"),
    ),
    stop_list=StopList(
        content=words("γρήγορα κακά καλά"),
        missing=words("ή"),
        fillers=words("εε εεε εμ χμ μμ"),
    ),
)
