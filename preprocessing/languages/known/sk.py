"""Slovak."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "sk",
    "Slovak",
    stemmer=lemmatiser("sk", negation="^ne"),
    polarity=Polarity(
        negations=terms(
            "nie, nikdy, nič ničoho ničom ničomu ničím, nikto, žiadny žiadna žiadne žiadnu, "
            "bez bezo, ani"
        ),
        limiters=terms("príliš, sotva"),
    ),
    stop_list=StopList(
        missing=words("kvôli okolo okrem počas proti"),
        inflected=words("byť ten tento ktorý svoj môj náš každý taký on"),
        fillers=words("ehm hm hmm mhm"),
        backchannels=words("hej aha ok"),
    ),
)
