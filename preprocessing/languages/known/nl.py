"""Dutch."""

from preprocessing.languages.record import Cues, Grammar, Headings, Language, opening_with, terms
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "nl",
    "Dutch",
    stemmer=snowball("Dutch"),
    grammar=Grammar(
        determiners=terms("de, het, een, mijn, hun, onze"),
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
