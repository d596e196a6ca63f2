"""Azerbaijani."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

LANGUAGE = Language(
    "az",
    "Azerbaijani",
    has_dotless_i=True,
    polarity=Polarity(
        negations=terms("deyil, yox yoxdur, heç"),
    ),
    stop_list=StopList(
        content=words(
            "bəy dəqiqə faiz il ildə istifadə olmadı olmaz saat saniyə səhv xan xanım yaxşı zaman"
        ),
    ),
)
