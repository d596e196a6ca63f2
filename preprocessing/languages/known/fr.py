"""French."""

from preprocessing.languages.record import (
    Cues,
    Grammar,
    Headings,
    Language,
    Paired,
    Polarity,
    StopList,
    Transcripts,
    opening_with,
    terms,
    words,
)
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "fr",
    "French",
    stemmer=lemmatiser("fr"),
    elides=True,
    titles=terms("Mlle., Mme."),
    polarity=Polarity(
        negations=terms("pas, jamais, rien, aucun aucune, sans, ni, non, nul nulle"),
        idioms=terms(
            "sans doute, sans cesse, non seulement, pas seulement, est ce pas, un peu, petit peu, "
            "quelque peu, peu à peu, à peu près, peu après, depuis peu, peu de temps, peu importe"
        ),
        limiters=terms("trop, guère, peu"),
        paired=Paired("plus", words("ne n'"), reach=-3, is_negation=True),
        scope_ends=words("et mais car donc parce quand si seulement"),
        postposed=words("pas plus jamais rien"),
        announcers=words("ne n"),
        # Nobody, unless a determiner makes it a person: "cette personne ne répond pas".
        conditional=(
            (
                "personne",
                r"(?<!\b(?:la|une|cette|chaque|aucune|toute|[mts]a|même|seule|autre|en)\s+)personne"
                r"\b(?:(?=\s+(?:d['’]autre\s+)?n(?:e\b|['’]))|(?<=\bn(?:e\s|['’])(?:\w+\s+){1,3}\w+))",
            ),
        ),
    ),
    stop_list=StopList(
        content=words("bas effet facon façon gens personne reste retour tente"),
        missing=words(
            "aient avez aviez avions contre eurent eus eut eût furent fus fut fût lorsqu' quoiqu' "
            "serais soient sommes soyez été êtes"
        ),
        abbreviated=terms("p ex"),
        inflected=words("avoir"),
        fillers=words("euh heu hum hm hmm mhm bah ouais"),
        backchannels=words("oui ok okay oh ben bon hein"),
    ),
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
