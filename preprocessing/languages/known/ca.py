"""Catalan."""

from preprocessing.languages.record import Grammar, Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "ca",
    "Catalan",
    stemmer=lemmatiser("ca"),
    elides=True,
    polarity=Polarity(
        negations=terms("no, mai, res, ningú, sense, ni, tampoc"),
        limiters=terms("massa"),
    ),
    stop_list=StopList(
        content=words("bé estat fi llarg mal mode veu ús"),
        fillers=words("ehm hm hmm mhm"),
    ),
    grammar=Grammar(
        determiners=terms("el, la, l', els, les, un, una, del"),
        links=terms("de, d', del, dels, de la, de l'"),
    ),
)
