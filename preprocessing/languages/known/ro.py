"""Romanian."""

from preprocessing.languages.record import Language, Polarity, StopList, Writing, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "ro",
    "Romanian",
    stemmer=lemmatiser("ro"),
    writing=Writing(variants=("şţ", "șț")),
    polarity=Polarity(
        negations=terms("nu n, nici, niciodată niciodata, nimic, nimeni, niciun nicio, fără fara"),
        limiters=terms("prea, abia"),
    ),
    stop_list=StopList(
        content=words(
            "acord bine bună capat drept fata fel frumos mare mod nevoie noroc nou spate timp "
            "vreme zi"
        ),
        inflected=words("avea acest acel"),
        fillers=words("ăă ăăă îî hm hmm mhm"),
        backchannels=words("aha ok"),
    ),
)
