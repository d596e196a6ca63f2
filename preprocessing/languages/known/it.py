"""Italian."""

from preprocessing.languages.record import Cues, Grammar, Headings, Language, opening_with, terms
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "it",
    "Italian",
    stemmer=snowball("Italian"),
    elides=True,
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
