"""Polish."""

from preprocessing.languages.record import Headings, Language

LANGUAGE = Language(
    "pl",
    "Polish",
    headings=Headings(
        chapter="rozdział",
    ),
)
