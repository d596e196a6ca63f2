"""French."""

from preprocessing.languages.record import (
    Cues,
    Grammar,
    Headings,
    Language,
    Transcripts,
    opening_with,
    terms,
)
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "fr",
    "French",
    stemmer=snowball("French"),
    elides=True,
    titles=terms("Mlle., Mme."),
    grammar=Grammar(
        determiners=terms("le, la, l', les, un, une, du, des, son, sa, ses, mon, ma"),
        links=terms("de, d', du, des, de la, de l'"),
    ),
    cues=Cues(
        leans_back=opening_with(
            "et|mais|ou|or|car|puis|alors|ils|elles?|cela|ceci|ces|celui|celle|ceux",
            "donc|cependant|toutefois|pourtant|néanmoins|aussi|ainsi",
        ),
        states_aim=r"[Cc]et\s+article",
    ),
    headings=Headings(
        chapter="chapitre",
        book="acte|livre|partie",
        spelled_number="premier",
        frame="prologue|épilogue",
        contents="table des mati[èe]res|sommaire",
        abstract="résumé",
    ),
    transcripts=Transcripts(labels="remarque|exemple", remarks="rires"),
)
