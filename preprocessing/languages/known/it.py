"""Italian."""

from preprocessing.languages.record import (
    Cues,
    Grammar,
    Headings,
    Language,
    Polarity,
    StopList,
    opening_with,
    terms,
    words,
)
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "it",
    "Italian",
    stemmer=lemmatiser("it"),
    elides=True,
    polarity=Polarity(
        negations=terms(
            "non, mai, nessuno nessun nessun' nessuna, niente nient' nulla, senza, né, "
            "nemmeno neanche neppure"
        ),
        idioms=terms(
            "non solo, senza dubbio, non appena, un poco, poco a poco, da poco, tra poco, "
            "poco fa, poco prima, poco dopo, poco tempo"
        ),
        limiters=terms("troppo troppa troppi troppe, poco"),
        scope_ends=words("e ma però perché quando se solo"),
    ),
    stop_list=StopList(
        content=words(
            "anni anno ansa anticipo attesa bene benissimo brava bravo casa caso cima citta città "
            "conclusione consiglio cortesia esempio favore fine forza futuro generale giorni "
            "giorno governo grande gruppo lato lavoro lontano lungo luogo male malissimo mancanza "
            "marche meglio mesi mezzo miliardi milioni minimi ministro modo momento mondo mosto "
            "nazionale nuovo ore paese parte peccato peggio persone piedi pieno posto presa press "
            "registrazione scopo seguito stati stato tempo titolo uomo via vita volta volte"
        ),
        missing=words(
            "affinché all' benché ciò de dev' entro essa esso finché nell' o poiché presso "
            "sebbene siccome sull' sé ve"
        ),
        missing_phrases=terms(
            "è stato, era stato, sia stato, fosse stato, sarebbe stato, essere stato, sono stato, "
            "sono stati, erano stati, siano stati, fossero stati, essere stati, siamo stati"
        ),
        inflected=words("essere avere questo quello"),
        fillers=words("ehm uhm mhm hm hmm mmm"),
        backchannels=words("sì eh ah oh beh ok okay esatto"),
    ),
    grammar=Grammar(
        determiners=terms("il, lo, la, l', i, gli, le, un, una, del, della"),
        links=terms("di, d', del, della, dell', dei, delle"),
    ),
    cues=Cues(
        leans_back=opening_with(
            "e|ma|o|poi|lui|lei|egli|ess[aeio]|ciò", "però|tuttavia|quindi|inoltre|dunque"
        ),
    ),
    headings=Headings(
        chapter="capitolo",
        book="atto|libro|parte",
        spelled_number="primo",
        contents="indice",
        abstract="riassunto",
    ),
)
