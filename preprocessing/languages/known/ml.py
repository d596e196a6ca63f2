"""Malayalam."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "ml",
    "Malayalam",
    polarity=Polarity(
        negations=terms("ഇല്ല, അല്ല"),
    ),
)
