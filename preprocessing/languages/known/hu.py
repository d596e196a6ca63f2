"""Hungarian."""

from preprocessing.languages.record import Language
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language("hu", "Hungarian", stemmer=snowball("Hungarian"))
