"""Dutch."""

from preprocessing.languages.record import (
    Cues,
    Grammar,
    Headings,
    Language,
    Paired,
    Polarity,
    StopList,
    opening_with,
    terms,
    words,
)
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "nl",
    "Dutch",
    stemmer=lemmatiser("nl"),
    polarity=Polarity(
        negations=terms("niet, geen, nooit, niets niks, niemand, nergens, zonder, noch"),
        idioms=terms("niet alleen"),
        limiters=terms("nauwelijks"),
        paired=Paired(
            "te",
            words(
                "breed donker druk duur groot hard heet hoog klein kort koud laag laat lang "
                "langzaam licht smal snel traag vaak veel ver vroeg warm weinig zacht zwaar"
            ),
            reach=1,
        ),
        scope_ends=words("en maar want omdat hoewel als of alleen"),
        postposed=words("niet nooit"),
    ),
    stop_list=StopList(
        content=words("beter betere klaar lang prof weg"),
        missing=words("hunne per via waarbij waardoor waarin waarmee waarop zodat"),
        fillers=words("eh ehm uh uhm euh hm hmm mhm"),
        backchannels=words("oh ah oké ok okay nou"),
    ),
    grammar=Grammar(
        determiners=terms("de, het, een, dit, deze, mijn, hun, onze"),
        links=terms("van, van de"),
    ),
    cues=Cues(
        leans_back=opening_with(
            "en|maar|of|want|dus|toen|hij|zij|dit|dat|deze", "echter|daarom|bovendien|ook"
        ),
    ),
    headings=Headings(
        chapter="hoofdstuk",
        contents="inhoud",
        abstract="samenvatting",
    ),
)
