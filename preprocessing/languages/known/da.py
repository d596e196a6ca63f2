"""Danish."""

from preprocessing.languages.record import Language
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language("da", "Danish", stemmer=snowball("Danish"))
