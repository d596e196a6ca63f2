"""Sanskrit."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "sa",
    "Sanskrit",
    polarity=Polarity(
        negations=terms("न, मा, विना"),
    ),
)
