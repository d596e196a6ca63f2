"""Hungarian."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser, snowball

LANGUAGE = Language(
    "hu",
    "Hungarian",
    stemmer=lemmatiser("hu", snowball("Hungarian")),
    polarity=Polarity(
        negations=terms(
            "nem ne, sem se, nincs nincsen nincsenek sincs, soha sosem, semmi, senki, nélkül"
        ),
        limiters=terms("túl, alig"),
    ),
    stop_list=StopList(
        content=words("cikk cikkek cikkeket jobban jó jól nagy nagyobb ok új újabb"),
        missing=words("azaz felett helyett iránt során"),
        fillers=words("öö ööö hm hmm ühüm"),
        backchannels=words("aha oké"),
    ),
)
