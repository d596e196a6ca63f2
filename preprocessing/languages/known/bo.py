"""Tibetan."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "bo",
    "Tibetan",
    script="Tibetan",
    polarity=Polarity(
        negations=terms("མ མི, མེད, མིན"),
    ),
)
