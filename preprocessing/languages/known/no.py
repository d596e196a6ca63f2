"""Norwegian."""

from preprocessing.languages.record import Language
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "no",
    "Norwegian",
    spacy_code="nb",
    stemmer=snowball("Norwegian"),
)
