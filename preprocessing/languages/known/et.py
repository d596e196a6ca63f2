"""Estonian."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "et",
    "Estonian",
    stemmer=snowball("Estonian"),  # Its dictionary takes seconds to load.
    polarity=Polarity(
        negations=terms("ei, pole polnud, mitte, ilma"),
        limiters=terms("liiga"),
    ),
    stop_list=StopList(
        missing=words("ka kes need nende ning olema tema või"),
    ),
)
