"""Slovenian."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "sl",
    "Slovenian",
    stemmer=lemmatiser("sl"),
    polarity=Polarity(
        negations=terms(
            "ne, ni nisem nisi nismo niste niso, nikoli nikdar, nič, nihče, noben nobena "
            "nobeno, brez, niti"
        ),
        limiters=terms("preveč, komaj"),
    ),
    stop_list=StopList(
        content=words(
            "dan datum dober dobra dobri dobro dolg dolga dolgi gospa gospod kratek kratka kratke "
            "kratki lep lepa lepe lepi lepo leto majhen majhna majhni mesec nedelja petek "
            "ponedeljek pravo prazen prazna prazno primer reč slab sobota sreda stran stvar težak "
            "težka težki težko torek velik velika veliki visok visoka visoke visoki četrtek"
        ),
        missing=words("ampak kateri svoj zaradi zato"),
        inflected=words("biti ta kateri svoj moj naš ves vsak on"),
        fillers=words("eee hm hmm mhm"),
        backchannels=words("ja aha ok"),
    ),
)
