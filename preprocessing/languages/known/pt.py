"""Portuguese."""

from preprocessing.languages.record import Cues, Grammar, Headings, Language, opening_with, terms
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "pt",
    "Portuguese",
    stemmer=snowball("Portuguese"),
    grammar=Grammar(
        determiners=terms("o, a, os, as, um, uma, do, da, seu, sua"),
        links=terms("de, do, da, dos, das"),
    ),
    cues=Cues(
        leans_back=opening_with(
            "e|mas|ou|então|el[ae]s?|isso|isto", "porém|contudo|portanto|também|todavia"
        ),
        states_aim=r"[Ee]ste\s+artigo",
    ),
    headings=Headings(
        chapter="cap[ií]tulo",
        book="parte",
        frame="prólogo|epílogo",
        contents="[íi]ndice",
        abstract="resumo",
    ),
)
