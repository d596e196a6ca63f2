"""Croatian."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser, snowball

LANGUAGE = Language(
    "hr",
    "Croatian",
    stemmer=lemmatiser("hbs", snowball("Serbian")),
    polarity=Polarity(
        negations=terms(
            "ne, nije nisam nisi nismo niste nisu, nema nemam nemaju, neće neću nećeš nećemo "
            "nećete, nikad nikada, ništa, nitko nikoga, bez, ni niti"
        ),
        limiters=terms("previše, jedva"),
    ),
    stop_list=StopList(
        content=words("vrh"),
        missing=words("između kad kod oko zašto"),
        inflected=words("biti taj ovaj koji svoj moj naš sav svaki on"),
        fillers=words("hmm mhm"),
    ),
)
