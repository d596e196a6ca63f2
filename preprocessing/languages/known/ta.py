"""Tamil."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

LANGUAGE = Language(
    "ta",
    "Tamil",
    polarity=Polarity(
        negations=terms("இல்லை, அல்ல, இல்லாமல்"),
    ),
    stop_list=StopList(
        content=words("இடத்தில் இடம் முறை"),
    ),
)
