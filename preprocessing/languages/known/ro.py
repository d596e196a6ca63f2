"""Romanian."""

from preprocessing.languages.record import Language
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language("ro", "Romanian", stemmer=snowball("Romanian"))
