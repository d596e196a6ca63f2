"""Icelandic."""  # noqa: N999

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "is",
    "Icelandic",
    stemmer=lemmatiser("is"),
    polarity=Polarity(
        negations=terms("ekki, aldrei, ekkert enginn engin, án"),
    ),
    stop_list=StopList(
        content=words(
            "dag fjöldi fólk gott maður póst póstur stórt tilvitnun titlar vel þráð þráður"
        ),
        missing=words("af að en er og um á ég í"),
    ),
)
