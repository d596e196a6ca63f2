"""Norwegian."""

from preprocessing.languages.record import Language, Paired, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "no",
    "Norwegian",
    spacy_code="nb",
    stemmer=lemmatiser("nb"),
    polarity=Polarity(
        negations=terms("ikke, aldri, ingen intet, ingenting, uten, verken hverken"),
        limiters=terms("altfor, neppe"),
        paired=Paired(
            "for",
            words(
                "dyr dyre dyrt høy høyt kald kaldt kort lang langt lav lite liten mange mye sent "
                "små stor store stort tidlig treg tung varm varmt"
            ),
            reach=1,
        ),
        scope_ends=words("og men fordi når bare"),
        idioms=terms("ikke bare"),
        postposed=words("ikke aldri"),
    ),
    stop_list=StopList(
        content=words(
            "bedre beste bris dag del fjor folk gang god godt grunn kamp kampen kontakt kort "
            "kroner kveld laget land landet leder løpet mennesker mål ny nye personer plass poeng "
            "runde saken sted stedet stor store tid vant viktig år"
        ),
        missing=words(
            "deg dere deres din dine ditt fordi hos hva hvem hvilken hvis hvor hvordan hvorfor "
            "min mine mitt våre vårt"
        ),
        fillers=words("eh ehm øh hm hmm mhm"),
        backchannels=words("mm jo okei ok"),
    ),
)
