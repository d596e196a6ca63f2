"""Finnish."""

from preprocessing.languages.record import Headings, Language
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "fi",
    "Finnish",
    stemmer=snowball("Finnish"),
    headings=Headings(
        chapter="luku",
    ),
)
