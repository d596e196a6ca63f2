"""Spanish."""

from preprocessing.languages.record import (
    Cues,
    Grammar,
    Headings,
    Language,
    Polarity,
    StopList,
    Transcripts,
    opening_with,
    terms,
    words,
)
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "es",
    "Spanish",
    stemmer=lemmatiser("es"),
    polarity=Polarity(
        negations=terms(
            "no, nunca jamás, nada, nadie, ningún ninguno ninguna ningunos ningunas, sin, ni, "
            "tampoco"
        ),
        idioms=terms(
            "sin embargo, sin duda, no obstante, no solo, no sólo, un poco, poco a poco, "
            "hace poco, por poco, poco antes, poco después, poco tiempo"
        ),
        limiters=terms("demasiado demasiada demasiados demasiadas, apenas, poco"),
        scope_ends=words("y pero sino porque aunque cuando si solo sólo"),
    ),
    stop_list=StopList(
        content=words(
            "acuerdo bien breve buen buena buenas bueno buenos cuenta dia dias día días embargo "
            "estado estados fin final gran grande grandes hecho lado largo mal manera mayor medio "
            "mejor modo nueva nuevas nuevo nuevos parte pasada pasado paìs peor pesar poder "
            "respecto supuesto tarde total uso veces verdad vez"
        ),
        missing=words("cuya cuyas cuyo cuyos"),
        missing_phrases=terms(
            "sin embargo, a pesar, por supuesto, ha estado, han estado, había estado"
        ),
        inflected=words("haber"),
        fillers=words("ehm mhm hm hmm mmm ajá"),
        backchannels=words("eh em ah oh vale ok okay exacto"),
    ),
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
