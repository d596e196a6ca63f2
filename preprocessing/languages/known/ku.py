"""Kurdish."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "ku",
    "Kurdish",
    spacy_code="kmr",
    polarity=Polarity(
        negations=terms("ne na, nîne, tune, bê"),
    ),
)
