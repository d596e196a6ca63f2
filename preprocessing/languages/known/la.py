"""Latin."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "la",
    "Latin",
    polarity=Polarity(
        negations=terms("non haud, ne, nec neque, nihil nil, nemo, numquam, sine"),
        limiters=terms("nimis"),
    ),
)
