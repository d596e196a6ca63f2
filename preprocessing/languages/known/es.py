"""Spanish."""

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
    "es",
    "Spanish",
    stemmer=snowball("Spanish"),
    grammar=Grammar(
        determiners=terms("el, la, los, las, un, una, del, su, sus, mi"),
        links=terms("de, del, de la, de los, de las"),
    ),
    cues=Cues(
        leans_back=opening_with(
            r"y|pero|o|entonces|él|ella|ell[oa]s|esto|eso|ello|por\s+(?:eso|ello|ejemplo)",
            r"sin\s+embargo|además|también|no\s+obstante",
        ),
        states_aim=r"[Ee]ste\s+artículo",
    ),
    headings=Headings(
        chapter="cap[ií]tulo",
        book="acto|libro|parte",
        spelled_number="primero",
        frame="prólogo|epílogo",
        contents="[íi]ndice",
        abstract="resumen",
    ),
    transcripts=Transcripts(labels="nota|ejemplo", remarks="risas"),
)
