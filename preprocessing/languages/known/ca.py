"""Catalan."""

from preprocessing.languages.record import Grammar, Language, terms

LANGUAGE = Language(
    "ca",
    "Catalan",
    elides=True,
    grammar=Grammar(
        determiners=terms("el, la, l', els, les, un, una, del"),
        links=terms("de, d', del, dels, de la, de l'"),
    ),
)
