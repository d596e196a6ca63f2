"""Lithuanian."""

from preprocessing.languages.record import Language, Polarity, terms
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "lt",
    "Lithuanian",
    stemmer=snowball("Lithuanian"),
    polarity=Polarity(
        negations=terms("ne, nėra nebuvo, niekada, niekas nieko, nei, be"),
        limiters=terms("pernelyg"),
    ),
)
