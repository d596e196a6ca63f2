"""Kyrgyz."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

LANGUAGE = Language(
    "ky",
    "Kyrgyz",
    polarity=Polarity(
        negations=terms("эмес, жок, эч"),
    ),
    stop_list=StopList(
        content=words(
            "адам басма башчысы бишкек жаңы жол кылмыш кыргыз күнү маалымат мамлекеттик мыйзам "
            "сүрөт сөз укук эл"
        ),
    ),
)
