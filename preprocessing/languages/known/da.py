"""Danish."""

from preprocessing.languages.record import Language, Paired, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "da",
    "Danish",
    stemmer=lemmatiser("da"),
    polarity=Polarity(
        negations=terms("ikke, aldrig, ingen intet, ingenting, uden, hverken"),
        limiters=terms("næppe"),
        paired=Paired(
            "for",
            words(
                "dyr dyre dyrt høj højt kold koldt kort lang langsom langt lav lidt lille mange "
                "meget sent små stor store stort tidligt tung varm varmt"
            ),
            reach=1,
        ),
        scope_ends=words("og men fordi når kun"),
        idioms=terms("ikke kun, ikke bare"),
        postposed=words("ikke aldrig"),
    ),
    stop_list=StopList(
        content=words("god lav lille ny nyt"),
        missing=words("hos ifølge inden mod samt sin sine sit"),
        fillers=words("øh øhm hm hmm mhm"),
        backchannels=words("mm ja nå okay ok"),
    ),
)
