"""Tagalog."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

LANGUAGE = Language(
    "tl",
    "Tagalog",
    polarity=Polarity(
        negations=terms("hindi di, wala walang, huwag"),
        limiters=terms("masyado masyadong"),
    ),
    stop_list=StopList(
        content=words("katiyakan mahusay panahon paraan"),
    ),
)
