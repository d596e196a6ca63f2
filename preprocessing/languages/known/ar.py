"""Arabic."""

from preprocessing.languages.record import Language
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "ar",
    "Arabic",
    is_right_to_left=True,
    stemmer=snowball("Arabic"),
)
