"""Swedish."""

from preprocessing.languages.record import Language
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language("sv", "Swedish", stemmer=snowball("Swedish"))
