"""Nepali."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

LANGUAGE = Language(
    "ne",
    "Nepali",
    polarity=Polarity(
        negations=terms("छैन छैनन्, होइन, न, बिना"),
    ),
    stop_list=StopList(
        content=words("अवस्था उदाहरण ओठ काम कारण कुरा घर ठूलो दर्ता दिन नयाँ राम्रो रूप सत्र समय"),
    ),
)
